// The blocked reductions defer a panel's updates, which have the form A − F·Gᵀ for thin F and G. These two functions
// bring one vector up to date with them, without touching A.

import { stridedCopy, type Workspace } from "../backend/mod.ts";

/** Columns to a panel. Half the work of a reduction is in matrix–vector products whatever the width. */
export const PANEL_WIDTH = 24;

/** target −= F·gᵀ, where F is length×count and g is a row of G. */
export function subtractRow(
  ws: Workspace,
  length: number,
  count: number,
  f: number,
  ldf: number,
  g: number,
  ldg: number,
  target: number,
): void {
  if (count === 0) return;
  const { heap, top } = ws, row = ws.alloc(count);
  stridedCopy(count, heap, g, ldg, heap, row, 1);
  ws.gemv(false, length, count, -1, f, ldf, row, 1, target);
  ws.top = top;
}

/** target −= F·(Gᵀ·v), where F is length×count and G is depth×count. */
export function subtractProduct(
  ws: Workspace,
  length: number,
  count: number,
  f: number,
  ldf: number,
  depth: number,
  g: number,
  ldg: number,
  v: number,
  target: number,
): void {
  if (count === 0) return;
  const { top } = ws, weights = ws.alloc(count);
  ws.gemv(true, depth, count, 1, g, ldg, v, 0, weights);
  ws.gemv(false, length, count, -1, f, ldf, weights, 1, target);
  ws.top = top;
}
