import { combine, type State } from "./system.ts";

/**
 * The solution within a step, as a polynomial in the share θ of the step that has passed:
 * y + θ·(r₀ + (1 − θ)·(r₁ + θ·(r₂ + …))).
 */
export class Piece {
  /** y, then r₀, r₁ and so on. */
  readonly #terms: Float64Array;
  readonly #size: number;
  readonly start: number;

  /** The terms are rₖ = factor·Σⱼ weights[k][j]·vectors[j]. */
  constructor(
    from: State,
    readonly width: number,
    factor: number,
    weights: readonly (readonly number[])[],
    vectors: readonly Float64Array[],
  ) {
    const size = from.y.length;
    const terms = new Float64Array(size * (weights.length + 1));
    terms.set(from.y);
    for (let k = 0; k < weights.length; k++) {
      combine(terms.subarray((k + 1) * size, (k + 2) * size), undefined, factor, weights[k], vectors);
    }
    this.#terms = terms;
    this.#size = size;
    this.start = from.t;
  }

  /** How many numbers it holds. */
  get length(): number {
    return this.#terms.length;
  }

  /** The state at time t. */
  at(t: number, out: Float64Array = new Float64Array(this.#size)): Float64Array {
    const terms = this.#terms;
    const size = this.#size;
    const theta = (t - this.start) / this.width;
    const degree = terms.length / size - 1;
    for (let i = 0; i < size; i++) out[i] = terms[degree * size + i];
    for (let k = degree - 1; k >= 0; k--) {
      const factor = k % 2 === 0 ? theta : 1 - theta;
      for (let i = 0; i < size; i++) out[i] = terms[k * size + i] + factor * out[i];
    }
    return out;
  }
}

/** A step that met the tolerance. */
export interface Step {
  end: State;
  piece: Piece;
  /** The size of the step times the fastest rate in the system, roughly. */
  stiffness: number;
}

/** The outcome of trying a step. */
export interface Attempt {
  /** Missing if the step failed. */
  step?: Step;
  /** The factor by which to change the step size. */
  growth: number;
}

/** A one-step method with error control. */
export interface Stepper {
  readonly name: "explicit" | "radau";
  attempt(from: State, to: number): Attempt;
}

/** The factor that would bring an error, which varies as this power of the step size, safely under 1. */
export function growthFor(error: number, power: number): number {
  return Math.min(6, Math.max(0.2, 0.85 * error ** (-1 / power) || 0));
}
