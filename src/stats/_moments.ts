// Sums about the mean, by the corrected two-pass method (Chan, Golub and LeVeque, 1983).

import { checkBoolean, checkOptions } from "../core/mod.ts";
import { normalisingScale } from "../dense/mod.ts";
import { columnStatistics, Matrix } from "../matrix/mod.ts";
import type { SpreadOptions } from "./options.ts";

/** Longer sums are halved, which keeps their rounding errors from growing with the count. */
const BLOCK = 128;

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

/** Values, and the origin and scale to measure them by. */
type Measured = Pick<Centred, "values" | "mean" | "scale">;

/** The sum of the scaled deviations. They nearly cancel, so the partial sums stay small. */
function sumOfDeviations({ values, mean, scale }: Measured): number {
  const origin = mean * scale;
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < values.length; i += 2) {
    even += values[i] * scale - origin;
    odd += values[i + 1] * scale - origin;
  }
  return even + odd + (i < values.length ? values[i] * scale - origin : 0);
}

/** The sum over [start, end) of the products of the scaled deviations from the rounded means. */
function rawProducts(first: Measured, second: Measured, start: number, end: number): number {
  if (end - start > BLOCK) {
    const middle = start + ((end - start) >> 1);
    return rawProducts(first, second, start, middle) + rawProducts(first, second, middle, end);
  }
  const { values: x, scale: xScale } = first;
  const { values: y, scale: yScale } = second;
  const xOrigin = first.mean * xScale;
  const yOrigin = second.mean * yScale;
  let even = 0;
  let odd = 0;
  let i = start;
  for (; i + 1 < end; i += 2) {
    even += (x[i] * xScale - xOrigin) * (y[i] * yScale - yOrigin);
    odd += (x[i + 1] * xScale - xOrigin) * (y[i + 1] * yScale - yOrigin);
  }
  return even + odd + (i < end ? (x[i] * xScale - xOrigin) * (y[i] * yScale - yOrigin) : 0);
}

/** The sum of the products of the deviations of x and y, each times its scale. */
export function sumOfProducts(x: Centred, y: Centred): number {
  const count = x.values.length;
  return rawProducts(x, y, 0, count) - count * x.remainder * y.remainder;
}

/** The moments of one or more finite values. */
export function centre(values: Float64Array): Centred {
  const { mean, min, max } = locate(values);
  const scale = normalisingScale(Math.max(max, -min));
  const remainder = sumOfDeviations({ values, mean, scale }) / values.length;
  const centred = { values, min, max, mean, scale, remainder, squares: NaN };
  centred.squares = sumOfProducts(centred, centred);
  return centred;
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

/** Undoes two scales, in an order that overflows or underflows only if the result does. */
export function unscale(value: number, first: number, second: number): number {
  return first > 1 === second > 1 ? value / first / second : value / (first * second);
}
