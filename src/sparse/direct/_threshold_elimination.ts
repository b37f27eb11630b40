// Gaussian elimination in a front. Only the first rows and columns are complete, so only they can give pivots. A column
// whose best pivot is too small beside its entries in the other rows is delayed: the parent will try it again. Panels
// are factorised on trial and checked afterwards (Duff, Hogg and Lopez, 2020), which keeps the work in the BLAS.

import { type Block, mirrored, UNIT_LOWER, UPPER, type Workspace } from "../../backend/mod.ts";
import { applyPivots, factorLu } from "../../dense/mod.ts";
import { FRONTS } from "./kernels.ts";

/** The widest panel. */
export const PANEL = 80;

/** Up to this many pivots times the squared order, a leaf kernel beats the calls of the BLAS. */
const SMALL_FRONT = 200_000;

/** A front, and the row and the column of the matrix behind each of its complete rows and columns. */
export interface UnsymmetricFront {
  block: Block;
  rowNames: number[];
  columnNames: number[];
}

/** The result of `eliminateWithThreshold` for a column of zeros. */
export const SINGULAR = -1;

function swap(names: number[], i: number, j: number): void {
  const name = names[i];
  names[i] = names[j];
  names[j] = name;
}

/** Factorises a panel with pivots from its first `complete` rows. Returns how many columns have acceptable ones. */
function factorOnTrial(ws: Workspace, panel: Block, complete: number, pivots: Block, threshold: number): number {
  const [upper, border] = panel.splitRows(complete);
  const zeroPivot = factorLu(ws, upper, pivots);
  const usable = zeroPivot === 0 ? panel.cols : zeroPivot - 1;
  const u = upper.part(0, 0, usable, usable);
  ws.solveTriangular(u.transposed, border.left(usable).transposed, mirrored(UPPER));
  return ws.kernels(FRONTS).countBoundedColumns(border.rows, usable, border.offset, border.colStride, 1 / threshold);
}

/** Puts a factorised panel at (done, done), and updates all that is in a complete row or column. */
function accept(ws: Workspace, { block, rowNames }: UnsymmetricFront, done: number, panel: Block, pivots: Block): void {
  const width = panel.cols;
  const rest = rowNames.length - done - width;
  const [finished, active] = block.from(done, 0).splitColumns(done);
  for (let i = 0; i < width; i++) swap(rowNames, done + i, done + pivots.get(i));
  applyPivots(ws, finished, pivots);
  applyPivots(ws, active.from(0, width), pivots);
  active.left(width).assign(panel);
  const [l11, u12, l21, f22] = active.split(width, width);
  ws.solveTriangular(l11, u12, UNIT_LOWER);
  ws.addProduct(f22.left(rest), -1, l21, u12.left(rest));
  ws.addProduct(f22.top(rest).from(0, rest), -1, l21.top(rest), u12.from(0, rest));
}

/** Goes on by panels from column `first`, before which the elimination is finished. */
function eliminateByPanels(ws: Workspace, front: UnsymmetricFront, first: number, threshold: number): number {
  const { block, columnNames } = front;
  const complete = columnNames.length;
  const trialSpace = ws.matrix(block.rows, Math.min(complete, PANEL));
  const pivotSpace = ws.vector(trialSpace.cols);
  let candidates = complete;
  let done = first;
  let width = PANEL;
  while (done < candidates) {
    width = Math.min(width, candidates - done, PANEL);
    const columns = block.from(done, done).left(width);
    const panel = trialSpace.part(0, 0, columns.rows, width).assign(columns);
    const pivots = pivotSpace.top(width);
    const acceptable = factorOnTrial(ws, panel, complete - done, pivots, threshold);
    if (acceptable === width) {
      accept(ws, front, done, panel, pivots);
      done += width;
      width *= 2;
    } else if (acceptable > 0) {
      width = acceptable;
    } else {
      const column = columns.column(0);
      const largest = Math.abs(column.get(ws.indexOfLargest(column)));
      if (!(largest > 0)) return SINGULAR;
      candidates--;
      block.swapColumns(done, candidates);
      swap(columnNames, done, candidates);
      width = 1;
    }
  }
  const [, f12, f21, f22] = block.split(complete, complete);
  ws.addProduct(f22, -1, f21.left(done).from(0, first), f12.top(done).from(first));
  return done;
}

/**
 * Eliminates as many complete columns as have a pivot of at least `threshold` times their largest entry, moving them and
 * their rows to the start. Returns their number, or `SINGULAR`.
 */
export function eliminateWithThreshold(ws: Workspace, front: UnsymmetricFront, threshold: number): number {
  const { rows, offset, colStride } = front.block;
  const complete = front.columnNames.length;
  const isSmall = complete * rows * rows <= SMALL_FRONT;
  const done = isSmall ? ws.kernels(FRONTS).eliminateOnDiagonal(rows, complete, offset, colStride, 1 / threshold) : 0;
  return done === complete ? done : eliminateByPanels(ws, front, done, threshold);
}
