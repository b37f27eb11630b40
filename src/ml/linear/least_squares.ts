// Iterative refinement of the seminormal equations RᵀR·δ = Aᵀ·r (Björck, Linear Algebra Appl. 88, 1987). The residual and
// the gradient come from the data as given, centred without rounding, so the answer is that of the exact problem.
//
// Extended precision: a number is a head of 26 bits and a tail. The product of two heads is exact and is summed without
// error; the terms with a tail are 2²⁶ times smaller, so plain doubles carry them to 79 bits in all.

import { stridedNrm2, stridedTriangular } from "../../backend/mod.ts";
import { sumError } from "../_sum_error.ts";
import type { Coefficients, Design } from "./design.ts";
import type { Factor } from "./factor.ts";

const MAX_ROUNDS = 12;

/** Refinement aims this far below the largest term of the fit, so that terms a million times smaller get every digit. */
const GOAL = 1e-22;

/** The leading 26 bits, by Veltkamp's splitting. */
function headOf(value: number): number {
  const spread = 134217729 * value;
  return spread - (spread - value);
}

/** Extended-precision numbers for the features, followed by one for the intercept of the centred problem. */
interface Extended {
  heads: Float64Array;
  tails: Float64Array;
}

function zeros(length: number): Extended {
  return { heads: new Float64Array(length), tails: new Float64Array(length) };
}

function addTo({ heads, tails }: Extended, j: number, value: number): void {
  const head = headOf(heads[j] + (tails[j] + value));
  tails[j] = ((heads[j] - head) + value) + tails[j];
  heads[j] = head;
}

/**
 * The residual of the sample at `at`. It leaves the head and tail of each centred feature in `parts`, and after those of
 * the intercept's 1, the residual's own.
 */
function residualOf(
  design: Design,
  x: Float64Array,
  at: number,
  target: number,
  solution: Extended,
  parts: Float64Array,
): number {
  const { scale, centre } = design, { heads, tails } = solution, n = scale.length | 0;
  let total = target - heads[n], lost = sumError(target, -heads[n], total) - tails[n];
  for (let j = 0; j < n; j++) {
    const scaled = x[at + j] * scale[j], shift = -centre[j], value = scaled + shift;
    const head = headOf(value), tail = (value - head) + sumError(scaled, shift, value);
    const product = -head * heads[j], next = total + product;
    lost += sumError(total, product, next) - (tail * heads[j] + value * tails[j]);
    total = next;
    parts[2 * j] = head, parts[2 * j + 1] = tail;
  }
  const head = parts[2 * n + 2] = headOf(total + lost);
  parts[2 * n + 3] = (total - head) + lost;
  return total + lost;
}

/** Adds the residual in `parts` times each feature there to `sums`. */
function addProducts(parts: Float64Array, { heads: totals, tails: errors }: Extended): void {
  const count = totals.length | 0, residualHead = parts[2 * count], residualTail = parts[2 * count + 1];
  const residual = residualHead + residualTail;
  for (let j = 0; j < count; j++) {
    const head = parts[2 * j], product = head * residualHead, sum = totals[j], next = sum + product;
    errors[j] += sumError(sum, product, next) + (head * residualTail + parts[2 * j + 1] * residual);
    totals[j] = next;
  }
}

/** Aᵀ·r for the residual r of a solution, penalty rows included. */
function residualGradient(design: Design, solution: Extended): Float64Array {
  const { offset, scale, targetScale, problem: { x, y, lambda } } = design, n = x.cols;
  const sums = zeros(n + 1), parts = new Float64Array(2 * n + 4), gradient = new Float64Array(design.width);
  parts[2 * n] = 1;
  for (let i = 0; i < x.rows; i++) {
    residualOf(design, x.data, i * n, y[i] * targetScale, solution, parts);
    addProducts(parts, sums);
  }
  if (offset) gradient[0] = sums.heads[n] + sums.tails[n];
  for (let j = 0; j < n; j++) {
    const penalty = lambda * scale[j] * scale[j] * (solution.heads[j] + solution.tails[j]);
    gradient[offset + j] = (sums.heads[j] + sums.tails[j]) - penalty;
  }
  return gradient;
}

/** The least-squares solution, to about the last digit unless the design is nearly singular. */
export function solveLeastSquares({ design, r, norms, error }: Factor): Coefficients {
  const { width, offset, scale, targetScale, problem: { lambda } } = design, n = scale.length;
  const solution = zeros(n + 1), contraction = Math.min(1, error);
  /** Adds R⁻¹·v to the solution, and returns the largest term of that change. */
  const correct = (v: Float64Array): number => {
    const last = width - 1;
    stridedTriangular(true, false, width, r, last * (width + 1), -1, -width, v, last, -1);
    for (let j = 0; j < n; j++) addTo(solution, j, v[offset + j]);
    if (offset) addTo(solution, n, v[0]);
    return v.reduce((largest, value, j) => Math.max(largest, Math.abs(value) * norms[j]), 0);
  };
  addTo(solution, n, design.targetCentre);
  const size = correct(r.slice(width * width));
  for (let round = 0, previous = Infinity; round < MAX_ROUNDS; round++) {
    const v = residualGradient(design, solution);
    stridedTriangular(true, false, width, r, 0, width, 1, v, 0, 1);
    const misfit = stridedNrm2(width, v, 0, 1);
    if (!(misfit < previous) || contraction * correct(v) <= GOAL * size) break;
    previous = misfit / 2;
  }
  // Below the goal a term is rounding error: an exact fit through the origin has bias 0, not 1e-30.
  const clean = (value: number, norm: number): number =>
    lambda === 0 && Math.abs(value) * norm <= GOAL * size ? 0 : value;
  const theta = scale.map((factor, j) =>
    rescale(clean(solution.heads[j] + solution.tails[j], norms[offset + j]), factor, targetScale)
  );
  if (!offset) return { theta, bias: 0 };
  // The bias is the prediction at the origin.
  const bias = -residualOf(design, new Float64Array(n), 0, 0, solution, new Float64Array(2 * n + 4));
  return { theta, bias: clean(bias, norms[0]) / targetScale };
}

/** value·up/down for powers of two, in the order that cannot overflow before the result does. */
function rescale(value: number, up: number, down: number): number {
  return up > 1 === down > 1 ? value * (up / down) : value * up / down;
}
