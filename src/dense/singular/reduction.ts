import type { Block, Workspace } from "../../backend/mod.ts";
import { PANEL_WIDTH, subtractDeferred, UNBLOCKED_ORDER } from "../_panel.ts";
import { applyReflector, applyReflectorOnRight, makeReflector } from "../reflectors.ts";
import type { TwoDiagonals } from "../symmetric/reduction.ts";

/** Qᵀ·A·P = B, upper bidiagonal. Q's reflectors stay below A's diagonal, and P's go below the subdiagonal of `p`. */
export interface Bidiagonal extends TwoDiagonals {
  tauQ: Block;
  p: Block;
  tauP: Block;
}

/** The part of the reduction from one column on. Its first columns are reduced, with A − V·Yᵀ − X·Uᵀ still to be done. */
interface Panel {
  a: Block;
  u: Block;
  x: Block;
  y: Block;
  spare: Block;
}

/** Makes the reflector that clears column j below the diagonal, writes B's diagonal element, and returns τ. */
function reduceColumn(ws: Workspace, { a, u, x, y, spare }: Panel, j: number, d: Block): number {
  const column = a.column(j, j);
  const doneV = a.part(j, 0, column.rows, j);
  const doneX = x.part(j, 0, column.rows, j);
  if (j > 0) {
    ws.addProduct(column, -1, doneV, y.row(j).top(j));
    ws.addProduct(column, -1, doneX, u.row(j).top(j));
  }
  const tau = makeReflector(ws, column);
  d.put(j, column.get(0));
  const rest = a.cols - j - 1;

  // y = τ·Aᵀ·v, for the A of all the updates so far.
  const fresh = y.column(j, j + 1);
  column.put(0, 1);
  ws.setProduct(fresh, a.from(j, j + 1).transposed, column);
  subtractDeferred(ws, fresh, y.part(j + 1, 0, rest, j), doneV, column, spare);
  subtractDeferred(ws, fresh, u.part(j + 1, 0, rest, j), doneX, column, spare);
  ws.scale(fresh, tau);
  return tau;
}

/** Likewise for row j beyond the superdiagonal. */
function reduceRow(ws: Workspace, { a, u, x, y, spare }: Panel, j: number, e: Block): number {
  const row = u.column(j, j + 1).assign(a.row(j, j + 1));
  const doneY = y.part(j + 1, 0, row.rows, j + 1);
  const doneU = u.part(j + 1, 0, row.rows, j);
  ws.addProduct(row, -1, doneY, a.row(j).top(j + 1));
  if (j > 0) ws.addProduct(row, -1, doneU, x.row(j).top(j));
  const tau = makeReflector(ws, row);
  e.put(j, row.get(0));

  // x = τ·A·u.
  const fresh = x.column(j, j + 1);
  row.put(0, 1);
  ws.setProduct(fresh, a.from(j + 1, j + 1), row);
  subtractDeferred(ws, fresh, a.part(j + 1, 0, fresh.rows, j + 1), doneY, row, spare);
  subtractDeferred(ws, fresh, x.part(j + 1, 0, fresh.rows, j), doneU, row, spare);
  ws.scale(fresh, tau);
  return tau;
}

function reduceUnblocked(
  ws: Workspace,
  a: Block,
  first: number,
  { d, e, tauQ, p, tauP }: Bidiagonal,
  spare: Block,
): void {
  for (let j = first; j < a.cols; j++) {
    const column = a.column(j, j);
    tauQ.put(j, makeReflector(ws, column));
    d.put(j, column.get(0));
    if (j === a.cols - 1) return;
    applyReflector(ws, column, tauQ.get(j), a.from(j, j + 1));

    const row = p.column(j, j + 1).assign(a.row(j, j + 1));
    tauP.put(j, makeReflector(ws, row));
    e.put(j, row.get(0));
    applyReflectorOnRight(ws, row, tauP.get(j), a.from(j + 1, j + 1), spare);
  }
}

/** Reduces an m×n A with m ≥ n (gebrd), blocked as by Dongarra, Hammarling and Sorensen (1989). */
export function reduceToBidiagonal(ws: Workspace, a: Block, bidiagonal: Bidiagonal): void {
  ws.scoped(() => {
    const { d, e, tauQ, p, tauP } = bidiagonal;
    const { rows: m, cols: n } = a;
    const width = Math.min(n, PANEL_WIDTH);
    const x = ws.matrix(m, width);
    const y = ws.matrix(n, width);
    const spare = ws.vector(m);
    let start = 0;
    for (; n - start > UNBLOCKED_ORDER; start += width) {
      const panel = { a: a.from(start, start), u: p.from(start, start), x: x.from(start), y: y.from(start), spare };
      for (let j = 0; j < width; j++) {
        tauQ.put(start + j, reduceColumn(ws, panel, j, d.from(start)));
        tauP.put(start + j, reduceRow(ws, panel, j, e.from(start)));
      }
      const [, , v, trailing] = panel.a.split(width, width);
      ws.addProduct(trailing, -1, v, panel.y.from(width).transposed);
      ws.addProduct(trailing, -1, panel.x.from(width), panel.u.from(width).left(width).transposed);
    }
    reduceUnblocked(ws, a, start, bidiagonal, spare);
  });
}
