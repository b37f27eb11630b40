import { Block, type Workspace } from "../backend/mod.ts";
import {
  ArgumentError,
  badArgument,
  checkBuffer,
  checkIndexBuffer,
  checkMatrixBuffer,
  checkSize,
  type Uplo,
} from "../core/mod.ts";

/** Requires the sizes m and n, and an m×n matrix a, which it returns as a block. */
export function checkedMatrix(caller: string, m: number, n: number, a: Float64Array, lda: number): Block {
  checkSize(caller, "n", n);
  checkSize(caller, "m", m);
  return checkedOperand(caller, "a", m, n, a, lda);
}

/** Requires another matrix, of sizes that are checked already. */
export function checkedOperand(caller: string, name: string, m: number, n: number, a: Float64Array, ld: number): Block {
  checkMatrixBuffer(caller, name, m, n, a, ld);
  return Block.rowMajor(a, m, n, ld);
}

/** Requires the right-hand sides b. */
export function checkedSides(caller: string, rows: number, nrhs: number, b: Float64Array, ldb: number): Block {
  checkSize(caller, "nrhs", nrhs);
  return checkedOperand(caller, "b", rows, nrhs, b, ldb);
}

/** Requires an array with room for a vector. */
export function checkedVector(caller: string, name: string, n: number, x: Float64Array): Block {
  checkBuffer(caller, name, x, n);
  return Block.vector(x, n);
}

/** Validates 1-based pivots and copies them into the workspace, 0-based. */
export function loadPivots(caller: string, ws: Workspace, n: number, ipiv: Int32Array): Block {
  checkIndexBuffer(caller, "ipiv", ipiv, n);
  const pivots = ws.vector(n);
  for (let i = 0; i < n; i++) {
    if (ipiv[i] < 1 || ipiv[i] > n) throw badArgument(caller, `ipiv[${i}]`, `a row from 1 to ${n}`, ipiv[i]);
    pivots.put(i, ipiv[i] - 1);
  }
  return pivots;
}

/** Copies 0-based indices out of the workspace, 1-based. */
export function storePivots(pivots: Block, ipiv: Int32Array): void {
  for (let i = 0; i < pivots.rows; i++) ipiv[i] = pivots.get(i) + 1;
}

/** Refuses NaN and ±Infinity in a matrix, or in its `uplo` triangle: some LAPACK iterations never end on them. */
export function checkFiniteBlock(caller: string, name: string, a: Block, uplo?: Uplo): void {
  for (let i = 0; i < a.rows && a.cols > 0; i++) {
    const first = uplo === "U" ? i : 0;
    const end = uplo === "L" ? i + 1 : a.cols;
    for (let j = first; j < end; j++) {
      if (Number.isFinite(a.get(i, j))) continue;
      throw new ArgumentError(`${caller}: ${name} must be finite, but has ${a.get(i, j)} at row ${i}, column ${j}`);
    }
  }
}
