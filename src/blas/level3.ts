// A row-major matrix is its transpose in column-major order. So each routine hands the workspace the transposed problem,
// with sides and triangles exchanged, and no element has to be reordered.

import { Cblas } from "../../ffi/mod.ts";
import {
  footprint,
  isTiny,
  leading,
  nativeBlas,
  stridedGemm,
  stridedKeep,
  withWorkspace,
  type Workspace,
} from "../backend/mod.ts";
import {
  checkDistinct,
  checkMatrixBuffer,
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

const { rowMajor } = Cblas;

function checkOutput(
  caller: string,
  m: number,
  n: number,
  alpha: number,
  beta: number,
  c: Float64Array,
  ldc: number,
): void {
  checkSize(caller, "n", n);
  checkSize(caller, "m", m);
  checkNumber(caller, "alpha", alpha);
  checkNumber(caller, "beta", beta);
  checkMatrixBuffer(caller, "c", m, n, c, ldc);
}

function scaleRows(m: number, n: number, beta: number, c: Float64Array, ldc: number): void {
  for (let i = 0; i < m && n > 0; i++) stridedKeep(n, beta, c, i * ldc, 1);
}

function loadOutput(ws: Workspace, m: number, n: number, beta: number, c: Float64Array, ldc: number): number {
  return beta === 0 ? ws.alloc(leading(n) * m) : ws.loadTransposed(m, n, c, ldc);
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
  const ta = isTransposed("dgemm", "transA", transA), tb = isTransposed("dgemm", "transB", transB);
  checkOutput("dgemm", m, n, alpha, beta, c, ldc);
  checkSize("dgemm", "k", k);
  const aRows = ta ? k : m, aCols = ta ? m : k, bRows = tb ? n : k, bCols = tb ? k : n;
  checkMatrixBuffer("dgemm", "a", aRows, aCols, a, lda);
  checkMatrixBuffer("dgemm", "b", bRows, bCols, b, ldb);
  checkDistinct("dgemm", "c", c, a, b);
  const work = 2 * m * n * k;
  if (alpha === 0 || work === 0) return scaleRows(m, n, beta, c, ldc);
  if (isTiny(work)) {
    return stridedGemm(
      n,
      m,
      k,
      alpha,
      b,
      0,
      tb ? ldb : 1,
      tb ? 1 : ldb,
      a,
      0,
      ta ? lda : 1,
      ta ? 1 : lda,
      beta,
      c,
      0,
      ldc,
      -m,
      n,
    );
  }
  const native = nativeBlas(work);
  if (native) {
    return native.cblas_dgemm(
      rowMajor,
      Cblas.transpose(ta),
      Cblas.transpose(tb),
      m,
      n,
      k,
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
  withWorkspace("dgemm", work, footprint(aCols, aRows) + footprint(bCols, bRows) + footprint(n, m), (ws) => {
    const wa = ws.loadTransposed(aRows, aCols, a, lda), wb = ws.loadTransposed(bRows, bCols, b, ldb);
    const wc = loadOutput(ws, m, n, beta, c, ldc);
    ws.gemm(tb, ta, n, m, k, alpha, wb, leading(bCols), wa, leading(aCols), beta, wc, leading(n));
    ws.storeTransposed(m, n, wc, leading(n), c, ldc);
  });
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
  const left = isLeft("dsymm", side), upper = isUpper("dsymm", uplo), order = left ? m : n;
  checkOutput("dsymm", m, n, alpha, beta, c, ldc);
  checkMatrixBuffer("dsymm", "a", order, order, a, lda);
  checkMatrixBuffer("dsymm", "b", m, n, b, ldb);
  checkDistinct("dsymm", "c", c, a, b);
  const work = 2 * m * n * order;
  if (alpha === 0 || work === 0) return scaleRows(m, n, beta, c, ldc);
  const native = nativeBlas(work);
  if (native) {
    return native.cblas_dsymm(rowMajor, Cblas.side(left), Cblas.uplo(upper), m, n, alpha, a, lda, b, ldb, beta, c, ldc);
  }
  withWorkspace("dsymm", work, footprint(order, order) + 2 * footprint(n, m), (ws) => {
    const wa = ws.loadTransposed(order, order, a, lda), wb = ws.loadTransposed(m, n, b, ldb);
    const wc = loadOutput(ws, m, n, beta, c, ldc), { heap } = ws, ld = leading(order), ldn = leading(n);
    const along = upper ? 1 : ld, across = upper ? ld : 1;
    for (let j = 0; j < order; j++) {
      for (let i = j + 1; i < order; i++) heap[wa + j * along + i * across] = heap[wa + i * along + j * across];
    }
    if (left) ws.gemm(false, false, n, m, m, alpha, wb, ldn, wa, ld, beta, wc, ldn);
    else ws.gemm(false, false, n, m, n, alpha, wa, ld, wb, ldn, beta, wc, ldn);
    ws.storeTransposed(m, n, wc, ldn, c, ldc);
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
  const upper = isUpper(caller, uplo), transposed = isTransposed(caller, "trans", trans), single = caller === "dsyrk";
  checkOutput(caller, n, n, alpha, beta, c, ldc);
  checkSize(caller, "k", k);
  const rows = transposed ? k : n, cols = transposed ? n : k, work = n * n * k;
  checkMatrixBuffer(caller, "a", rows, cols, a, lda);
  checkMatrixBuffer(caller, "b", rows, cols, b, ldb);
  checkDistinct(caller, "c", c, a, b);
  if (alpha === 0 || work === 0) {
    for (let i = 0; i < n; i++) stridedKeep(upper ? n - i : i + 1, beta, c, i * ldc + (upper ? i : 0), 1);
    return;
  }
  const native = nativeBlas(work), triangle = Cblas.uplo(upper), op = Cblas.transpose(transposed);
  if (native && single) return native.cblas_dsyrk(rowMajor, triangle, op, n, k, alpha, a, lda, beta, c, ldc);
  if (native) return native.cblas_dsyr2k(rowMajor, triangle, op, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
  withWorkspace(caller, work, (single ? 1 : 2) * footprint(cols, rows) + footprint(n, n), (ws) => {
    const wa = ws.loadTransposed(rows, cols, a, lda), wc = ws.loadTransposed(n, n, c, ldc), ld = leading(cols);
    if (single) ws.syrk(!upper, !transposed, n, k, alpha, wa, ld, beta, wc, leading(n));
    else {ws.syr2k(
        !upper,
        !transposed,
        n,
        k,
        alpha,
        wa,
        ld,
        ws.loadTransposed(rows, cols, b, ldb),
        ld,
        beta,
        wc,
        leading(n),
      );}
    ws.storeTransposed(n, n, wc, leading(n), c, ldc);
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
  const left = isLeft(caller, side), upper = isUpper(caller, uplo), unit = isUnit(caller, diag);
  const transposed = isTransposed(caller, "trans", trans), order = left ? m : n;
  checkSize(caller, "m", m);
  checkSize(caller, "n", n);
  checkNumber(caller, "alpha", alpha);
  checkMatrixBuffer(caller, "a", order, order, a, lda);
  checkMatrixBuffer(caller, "b", m, n, b, ldb);
  checkDistinct(caller, "b", b, a);
  const work = m * n * order;
  if (alpha === 0 || work === 0) return scaleRows(m, n, 0, b, ldb);
  const native = nativeBlas(work);
  if (native) {
    return native[`cblas_${caller}`](
      rowMajor,
      Cblas.side(left),
      Cblas.uplo(upper),
      Cblas.transpose(transposed),
      Cblas.diag(unit),
      m,
      n,
      alpha,
      a,
      lda,
      b,
      ldb,
    );
  }
  withWorkspace(caller, work, footprint(order, order) + footprint(n, m), (ws) => {
    const wa = ws.loadTransposed(order, order, a, lda), wb = ws.loadTransposed(m, n, b, ldb), ld = leading(n);
    for (let i = 0; i < m && alpha !== 1; i++) ws.scal(n, alpha, wb + i * ld);
    ws[caller === "dtrsm" ? "trsm" : "trmm"](!left, !upper, transposed, unit, n, m, wa, leading(order), wb, ld);
    ws.storeTransposed(m, n, wb, ld, b, ldb);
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
