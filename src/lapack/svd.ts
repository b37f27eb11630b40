import { ArgumentError, checkBuffer, checkChoice, checkFinite, checkMatrixBuffer, checkSize } from "../core/mod.ts";
import { rowMajorLeastSquares, rowMajorSvd, type VectorOutput } from "../dense/mod.ts";
import { checkFiniteRows, checkMatrix } from "./_arguments.ts";
import { SVDJob } from "./enums.ts";

/** Validates a job, and returns how many vectors it asks for out of `all`, of which k have a singular value. */
export function vectorCount(caller: string, name: string, job: SVDJob, all: number, k: number): number {
  checkChoice(caller, name, job, Object.values(SVDJob));
  return job === "A" ? all : job === "N" ? 0 : k;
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
  checkMatrix("dgesvd", m, n, a, lda);
  const k = Math.min(m, n),
    uCols = vectorCount("dgesvd", "jobu", jobu, m, k),
    vtRows = vectorCount("dgesvd", "jobvt", jobvt, n, k);
  if (jobu === "O" && jobvt === "O") {
    throw new ArgumentError('dgesvd: jobu and jobvt are both "O", but only one can overwrite a');
  }
  checkBuffer("dgesvd", "s", s, k);
  if (jobu === "A" || jobu === "S") checkMatrixBuffer("dgesvd", "u", m, uCols, u, ldu);
  if (jobvt === "A" || jobvt === "S") checkMatrixBuffer("dgesvd", "vt", vtRows, n, vt, ldvt);
  if (k + uCols + vtRows === 0) return 0;
  checkFiniteRows("dgesvd", "a", m, n, a, lda);
  const output = (job: SVDJob, count: number, data: Float64Array, ld: number): VectorOutput | undefined =>
    job === "N" ? undefined : job === "O" ? { count, data: a, ld: lda } : { count, data, ld };
  return rowMajorSvd("dgesvd", m, n, a, lda, s, output(jobu, uCols, u, ldu), output(jobvt, vtRows, vt, ldvt));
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
  checkMatrix("dgelsd", m, n, a, lda);
  checkSize("dgelsd", "nrhs", nrhs);
  checkMatrixBuffer("dgelsd", "b", Math.max(m, n), nrhs, b, ldb);
  checkBuffer("dgelsd", "s", s, Math.min(m, n));
  checkFinite("dgelsd", "rcond", rcond);
  if (m * n + Math.max(m, n) * nrhs === 0) return { info: 0, rank: 0 };
  checkFiniteRows("dgelsd", "a", m, n, a, lda);
  checkFiniteRows("dgelsd", "b", m, nrhs, b, ldb);
  const rank = rowMajorLeastSquares(
    "dgelsd",
    m,
    n,
    nrhs,
    a,
    lda,
    b,
    ldb,
    b,
    ldb,
    rcond < 0 ? Number.EPSILON : rcond,
    s,
  );
  return rank < 0 ? { info: 1, rank: 0 } : { info: 0, rank };
}
