// Off the native backend these run on the caller's arrays: copying into WebAssembly would cost as much as the arithmetic.

import { Cblas } from "../../ffi/mod.ts";
import { type Block, inPlaceKernels, keepOutput, nativeBlas } from "../backend/mod.ts";
import {
  checkDistinct,
  checkNumber,
  checkSize,
  type Diagonal,
  isTransposed,
  isUnit,
  isUpper,
  type Transpose,
  type Uplo,
} from "../core/mod.ts";
import { asLower, matrixOperand, vectorOperand } from "./_operands.ts";

function checkedMatrix(caller: string, m: number, n: number, alpha: number, a: Float64Array, lda: number): Block {
  checkSize(caller, "n", n);
  checkSize(caller, "m", m);
  checkNumber(caller, "alpha", alpha);
  return matrixOperand(caller, "a", m, n, a, lda);
}

/** y ← alpha·op(A)·x + beta·y for an m×n A. With beta = 0, y need not be initialised. */
export function dgemv(
  trans: Transpose,
  m: number,
  n: number,
  alpha: number,
  a: Float64Array,
  lda: number,
  x: Float64Array,
  incX: number,
  beta: number,
  y: Float64Array,
  incY: number,
): void {
  const transposed = isTransposed("dgemv", "trans", trans);
  const stored = checkedMatrix("dgemv", m, n, alpha, a, lda);
  const operator = transposed ? stored.transposed : stored;
  checkNumber("dgemv", "beta", beta);
  const input = vectorOperand("dgemv", "x", operator.cols, x, incX);
  const output = vectorOperand("dgemv", "y", operator.rows, y, incY);
  checkDistinct("dgemv", "y", y, a, x);
  if (alpha === 0) keepOutput(output, beta);
  else inPlaceKernels(2 * m * n).addProduct(output, alpha, operator, input, beta);
}

/** A ← alpha·x·yᵀ + A for an m×n A. */
export function dger(
  m: number,
  n: number,
  alpha: number,
  x: Float64Array,
  incX: number,
  y: Float64Array,
  incY: number,
  a: Float64Array,
  lda: number,
): void {
  const matrix = checkedMatrix("dger", m, n, alpha, a, lda);
  const column = vectorOperand("dger", "x", m, x, incX);
  const row = vectorOperand("dger", "y", n, y, incY);
  checkDistinct("dger", "a", a, x, y);
  if (alpha !== 0 && !matrix.isEmpty) inPlaceKernels(2 * m * n).addOuter(matrix, alpha, column, row);
}

/** y ← alpha·A·x + beta·y for a symmetric A, of which only the `uplo` triangle is read. */
export function dsymv(
  uplo: Uplo,
  n: number,
  alpha: number,
  a: Float64Array,
  lda: number,
  x: Float64Array,
  incX: number,
  beta: number,
  y: Float64Array,
  incY: number,
): void {
  const upper = isUpper("dsymv", uplo);
  const matrix = checkedMatrix("dsymv", n, n, alpha, a, lda);
  checkNumber("dsymv", "beta", beta);
  const input = vectorOperand("dsymv", "x", n, x, incX);
  const output = vectorOperand("dsymv", "y", n, y, incY);
  checkDistinct("dsymv", "y", y, a, x);
  keepOutput(output, beta);
  if (alpha !== 0) inPlaceKernels(2 * n * n).addSymmetricProduct(output, alpha, asLower(matrix, upper), input);
}

/** One triangle of A += alpha·x·yᵀ. */
function updateTriangle(a: Block, upper: boolean, alpha: number, x: Block, y: Block): void {
  const kernels = inPlaceKernels(0);
  for (let i = 0; i < a.rows; i++) {
    if (upper) kernels.addScaled(a.row(i, i), alpha * x.get(i), y.from(i));
    else kernels.addScaled(a.row(i).top(i + 1), alpha * x.get(i), y);
  }
}

/** The `uplo` triangle of A ← alpha·x·xᵀ + A. */
export function dsyr(
  uplo: Uplo,
  n: number,
  alpha: number,
  x: Float64Array,
  incX: number,
  a: Float64Array,
  lda: number,
): void {
  const upper = isUpper("dsyr", uplo);
  const matrix = checkedMatrix("dsyr", n, n, alpha, a, lda);
  const vector = vectorOperand("dsyr", "x", n, x, incX);
  checkDistinct("dsyr", "a", a, x);
  if (alpha === 0) return;
  const native = nativeBlas(n * n);
  if (native) native.cblas_dsyr(Cblas.rowMajor, Cblas.uplo(upper), n, alpha, x, incX, a, lda);
  else updateTriangle(matrix, upper, alpha, vector, vector);
}

/** The `uplo` triangle of A ← alpha·(x·yᵀ + y·xᵀ) + A. */
export function dsyr2(
  uplo: Uplo,
  n: number,
  alpha: number,
  x: Float64Array,
  incX: number,
  y: Float64Array,
  incY: number,
  a: Float64Array,
  lda: number,
): void {
  const upper = isUpper("dsyr2", uplo);
  const matrix = checkedMatrix("dsyr2", n, n, alpha, a, lda);
  const first = vectorOperand("dsyr2", "x", n, x, incX);
  const second = vectorOperand("dsyr2", "y", n, y, incY);
  checkDistinct("dsyr2", "a", a, x, y);
  if (alpha === 0) return;
  const native = nativeBlas(2 * n * n);
  if (native) return native.cblas_dsyr2(Cblas.rowMajor, Cblas.uplo(upper), n, alpha, x, incX, y, incY, a, lda);
  updateTriangle(matrix, upper, alpha, first, second);
  updateTriangle(matrix, upper, alpha, second, first);
}

function triangularVector(
  caller: "dtrmv" | "dtrsv",
  uplo: Uplo,
  trans: Transpose,
  diag: Diagonal,
  n: number,
  a: Float64Array,
  lda: number,
  x: Float64Array,
  incX: number,
): void {
  const upper = isUpper(caller, uplo);
  const transposed = isTransposed(caller, "trans", trans);
  const triangle = { upper: upper !== transposed, unit: isUnit(caller, diag) };
  const stored = checkedMatrix(caller, n, n, 1, a, lda);
  const operator = transposed ? stored.transposed : stored;
  const vector = vectorOperand(caller, "x", n, x, incX);
  checkDistinct(caller, "x", x, a);
  if (caller === "dtrsv") inPlaceKernels(n * n).solveTriangular(operator, vector, triangle);
  else inPlaceKernels(n * n).multiplyTriangular(operator, vector, triangle);
}

/** x ← op(A)·x for a triangular A. */
export function dtrmv(
  uplo: Uplo,
  trans: Transpose,
  diag: Diagonal,
  n: number,
  a: Float64Array,
  lda: number,
  x: Float64Array,
  incX: number,
): void {
  triangularVector("dtrmv", uplo, trans, diag, n, a, lda, x, incX);
}

/** x ← op(A)⁻¹·x for a triangular A. As in every BLAS, a zero on the diagonal gives Infinity or NaN. */
export function dtrsv(
  uplo: Uplo,
  trans: Transpose,
  diag: Diagonal,
  n: number,
  a: Float64Array,
  lda: number,
  x: Float64Array,
  incX: number,
): void {
  triangularVector("dtrsv", uplo, trans, diag, n, a, lda, x, incX);
}
