import type { Workspace } from "../backend/mod.ts";
import { badArgument, checkIndexBuffer, checkMatrixBuffer, checkSize } from "../core/mod.ts";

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
