import type { SparseMatrix } from "../sparse_matrix.ts";

/** A function that is linear in a vector. It must not change or keep its argument. */
export type LinearFunction = (x: Float64Array) => ArrayLike<number>;

/** A square matrix, or a function that multiplies by one. */
export type LinearOperator = SparseMatrix | LinearFunction;

/**
 * An approximate inverse: "jacobi" divides by the diagonal, "incomplete" solves with Cholesky or LU factors that keep the
 * pattern of the matrix, and a function takes a residual to a correction.
 */
export type Preconditioner = "none" | "jacobi" | "incomplete" | LinearFunction;

/** The options of `cg` and `gmres`. */
export interface IterativeOptions {
  /** The iteration ends when ‖b − A·x‖₂ ≤ tolerance·‖b‖₂. Default: 1e-10. */
  tolerance?: number;
  /** Each iteration takes one product. Default: ten times the number of unknowns, and at least 1000. */
  maxIterations?: number;
  /** The first guess. Default: zeros. */
  start?: ArrayLike<number>;
  /** Default: "none". */
  preconditioner?: Preconditioner;
  /** Called after each iteration, with the method's running estimate of ‖b − A·x‖₂ / ‖b‖₂. */
  onProgress?: (progress: { iteration: number; residual: number }) => void;
  /** Once it is aborted, the next iteration throws its reason. */
  signal?: AbortSignal;
}

/** The options of `gmres`. */
export interface GmresOptions extends IterativeOptions {
  /** How many directions are kept before the method starts afresh. More converge in fewer steps. Default: 50. */
  restart?: number;
}

/** A solution that meets its tolerance. */
export interface IterativeSolution {
  /** The solution. */
  x: Float64Array;
  /** The number of iterations. */
  iterations: number;
  /** ‖b − A·x‖₂ / ‖b‖₂, computed from `x` itself. */
  residual: number;
}
