import { ArgumentError, checkChoice, checkFinite } from "../core/mod.ts";
import { decomposeSingular, solveLeastSquares } from "../dense/mod.ts";
import { checkedMatrix, checkedOperand, checkedSides, checkedVector, checkFiniteBlock } from "./_arguments.ts";
import { SVDJob } from "./enums.ts";

/** Validates a job, and returns how many vectors it asks for out of `all`, of which k have a singular value. */
export function vectorCount(caller: string, name: string, job: SVDJob, all: number, k: number): number {
  checkChoice(caller, name, job, Object.values(SVDJob));
  if (job === "N") return 0;
  return job === "A" ? all : k;
}

/**
 * The singular value decomposition A = U·diag(s)·Vᵀ of an m×n matrix, by divide and conquer; `s` descends. For U and for Vᵀ,
 * job "A" gives the whole square matrix, "S" its first min(m, n) vectors, "O" those written over `a` (one of the two at most),
 * and "N" nothing. An array that its job does not fill is not looked at. NaN or Infinity in `a` is an error. LAPACKE's last
 * argument, `superb`, is accepted; divide and conquer leaves nothing to put in it.
 *
 * @returns 0, or a positive number if the iteration did not converge, in which case nothing is written.
 */
export function dgesvd(
  jobu: SVDJob,
  jobvt: SVDJob,
  m: number,
  n: number,
  a: Float64Array,
  lda: number,
  s: Float64Array,
  u: Float64Array,
  ldu: number,
  vt: Float64Array,
  ldvt: number,
  _superb?: Float64Array,
): number {
  const matrix = checkedMatrix("dgesvd", m, n, a, lda);
  const k = Math.min(m, n);
  const uCols = vectorCount("dgesvd", "jobu", jobu, m, k);
  const vtRows = vectorCount("dgesvd", "jobvt", jobvt, n, k);
  if (jobu === "O" && jobvt === "O") {
    throw new ArgumentError('dgesvd: jobu and jobvt are both "O", but only one can overwrite a');
  }
  const values = checkedVector("dgesvd", "s", k, s);
  // Vectors that have no array of their own are a part of a: an empty one for job "N".
  const hasOwnArray = (job: SVDJob): boolean => job === "A" || job === "S";
  const left = hasOwnArray(jobu) ? checkedOperand("dgesvd", "u", m, uCols, u, ldu) : matrix.left(uCols);
  const right = hasOwnArray(jobvt) ? checkedOperand("dgesvd", "vt", vtRows, n, vt, ldvt) : matrix.top(vtRows);
  if (k + uCols + vtRows === 0) return 0;
  checkFiniteBlock("dgesvd", "a", matrix);
  return decomposeSingular("dgesvd", matrix, values, left, right.transposed) ? 0 : 1;
}

/**
 * The X of least norm that minimises ‖A·X − B‖ for an m×n A of any rank. `b` has max(m, n) rows: B in the first m on entry, X in
 * the first n on return. `s` receives A's singular values; those up to `rcond` times the largest count as zero, and a negative
 * `rcond` means machine precision. `a` is left as it was; NaN or Infinity in A or B is an error.
 *
 * @returns the rank, and `info`: 0, or 1 if the iteration did not converge, in which case nothing is written.
 */
export function dgelsd(
  m: number,
  n: number,
  nrhs: number,
  a: Float64Array,
  lda: number,
  b: Float64Array,
  ldb: number,
  s: Float64Array,
  rcond: number,
): { info: number; rank: number } {
  const matrix = checkedMatrix("dgelsd", m, n, a, lda);
  const sides = checkedSides("dgelsd", Math.max(m, n), nrhs, b, ldb);
  const values = checkedVector("dgelsd", "s", Math.min(m, n), s);
  checkFinite("dgelsd", "rcond", rcond);
  if (matrix.isEmpty && sides.isEmpty) return { info: 0, rank: 0 };
  checkFiniteBlock("dgelsd", "a", matrix);
  checkFiniteBlock("dgelsd", "b", sides.top(m));
  const rule = { tolerance: rcond < 0 ? Number.EPSILON : rcond, unitFree: false, values };
  const rank = solveLeastSquares("dgelsd", matrix, sides.top(m), sides.top(n), rule);
  return rank < 0 ? { info: 1, rank: 0 } : { info: 0, rank };
}
