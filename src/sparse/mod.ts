/**
 * Sparse matrices, direct and iterative solvers, and a few eigenvalues of large symmetric problems.
 *
 * @module
 */
export { SparseMatrix } from "./sparse_matrix.ts";
export { cholesky, lu, solve } from "./direct/solvers.ts";
export { type Eigenpairs, eigsh, type EigshOptions } from "./eigen/eigsh.ts";
export { cg } from "./iterative/cg.ts";
export { gmres } from "./iterative/gmres.ts";
export type * from "./iterative/types.ts";
export type * from "./types.ts";
