// Residuals in extended precision, from the data as given and centred without rounding.
//
// A number is a head of 26 bits and a tail. The product of two heads is exact and is summed without error; the terms
// with a tail are 2²⁶ times smaller, so plain doubles carry them to 79 bits in all.

import { sumError } from "../../core/mod.ts";
import type { Design } from "./design.ts";
import type { Frame } from "./frame.ts";
import type { Passes, Samples } from "./passes.ts";

/** The leading 26 bits, by Veltkamp's splitting. */
function headOf(value: number): number {
  const spread = 134217729 * value;
  return spread - (spread - value);
}

/** Extended-precision numbers for the features, followed by one for the intercept of the centred problem. */
export class Extended {
  readonly heads: Float64Array;
  readonly tails: Float64Array;

  /** Zeros. */
  constructor(features: number) {
    this.heads = new Float64Array(features + 1);
    this.tails = new Float64Array(features + 1);
  }

  /** Adds a double to number j. */
  add(j: number, value: number): void {
    const { heads, tails } = this;
    const head = headOf(heads[j] + (tails[j] + value));
    tails[j] = ((heads[j] - head) + value) + tails[j];
    heads[j] = head;
  }

  /** Number j, rounded to a double. */
  rounded(j: number): number {
    return this.heads[j] + this.tails[j];
  }
}

/** Room for the head and tail of each centred feature, then of the intercept's 1, and last of a residual. */
function newParts(features: number): Float64Array {
  const parts = new Float64Array(2 * features + 4);
  parts[2 * features] = 1;
  return parts;
}

/** The residual of the sample at `at`. It leaves its features and the residual in `parts`. */
function residualOf(
  { scale, centre }: Frame,
  x: Float64Array,
  at: number,
  target: number,
  { heads, tails }: Extended,
  parts: Float64Array,
): number {
  const n = scale.length | 0;
  let total = target - heads[n];
  let lost = sumError(target, -heads[n], total) - tails[n];
  for (let j = 0; j < n; j++) {
    const scaled = x[at + j] * scale[j];
    const shift = -centre[j];
    const value = scaled + shift;
    const head = headOf(value);
    const tail = (value - head) + sumError(scaled, shift, value);
    const product = -head * heads[j];
    const next = total + product;
    lost += sumError(total, product, next) - (tail * heads[j] + value * tails[j]);
    total = next;
    parts[2 * j] = head;
    parts[2 * j + 1] = tail;
  }
  const head = headOf(total + lost);
  parts[2 * n + 2] = head;
  parts[2 * n + 3] = (total - head) + lost;
  return total + lost;
}

/** Adds the residual in `parts` times each feature there to `totals`, and the rounding errors to `errors`. */
function addProducts(parts: Float64Array, totals: Float64Array, errors: Float64Array): void {
  const count = totals.length | 0;
  const residualHead = parts[2 * count];
  const residualTail = parts[2 * count + 1];
  const residual = residualHead + residualTail;
  for (let j = 0; j < count; j++) {
    const head = parts[2 * j];
    const product = head * residualHead;
    const sum = totals[j];
    const next = sum + product;
    errors[j] += sumError(sum, product, next) + (head * residualTail + parts[2 * j + 1] * residual);
    totals[j] = next;
  }
}

/** Adds a batch's share of Aᵀ·r, and returns its share of ‖r‖². */
function addBatch(
  { frame, targetScale }: Design,
  { x, y }: Samples,
  solution: Extended,
  totals: Float64Array,
  errors: Float64Array,
): number {
  const parts = newParts(x.cols);
  let squares = 0;
  for (let i = 0; i < x.rows; i++) {
    const residual = residualOf(frame, x.data, i * x.cols, y[i] * targetScale, solution, parts);
    squares += residual * residual;
    addProducts(parts, totals, errors);
  }
  return squares;
}

/** Element j of the sum of some processes' totals, each followed by its errors. */
function addShares(shares: Float64Array[], j: number, count: number): number {
  let total = 0;
  let lost = 0;
  for (const share of shares) {
    const next = total + share[j];
    lost += sumError(total, share[j], next) + share[count + j];
    total = next;
  }
  return total + lost;
}

/** For the residual r of a solution: Aᵀ·r with the penalty's rows, and ‖r‖² without them. */
export function* measureResiduals(
  design: Design,
  solution: Extended,
): Passes<{ gradient: Float64Array; squares: number }> {
  const { offset, width, scale } = design.frame;
  const n = scale.length;
  const totals = new Float64Array(n + 1);
  const errors = new Float64Array(n + 1);
  let ownSquares = 0;
  const peers = yield (samples) => {
    ownSquares += addBatch(design, samples, solution, totals, errors);
  };
  const shares = peers.gather(Float64Array.from([...totals, ...errors, ownSquares]));

  const gradient = new Float64Array(width);
  if (offset) gradient[0] = addShares(shares, n, n + 1);
  for (let j = 0; j < n; j++) {
    const penalty = design.problem.lambda * scale[j] * scale[j] * solution.rounded(j);
    gradient[offset + j] = addShares(shares, j, n + 1) - penalty;
  }
  return { gradient, squares: shares.reduce((sum, share) => sum + share.at(-1)!, 0) };
}

/** The scaled prediction where every feature is 0. */
export function predictionAtOrigin(frame: Frame, solution: Extended): number {
  const n = frame.scale.length;
  return -residualOf(frame, new Float64Array(n), 0, 0, solution, newParts(n));
}
