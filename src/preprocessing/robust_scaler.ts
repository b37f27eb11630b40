import { findNonFinite, openSaved, type SavedObject, saveNumbers, saveObject } from "../core/mod.ts";
import type { Matrix, MatrixLike } from "../matrix/mod.ts";
import { fitted } from "./_fitting.ts";
import { innerQuantiles } from "./_quantiles.ts";
import { loadScaling, scale, type Scaling, trainingMatrix, unscale, unusableColumn, usableSpread } from "./_scaling.ts";

// A cache line holds eight doubles, so that copying eight columns at once reads the table only once.
const COLUMNS_AT_ONCE = 8;
const BLOCK_ROWS = 256;

/** Appends the elements start, start + step, … to `column`, leaving out NaN, and returns its new length. */
function gather(
  data: Float64Array,
  start: number,
  end: number,
  step: number,
  column: Float64Array,
  length: number,
): number {
  for (let p = start; p < end; p += step) {
    const value = data[p];
    if (value === value) column[length++] = value;
  }
  return length;
}

/** Each column without its NaN, in a buffer that is the caller's to reorder until the next one is asked for. */
function* presentValues({ rows, cols, data }: Matrix): Generator<Float64Array> {
  const buffers = Array.from({ length: Math.min(cols, COLUMNS_AT_ONCE) }, () => new Float64Array(rows));
  for (let first = 0; first < cols; first += COLUMNS_AT_ONCE) {
    const lengths = new Int32Array(Math.min(COLUMNS_AT_ONCE, cols - first));
    for (let row = 0; row < rows; row += BLOCK_ROWS) {
      const end = Math.min(rows, row + BLOCK_ROWS) * cols;
      for (let k = 0; k < lengths.length; k++) {
        lengths[k] = gather(data, row * cols + first + k, end, cols, buffers[k], lengths[k]);
      }
    }
    for (const [k, length] of lengths.entries()) yield buffers[k].subarray(0, length);
  }
}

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

  /** The distance between each feature's linearly interpolated quartiles; 1 where they coincide. */
  get iqr(): Float64Array {
    return fitted("RobustScaler.iqr", this.#scaling).spread.slice();
  }

  /** The number of features that it was fitted to. */
  get nFeatures(): number {
    return fitted("RobustScaler.nFeatures", this.#scaling).centre.length;
  }

  /** Learns `median` and `iqr` from the rows of `x`, ignoring NaN. */
  fit(x: MatrixLike): this {
    const caller = "RobustScaler.fit", matrix = trainingMatrix(caller, x);
    const centre = new Float64Array(matrix.cols), spread = new Float64Array(matrix.cols);
    let j = 0;
    for (const values of presentValues(matrix)) {
      if (values.length === 0 || findNonFinite(values) >= 0) throw unusableColumn(caller, matrix, j);
      const [lower, median, upper] = innerQuantiles(values, 4);
      centre[j] = median;
      spread[j++] = upper - lower;
    }
    this.#scaling = { centre, spread: usableSpread(caller, spread) };
    return this;
  }

  /** (x − median) / iqr. NaN stays NaN. */
  transform(x: MatrixLike): Matrix {
    return scale("RobustScaler.transform", x, fitted("RobustScaler.transform", this.#scaling));
  }

  /** `fit`, then `transform`. */
  fitTransform(x: MatrixLike): Matrix {
    const matrix = trainingMatrix("RobustScaler.fitTransform", x);
    return this.fit(matrix).transform(matrix);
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
  static fromJSON(saved: unknown): RobustScaler {
    const scaler = new RobustScaler();
    scaler.#scaling = loadScaling(openSaved("RobustScaler", saved), "median", "iqr");
    return scaler;
  }
}
