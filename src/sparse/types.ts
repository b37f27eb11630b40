import type { Solver } from "../linear_systems/mod.ts";
import type { SparseMatrix } from "./sparse_matrix.ts";

/**
 * How the unknowns are ordered to keep the factors sparse. "auto" takes minimum degree, and tries nested dissection too
 * when the factorisation would take long enough to pay for it. "natural" keeps the order of the matrix.
 */
export type Ordering = "auto" | "minimumDegree" | "nestedDissection" | "natural";

/** The options of the direct solvers. */
export interface FactorOptions {
  /** Default: "auto". */
  ordering?: Ordering;
}

/** The factors of a sparse matrix, which solve systems with it. They do not change if the matrix does. */
export interface SparseFactors extends Solver {
  /** The number of entries in the factors. For LU it includes the zeros inside their dense blocks. */
  readonly entries: number;
  /** The factors of another matrix, by the same method. If its pattern is the same, the analysis is not repeated. */
  refactor(a: SparseMatrix): SparseFactors;
}
