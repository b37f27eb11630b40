// Sums about the mean, by the corrected two-pass method (Chan, Golub and LeVeque, 1983).

import { checkBoolean, checkOptions } from "../core/mod.ts";
import { normalisingScale } from "../dense/mod.ts";
import { columnStatistics, Matrix } from "../matrix/mod.ts";
import type { SpreadOptions } from "./options.ts";

/** Sums are taken a block at a time, which keeps their rounding errors from growing with the count. */
const BLOCK = 512;

/** Finite values, with what it takes to centre them. */
export interface Centred {
  values: Float64Array;
  min: number;
  max: number;
  /** It is exactly the value of constant data. */
  mean: number;
  /** The power of two that brings the largest value near 1, so that no square overflows or underflows. */
  scale: number;
  /** What rounding took from the mean, times `scale`. */
  remainder: number;
  /** The sum of the squared deviations, each times `scale`. It is 0 only for constant data. */
  squares: number;
}

/** Validates the options, and gives what is taken from the count to make the divisor of a variance. */
export function lostDegrees(caller: string, options: SpreadOptions): 0 | 1 {
  checkOptions(caller, options, ["population", "ignoreNaN"]);
  const { population = false } = options;
  checkBoolean(caller, "population", population);
  return population ? 0 : 1;
}

/** The mean and extremes of one or more finite values. */
export function locate(values: Float64Array): Pick<Centred, "mean" | "min" | "max"> {
  const row = new Matrix(1, values.length, values);
  const min = row.min();
  const max = row.max();
  const quickMean = row.mean();
  // Only the slower way copes with a sum that overflows.
  const mean = Number.isFinite(quickMean) ? quickMean : columnStatistics(row.transpose()).mean[0];
  return { mean: Math.min(max, Math.max(min, mean)), min, max };
}

/** The moments of one or more finite values. */
export function centre(values: Float64Array): Centred {
  const { mean, min, max } = locate(values);
  const scale = normalisingScale(Math.max(max, -min));
  const scaledMean = mean * scale;
  const count = values.length;
  let linear = 0;
  let squares = 0;
  for (let start = 0; start < count; start += BLOCK) {
    const end = Math.min(count, start + BLOCK);
    let blockSquares = 0;
    for (let i = start; i < end; i++) {
      const deviation = values[i] * scale - scaledMean;
      linear += deviation;
      blockSquares += deviation * deviation;
    }
    squares += blockSquares;
  }
  const remainder = linear / count;
  return { values, min, max, mean, scale, remainder, squares: squares - linear * remainder };
}

/** The standard deviation, with the count less `lost` as its divisor. */
export function deviationOf({ values, squares, scale }: Centred, lost: 0 | 1 = 1): number {
  return Math.sqrt(squares / (values.length - lost)) / scale;
}

/** The mean of x less that of y, with the digits that a large common offset would take from it. */
export function meanDifference(x: Centred, y: Centred): number {
  return x.mean - y.mean + (x.remainder / x.scale - y.remainder / y.scale);
}

/** Writes the deviations from the mean, times the scale, to `out`, which may be the values themselves. */
export function writeDeviations({ values, mean, scale, remainder }: Centred, out: Float64Array): Float64Array {
  const scaledMean = mean * scale;
  for (let i = 0; i < values.length; i++) out[i] = values[i] * scale - scaledMean - remainder;
  return out;
}

/** The sum of the products of the deviations of x and y, each times its scale. */
export function sumOfProducts(x: Centred, y: Centred): number {
  const { values: xValues, scale: xScale } = x;
  const { values: yValues, scale: yScale } = y;
  const xMean = x.mean * xScale;
  const yMean = y.mean * yScale;
  const count = xValues.length;
  let total = 0;
  for (let start = 0; start < count; start += BLOCK) {
    const end = Math.min(count, start + BLOCK);
    let block = 0;
    for (let i = start; i < end; i++) block += (xValues[i] * xScale - xMean) * (yValues[i] * yScale - yMean);
    total += block;
  }
  return total - count * x.remainder * y.remainder;
}

/** Undoes two scales, in an order that overflows or underflows only if the result does. */
export function unscale(value: number, first: number, second: number): number {
  return first > 1 === second > 1 ? value / first / second : value / (first * second);
}
