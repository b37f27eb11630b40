/**
 * Sparse matrices, direct and iterative solvers, and a few eigenvalues of large symmetric problems.
 *
 * @module
 */
export { SparseMatrix } from "./sparse_matrix.ts";
