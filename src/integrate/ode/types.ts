import type { Matrix, MatrixLike } from "../../matrix/mod.ts";
import type { SparseMatrix } from "../../sparse/mod.ts";

/** The right-hand side of y′ = f(t, y). The array `y` is reused, so copy it to keep it. */
export type OdeFunction = (t: number, y: Float64Array) => ArrayLike<number>;

/** The matrix of ∂fᵢ/∂yⱼ, or a function that gives it. */
export type OdeJacobian = MatrixLike | SparseMatrix | ((t: number, y: Float64Array) => MatrixLike | SparseMatrix);

/** "explicit" is Dormand and Prince's method of order 8, and "radau" is Radau IIA of order 9. "auto" switches between them. */
export type OdeMethod = "auto" | "explicit" | "radau";

/** Something to watch for. */
export interface OdeEvent {
  /** The event happens where this reaches zero or changes sign. A zero at the start is no event. */
  when: (t: number, y: Float64Array) => number;
  /** Which crossings count, as the solver advances. Default: "both". */
  direction?: "rising" | "falling" | "both";
  /** Whether the solution ends there. Default: false. */
  terminal?: boolean;
}

/** An event that happened. */
export interface OdeOccurrence {
  /** Its position in the option `events`. */
  index: number;
  /** The time. */
  t: number;
  /** The state. */
  y: Float64Array;
}

/** What `onProgress` receives after each step. */
export interface OdeProgress {
  /** The time reached. */
  t: number;
  /** A copy of the state there. */
  y: Float64Array;
  /** The number of steps so far. */
  steps: number;
  /** The method that took the step. */
  method: "explicit" | "radau";
}

/** The options of `solveOde`. */
export interface OdeOptions {
  /** The error allowed in a step, as a share of each component. At least 1e-14. Default: 1e-8. */
  relativeTolerance?: number;
  /** An error allowed on top of that, for all components or for each. By default it is found from the solution. */
  absoluteTolerance?: number | ArrayLike<number>;
  /** Default: "auto". */
  method?: OdeMethod;
  /** For stiff stretches. Default: finite differences, which take a call of f for each component. */
  jacobian?: OdeJacobian;
  /** What to watch for. */
  events?: readonly OdeEvent[];
  /** Times at which f jumps, such as both sides of a short pulse. Those outside the span are ignored. */
  breakPoints?: ArrayLike<number>;
  /** The longest step. Default: a fiftieth of the span, so that a forcing that starts late is seen. */
  maxStepSize?: number;
  /** The most steps. Default: 500,000. */
  maxSteps?: number;
  /** Called after each step. */
  onProgress?: (progress: OdeProgress) => void;
  /** Ends the call, which then throws the signal's reason. */
  signal?: AbortSignal;
}

/** The solution of an initial value problem. */
export interface OdeSolution {
  /** The start, and the end of each step. */
  t: Float64Array;
  /** The state at those times: a row for each time, and a column for each component. */
  y: Matrix;
  /** The state at any time from the start to the end. */
  at(t: number): Float64Array;
  /** The states at several times, a row for each. */
  at(times: ArrayLike<number>): Matrix;
  /** The events that happened, in order. */
  events: OdeOccurrence[];
  /** Whether a terminal event ended the solution. */
  terminated: boolean;
  /** The number of steps. */
  steps: number;
  /** How many of them Radau's method took. */
  stiffSteps: number;
  /** The number of calls of f. */
  evaluations: number;
}
