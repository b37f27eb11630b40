import type { Block, Workspace } from "../../backend/mod.ts";
import { PANEL_WIDTH, subtractDeferred, UNBLOCKED_ORDER } from "../_panel.ts";
import { applyQTransposed } from "../qr.ts";
import { applyReflector, applyReflectorOnRight, makeReflector } from "../reflectors.ts";

/** Applies the panel's first j reflectors, whose leading ones are written out, to its column j. */
function applyEarlierReflectors(ws: Workspace, panel: Block, tau: Block, j: number): void {
  for (let i = 0; i < j; i++) {
    const reflector = panel.column(i, i);
    const column = panel.column(j, i);
    ws.addScaled(column, -tau.get(i) * ws.dot(reflector, column), reflector);
  }
}

/**
 * Reduces as many columns as Y has. `a` starts on the subdiagonal, and is one column wider than it is tall. Its later columns
 * are still to be updated from the right, as A − Y·Vᵀ. The reflectors' ones stand in for the elements of `subdiagonal`.
 */
function reducePanel(ws: Workspace, a: Block, y: Block, tau: Block, subdiagonal: Block, spare: Block): void {
  for (let j = 0; j < y.cols; j++) {
    const doneY = y.left(j);
    if (j > 0) ws.addProduct(a.column(j), -1, doneY, a.row(j - 1).top(j));
    applyEarlierReflectors(ws, a, tau, j);

    const reflector = a.column(j, j);
    tau.put(j, makeReflector(ws, reflector));
    subdiagonal.put(j, reflector.get(0));
    reflector.put(0, 1);

    // y = τ·A·v, for the A of all the updates so far.
    const fresh = y.column(j);
    ws.setProduct(fresh, a.from(0, j + 1), reflector);
    subtractDeferred(ws, fresh, doneY, a.part(j, 0, reflector.rows, j), reflector, spare);
    ws.scale(fresh, tau.get(j));
  }
}

function reduceUnblocked(ws: Workspace, a: Block, first: number, high: number, tau: Block, spare: Block): void {
  for (let j = first; j < high - 1; j++) {
    const length = high - j - 1;
    const reflector = a.part(j + 1, j, length, 1);
    tau.put(j, makeReflector(ws, reflector));
    applyReflectorOnRight(ws, reflector, tau.get(j), a.part(0, j + 1, high, length), spare);
    applyReflector(ws, reflector, tau.get(j), a.part(j + 1, j + 1, length, a.cols - j - 1));
  }
}

/**
 * Qᵀ·A·Q = H, upper Hessenberg, for an A that is already triangular outside the block [low, high) (gehrd). The reflector of
 * column j stays below its subdiagonal, with its factor in `tau[j]`.
 */
export function reduceToHessenberg(ws: Workspace, a: Block, low: number, high: number, tau: Block): void {
  ws.scoped(() => {
    const n = a.rows;
    const space = ws.matrix(n, Math.min(n, PANEL_WIDTH));
    const width = space.cols;
    const subdiagonal = ws.vector(width);
    const spare = ws.vector(n);
    let start = low;
    for (; high - start > UNBLOCKED_ORDER; start += width) {
      const first = start + 1;
      const height = high - first;
      const active = a.part(first, start, height, height + 1);
      const y = space.part(0, 0, height, width);
      const factors = tau.part(start, 0, width, 1);
      reducePanel(ws, active, y, factors, subdiagonal, spare);

      const [v, later] = active.splitColumns(width);
      const above = a.part(0, first, first, height);
      const beside = a.part(first, start + width, height, n - start - width);
      ws.addProduct(later, -1, y, v.from(width - 1).transposed);
      applyQTransposed(ws, v, factors, above.transposed);
      applyQTransposed(ws, v, factors, beside);
      v.diagonal().assign(subdiagonal);
    }
    reduceUnblocked(ws, a, start, high, tau, spare);
  });
}

/** Zeroes everything below the subdiagonal. */
export function keepHessenberg(a: Block): void {
  a.from(1).keepUpper();
}
