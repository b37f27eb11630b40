// Whether a factorised matrix is singular to working precision. Pivots cannot tell: those of a singular matrix are
// rounding errors, whose size and sign differ between backends. Both tests here are about eigenvalues of matrices that a
// change of units only transforms by a similarity.

import { Random } from "../../core/mod.ts";
import { multiplyAccurately } from "../_accurate_product.ts";
import { multiplyVector } from "../_arithmetic.ts";
import { type Compressed, transposed } from "../_compressed.ts";
import type { TriangularFactors } from "./_triangular_factors.ts";

/** Refinement must shrink an error whose elements are about 1 to this length, in this many steps. */
const VANISHED = 1e-6;
const MAX_STEPS = 16;

/**
 * A matrix is singular when changing each entry by about 16 roundings can make it so. The margin lets the factors of
 * every backend resolve whatever is called regular.
 */
const MAX_CONDITION = 1 / (16 * Number.EPSILON);
const POWER_STEPS = 4;

/**
 * How many steps of iterative refinement remove a random error, or Infinity. No step touches an error in the null space,
 * however the factors were rounded.
 */
function stepsToRefine(a: Compressed, factors: TriangularFactors, error: Float64Array): number {
  for (let step = 1; step <= MAX_STEPS; step++) {
    const product = step === 1 ? multiplyVector(a, error, new Float64Array(a.rows)) : multiplyAccurately(a, error);
    const correction = factors.solve(product);
    let squares = 0;
    for (let i = 0; i < error.length; i++) {
      error[i] -= correction[i];
      squares += error[i] * error[i];
    }
    if (squares <= VANISHED ** 2) return step;
    if (!Number.isFinite(squares)) break;
  }
  return Infinity;
}

/** |A|·|x|, with the signs of `signs`. */
function signedMagnitudes(magnitudes: Compressed, x: Float64Array, signs: Float64Array): Float64Array {
  const product = multiplyVector(magnitudes, x.map(Math.abs), new Float64Array(x.length));
  return product.map((value, i) => signs[i] < 0 ? -value : value);
}

/**
 * Estimates the spectral radius of |A⁻¹|·|A|, the least condition number that any scaling gives (Bauer, 1963), by the
 * power method from both sides. Near a singular matrix A⁻¹ is about x·yᵀ, so their signs stand in for its own.
 */
function leastCondition(a: Compressed, factors: TriangularFactors, start: Float64Array): number {
  const magnitudes = { ...a, values: a.values.map(Math.abs) };
  const transposedMagnitudes = transposed(magnitudes);
  const transposedFactors = factors.transposed();
  let x = factors.solve(start);
  let y = transposedFactors.solve(start);
  let radius = 0;
  for (let step = 0; step < POWER_STEPS; step++) {
    const weights = signedMagnitudes(transposedMagnitudes, y, x);
    const weigh = (vector: Float64Array): number => vector.reduce((sum, v, i) => sum + Math.abs(v * weights[i]), 0);
    const next = factors.solve(signedMagnitudes(magnitudes, x, y));
    radius = weigh(next) / weigh(x);
    x = next.map((value) => value / radius);
    y = transposedFactors.solve(weights).map((value) => value / radius);
  }
  return radius;
}

/** Whether a scaled matrix is regular, and its factors good enough to solve with. For most matrices it costs one solve. */
export function isRegular(a: Compressed, factors: TriangularFactors): boolean {
  const random = new Random("isRegular", 0);
  const randomVector = (): Float64Array => {
    const vector = new Float64Array(a.rows);
    for (let i = 0; i < vector.length; i++) vector[i] = 2 * random.uniform() - 1;
    return vector;
  };
  const steps = stepsToRefine(a, factors, randomVector());
  if (steps === 1) return true;
  return steps <= MAX_STEPS && leastCondition(a, factors, randomVector()) < MAX_CONDITION;
}
