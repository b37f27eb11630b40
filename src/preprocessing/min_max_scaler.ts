import {
  badArgument,
  between,
  checkFinite,
  checkOptions,
  openSaved,
  type SavedObject,
  saveNumber,
  saveNumbers,
  saveObject,
} from "../core/mod.ts";
import { columnBounds, type Matrix, type MatrixLike } from "../matrix/mod.ts";
import { fitted } from "./_fitting.ts";
import {
  checkOutput,
  loadCentre,
  scale,
  type Scaling,
  spreadBetween,
  trainingMatrix,
  unscale,
  unusableColumn,
  usableSpread,
} from "./_scaling.ts";

/** The range that a {@linkcode MinMaxScaler} maps each feature to. */
export interface MinMaxScalerOptions {
  /** Where a feature's minimum goes. Default 0. */
  featureMin?: number;
  /** Where a feature's maximum goes. Default 1. */
  featureMax?: number;
}

function isRange(low: number, high: number): boolean {
  return high > low && Number.isFinite(high - low);
}

/**
 * Maps each feature linearly onto a range. Values beyond those that it was fitted to are not clipped.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { MinMaxScaler } from "@sauro/sci/preprocessing";
 * const scaler = new MinMaxScaler({ featureMin: -1, featureMax: 1 });
 * assert.deepEqual(scaler.fitTransform([[0], [50], [100]]).toArray(), [[-1], [0], [1]]);
 * ```
 */
export class MinMaxScaler {
  /** Where a feature's minimum goes, and with it a constant feature. */
  readonly featureMin: number;
  /** Where a feature's maximum goes. */
  readonly featureMax: number;
  #scaling: Scaling & { max: Float64Array } | undefined;

  /** A scaler onto [featureMin, featureMax], by default [0, 1]. */
  constructor(options: MinMaxScalerOptions = {}) {
    checkOptions("MinMaxScaler", options, ["featureMin", "featureMax"]);
    const { featureMin = 0, featureMax = 1 } = options;
    checkFinite("MinMaxScaler", "featureMin", featureMin);
    checkFinite("MinMaxScaler", "featureMax", featureMax);
    if (!isRange(featureMin, featureMax)) {
      throw badArgument("MinMaxScaler", "featureMax", `a finite distance above featureMin, ${featureMin}`, featureMax);
    }
    this.featureMin = featureMin;
    this.featureMax = featureMax;
  }

  /** The minimum of each feature. */
  get min(): Float64Array {
    return fitted("MinMaxScaler.min", this.#scaling).centre.slice();
  }

  /** The maximum of each feature. */
  get max(): Float64Array {
    return fitted("MinMaxScaler.max", this.#scaling).max.slice();
  }

  /** max − min for each feature; 1 for one that is constant but for rounding. */
  get dataRange(): Float64Array {
    return fitted("MinMaxScaler.dataRange", this.#scaling).spread.slice();
  }

  /** The number of features that it was fitted to. */
  get nFeatures(): number {
    return fitted("MinMaxScaler.nFeatures", this.#scaling).centre.length;
  }

  /** Learns `min` and `max` from the rows of `x`, ignoring NaN. */
  fit(x: MatrixLike): this {
    const caller = "MinMaxScaler.fit";
    const matrix = trainingMatrix(caller, x);
    const { min, max } = columnBounds(caller, matrix);
    const bad = min.findIndex((low, j) => !Number.isFinite(low) || !Number.isFinite(max[j]));
    if (bad >= 0) throw unusableColumn(caller, matrix, bad);
    return this.#adopt(caller, min, max);
  }

  #adopt(caller: string, min: Float64Array, max: Float64Array): this {
    const ranges = max.map((high, j) => spreadBetween(min[j], high));
    this.#scaling = { centre: min, max, spread: usableSpread(caller, ranges) };
    return this;
  }

  /** Maps `min` to exactly `featureMin`, and `max` to exactly `featureMax`. NaN stays NaN. The result goes into `out`, if given, which may be `x`. */
  transform(x: MatrixLike, out?: Matrix): Matrix {
    const result = scale("MinMaxScaler.transform", x, fitted("MinMaxScaler.transform", this.#scaling), out);
    const { data } = result;
    const { featureMin, featureMax } = this;
    if (featureMin === 0 && featureMax === 1) return result;
    for (let p = 0; p < data.length; p++) data[p] = between(featureMin, featureMax, data[p]);
    return result;
  }

  /** `fit`, then `transform`. */
  fitTransform(x: MatrixLike, out?: Matrix): Matrix {
    const matrix = trainingMatrix("MinMaxScaler.fitTransform", x);
    checkOutput("MinMaxScaler.fitTransform", out, matrix.rows, matrix.cols);
    return this.fit(matrix).transform(matrix, out);
  }

  /** Takes scaled rows back to the original units. */
  inverseTransform(x: MatrixLike): Matrix {
    const caller = "MinMaxScaler.inverseTransform";
    const scaling = fitted(caller, this.#scaling);
    const centre = scaling.centre.map(() => this.featureMin);
    const spread = centre.map(() => this.featureMax - this.featureMin);
    return unscale(caller, scale(caller, x, { centre, spread }), scaling);
  }

  /** The fitted scaler as plain data, for `JSON.stringify`. */
  toJSON(): SavedObject {
    const { centre, max } = fitted("MinMaxScaler.toJSON", this.#scaling);
    return saveObject("MinMaxScaler", {
      featureMin: saveNumber(this.featureMin),
      featureMax: saveNumber(this.featureMax),
      min: saveNumbers(centre),
      max: saveNumbers(max),
    });
  }

  /** The scaler that `toJSON` saved, from that object or its JSON text. */
  static fromJSON(saved: string | object): MinMaxScaler {
    const fields = openSaved("MinMaxScaler", saved);
    const featureMin = fields.finite("featureMin");
    const featureMax = fields.finite("featureMax");
    if (!isRange(featureMin, featureMax)) throw fields.invalid("featureMax", "a finite distance above featureMin");
    const min = loadCentre(fields, "min");
    const max = fields.finiteNumbers("max", min.length);
    const bad = max.findIndex((high, j) => high !== min[j] && !isRange(min[j], high));
    if (bad >= 0) throw fields.invalid(`max[${bad}]`, `min[${bad}] or a finite distance above it`, max[bad]);
    return new MinMaxScaler({ featureMin, featureMax }).#adopt("MinMaxScaler.fromJSON", min, max);
  }
}
