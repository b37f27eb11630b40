import {
  ArgumentError,
  asFiniteVector,
  checkBoolean,
  checkFunction,
  checkInteger,
  checkLength,
  checkNonNegative,
  checkNumber,
  ConvergenceError,
  copyVector,
  findNonFinite,
} from "../core/mod.ts";
import { stridedDot, stridedMaxAbs } from "../backend/mod.ts";
import { Matrix } from "../matrix/mod.ts";
import type { GradientOptions, History, Minimum, Objective } from "./types.ts";

export const ITERATION_KEYS = ["maxIterations", "tolerance", "requireConvergence", "history", "onProgress"] as const;
export const GRADIENT_KEYS = [...ITERATION_KEYS, "gradient", "gradientTolerance"] as const;

/** The relative step that balances the truncation and rounding errors of a central difference: ∛ε. */
export const DIFFERENCE_STEP = 6e-6;

/** x·y. */
export function dot(x: Float64Array, y: Float64Array): number {
  return stridedDot(x.length, x, 0, 1, y, 0, 1);
}

/** A new x + step·direction. */
export function along(x: Float64Array, step: number, direction: Float64Array): Float64Array {
  const point = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) point[j] = x[j] + step * direction[j];
  return point;
}

function historyOf(path: Float64Array[], costs: number[]): History {
  return {
    ndim: path[0].length,
    points: Matrix.from(path),
    steps: Matrix.from(path.map((point, i) => along(point, -1, path[Math.max(0, i - 1)]))),
    costs: Float64Array.from(costs),
    iterations: Int32Array.from(costs.keys()),
  };
}

/** What the minimisers share: the current point, guarded calls to the user's functions, and the loop with its stops. */
export class Search {
  readonly caller: string;
  x: Float64Array;
  cost: number;
  /** The gradient at x. It stays empty until a method first moves with one. */
  gradient: Float64Array = new Float64Array(0);
  readonly #objective: Objective;
  readonly #options: GradientOptions;
  readonly #maxIterations: number;
  readonly #tolerance: number;
  readonly #gradientTolerance: number;
  #evaluations: number = 0;

  constructor(caller: string, objective: Objective, start: ArrayLike<number>, options: GradientOptions) {
    const { maxIterations = 200, tolerance = 1e-8, gradientTolerance = 1e-6 } = options;
    checkFunction(caller, "objective", objective);
    checkInteger(caller, "maxIterations", maxIterations, 1);
    checkNonNegative(caller, "tolerance", tolerance);
    checkNonNegative(caller, "gradientTolerance", gradientTolerance);
    for (const key of ["gradient", "onProgress"] as const) {
      if (options[key] !== undefined) checkFunction(caller, key, options[key]);
    }
    for (const key of ["history", "requireConvergence"] as const) {
      if (options[key] !== undefined) checkBoolean(caller, key, options[key]);
    }
    this.caller = caller;
    this.#objective = objective;
    this.#options = options;
    this.#maxIterations = maxIterations;
    this.#tolerance = tolerance;
    this.#gradientTolerance = gradientTolerance;
    this.x = asFiniteVector(caller, "start", start).slice();
    if (this.x.length === 0) throw new ArgumentError(`${caller}: start is empty`);
    this.cost = this.costAt(this.x);
    if (this.cost === Infinity) throw new ArgumentError(`${caller}: the objective is not finite at the start`);
  }

  /** The error for an objective that falls for ever. */
  unbounded(): ConvergenceError {
    return new ConvergenceError(`${this.caller}: the objective seems to have no minimum: it falls without bound`);
  }

  /** The objective, with Infinity for a point out of bounds. */
  costAt(x: Float64Array): number {
    if (findNonFinite(x) >= 0) return Infinity;
    this.#evaluations++;
    const cost = this.#objective(x.slice());
    checkNumber(this.caller, "the objective's value", cost);
    if (cost === -Infinity) throw this.unbounded();
    return Number.isNaN(cost) ? Infinity : cost;
  }

  /** The gradient at a point whose cost is known. It may not be finite. */
  gradientAt(x: Float64Array, cost: number): Float64Array {
    if (this.#options.gradient) {
      const gradient = copyVector(this.caller, "the gradient", this.#options.gradient(x.slice()));
      checkLength(this.caller, "the gradient", gradient, x.length);
      return gradient;
    }
    const probe = x.slice();
    return x.map((centre, j) => {
      // A side that is out of bounds falls back to the centre, which makes the difference one-sided.
      const [[left, leftCost], [right, rightCost]] = [-1, 1].map((side) => {
        probe[j] = centre + side * DIFFERENCE_STEP * Math.max(1, Math.abs(centre));
        const value = this.costAt(probe);
        return value < Infinity ? [probe[j], value] : [centre, cost];
      });
      probe[j] = centre;
      return (rightCost - leftCost) / (right - left);
    });
  }

  /** Moves to a point, and takes or finds the gradient there. */
  moveWithGradient(x: Float64Array, cost: number, gradient: Float64Array = this.gradientAt(x, cost)): void {
    const j = findNonFinite(gradient);
    if (j >= 0) {
      throw new ArgumentError(`${this.caller}: the gradient must be finite, but element ${j} is ${gradient[j]}`);
    }
    this.x = x, this.cost = cost, this.gradient = gradient;
  }

  /** Whether the cost changing by `change` from `previous` is too little to go on for. */
  isNegligible(change: number, previous: number): boolean {
    return Math.abs(change) <= this.#tolerance * (Math.abs(this.cost) / 2 + Math.abs(previous) / 2 + 0.5e-18);
  }

  #isStationary(): boolean {
    const { x, gradient } = this, limit = this.#gradientTolerance * Math.max(this.cost, 1);
    return gradient.length > 0 &&
      gradient.every((g, j) => g === 0 || Math.abs(g) * Math.max(Math.abs(x[j]), 1) < limit);
  }

  /** Calls `iterate` until a tolerance is met. It returns false from an iteration whose small gain proves nothing. */
  run(iterate: () => boolean): Minimum {
    const { history, onProgress, requireConvergence = true } = this.#options;
    const path = [this.x], costs = [this.cost];
    let iterations = 0, converged = this.#isStationary();
    while (!converged && iterations < this.#maxIterations) {
      const previous = this.cost, conclusive = iterate();
      if (Math.max(-this.cost, stridedMaxAbs(this.x.length, this.x, 0, 1)) > 1e300) throw this.unbounded();
      iterations++;
      if (history) path.push(this.x), costs.push(this.cost);
      onProgress?.({ iteration: iterations, cost: this.cost });
      converged = (conclusive && this.isNegligible(this.cost - previous, previous)) || this.#isStationary();
    }
    if (!converged && requireConvergence) {
      throw new ConvergenceError(
        `${this.caller}: no convergence in ${iterations} iterations, which took the cost from ${costs[0]} to ` +
          `${this.cost}; raise maxIterations, or set requireConvergence to false`,
      );
    }
    const minimum = { x: this.x, minCost: this.cost, iterations, evaluations: this.#evaluations, converged };
    return history ? { ...minimum, history: historyOf(path, costs) } : minimum;
  }
}
