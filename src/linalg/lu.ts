import { footprint, leading, withWorkspace } from "../backend/mod.ts";
import { gecon, getrf, maxSumAlong } from "../dense/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";
import { checkRepresentable, type LuFactors, luFromParts } from "../systems/mod.ts";
import { keepLower, keepUpper, takeMatrix } from "./_operands.ts";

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
