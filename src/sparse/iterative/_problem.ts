// What the Krylov methods share: their validated arguments, the count of iterations, and the last word on convergence.

import { dnrm2 } from "../../blas/mod.ts";
import {
  ArgumentError,
  asFiniteVector,
  badArgument,
  checkChoice,
  checkFunction,
  checkInteger,
  checkLength,
  checkPositive,
  ConvergenceError,
} from "../../core/mod.ts";
import { normalisingScale } from "../../dense/mod.ts";
import { checkRepresentable } from "../../linear_systems/mod.ts";
import { multiplyVector } from "../_arithmetic.ts";
import { checkSquare, checkSymmetric } from "../_operands.ts";
import { type Apply, incompleteFactors, jacobi } from "./_preconditioners.ts";
import type { IterativeOptions, IterativeSolution, LinearFunction, LinearOperator, Preconditioner } from "./types.ts";

export const ITERATIVE_KEYS = [
  "tolerance",
  "maxIterations",
  "start",
  "preconditioner",
  "onProgress",
  "signal",
] as const;

/** The method has stalled when this many cycles in a row fail to shrink the true residual by this factor. */
const MAX_STALLS = 3;
const MIN_PROGRESS = 1 - 1e-6;

/** ‖x‖₂. */
export function norm(x: Float64Array): number {
  return dnrm2(x.length, x, 1);
}

/** A user's function, with its results checked. */
function applying(caller: string, name: string, linear: LinearFunction): Apply {
  return (x, y) => {
    const image = asFiniteVector(caller, `the result of ${name}`, linear(x));
    checkLength(caller, `the result of ${name}`, image, y.length);
    y.set(image);
  };
}

function preconditioning(caller: string, a: LinearOperator, choice: Preconditioner, isDefinite: boolean): Apply {
  if (typeof choice === "function") return applying(caller, "preconditioner", choice);
  checkChoice(caller, "preconditioner", choice, ["none", "jacobi", "incomplete"]);
  if (choice === "none") return (x, y) => y.set(x);
  if (typeof a === "function") {
    throw new ArgumentError(`${caller}: the preconditioner "${choice}" needs a to be a SparseMatrix, not a function`);
  }
  return choice === "jacobi" ? jacobi(caller, a, isDefinite) : incompleteFactors(caller, a, isDefinite);
}

/** A system A·x = b, with b scaled to about unit length so that squares of residuals stay in range. */
export class Problem {
  readonly size: number;
  readonly multiply: Apply;
  readonly precondition: Apply;
  readonly #caller: string;
  readonly #b: Float64Array;
  readonly #scale: number;
  readonly #length: number;
  readonly #start: Float64Array;
  readonly #tolerance: number;
  readonly #maxIterations: number;
  readonly #options: IterativeOptions;
  #iterations = 0;

  constructor(caller: string, a: LinearOperator, b: ArrayLike<number>, options: IterativeOptions, isDefinite: boolean) {
    const given = asFiniteVector(caller, "b", b);
    this.size = given.length;
    if (typeof a !== "function") {
      checkSquare(caller, "a", a);
      checkLength(caller, "b", given, a.rows);
      if (isDefinite) checkSymmetric(caller, "a", a);
    }
    const { tolerance = 1e-10, maxIterations = Math.max(1000, 10 * this.size), preconditioner = "none" } = options;
    const { start = new Float64Array(this.size), onProgress, signal } = options;
    checkPositive(caller, "tolerance", tolerance);
    checkInteger(caller, "maxIterations", maxIterations, 1);
    if (onProgress !== undefined) checkFunction(caller, "onProgress", onProgress);
    if (signal !== undefined && !(signal instanceof AbortSignal)) {
      throw badArgument(caller, "signal", "an AbortSignal", signal);
    }
    this.#start = asFiniteVector(caller, "start", start);
    checkLength(caller, "start", this.#start, this.size);
    this.multiply = typeof a === "function" ? applying(caller, "a", a) : (x, y) => multiplyVector(a, x, y);
    this.precondition = preconditioning(caller, a, preconditioner, isDefinite);
    this.#caller = caller;
    this.#scale = normalisingScale(norm(given));
    this.#b = given.map((value) => value * this.#scale);
    this.#length = norm(this.#b);
    this.#tolerance = tolerance;
    this.#maxIterations = maxIterations;
    this.#options = options;
  }

  /** Counts an iteration that left a residual of about this length, and says whether its cycle should go on. */
  continuesAfter(length: number): boolean {
    const residual = length / this.#length;
    this.#iterations++;
    this.#options.onProgress?.({ iteration: this.#iterations, residual });
    this.#options.signal?.throwIfAborted();
    return residual > this.#tolerance && this.#iterations < this.#maxIterations;
  }

  /**
   * Runs cycles of a method, each of which improves x from its true residual r, until that meets the tolerance. A method's
   * own estimate drifts, and can go on falling when x no longer improves.
   */
  solve(cycle: (x: Float64Array, r: Float64Array) => void, remedyForStall: string): IterativeSolution {
    this.#options.signal?.throwIfAborted();
    if (this.#length === 0) return { x: new Float64Array(this.size), iterations: 0, residual: 0 };
    const x = this.#start.map((value) => value * this.#scale);
    const r = new Float64Array(this.size);
    let best = Infinity;
    let stalls = 0;
    while (true) {
      checkRepresentable(this.#caller, x);
      this.multiply(x, r);
      for (let i = 0; i < r.length; i++) r[i] = this.#b[i] - r[i];
      const residual = norm(r) / this.#length;
      if (residual <= this.#tolerance) return this.#solution(x, residual);
      stalls = residual < MIN_PROGRESS * best ? 0 : stalls + 1;
      best = Math.min(best, residual);
      if (this.#iterations >= this.#maxIterations) throw this.#failure("is", residual, "raise maxIterations");
      if (stalls >= MAX_STALLS) throw this.#failure("has stalled at", best, remedyForStall);
      cycle(x, r);
    }
  }

  #solution(scaledX: Float64Array, residual: number): IterativeSolution {
    const x = scaledX.map((value) => value / this.#scale);
    checkRepresentable(this.#caller, x);
    return { x, iterations: this.#iterations, residual };
  }

  #failure(verb: string, residual: number, remedy: string): ConvergenceError {
    return new ConvergenceError(
      `${this.#caller}: after ${this.#iterations} iterations the relative residual ${verb} ${
        residual.toPrecision(2)
      }, ` +
        `above the tolerance ${this.#tolerance}; ${remedy}, try a stronger preconditioner, or use solve`,
    );
  }
}
