import { asFiniteVector, badArgument, checkFinite, checkInteger, checkLength } from "../core/mod.ts";
import { allocateResult } from "../matrix/mod.ts";

/** An offset (0 is the main diagonal, 1 the one above) and either all of that diagonal's values or one to repeat. */
export type BandDiagonal = readonly [offset: number, values: number | ArrayLike<number>];

/** A square matrix of which only the diagonals from −lower to upper are stored: (i, j) is `data[origin(i) + j]`. */
export class Band {
  readonly order: number;
  readonly lower: number;
  readonly upper: number;
  readonly data: Float64Array;

  constructor(caller: string, order: number, lower: number, upper: number) {
    this.order = order;
    this.lower = lower;
    this.upper = upper;
    this.data = allocateResult(caller, order * (lower + upper + 1));
  }

  /** Where column 0 of row i would be. */
  origin(i: number): number {
    return i * (this.lower + this.upper) + this.lower;
  }

  /** The first stored column of row i. */
  start(i: number): number {
    return Math.max(0, i - this.lower);
  }

  /** One past the last stored column of row i. */
  end(i: number): number {
    return Math.min(this.order, i + this.upper + 1);
  }
}

/** The validated matrix with these diagonals. Repeated offsets add up. */
export function bandFromDiagonals(caller: string, order: number, diagonals: readonly BandDiagonal[]): Band {
  if (!Array.isArray(diagonals)) {
    throw badArgument(caller, "diagonals", "an array of pairs [offset, values]", diagonals);
  }
  let lower = 0;
  let upper = 0;
  for (const pair of diagonals) {
    const isPair = Array.isArray(pair) && pair.length === 2;
    if (!isPair) throw badArgument(caller, "each diagonal", "a pair [offset, values]", pair);
    checkInteger(caller, "each offset", pair[0], -order, order);
    lower = Math.max(lower, -pair[0]);
    upper = Math.max(upper, pair[0]);
  }
  const band = new Band(caller, order, lower, upper);
  for (const [offset, values] of diagonals as readonly BandDiagonal[]) {
    const name = `diagonal ${offset}`;
    const length = order - Math.abs(offset);
    const elements = typeof values === "number" ? values : asFiniteVector(caller, name, values);
    if (typeof elements === "number") checkFinite(caller, name, elements);
    else checkLength(caller, name, elements, length);
    for (let k = 0; k < length; k++) {
      const i = k + Math.max(0, -offset);
      band.data[band.origin(i) + i + offset] += typeof elements === "number" ? elements : elements[k];
    }
  }
  return band;
}

/** Σⱼ |aᵢⱼ|·|xⱼ| for each row i. */
export function rowMagnitudes(a: Band, x: Float64Array): Float64Array {
  const sums = allocateResult("solveBanded", a.order);
  for (let i = 0; i < a.order; i++) {
    const row = a.origin(i);
    for (let j = a.start(i); j < a.end(i); j++) sums[i] += Math.abs(a.data[row + j] * x[j]);
  }
  return sums;
}

/** b ← b − A·x. */
export function subtractProduct(a: Band, x: Float64Array, b: Float64Array): void {
  for (let i = 0; i < a.order; i++) {
    const row = a.origin(i);
    for (let j = a.start(i); j < a.end(i); j++) b[i] -= a.data[row + j] * x[j];
  }
}
