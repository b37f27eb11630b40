import { footprint, leading, stridedCopy, stridedMaxAbs, type Workspace } from "../../backend/mod.ts";
import { sortWithVectors } from "../_sorting.ts";
import { mergeSpace } from "../divide_and_conquer/merge.ts";
import { ormqr } from "../qr.ts";
import { reflectorSpace } from "../reflectors.ts";
import { normalisingScale } from "../scaling.ts";
import { sytrd } from "./reduction.ts";
import { steqr } from "./tridiagonal_qr.ts";
import { stedc } from "./tridiagonal_split.ts";

/** Scratch space for `syev`. */
export function syevSpace(vectors: boolean, n: number): number {
  return reflectorSpace(n, n) + (vectors ? footprint(n, n) + mergeSpace(n) : 0);
}

function solveNormalised(ws: Workspace, vectors: boolean, n: number, a: number, lda: number, w: number): number {
  const e = ws.alloc(n), tau = ws.alloc(n), ldz = leading(n), rows = vectors ? n : 0, z = ws.alloc(ldz * rows);
  sytrd(ws, n, a, lda, w, e, tau);
  ws.clear(rows, rows, z, ldz, 1);
  if (!(vectors ? stedc(ws, n, w, e, z, ldz) : steqr(ws, n, w, e, 0, z, ldz))) return 1;
  sortWithVectors(ws, n, w, 1, vectors ? [z] : [], ldz);
  if (vectors) ormqr(ws, true, false, n - 1, n, n - 1, a + 1, lda, tau, z + 1, ldz);
  ws.copy(rows, rows, z, ldz, a, lda);
  return 0;
}

/**
 * The ascending eigenvalues w of a finite symmetric matrix, given by its `upper` or lower triangle. A is destroyed, or with
 * `vectors` replaced by the eigenvectors. It returns 0, or a positive number if the iteration failed.
 */
export function syev(
  ws: Workspace,
  vectors: boolean,
  upper: boolean,
  n: number,
  a: number,
  lda: number,
  w: number,
): number {
  if (n === 0) return 0;
  const { heap, top } = ws;
  let largest = 0;
  for (let j = 0, diagonal = a; j < n; j++, diagonal += lda + 1) {
    if (upper) stridedCopy(n - j, heap, diagonal, lda, heap, diagonal, 1);
    largest = Math.max(largest, stridedMaxAbs(n - j, heap, diagonal, 1));
  }
  const scale = normalisingScale(largest);
  for (let j = 0; j < n; j++) ws.scal(n - j, scale, a + j * (lda + 1));
  const info = ws.lapack?.syev(vectors, n, a, lda, w) ?? solveNormalised(ws, vectors, n, a, lda, w);
  ws.scal(n, 1 / scale, w);
  ws.top = top;
  return info;
}
