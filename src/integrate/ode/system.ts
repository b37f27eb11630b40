import { badArgument, checkLength, isArrayLike } from "../../core/mod.ts";
import type { OdeFunction } from "./types.ts";

/** A point of the solution. Its arrays are never changed. */
export interface State {
  readonly t: number;
  readonly y: Float64Array;
  readonly slope: Float64Array;
}

/** The user's right-hand side, checked and counted. */
export class System {
  evaluations = 0;
  /** Set when f is NaN or infinite though y is finite. */
  wasNotFinite = false;
  readonly #argument: Float64Array;
  #earliest = -Infinity;
  #latest = Infinity;

  constructor(readonly f: OdeFunction, readonly size: number) {
    this.#argument = new Float64Array(size);
  }

  /** From now on, f is called only strictly between these times, and so on the right side of a jump at either. */
  confine(one: number, other: number): void {
    const inset = (t: number): number => Number.isFinite(t) ? Math.max(Number.EPSILON * Math.abs(t), 1e-300) : 0;
    const [low, high] = one < other ? [one, other] : [other, one];
    this.#earliest = low + inset(low);
    this.#latest = high - inset(high);
  }

  /** Writes f(t, y) into `slope`, and tells whether it is finite. f gets a copy of y, and never one that is not finite. */
  evaluate(t: number, y: Float64Array, slope: Float64Array): boolean {
    const { f, size } = this;
    const argument = this.#argument;
    let zero = 0;
    for (let i = 0; i < size; i++) {
      argument[i] = y[i];
      zero += 0 * y[i];
    }
    if (zero !== 0) return false;

    const result = f(Math.min(Math.max(t, this.#earliest), this.#latest), argument);
    this.evaluations++;
    if (result?.length !== size) {
      if (!isArrayLike(result)) throw badArgument("solveOde", "f(t, y)", "an array of numbers", result);
      checkLength("solveOde", "f(t, y)", result, size);
    }
    for (let i = 0; i < size; i++) {
      const value = result[i];
      if (typeof value !== "number") throw badArgument("solveOde", `f(t, y)[${i}]`, "a number", value);
      slope[i] = value;
      zero += 0 * value;
    }
    if (zero !== 0) this.wasNotFinite = true;
    return zero === 0;
  }

  /** `count` new vectors of the system's size. */
  vectors(count: number): Float64Array[] {
    return Array.from({ length: count }, () => new Float64Array(this.size));
  }
}

/** out ← base + factor·Σ weights[k]·vectors[k]. `out` may be `base`, and no base is zero. */
export function combine(
  out: Float64Array,
  base: Float64Array | undefined,
  factor: number,
  weights: readonly number[],
  vectors: readonly Float64Array[],
): Float64Array {
  if (weights.length === 5 && out.length > 16) return combineFive(out, base, factor, weights, vectors);
  for (let i = 0; i < out.length; i++) {
    let sum = 0;
    for (let k = 0; k < weights.length; k++) sum += weights[k] * vectors[k][i];
    out[i] = base === undefined ? factor * sum : base[i] + factor * sum;
  }
  return out;
}

/** The case of Radau's stages, which is much of the time of a large system unless the vectors are named outside the loop. */
function combineFive(
  out: Float64Array,
  base: Float64Array | undefined,
  factor: number,
  weights: readonly number[],
  vectors: readonly Float64Array[],
): Float64Array {
  const [w0, w1, w2, w3, w4] = weights;
  const [v0, v1, v2, v3, v4] = vectors;
  for (let i = 0; i < out.length; i++) {
    const sum = w0 * v0[i] + w1 * v1[i] + w2 * v2[i] + w3 * v3[i] + w4 * v4[i];
    out[i] = base === undefined ? factor * sum : base[i] + factor * sum;
  }
  return out;
}

/** A fixed sequence in [−1, 1] with no pattern that a system is likely to share. */
export function scatter(i: number): number {
  return Math.sin(1 + 2.4 * i * (i + 1.3));
}
