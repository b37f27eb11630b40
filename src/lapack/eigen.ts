import { footprint, withWorkspace } from "../backend/mod.ts";
import { isLetter, isUpper, type Uplo } from "../core/mod.ts";
import { generalEigen, generalEigenSpace, symmetricEigen, symmetricEigenSpace } from "../dense/mod.ts";
import { checkedMatrix, checkedOperand, checkedVector, checkFiniteBlock } from "./_arguments.ts";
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
  const wantsVectors = isLetter("dsyev", "jobz", jobz, "V", "N");
  const upper = isUpper("dsyev", uplo);
  const matrix = checkedMatrix("dsyev", n, n, a, lda);
  const eigenvalues = checkedVector("dsyev", "w", n, w);
  checkFiniteBlock("dsyev", "a", matrix, uplo);
  return withWorkspace("dsyev", 5 * n ** 3, footprint(n, n + 1) + symmetricEigenSpace(n, wantsVectors), (ws) => {
    const copy = ws.copyOf(upper ? matrix.transposed : matrix);
    const values = ws.vector(n);
    if (!symmetricEigen(ws, copy, values, wantsVectors)) return 1;
    eigenvalues.assign(values);
    if (wantsVectors) matrix.assign(copy);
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
  const wantsLeft = isLetter("dgeev", "jobvl", jobvl, "V", "N");
  const wantsRight = isLetter("dgeev", "jobvr", jobvr, "V", "N");
  const matrix = checkedMatrix("dgeev", n, n, a, lda);
  const re = checkedVector("dgeev", "wr", n, wr);
  const im = checkedVector("dgeev", "wi", n, wi);
  const left = wantsLeft ? checkedOperand("dgeev", "vl", n, n, vl, ldvl) : undefined;
  const right = wantsRight ? checkedOperand("dgeev", "vr", n, n, vr, ldvr) : undefined;
  checkFiniteBlock("dgeev", "a", matrix);
  const sides = Number(wantsLeft) + Number(wantsRight);
  return withWorkspace("dgeev", 15 * n ** 3, footprint(n, sides * n + 2) + generalEigenSpace(n, sides), (ws) => {
    const system = {
      re: ws.vector(n),
      im: ws.vector(n),
      left: ws.matrix(n, wantsLeft ? n : 0),
      right: ws.matrix(n, wantsRight ? n : 0),
    };
    if (!generalEigen(ws, matrix, system)) return 1;
    re.assign(system.re);
    im.assign(system.im);
    left?.assign(system.left);
    right?.assign(system.right);
    return 0;
  });
}
