// The Ehrlich–Aberth iteration from circles given by the Newton polygon (Bini, Numerical Algorithms 13, 1996). Unlike
// the eigenvalues of a companion matrix, it finds a small root beside large ones to its own relative precision.

import { ArgumentError, asFiniteVector, checkFits, Complex, ConvergenceError } from "../core/mod.ts";
import type { ComplexParts } from "../linalg/mod.ts";
import { maxAbs } from "./_vectors.ts";

const CALLER = "polynomialRoots";
const MAX_DEGREE = 10_000;
const MAX_SWEEPS = 200;

/** A polynomial at a point. */
interface Evaluation {
  /** z·p′/p. */
  readonly logSlope: Complex;
  /** The least relative change of the coefficients that makes the point a root. */
  readonly backwardError: number;
}

function outOfRange(): ArgumentError {
  return new ArgumentError(
    `${CALLER}: the roots or their powers are beyond the range of a double; change the unit of x`,
  );
}

function horner(descending: Float64Array, z: Complex): Evaluation {
  const radius = z.abs();
  let value = new Complex(0);
  let scaledSlope = new Complex(0);
  let bound = 0;
  // Carrying z·p′ instead of p′ keeps it as large as the terms of p, and so clear of overflow.
  for (const coefficient of descending) {
    scaledSlope = scaledSlope.add(value).mul(z);
    value = value.mul(z).add(coefficient);
    bound = bound * radius + Math.abs(coefficient);
  }
  return { logSlope: scaledSlope.div(value), backwardError: value.abs() / bound };
}

/** Outside the unit circle the reversed polynomial is evaluated at 1/z, so that no power overflows. */
function evaluate(descending: Float64Array, z: Complex): Evaluation {
  if (z.abs() <= 1) return horner(descending, z);
  const { logSlope, backwardError } = horner(descending.toReversed(), new Complex(1).div(z));
  return { logSlope: logSlope.neg().add(descending.length - 1), backwardError };
}

/** Each edge of the upper convex hull of (k, log|aₖ|) gives the size of as many roots as it is wide. */
function startingPoints(descending: Float64Array): Complex[] {
  const heights = descending.map((coefficient) => Math.log(Math.abs(coefficient)));
  const slope = (i: number, k: number): number => (heights[k] - heights[i]) / (k - i);
  const hull: number[] = [];
  for (const k of heights.keys()) {
    if (descending[k] === 0) continue;
    while (hull.length > 1 && slope(hull.at(-2)!, hull.at(-1)!) <= slope(hull.at(-1)!, k) + 1e-9) hull.pop();
    hull.push(k);
  }
  return hull.slice(1).flatMap((end, edge) => {
    const count = end - hull[edge];
    const radius = Math.exp(slope(hull[edge], end));
    if (!(radius > 1e-305 && radius < 1e305)) throw outOfRange();
    // The turn keeps the points off the real axis, which they could not leave.
    return Array.from({ length: count }, (_, k) => Complex.fromPolar(radius, 2 * Math.PI * k / count + 0.7 + edge));
  });
}

/** Newton's step for root i of the polynomial divided by the factors of the other roots. */
function aberthStep(roots: readonly Complex[], i: number, logSlope: Complex): Complex {
  const z = roots[i];
  const deflated = roots.reduce((rest, other, k) => k === i ? rest : rest.sub(z.div(z.sub(other))), logSlope);
  return z.sub(z.div(deflated));
}

function refine(descending: Float64Array, roots: Complex[]): void {
  const rounding = 2 * descending.length * Number.EPSILON;
  let moving = [...roots.keys()];
  for (let sweep = 0; sweep < MAX_SWEEPS && moving.length > 0; sweep++) {
    moving = moving.filter((i) => {
      const { logSlope, backwardError } = evaluate(descending, roots[i]);
      if (backwardError === 0) return false;
      const next = aberthStep(roots, i, logSlope);
      const isSettled = backwardError <= rounding && !(evaluate(descending, next).backwardError < backwardError / 2);
      if (!isSettled && Number.isFinite(next.abs())) roots[i] = next;
      return !isSettled && !(backwardError < Number.EPSILON ** 2);
    });
  }
  if (moving.length > 0) throw new ConvergenceError(`${CALLER}: no convergence in ${MAX_SWEEPS} sweeps`);
}

/** Makes each root real, or one of an exact conjugate pair, by matching it with the nearest mirror image. */
function symmetrise(roots: readonly Complex[]): Complex[] {
  const left = roots.toSorted((a, b) => Math.abs(a.im) - Math.abs(b.im));
  const matched: Complex[] = [];
  while (left.length > 0) {
    const z = left.pop()!;
    const distances = left.map((other) => other.sub(z.conj()).abs());
    const nearest = distances.reduce((a, b) => Math.min(a, b), Infinity);
    if (nearest < 2 * Math.abs(z.im)) {
      left.splice(distances.indexOf(nearest), 1);
      matched.push(z, z.conj());
    } else matched.push(new Complex(z.re));
  }
  return matched;
}

/**
 * All the roots of a polynomial with real coefficients, given from the highest power down as for NumPy's `roots`. They
 * are sorted by real part, then imaginary part. A simple real root has an imaginary part of exactly 0.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { polynomialRoots } from "@sauro/sci/optimize";
 * const { re, im } = polynomialRoots([1, -5, 11, -15]); // (x² − 2x + 5)(x − 3)
 * assert.deepEqual([[...re].map(Math.fround), [...im].map(Math.fround)], [[1, 1, 3], [-2, 2, 0]]);
 * ```
 */
export function polynomialRoots(coefficients: ArrayLike<number>): ComplexParts<Float64Array> {
  const given = asFiniteVector(CALLER, "coefficients", coefficients);
  const first = given.findIndex((coefficient) => coefficient !== 0);
  if (first < 0) throw new ArgumentError(`${CALLER}: no coefficient is other than 0, so every number is a root`);
  const last = given.findLastIndex((coefficient) => coefficient !== 0);
  checkFits(CALLER, "the list of roots", given.length - 1 - first, MAX_DEGREE);
  const largest = maxAbs(given);
  const factor = 2 ** Math.min(990 - Math.ceil(Math.log2(largest)), 1000);
  const descending = given.slice(first, last + 1).map((coefficient) => coefficient * factor);
  if (descending[0] === 0 || descending.at(-1) === 0) throw outOfRange();

  const nonzero = startingPoints(descending);
  refine(descending, nonzero);
  const zeros = Array.from(given.subarray(last + 1), () => new Complex(0));
  const roots = [...symmetrise(nonzero), ...zeros].sort((a, b) => a.re - b.re || a.im - b.im);
  return { re: Float64Array.from(roots, ({ re }) => re), im: Float64Array.from(roots, ({ im }) => im) };
}
