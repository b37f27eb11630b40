import { footprint, leading, withWorkspace } from "../backend/mod.ts";
import { checkBuffer, checkMatrixBuffer, isLetter, isUpper, type Uplo } from "../core/mod.ts";
import { geev, geevSpace, syev, syevSpace } from "../dense/mod.ts";
import { checkFiniteRows, checkMatrix } from "./_arguments.ts";
import type { EigenVectorsJob, LeftEigenVectorsJob, RightEigenVectorsJob } from "./enums.ts";

/**
 * The ascending eigenvalues `w` of a symmetric matrix, of which only the `uplo` triangle is read. With job "V", `a` is
 * overwritten with orthonormal eigenvectors in its columns. NaN or Infinity in the triangle is an error.
 *
 * @returns 0, or a positive number if the iteration did not converge, in which case nothing is written.
 */
export function dsyev(
  jobz: EigenVectorsJob,
  uplo: Uplo,
  n: number,
  a: Float64Array,
  lda: number,
  w: Float64Array,
): number {
  const vectors = isLetter("dsyev", "jobz", jobz, "V", "N"), upper = isUpper("dsyev", uplo);
  checkMatrix("dsyev", n, n, a, lda);
  checkBuffer("dsyev", "w", w, n);
  checkFiniteRows("dsyev", "a", n, n, a, lda, uplo);
  return withWorkspace("dsyev", 5 * n ** 3, footprint(n, n + 1) + syevSpace(vectors, n), (ws) => {
    const matrix = ws.loadTransposed(n, n, a, lda), values = ws.alloc(n);
    const info = syev(ws, vectors, !upper, n, matrix, leading(n), values);
    if (info) return info;
    ws.storeVector(n, values, w);
    if (vectors) ws.store(n, n, matrix, leading(n), a, lda);
    return 0;
  });
}

/**
 * The eigenvalues wr + i·wi of a square matrix, and with job "V" its left (uᴴ·A = λ·uᴴ) or right (A·v = λ·v) eigenvectors, in
 * columns. A complex pair is adjacent, positive imaginary part first, and its two columns hold the real and imaginary parts of
 * that first vector. Vectors have unit length and a real largest element. An array whose job is "N" is not looked at. `a` is
 * left as it was; NaN or Infinity in it is an error.
 *
 * @returns 0, or a positive number if the iteration did not converge, in which case nothing is written.
 */
export function dgeev(
  jobvl: LeftEigenVectorsJob,
  jobvr: RightEigenVectorsJob,
  n: number,
  a: Float64Array,
  lda: number,
  wr: Float64Array,
  wi: Float64Array,
  vl: Float64Array,
  ldvl: number,
  vr: Float64Array,
  ldvr: number,
): number {
  const left = isLetter("dgeev", "jobvl", jobvl, "V", "N"), right = isLetter("dgeev", "jobvr", jobvr, "V", "N");
  checkMatrix("dgeev", n, n, a, lda);
  checkBuffer("dgeev", "wr", wr, n);
  checkBuffer("dgeev", "wi", wi, n);
  if (left) checkMatrixBuffer("dgeev", "vl", n, n, vl, ldvl);
  if (right) checkMatrixBuffer("dgeev", "vr", n, n, vr, ldvr);
  checkFiniteRows("dgeev", "a", n, n, a, lda);
  return withWorkspace(
    "dgeev",
    15 * n ** 3,
    footprint(n, (1 + +left + +right) * n + 2) + geevSpace(left, right, n),
    (ws) => {
      const ld = leading(n),
        re = ws.alloc(n),
        im = ws.alloc(n),
        u = left ? ws.alloc(ld * n) : -1,
        v = right ? ws.alloc(ld * n) : -1;
      const info = geev(ws, n, ws.load(n, n, a, lda), re, im, u, v);
      if (info) return info;
      ws.storeVector(n, re, wr);
      ws.storeVector(n, im, wi);
      if (left) ws.store(n, n, u, ld, vl, ldvl);
      if (right) ws.store(n, n, v, ld, vr, ldvr);
      return 0;
    },
  );
}
