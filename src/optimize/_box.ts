import { ArgumentError, badArgument, checkLength, copyVector } from "../core/mod.ts";
import type { BoundOptions } from "./types.ts";

export const BOUND_KEYS = ["lower", "upper"] as const;

function boundsOf(caller: string, name: string, given: number | ArrayLike<number>, n: number): Float64Array {
  const bounds = typeof given === "number" ? new Float64Array(n).fill(given) : copyVector(caller, name, given);
  checkLength(caller, name, bounds, n);
  const j = bounds.findIndex(Number.isNaN);
  if (j >= 0) throw badArgument(caller, `${name}[${j}]`, "a number or ±Infinity", NaN);
  return bounds;
}

/** The bounds on the unknowns. */
export class Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Whether any bound is finite. */
  readonly isBounded: boolean;

  constructor(caller: string, n: number, { lower = -Infinity, upper = Infinity }: BoundOptions) {
    this.lower = boundsOf(caller, "lower", lower, n);
    this.upper = boundsOf(caller, "upper", upper, n);
    const j = this.lower.findIndex((low, j) => low > this.upper[j] || low === Infinity || this.upper[j] === -Infinity);
    if (j >= 0) {
      throw new ArgumentError(
        `${caller}: no number lies between lower[${j}] = ${this.lower[j]} and upper[${j}] = ${this.upper[j]}`,
      );
    }
    this.isBounded = this.lower.some(Number.isFinite) || this.upper.some(Number.isFinite);
  }

  /** The nearest point in the box. It may be `x` itself. */
  clip(x: Float64Array): Float64Array {
    return this.isBounded ? x.map((value, j) => Math.min(Math.max(value, this.lower[j]), this.upper[j])) : x;
  }

  /** Whether unknown j may take this value. */
  allows(j: number, value: number): boolean {
    return value >= this.lower[j] && value <= this.upper[j];
  }

  contains(x: Float64Array): boolean {
    return !this.isBounded || x.every((value, j) => this.allows(j, value));
  }

  /** Whether unknown j is on a bound that stops a move with the sign of `move`. */
  blocks(x: Float64Array, j: number, move: number): boolean {
    return (move <= 0 && x[j] === this.lower[j]) || (move >= 0 && x[j] === this.upper[j]);
  }

  /** A direction from x, less the elements that a bound stops at once. It may be `direction` itself. */
  feasible(x: Float64Array, direction: Float64Array): Float64Array {
    return this.isBounded ? direction.map((move, j) => this.blocks(x, j, move) ? 0 : move) : direction;
  }
}
