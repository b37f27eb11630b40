// The blocked reductions defer a panel's updates, which have the form A − F·Gᵀ for thin F and G.

import type { Block, Workspace } from "../backend/mod.ts";

/** Columns to a panel. Half the work of a reduction is in matrix–vector products whatever the width. */
export const PANEL_WIDTH = 24;

/** What is left of a reduction from this order down stays in the cache, and is quicker a column at a time. */
export const UNBLOCKED_ORDER = 64;

/** y ← y − F·(Gᵀ·v), which turns A·v into the product with the updated matrix. `spare` has room for Gᵀ·v. */
export function subtractDeferred(ws: Workspace, y: Block, f: Block, g: Block, v: Block, spare: Block): void {
  if (f.cols === 0) return;
  const weights = spare.top(f.cols);
  ws.setProduct(weights, g.transposed, v);
  ws.addProduct(y, -1, f, weights);
}
