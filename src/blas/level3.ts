import { Cblas } from "../../ffi/mod.ts";
import { type Block, keepOutput, nativeBlas, withWorkspace } from "../backend/mod.ts";
import {
  checkDistinct,
  checkNumber,
  checkSize,
  type Diagonal,
  isLeft,
  isTransposed,
  isUnit,
  isUpper,
  type Side,
  type Transpose,
  type Uplo,
} from "../core/mod.ts";
import { asLower, copySpace, matrixOperand, operatorOperand, runUpdate } from "./_operands.ts";

function checkedOutput(
  caller: string,
  m: number,
  n: number,
  alpha: number,
  beta: number,
  c: Float64Array,
  ldc: number,
): Block {
  checkSize(caller, "n", n);
  checkSize(caller, "m", m);
  checkNumber(caller, "alpha", alpha);
  checkNumber(caller, "beta", beta);
  return matrixOperand(caller, "c", m, n, c, ldc);
}

/** C ← alpha·op(A)·op(B) + beta·C, where op(A) is m×k and op(B) is k×n. With beta = 0, C need not be initialised. */
export function dgemm(
  transA: Transpose,
  transB: Transpose,
  m: number,
  n: number,
  k: number,
  alpha: number,
  a: Float64Array,
  lda: number,
  b: Float64Array,
  ldb: number,
  beta: number,
  c: Float64Array,
  ldc: number,
): void {
  const transposesA = isTransposed("dgemm", "transA", transA);
  const transposesB = isTransposed("dgemm", "transB", transB);
  const output = checkedOutput("dgemm", m, n, alpha, beta, c, ldc);
  checkSize("dgemm", "k", k);
  const left = operatorOperand("dgemm", "a", transposesA, m, k, a, lda);
  const right = operatorOperand("dgemm", "b", transposesB, k, n, b, ldb);
  checkDistinct("dgemm", "c", c, a, b);
  const work = 2 * m * n * k;
  if (alpha === 0 || work === 0) return keepOutput(output, beta);
  runUpdate("dgemm", work, output, beta !== 0, left, right, (ws, c, a, b) => ws.addProduct(c, alpha, a, b, beta));
}

/** C ← alpha·A·B + beta·C on the left or alpha·B·A + beta·C on the right, for an m×n C. Only A's `uplo` triangle is read. */
export function dsymm(
  side: Side,
  uplo: Uplo,
  m: number,
  n: number,
  alpha: number,
  a: Float64Array,
  lda: number,
  b: Float64Array,
  ldb: number,
  beta: number,
  c: Float64Array,
  ldc: number,
): void {
  const onLeft = isLeft("dsymm", side);
  const upper = isUpper("dsymm", uplo);
  const order = onLeft ? m : n;
  const output = checkedOutput("dsymm", m, n, alpha, beta, c, ldc);
  const symmetric = matrixOperand("dsymm", "a", order, order, a, lda);
  const other = matrixOperand("dsymm", "b", m, n, b, ldb);
  checkDistinct("dsymm", "c", c, a, b);
  const work = 2 * m * n * order;
  if (alpha === 0 || work === 0) return keepOutput(output, beta);
  const native = nativeBlas(work);
  if (native) {
    return native.cblas_dsymm(
      Cblas.rowMajor,
      Cblas.side(onLeft),
      Cblas.uplo(upper),
      m,
      n,
      alpha,
      a,
      lda,
      b,
      ldb,
      beta,
      c,
      ldc,
    );
  }
  withWorkspace("dsymm", work, copySpace(symmetric) + copySpace(other) + copySpace(output), (ws) => {
    const whole = asLower(ws.copyInLayout(symmetric), upper);
    for (let j = 0; j < order; j++) whole.row(j, j + 1).assign(whole.column(j, j + 1));
    const factor = ws.copyInLayout(other);
    const result = ws.copyInLayout(output);
    if (onLeft) ws.addProduct(result, alpha, whole, factor, beta);
    else ws.addProduct(result, alpha, factor, whole, beta);
    output.assign(result);
  });
}

function rankUpdate(
  caller: "dsyrk" | "dsyr2k",
  uplo: Uplo,
  trans: Transpose,
  n: number,
  k: number,
  alpha: number,
  a: Float64Array,
  lda: number,
  b: Float64Array,
  ldb: number,
  beta: number,
  c: Float64Array,
  ldc: number,
): void {
  const upper = isUpper(caller, uplo);
  const transposed = isTransposed(caller, "trans", trans);
  const output = checkedOutput(caller, n, n, alpha, beta, c, ldc);
  checkSize(caller, "k", k);
  const first = operatorOperand(caller, "a", transposed, n, k, a, lda);
  const second = caller === "dsyrk" ? first : operatorOperand(caller, "b", transposed, n, k, b, ldb);
  checkDistinct(caller, "c", c, a, b);
  const work = n * n * k;
  if (alpha === 0 || work === 0) {
    for (let j = 0; j < n; j++) keepOutput(asLower(output, upper).column(j, j), beta);
    return;
  }
  runUpdate(caller, work, output, true, first, second, (ws, c, a, b) => {
    if (caller === "dsyrk") ws.addGram(asLower(c, upper), alpha, a, beta);
    else ws.addMirroredProducts(asLower(c, upper), alpha, a, b, beta);
  });
}

/** The `uplo` triangle of C ← alpha·op(A)·op(A)ᵀ + beta·C, where op(A) is n×k. */
export function dsyrk(
  uplo: Uplo,
  trans: Transpose,
  n: number,
  k: number,
  alpha: number,
  a: Float64Array,
  lda: number,
  beta: number,
  c: Float64Array,
  ldc: number,
): void {
  rankUpdate("dsyrk", uplo, trans, n, k, alpha, a, lda, a, lda, beta, c, ldc);
}

/** The `uplo` triangle of C ← alpha·(op(A)·op(B)ᵀ + op(B)·op(A)ᵀ) + beta·C, where op(A) and op(B) are n×k. */
export function dsyr2k(
  uplo: Uplo,
  trans: Transpose,
  n: number,
  k: number,
  alpha: number,
  a: Float64Array,
  lda: number,
  b: Float64Array,
  ldb: number,
  beta: number,
  c: Float64Array,
  ldc: number,
): void {
  rankUpdate("dsyr2k", uplo, trans, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
}

function triangularMatrix(
  caller: "dtrmm" | "dtrsm",
  side: Side,
  uplo: Uplo,
  trans: Transpose,
  diag: Diagonal,
  m: number,
  n: number,
  alpha: number,
  a: Float64Array,
  lda: number,
  b: Float64Array,
  ldb: number,
): void {
  const onLeft = isLeft(caller, side);
  const upper = isUpper(caller, uplo);
  const unit = isUnit(caller, diag);
  const transposed = isTransposed(caller, "trans", trans);
  checkSize(caller, "m", m);
  checkSize(caller, "n", n);
  checkNumber(caller, "alpha", alpha);
  const order = onLeft ? m : n;
  // B·op(A) is the transpose of op(A)ᵀ·Bᵀ.
  const flips = transposed === onLeft;
  const operator = operatorOperand(caller, "a", flips, order, order, a, lda);
  const triangle = { upper: upper !== flips, unit };
  const output = matrixOperand(caller, "b", m, n, b, ldb);
  checkDistinct(caller, "b", b, a);
  const work = m * n * order;
  if (alpha === 0 || work === 0) return keepOutput(output, 0);
  runUpdate(caller, work, output, true, operator, operator, (ws, b, t) => {
    const sides = onLeft ? b : b.transposed;
    ws.scale(sides, alpha);
    if (caller === "dtrsm") ws.solveTriangular(t, sides, triangle);
    else ws.multiplyTriangular(t, sides, triangle);
  });
}

/** B ← alpha·op(A)·B on the left or alpha·B·op(A) on the right, for a triangular A and an m×n B. */
export function dtrmm(
  side: Side,
  uplo: Uplo,
  trans: Transpose,
  diag: Diagonal,
  m: number,
  n: number,
  alpha: number,
  a: Float64Array,
  lda: number,
  b: Float64Array,
  ldb: number,
): void {
  triangularMatrix("dtrmm", side, uplo, trans, diag, m, n, alpha, a, lda, b, ldb);
}

/**
 * B ← alpha·op(A)⁻¹·B on the left or alpha·B·op(A)⁻¹ on the right, for a triangular A and an m×n B. As in every BLAS, a
 * zero on the diagonal gives Infinity or NaN.
 */
export function dtrsm(
  side: Side,
  uplo: Uplo,
  trans: Transpose,
  diag: Diagonal,
  m: number,
  n: number,
  alpha: number,
  a: Float64Array,
  lda: number,
  b: Float64Array,
  ldb: number,
): void {
  triangularMatrix("dtrsm", side, uplo, trans, diag, m, n, alpha, a, lda, b, ldb);
}
