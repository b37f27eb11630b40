// The routines for arrays of rows. They overwrite their arguments as the `d…` routines do, but only on success, and they
// throw where those return a positive `info`.

import { Block } from "../backend/mod.ts";
import {
  ArgumentError,
  asFiniteVector,
  badArgument,
  checkFits,
  checkInteger,
  checkLength,
  ConvergenceError,
  DimensionError,
  flattenRows,
  NotPositiveDefiniteError,
  SingularMatrixError,
  type Uplo,
} from "../core/mod.ts";
import { checkFiniteBlock } from "./_arguments.ts";
import { dpotrf } from "./cholesky.ts";
import { dgeev, dsyev } from "./eigen.ts";
import type { EigenVectorsJob, LeftEigenVectorsJob, RightEigenVectorsJob, SVDJob } from "./enums.ts";
import { dgesv, dgetrf, dgetri } from "./lu.ts";
import { dgeqrf, dorgqr } from "./qr.ts";
import { dgesvd, vectorCount } from "./svd.ts";

/** A matrix as an array of rows, which a routine may overwrite. */
export type Rows = number[][] | Float64Array[];

interface Flat {
  rows: number;
  cols: number;
  data: Float64Array;
}

function flatten(caller: string, name: string, table: readonly ArrayLike<number>[], uplo?: Uplo): Flat {
  const flat = flattenRows(caller, name, table);
  if (flat.data.length === 0) throw new DimensionError(`${caller}: ${name} is empty`);
  checkFiniteBlock(caller, name, Block.rowMajor(flat.data, flat.rows, flat.cols, flat.cols), uplo);
  return flat;
}

/** Like `flatten`, for rows that will be written to: an integer array would round the result without a word. */
function flattenWritable(caller: string, name: string, table: Rows, uplo?: Uplo): Flat {
  const flat = flatten(caller, name, table, uplo);
  for (const row of table) {
    const writable = row instanceof Float64Array || (Array.isArray(row) && !Object.isFrozen(row));
    if (!writable) throw badArgument(caller, `each row of ${name}`, "a writable array or a Float64Array", row);
  }
  if (new Set<unknown>(table).size < flat.rows) {
    throw new ArgumentError(`${caller}: two rows of ${name} are the same array`);
  }
  return flat;
}

function orderOf(caller: string, { rows, cols }: Flat): number {
  if (rows !== cols) throw new DimensionError(`${caller}: a must be square, but is ${rows}×${cols}`);
  return rows;
}

function writeBack({ cols, data }: Flat, table: Rows): void {
  table.forEach((row, i) => {
    for (let j = 0; j < cols; j++) row[j] = data[i * cols + j];
  });
}

function toRows(cols: number, data: Float64Array): number[][] {
  return Array.from(
    { length: data.length && data.length / cols },
    (_, i) => Array.from(data.subarray(i * cols, (i + 1) * cols)),
  );
}

function checkRegular(caller: string, info: number): void {
  if (info) throw new SingularMatrixError(`${caller}: a is singular: pivot ${info} is zero`);
}

function checkConverged(caller: string, info: number): void {
  if (info) throw new ConvergenceError(`${caller}: the iteration did not converge`);
}

/** Solves A·X = B, overwriting `a` with its LU factors and `b` with X. An exactly zero pivot is a `SingularMatrixError`. */
export function gesv(a: Rows, b: Rows): void {
  const lu = flattenWritable("gesv", "a", a), x = flattenWritable("gesv", "b", b), n = orderOf("gesv", lu);
  if (x.rows !== n) throw new DimensionError(`gesv: b has ${x.rows} rows, but a is ${n}×${n}`);
  checkRegular("gesv", dgesv(n, x.cols, lu.data, n, new Int32Array(n), x.data, x.cols));
  writeBack(lu, a);
  writeBack(x, b);
}

/** Overwrites `a` with its LU factors, and returns the 1-based pivots. An exactly zero pivot is a `SingularMatrixError`. */
export function getrf(a: Rows): Int32Array {
  const lu = flattenWritable("getrf", "a", a), ipiv = new Int32Array(Math.min(lu.rows, lu.cols));
  checkRegular("getrf", dgetrf(lu.rows, lu.cols, lu.data, lu.cols, ipiv));
  writeBack(lu, a);
  return ipiv;
}

/** Overwrites the factors from {@linkcode getrf} with the inverse. */
export function getri(a: Rows, ipiv: ArrayLike<number>): void {
  const inverse = flattenWritable("getri", "a", a),
    n = orderOf("getri", inverse),
    pivots = asFiniteVector("getri", "ipiv", ipiv);
  checkLength("getri", "ipiv", pivots, n);
  pivots.forEach((row, i) => checkInteger("getri", `ipiv[${i}]`, row, 1, n));
  checkRegular("getri", dgetri(n, inverse.data, n, new Int32Array(pivots)));
  writeBack(inverse, a);
}

/** Overwrites the `uplo` triangle of `a` with its Cholesky factor. */
export function potrf(a: Rows, uplo: Uplo): void {
  const factor = flattenWritable("potrf", "a", a, uplo),
    n = orderOf("potrf", factor),
    order = dpotrf(uplo, n, factor.data, n);
  if (order) {
    throw new NotPositiveDefiniteError(
      `potrf: a is not positive definite: its leading minor of order ${order} is not positive`,
    );
  }
  writeBack(factor, a);
}

/** Overwrites `a` with R and the reflectors of Q, as {@linkcode dgeqrf} does, and returns their factors τ. */
export function geqrf(a: Rows): Float64Array {
  const qr = flattenWritable("geqrf", "a", a), tau = new Float64Array(Math.min(qr.rows, qr.cols));
  dgeqrf(qr.rows, qr.cols, qr.data, qr.cols, tau);
  writeBack(qr, a);
  return tau;
}

/** Overwrites the output of {@linkcode geqrf} with the m×min(m, n) matrix Q. The rows of a wide `a` are shortened to fit. */
export function orgqr(a: Rows, tau: ArrayLike<number>): void {
  const q = flattenWritable("orgqr", "a", a),
    width = Math.min(q.rows, q.cols),
    factors = asFiniteVector("orgqr", "tau", tau);
  checkInteger("orgqr", "the length of tau", factors.length, 0, width);
  if (width < q.cols && !(Object.isExtensible(a) && a.every(Object.isExtensible))) {
    throw new ArgumentError("orgqr: a is wide and sealed, so its rows cannot be shortened");
  }
  dorgqr(q.rows, width, factors.length, q.data, q.cols, factors);
  writeBack(q, a);
  for (let i = 0; i < q.rows && width < q.cols; i++) {
    const row = a[i];
    if (Array.isArray(row)) row.length = width;
    else a[i] = row.subarray(0, width);
  }
}

/** The ascending eigenvalues of a symmetric matrix. With job "V", `a` is overwritten with the eigenvectors, in columns. */
export function syev(a: Rows, jobz: EigenVectorsJob, uplo: Uplo): Float64Array {
  const vectors = flattenWritable("syev", "a", a, uplo), n = orderOf("syev", vectors), w = new Float64Array(n);
  checkConverged("syev", dsyev(jobz, uplo, n, vectors.data, n, w));
  writeBack(vectors, a);
  return w;
}

/** The SVD, as {@linkcode dgesvd} describes it. `a` is kept, so job "O" is the same as "S". A part not asked for is empty. */
export function gesvd(
  a: readonly ArrayLike<number>[],
  jobu: SVDJob,
  jobvt: SVDJob,
): { s: Float64Array; u: number[][]; vt: number[][] } {
  const { rows: m, cols: n, data } = flatten("gesvd", "a", a), k = Math.min(m, n);
  const uCols = vectorCount("gesvd", "jobu", jobu, m, k), vtRows = vectorCount("gesvd", "jobvt", jobvt, n, k);
  checkFits("gesvd", "a plain copy of the vectors", m * uCols + vtRows * n, 2 ** 26);
  const s = new Float64Array(k), u = new Float64Array(m * uCols), vt = new Float64Array(vtRows * n);
  checkConverged(
    "gesvd",
    dgesvd(jobu === "O" ? "S" : jobu, jobvt === "O" ? "S" : jobvt, m, n, data, n, s, u, uCols, vt, n),
  );
  return { s, u: toRows(uCols, u), vt: toRows(n, vt) };
}

/** Eigenvalues and eigenvectors, stored as {@linkcode dgeev} describes. `a` is kept, and a part not asked for is empty. */
export function geev(
  a: readonly ArrayLike<number>[],
  jobvl: LeftEigenVectorsJob,
  jobvr: RightEigenVectorsJob,
): { wr: Float64Array; wi: Float64Array; vl: number[][]; vr: number[][] } {
  const flat = flatten("geev", "a", a), n = orderOf("geev", flat), wr = new Float64Array(n), wi = new Float64Array(n);
  const vl = new Float64Array(jobvl === "V" ? n * n : 0), vr = new Float64Array(jobvr === "V" ? n * n : 0);
  checkConverged("geev", dgeev(jobvl, jobvr, n, flat.data, n, wr, wi, vl, n, vr, n));
  return { wr, wi, vl: toRows(n, vl), vr: toRows(n, vr) };
}
