import { ddot } from "../blas/mod.ts";
import { ArgumentError, asVector, checkFits, checkLength, isArrayLike } from "../core/mod.ts";
import { asMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";

function isTable(operand: unknown): boolean {
  return operand instanceof Matrix || (isArrayLike(operand) && isArrayLike(operand[0]));
}

/** The dot product of two vectors of one length. */
export function dot(x: ArrayLike<number>, y: ArrayLike<number>): number {
  if (isTable(x) || isTable(y)) throw new ArgumentError("dot: x and y must be vectors; matmul multiplies matrices");
  const left = asVector("dot", "x", x);
  const right = asVector("dot", "y", y);
  checkLength("dot", "y", right, left.length);
  return ddot(left.length, left, 1, right, 1);
}

function kronecker(caller: string, a: Matrix, b: Matrix): Matrix {
  checkFits(caller, "the product", a.data.length * b.data.length);
  const result = new Matrix(a.rows * b.rows, a.cols * b.cols);
  if (result.data.length === 0) return result;
  const { data } = result;
  let p = 0;
  for (let i = 0; i < a.rows; i++) {
    for (let k = 0; k < b.rows; k++) {
      for (let j = 0; j < a.cols; j++) {
        const factor = a.data[i * a.cols + j];
        for (let q = k * b.cols; q < (k + 1) * b.cols; q++) data[p++] = factor * b.data[q];
      }
    }
  }
  return result;
}

/** The outer product x·yᵀ, whose element (i, j) is x[i]·y[j]. */
export function outer(x: ArrayLike<number>, y: ArrayLike<number>): Matrix {
  const column = asVector("outer", "x", x);
  const row = asVector("outer", "y", y);
  return kronecker("outer", new Matrix(column.length, 1, column), new Matrix(1, row.length, row));
}

/**
 * The Kronecker product A ⊗ B: a copy of B for each element of A, multiplied by it.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { kron } from "@sauro/sci/linalg";
 * assert.deepEqual(kron([[1, 10]], [[1, 2], [3, 4]]).toArray(), [[1, 2, 10, 20], [3, 4, 30, 40]]);
 * ```
 */
export function kron(a: MatrixLike, b: MatrixLike): Matrix {
  return kronecker("kron", asMatrix("kron", "a", a), asMatrix("kron", "b", b));
}
