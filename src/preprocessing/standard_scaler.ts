import { openSaved, type SavedObject, saveNumbers, saveObject } from "../core/mod.ts";
import type { Matrix, MatrixLike } from "../matrix/mod.ts";
import { fitted } from "./_fitting.ts";
import { meanAndDeviation } from "./_moments.ts";
import {
  checkOutput,
  loadScaling,
  scale,
  type Scaling,
  trainingMatrix,
  unscale,
  unusableColumn,
  usableSpread,
} from "./_scaling.ts";

/**
 * Scales each feature to mean 0 and standard deviation 1.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { StandardScaler } from "@sauro/sci/preprocessing";
 * const scaler = new StandardScaler().fit([[1, 10], [3, 30]]);
 * assert.deepEqual(scaler.transform([[4, NaN]]).toArray(), [[2, NaN]]);
 * ```
 */
export class StandardScaler {
  #scaling: Scaling | undefined;

  /** The mean of each feature. */
  get mean(): Float64Array {
    return fitted("StandardScaler.mean", this.#scaling).centre.slice();
  }

  /** The standard deviation of each feature, which divides by n; 1 for one that is constant but for rounding. */
  get std(): Float64Array {
    return fitted("StandardScaler.std", this.#scaling).spread.slice();
  }

  /** The number of features that it was fitted to. */
  get nFeatures(): number {
    return fitted("StandardScaler.nFeatures", this.#scaling).centre.length;
  }

  /** Learns `mean` and `std` from the rows of `x`, ignoring NaN. */
  fit(x: MatrixLike): this {
    const caller = "StandardScaler.fit";
    const matrix = trainingMatrix(caller, x);
    const { mean, deviation } = meanAndDeviation(matrix);
    const bad = deviation.findIndex(Number.isNaN);
    if (bad >= 0) throw unusableColumn(caller, matrix, bad);
    this.#scaling = { centre: mean, spread: usableSpread(caller, deviation) };
    return this;
  }

  /** (x − mean) / std. NaN stays NaN. The result goes into `out`, if given, which may be `x`. */
  transform(x: MatrixLike, out?: Matrix): Matrix {
    return scale("StandardScaler.transform", x, fitted("StandardScaler.transform", this.#scaling), out);
  }

  /** `fit`, then `transform`. */
  fitTransform(x: MatrixLike, out?: Matrix): Matrix {
    const matrix = trainingMatrix("StandardScaler.fitTransform", x);
    checkOutput("StandardScaler.fitTransform", out, matrix.rows, matrix.cols);
    return this.fit(matrix).transform(matrix, out);
  }

  /** Takes scaled rows back to the original units. */
  inverseTransform(x: MatrixLike): Matrix {
    return unscale("StandardScaler.inverseTransform", x, fitted("StandardScaler.inverseTransform", this.#scaling));
  }

  /** The fitted scaler as plain data, for `JSON.stringify`. */
  toJSON(): SavedObject {
    const { centre, spread } = fitted("StandardScaler.toJSON", this.#scaling);
    return saveObject("StandardScaler", { mean: saveNumbers(centre), std: saveNumbers(spread) });
  }

  /** The scaler that `toJSON` saved, from that object or its JSON text. */
  static fromJSON(saved: string | object): StandardScaler {
    const scaler = new StandardScaler();
    scaler.#scaling = loadScaling(openSaved("StandardScaler", saved), "mean", "std");
    return scaler;
  }
}
