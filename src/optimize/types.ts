import type { Matrix } from "../matrix/mod.ts";

/** A function to minimise. NaN or +Infinity marks a point as out of bounds, and a line search backs away from it. */
export type Objective = (x: Float64Array) => number;

/** What `onProgress` receives after each iteration. */
export interface Progress {
  /** How many iterations are done, from 1. */
  readonly iteration: number;
  /** The cost that they have reached. */
  readonly cost: number;
}

/** The options of every minimiser. */
export interface IterationOptions {
  /** Default 200. */
  maxIterations?: number;
  /**
   * The point is examined once an iteration changes the cost by no more than this fraction (default 1e-8). By default it
   * is then refined as far as rounding allows; with a `tolerance`, until no more than this fraction is left to gain.
   */
  tolerance?: number;
  /** Whether failing to reach a minimum is a `ConvergenceError` (the default), or a result with `converged: false`. */
  requireConvergence?: boolean;
  /** Whether to record a {@linkcode History}. */
  history?: boolean;
  /** Called after each iteration. Throw from it to cancel. */
  onProgress?: (progress: Progress) => void;
}

/** The options of the minimisers that follow the gradient. */
export interface GradientOptions extends IterationOptions {
  /** The gradient of the objective. Default: central differences. */
  gradient?: (x: Float64Array) => ArrayLike<number>;
  /** The point is also examined once max |gⱼ|·max(|xⱼ|, 1) / max(cost, 1) is below this. Default 1e-6. */
  gradientTolerance?: number;
}

/** Bounds on the unknowns. A start outside them is moved onto them, and no function is called outside them. */
export interface BoundOptions {
  /** The least value of every unknown, or of each. Default −Infinity. */
  lower?: number | ArrayLike<number>;
  /** The greatest value of every unknown, or of each. Default Infinity. */
  upper?: number | ArrayLike<number>;
}

/** The settings of the search for a step that meets the strong Wolfe conditions. */
export interface LineSearchOptions {
  /** The most times that the step is lengthened. Default 40. */
  maxExpansions?: number;
  /** The most trials inside a bracket. Default 60. */
  maxZooms?: number;
  /** The longest step, as a multiple of the search direction. Default: no limit. */
  maxStep?: number;
  /** The factor, above 1, by which the step is lengthened. Default 3. */
  growth?: number;
  /** c₁: the cost must fall by this fraction of what the slope predicts. Default 1e-4. */
  sufficientDecrease?: number;
  /** c₂, between c₁ and 1: the slope must shrink to this fraction. Default 0.1, and 0.9 for L-BFGS. */
  curvature?: number;
  /** A quadratic interpolant's trial keeps this fraction of the bracket away from its ends. Default 0.1. */
  quadraticMargin?: number;
  /** The same for a cubic interpolant. Default 0.05. */
  cubicMargin?: number;
}

/** The path of a minimisation. Entry 0 is the start, and entry i the state after iteration i. */
export interface History {
  /** The number of unknowns. */
  readonly ndim: number;
  /** A row for each point. */
  readonly points: Matrix;
  /** A row for the step that led to each point; zeros for the start. */
  readonly steps: Matrix;
  /** The cost at each point. */
  readonly costs: Float64Array;
  /** 0, 1, 2, …: the horizontal axis of a plot of the costs. */
  readonly iterations: Int32Array;
}

/** The result of a minimiser. */
export interface Minimum {
  /** The point that was reached. */
  readonly x: Float64Array;
  /** The objective there. */
  readonly minCost: number;
  /** The number of iterations. */
  readonly iterations: number;
  /** The number of calls to the objective. */
  readonly evaluations: number;
  /** Whether the point was verified to be a minimum. It can be false only with `requireConvergence: false`. */
  readonly converged: boolean;
  /** The path, if `history` was set. */
  readonly history?: History;
}
