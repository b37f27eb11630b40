import type { Workspace } from "../backend/mod.ts";
import { ArgumentError, badArgument, checkIndexBuffer, checkMatrixBuffer, checkSize, type Uplo } from "../core/mod.ts";

/** Requires the sizes m and n, and an m×n matrix a. */
export function checkMatrix(caller: string, m: number, n: number, a: Float64Array, lda: number): void {
  checkSize(caller, "n", n);
  checkSize(caller, "m", m);
  checkMatrixBuffer(caller, "a", m, n, a, lda);
}

/** Requires an n×n matrix a and n×nrhs right-hand sides b. */
export function checkSystem(
  caller: string,
  n: number,
  nrhs: number,
  a: Float64Array,
  lda: number,
  b: Float64Array,
  ldb: number,
): void {
  checkMatrix(caller, n, n, a, lda);
  checkSize(caller, "nrhs", nrhs);
  checkMatrixBuffer(caller, "b", n, nrhs, b, ldb);
}

/** Validates 1-based pivots and copies them into the workspace, 0-based. */
export function loadPivots(caller: string, ws: Workspace, n: number, ipiv: Int32Array): number {
  checkIndexBuffer(caller, "ipiv", ipiv, n);
  const pivots = ws.alloc(n);
  for (let i = 0; i < n; i++) {
    if (ipiv[i] < 1 || ipiv[i] > n) throw badArgument(caller, `ipiv[${i}]`, `a row from 1 to ${n}`, ipiv[i]);
    ws.heap[pivots + i] = ipiv[i] - 1;
  }
  return pivots;
}

/** Copies 0-based indices out of the workspace, 1-based. */
export function storePivots(ws: Workspace, n: number, pivots: number, ipiv: Int32Array): void {
  for (let i = 0; i < n; i++) ipiv[i] = ws.heap[pivots + i] + 1;
}

/** Refuses NaN and ±Infinity in a matrix, or in its `uplo` triangle: some LAPACK iterations never end on them. */
export function checkFiniteRows(
  caller: string,
  name: string,
  m: number,
  n: number,
  a: Float64Array,
  lda: number,
  uplo?: Uplo,
): void {
  for (let i = 0; i < m && n > 0; i++) {
    for (let j = uplo === "U" ? i : 0, end = uplo === "L" ? Math.min(n, i + 1) : n; j < end; j++) {
      const value = a[i * lda + j];
      if (!Number.isFinite(value)) {
        throw new ArgumentError(`${caller}: ${name} must be finite, but has ${value} at row ${i}, column ${j}`);
      }
    }
  }
}
