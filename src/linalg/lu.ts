import { footprint, leading, withWorkspace } from "../backend/mod.ts";
import { dtrsm } from "../blas/mod.ts";
import { DimensionError, SingularMatrixError } from "../core/mod.ts";
import { gecon, getrf, maxSumAlong } from "../dense/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { asRightHandSides, checkRepresentable, keepLower, keepUpper, shapedLike, takeMatrix } from "./_operands.ts";

/** A factorisation that can solve systems with its matrix. */
export interface Solver {
  /** Solves A·x = b. */
  solve(b: ArrayLike<number>): Float64Array;
  /** Solves A·X = B. */
  solve(b: MatrixLike): Matrix;
}

/** The result of {@linkcode lu} for an m×n matrix, with k = min(m, n). */
export interface LuFactors extends Solver {
  /** The m×k lower triangle, with ones on its diagonal. */
  readonly l: Matrix;
  /** The k×n upper triangle. */
  readonly u: Matrix;
  /** Row i of L·U is row `permutation[i]` of A. */
  readonly permutation: Int32Array;
  /** An estimate of 1/(‖A‖₁·‖A⁻¹‖₁): 0 when A is singular or not square. Near 1e-16, no digit of a solution is sure. */
  readonly rcond: number;
}

/** Completes the factors with their `solve`. */
export function luFromParts({ l, u, permutation, rcond }: Omit<LuFactors, "solve">): LuFactors {
  function solve(b: ArrayLike<number> | MatrixLike): Float64Array | Matrix {
    const n = l.rows;
    if (n !== u.cols) throw new DimensionError(`lu.solve: a must be square, but is ${n}×${u.cols}`);
    const x = asRightHandSides("lu.solve", l, b).selectRows(permutation), zero = u.diagonal().indexOf(0);
    if (zero >= 0) {
      throw new SingularMatrixError(`lu.solve: a is singular: pivot ${zero} of its ${shapeOf(u)} factor is zero`);
    }
    if (x.data.length > 0) {
      dtrsm("L", "L", "N", "U", n, x.cols, 1, l.data, n, x.data, x.cols);
      dtrsm("L", "U", "N", "N", n, x.cols, 1, u.data, n, x.data, x.cols);
    }
    return shapedLike("lu.solve", b, x);
  }
  return { l, u, permutation, rcond, solve: solve as Solver["solve"] };
}

/**
 * Factorises any matrix by Gaussian elimination with partial pivoting. Unlike the function `solve`, the result's `solve`
 * refuses only an exactly zero pivot, and leaves it to the caller to look at `rcond`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { lu } from "@sauro/sci/linalg";
 * const factors = lu([[1, 2], [4, 4]]);
 * assert.deepEqual(factors.u.toArray(), [[4, 4], [0, 1]]);
 * assert.deepEqual([...factors.solve([3, 8])], [1, 1]);
 * ```
 */
export function lu(a: MatrixLike): LuFactors {
  const { rows: m, cols: n, data } = asFiniteMatrix("lu", "a", a), k = Math.min(m, n), ld = leading(m);
  const permutation = new Int32Array(m).map((_, i) => i);
  if (k === 0) return luFromParts({ l: new Matrix(m, 0), u: new Matrix(0, n), permutation, rcond: m === n ? 1 : 0 });
  return withWorkspace("lu", m * n * k, footprint(m, n + 2), (ws) => {
    const factors = ws.load(m, n, data, n), pivots = ws.alloc(k), norm = maxSumAlong(n, m, ws.heap, factors, ld);
    const regular = getrf(ws, m, n, factors, ld, pivots) === 0 && m === n;
    const l = keepLower(takeMatrix(ws, m, k, factors, ld)), u = keepUpper(takeMatrix(ws, k, n, factors, ld));
    for (let i = 0; i < k; i++) {
      const other = ws.heap[pivots + i];
      [permutation[i], permutation[other]] = [permutation[other], permutation[i]];
      l.data[i * (k + 1)] = 1;
    }
    checkRepresentable("lu", u.data);
    return luFromParts({ l, u, permutation, rcond: regular ? gecon(ws, true, n, factors, ld, norm) : 0 });
  });
}
