import { type Block, footprint, stridedMaxAbs, type Workspace } from "../../backend/mod.ts";
import { sortWithVectors } from "../_sorting.ts";
import { mergeSpace } from "../divide_and_conquer/merge.ts";
import { applyQ } from "../qr.ts";
import { reflectorSpace } from "../reflectors.ts";
import { normalisingScale } from "../scaling.ts";
import { reduceToTridiagonal } from "./reduction.ts";
import { tridiagonalQr } from "./tridiagonal_qr.ts";
import { splitTridiagonal } from "./tridiagonal_split.ts";

/** Scratch space for `symmetricEigen`. */
export function symmetricEigenSpace(n: number, wantsVectors: boolean): number {
  return reflectorSpace(n, n) + (wantsVectors ? footprint(n, n) + mergeSpace(n) : 0);
}

function solveNormalised(ws: Workspace, a: Block, values: Block, wantsVectors: boolean): boolean {
  const n = a.rows;
  const tridiagonal = { d: values, e: ws.vector(n) };
  const tau = ws.vector(n - 1);
  reduceToTridiagonal(ws, a, tridiagonal, tau);

  const z = ws.matrix(wantsVectors ? n : 0, n).setIdentity();
  const converged = wantsVectors ? splitTridiagonal(ws, tridiagonal, z) : tridiagonalQr(ws, tridiagonal, z);
  if (!converged) return false;
  sortWithVectors(values, 1, z);
  if (wantsVectors) {
    applyQ(ws, a.from(1), tau, z.from(1));
    a.assign(z);
  }
  return true;
}

/** `normalise` for a lower triangle. */
function normaliseLower(ws: Workspace, a: Block): number {
  let largest = 0;
  for (let j = 0; j < a.cols; j++) largest = Math.max(largest, stridedMaxAbs(a.rows - j, a.data, a.at(j, j), 1));
  const scale = normalisingScale(largest);
  for (let j = 0; j < a.cols && scale !== 1; j++) ws.scale(a.column(j, j), scale);
  return scale;
}

/**
 * The ascending eigenvalues of a finite symmetric matrix, given by the lower triangle of a column-major block (syevd). A is
 * destroyed, or replaced by the eigenvectors. It returns whether the iteration converged.
 */
export function symmetricEigen(ws: Workspace, a: Block, values: Block, wantsVectors: boolean): boolean {
  if (a.isEmpty) return true;
  const scale = normaliseLower(ws, a);
  const info = ws.lapack?.symmetricEigen(a, values, wantsVectors);
  const converged = info === undefined ? ws.scoped(() => solveNormalised(ws, a, values, wantsVectors)) : info === 0;
  ws.scale(values, 1 / scale);
  return converged;
}
