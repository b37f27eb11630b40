import type { Block, Workspace } from "../../backend/mod.ts";
import { PANEL_WIDTH, subtractDeferred, UNBLOCKED_ORDER } from "../_panel.ts";
import { REFLECTIONS } from "../kernels/reflections.ts";
import { makeReflector } from "../reflectors.ts";

/** A tridiagonal or bidiagonal matrix: its diagonal d, and the diagonal e beside it. Both are contiguous. */
export interface TwoDiagonals {
  d: Block;
  e: Block;
}

/** Reduces as many columns as W has. The rest of the matrix is still to be updated, as A − V·Wᵀ − W·Vᵀ. */
function reducePanel(ws: Workspace, a: Block, w: Block, { d, e }: TwoDiagonals, tau: Block, spare: Block): void {
  const n = a.rows;
  for (let j = 0; j < w.cols; j++) {
    const rest = n - j - 1;
    if (j > 0) {
      const column = a.column(j, j);
      const doneV = a.part(j, 0, n - j, j);
      const doneW = w.part(j, 0, n - j, j);
      ws.addProduct(column, -1, doneV, doneW.row(0));
      ws.addProduct(column, -1, doneW, doneV.row(0));
    }
    d.put(j, a.get(j, j));

    const reflector = a.column(j, j + 1);
    const factor = makeReflector(ws, reflector);
    tau.put(j, factor);
    e.put(j, reflector.get(0));
    reflector.put(0, 1);

    // w = τ·A·v − ½·τ²·(vᵀ·A·v)·v, for the A of all the updates so far.
    const fresh = w.column(j, j + 1).fill(0);
    ws.addSymmetricProduct(fresh, 1, a.from(j + 1, j + 1), reflector);
    if (j > 0) {
      const lowerV = a.part(j + 1, 0, rest, j);
      const lowerW = w.part(j + 1, 0, rest, j);
      subtractDeferred(ws, fresh, lowerV, lowerW, reflector, spare);
      subtractDeferred(ws, fresh, lowerW, lowerV, reflector, spare);
    }
    ws.scale(fresh, factor);
    ws.addScaled(fresh, -0.5 * factor * ws.dot(fresh, reflector), reflector);
  }
}

function reduceUnblocked(
  ws: Workspace,
  a: Block,
  first: number,
  { d, e }: TwoDiagonals,
  tau: Block,
  spare: Block,
): void {
  const kernels = ws.kernels(REFLECTIONS);
  for (let j = first; j < a.rows - 1; j++) {
    const reflector = a.column(j, j + 1);
    const factor = makeReflector(ws, reflector);
    tau.put(j, factor);
    e.put(j, reflector.get(0));
    if (factor === 0) continue;
    reflector.put(0, 1);
    kernels.reflectSymmetric(reflector.rows, reflector.offset, factor, a.at(j + 1, j + 1), a.colStride, spare.offset);
  }
  for (let j = first; j < a.rows; j++) d.put(j, a.get(j, j));
}

/**
 * Qᵀ·A·Q = T from the lower triangle of A (sytrd). The n − 1 reflectors of Q stay below the subdiagonal. Blocked as by
 * Dongarra, Hammarling and Sorensen (J. Comput. Appl. Math. 27, 1989).
 */
export function reduceToTridiagonal(ws: Workspace, a: Block, tridiagonal: TwoDiagonals, tau: Block): void {
  ws.scoped(() => {
    const { d, e } = tridiagonal;
    const n = a.rows;
    const w = ws.matrix(n, Math.min(n, PANEL_WIDTH));
    const spare = ws.vector(n);
    let start = 0;
    for (; n - start > UNBLOCKED_ORDER; start += PANEL_WIDTH) {
      const active = a.from(start, start);
      reducePanel(ws, active, w.from(start), { d: d.from(start), e: e.from(start) }, tau.from(start), spare);
      const [, , v, trailing] = active.split(PANEL_WIDTH, PANEL_WIDTH);
      ws.addMirroredProducts(trailing, -1, v, w.from(start + PANEL_WIDTH));
    }
    reduceUnblocked(ws, a, start, tridiagonal, tau, spare);
  });
}
