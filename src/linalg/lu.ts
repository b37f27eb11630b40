import { Block, footprint, withWorkspace } from "../backend/mod.ts";
import { factorLu, luCondition, oneNorm } from "../dense/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";
import { checkRepresentable, type LuFactors, luFromParts } from "../linear_systems/mod.ts";
import { lowerPart, upperPart } from "./_operands.ts";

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
  const matrix = Block.of(asFiniteMatrix("lu", "a", a));
  const { rows: m, cols: n } = matrix;
  const k = Math.min(m, n);
  const permutation = new Int32Array(m).map((_, i) => i);
  if (k === 0) return luFromParts({ l: new Matrix(m, 0), u: new Matrix(0, n), permutation, rcond: m === n ? 1 : 0 });
  return withWorkspace("lu", m * n * k, footprint(m, n + 2), (ws) => {
    const factors = ws.copyOf(matrix);
    const pivots = ws.vector(k);
    const norm = oneNorm(factors);
    const isRegular = factorLu(ws, factors, pivots) === 0 && m === n;
    const l = lowerPart(factors.left(k));
    const u = upperPart(factors.top(k));
    Block.of(l).diagonal().fill(1);
    checkRepresentable("lu", u.data);
    for (let i = 0; i < k; i++) {
      const other = pivots.get(i);
      [permutation[i], permutation[other]] = [permutation[other], permutation[i]];
    }
    return luFromParts({ l, u, permutation, rcond: isRegular ? luCondition(ws, factors, norm) : 0 });
  });
}
