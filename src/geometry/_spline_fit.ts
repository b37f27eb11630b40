// Fits splines on shared knots to several lists of points at once (Piegl and Tiller, The NURBS Book, chapter 9).

import { ArgumentError, between } from "../core/mod.ts";
import { Matrix } from "../matrix/mod.ts";
import { tabulate } from "./_coordinates.ts";
import { KnotVector } from "./_knot_vector.ts";

/** Row i holds point i of every list, three coordinates each, and is to be met at `parameters[i]`. */
export interface Samples {
  parameters: Float64Array;
  points: Matrix;
}

/** A basis, and its control points in rows like those of the samples. */
export interface SplineFit {
  basis: KnotVector;
  control: Matrix;
}

/** The basis functions are at most 1, so a pivot below this leaves a control point undetermined. */
const SMALLEST_PIVOT = 1e-13;

/** `count` values that are evenly spread through the list of parameters, ends included. */
function spread(parameters: Float64Array, count: number): number[] {
  const last = parameters.length - 1;
  return tabulate(count, (i) => {
    const position = i * last / (count - 1);
    const below = Math.min(Math.floor(position), last - 1);
    return between(parameters[below], parameters[below + 1], position - below);
  });
}

/** With plenty of samples, each span gets as many. With few, only running means keep the fit stable (de Boor, 1978). */
function innerKnots(parameters: Float64Array, degree: number, count: number): number[] {
  if (parameters.length >= degree * count) return spread(parameters, count - degree + 1).slice(1, -1);
  const picked = spread(parameters, count);
  return tabulate(count - degree - 1, (j) => picked.slice(j + 1, j + 1 + degree).reduce((a, b) => a + b) / degree);
}

function knotsFor(parameters: Float64Array, degree: number, count: number): number[] {
  const clamped = (knot: number): number[] => tabulate(degree + 1, () => knot);
  return [...clamped(parameters[0]), ...innerKnots(parameters, degree, count), ...clamped(parameters.at(-1)!)];
}

/** Turns two rows by a plane rotation. */
function rotate(upper: Float64Array, lower: Float64Array, cos: number, sin: number): void {
  for (let k = 0; k < upper.length; k++) {
    const value = upper[k];
    upper[k] = cos * value + sin * lower[k];
    lower[k] = cos * lower[k] - sin * value;
  }
}

const rowOf = ({ data, cols }: Matrix, i: number): Float64Array => data.subarray(i * cols, (i + 1) * cols);

/** Takes the equation `factors`·(control points from `first` on) = `point` into a banded triangle, by Givens rotations. */
function absorb(band: Matrix, rightSides: Matrix, first: number, factors: Float64Array, point: Float64Array): void {
  for (let i = first; i < first + factors.length; i++) {
    if (factors[0] !== 0) {
      const pivotRow = rowOf(band, i);
      const length = Math.hypot(pivotRow[0], factors[0]);
      const cos = pivotRow[0] / length;
      const sin = factors[0] / length;
      rotate(pivotRow, factors, cos, sin);
      rotate(rowOf(rightSides, i), point, cos, sin);
    }
    factors.copyWithin(0, 1);
    factors[factors.length - 1] = 0;
  }
}

/** The splines of `count` control points that meet the first and last samples, and the rest by least squares. */
export function fitSplines(caller: string, { parameters, points }: Samples, degree: number, count: number): SplineFit {
  const basis = new KnotVector(caller, knotsFor(parameters, degree, count), degree);
  const start = points.row(0);
  const end = points.row(points.rows - 1);
  const band = new Matrix(count, degree + 1);
  // The unknowns are the inner control points, as offsets from the start, which keeps the digits of a distant shape.
  const offsets = new Matrix(count, points.cols);
  for (let i = 1; i < points.rows - 1; i++) {
    const span = basis.span(parameters[i]);
    const factors = basis.values(span, parameters[i]);
    const ofEnd = span === count - 1 ? factors[degree] : 0;
    if (span === count - 1) factors[degree] = 0;
    if (span === degree) factors[0] = 0;
    absorb(
      band,
      offsets,
      span - degree,
      factors,
      rowOf(points, i).map((x, c) => x - start[c] - ofEnd * (end[c] - start[c])),
    );
  }
  for (let i = count - 2; i > 0; i--) {
    const factors = rowOf(band, i);
    if (Math.abs(factors[0]) < SMALLEST_PIVOT) {
      throw new ArgumentError(
        `${caller}: the points are too unevenly spaced for degree ${degree}; lower it, or give a tolerance`,
      );
    }
    const row = rowOf(offsets, i);
    for (let c = 0; c < row.length; c++) {
      for (let k = 1; k <= degree && i + k < count; k++) row[c] -= factors[k] * offsets.data[(i + k) * row.length + c];
      row[c] /= factors[0];
    }
  }
  const control = offsets.add(start);
  rowOf(control, count - 1).set(end);
  return { basis, control };
}

/** The largest distance between a sample and its spline at the sample's parameter. */
function largestMiss({ parameters, points }: Samples, { basis, control }: SplineFit): number {
  let largest = 0;
  parameters.forEach((t, i) => {
    const span = basis.span(t);
    const point = rowOf(points, i);
    const miss = new Float64Array(point.length);
    basis.values(span, t).forEach((factor, r) => {
      const row = rowOf(control, span - basis.degree + r);
      for (let c = 0; c < miss.length; c++) miss[c] += factor * (row[c] - point[c]);
    });
    for (let c = 0; c < miss.length; c += 3) largest = Math.max(largest, Math.hypot(miss[c], miss[c + 1], miss[c + 2]));
  });
  return largest;
}

/** Splines within `tolerance` of every sample, with a number of control points found by doubling and bisection. */
export function fitSplinesWithin(caller: string, samples: Samples, degree: number, tolerance: number): SplineFit {
  const all = samples.parameters.length;
  let tooFew = degree;
  let enough: SplineFit | undefined;
  while (!enough || enough.basis.count > tooFew + 1) {
    const count: number = enough ? (tooFew + enough.basis.count) >> 1 : Math.min(all, 2 * tooFew);
    const fit = fitSplines(caller, samples, degree, count);
    // With a control point for each sample, all that is missed is rounding.
    if (count === all || largestMiss(samples, fit) <= tolerance) enough = fit;
    else tooFew = count;
  }
  return enough;
}
