// Products of a tall matrix on the `wasm` backend. BLAS would copy all of it into the workspace first; here it passes
// through in panels that stay in cache, each copied in one piece.

import { type Block, footprint, repaysCopies, withWorkspace, type Workspace } from "../backend/mod.ts";

/** The elements in a panel that stays in cache. */
const PANEL_SIZE = 2 ** 14;

/** The rows in a panel. There are enough to outweigh the other matrix, `smallSide` wide, which every panel meets. */
function panelRows(tall: Block, smallSide: number): number {
  return Math.max(Math.ceil(PANEL_SIZE / tall.cols), 8 * smallSide);
}

/** Whether a product with this row-major block should go in panels. */
export function suitsPanels(tall: Block, smallSide: number): boolean {
  return tall.rows > 2 * panelRows(tall, smallSide) && repaysCopies(tall.rows * tall.cols);
}

/** A row-major block with no gap between its rows. */
function packed(ws: Workspace, rows: number, cols: number): Block {
  return ws.matrix(cols, rows, cols).transposed;
}

/** C ← A·B for a tall, row-major A, a panel of C's rows at a time. */
export function multiplyPanels(c: Block, a: Block, b: Block): void {
  const step = panelRows(a, b.cols);
  const size = step * (a.cols + c.cols) + footprint(b.rows, b.cols);
  withWorkspace("matmul", 2 * a.rows * a.cols * b.cols, size, (ws) => {
    const right = ws.copyOf(b);
    const panel = packed(ws, step, a.cols);
    const product = packed(ws, step, c.cols);
    for (let i = 0; i < a.rows; i += step) {
      const count = Math.min(step, a.rows - i);
      ws.setProduct(product.top(count), panel.top(count).assign(a.from(i).top(count)), right);
      c.from(i).top(count).assign(product.top(count));
    }
  });
}

/** C ← Aᵀ·B, summed over panels of the rows that the two share. If B is A itself, only C's lower triangle is right. */
export function sumOverPanels(c: Block, a: Block, b: Block): void {
  const step = panelRows(a.cols > b.cols ? a : b, Math.min(a.cols, b.cols));
  const size = step * (a.cols + b.cols) + footprint(c.rows, c.cols);
  withWorkspace("matmul", 2 * a.rows * a.cols * b.cols, size, (ws) => {
    const sum = ws.matrix(c.rows, c.cols).fill(0);
    const leftPanel = packed(ws, step, a.cols);
    const rightPanel = packed(ws, step, b.cols);
    for (let i = 0; i < a.rows; i += step) {
      const count = Math.min(step, a.rows - i);
      const left = leftPanel.top(count).assign(a.from(i).top(count)).transposed;
      if (b === a) ws.addGram(sum, 1, left);
      else ws.addProduct(sum, 1, left, rightPanel.top(count).assign(b.from(i).top(count)));
    }
    c.assign(sum);
  });
}
