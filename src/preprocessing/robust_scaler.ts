import { openSaved, type SavedObject, saveNumbers, saveObject } from "../core/mod.ts";
import type { Matrix, MatrixLike } from "../matrix/mod.ts";
import { fitted } from "./_fitting.ts";
import { columnQuartiles } from "./_quartiles.ts";
import {
  checkOutput,
  loadScaling,
  scale,
  type Scaling,
  spreadBetween,
  trainingMatrix,
  unscale,
  unusableColumn,
  usableSpread,
} from "./_scaling.ts";

/**
 * Scales each feature to median 0 and interquartile range 1, which outliers hardly move.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { RobustScaler } from "@sauro/sci/preprocessing";
 * const scaler = new RobustScaler().fit([[1], [2], [3], [4], [5], [100]]);
 * assert.deepEqual([scaler.median[0], scaler.iqr[0]], [3.5, 2.5]);
 * ```
 */
export class RobustScaler {
  #scaling: Scaling | undefined;

  /** The median of each feature. */
  get median(): Float64Array {
    return fitted("RobustScaler.median", this.#scaling).centre.slice();
  }

  /** The distance between each feature's linearly interpolated quartiles; 1 where they coincide but for rounding. */
  get iqr(): Float64Array {
    return fitted("RobustScaler.iqr", this.#scaling).spread.slice();
  }

  /** The number of features that it was fitted to. */
  get nFeatures(): number {
    return fitted("RobustScaler.nFeatures", this.#scaling).centre.length;
  }

  /** Learns `median` and `iqr` from the rows of `x`, ignoring NaN. */
  fit(x: MatrixLike): this {
    const caller = "RobustScaler.fit";
    const matrix = trainingMatrix(caller, x);
    const centre = new Float64Array(matrix.cols);
    const spread = new Float64Array(matrix.cols);
    let j = 0;
    for (const [lower, median, upper] of columnQuartiles(matrix)) {
      if (Number.isNaN(median)) throw unusableColumn(caller, matrix, j);
      centre[j] = median;
      spread[j++] = spreadBetween(lower, upper);
    }
    this.#scaling = { centre, spread: usableSpread(caller, spread) };
    return this;
  }

  /** (x − median) / iqr. NaN stays NaN. The result goes into `out`, if given, which may be `x`. */
  transform(x: MatrixLike, out?: Matrix): Matrix {
    return scale("RobustScaler.transform", x, fitted("RobustScaler.transform", this.#scaling), out);
  }

  /** `fit`, then `transform`. */
  fitTransform(x: MatrixLike, out?: Matrix): Matrix {
    const matrix = trainingMatrix("RobustScaler.fitTransform", x);
    checkOutput("RobustScaler.fitTransform", out, matrix.rows, matrix.cols);
    return this.fit(matrix).transform(matrix, out);
  }

  /** Takes scaled rows back to the original units. */
  inverseTransform(x: MatrixLike): Matrix {
    return unscale("RobustScaler.inverseTransform", x, fitted("RobustScaler.inverseTransform", this.#scaling));
  }

  /** The fitted scaler as plain data, for `JSON.stringify`. */
  toJSON(): SavedObject {
    const { centre, spread } = fitted("RobustScaler.toJSON", this.#scaling);
    return saveObject("RobustScaler", { median: saveNumbers(centre), iqr: saveNumbers(spread) });
  }

  /** The scaler that `toJSON` saved, from that object or its JSON text. */
  static fromJSON(saved: string | object): RobustScaler {
    const scaler = new RobustScaler();
    scaler.#scaling = loadScaling(openSaved("RobustScaler", saved), "median", "iqr");
    return scaler;
  }
}
