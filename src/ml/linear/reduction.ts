// The two summaries of a design that merge: its Gram matrix, and the R of a tall and skinny QR (Demmel, Grigori, Hoemmen
// and Langou, SIAM J. Sci. Comput. 34, 2012). Both are of [A | y].

import { Block, footprint, withWorkspace, type Workspace } from "../../backend/mod.ts";
import { factorQr, reflectorSpace } from "../../dense/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import type { Design, DesignRows } from "./design.ts";
import { blockRows } from "./frame.ts";
import type { Passes } from "./passes.ts";
import { squareBlock } from "./upper_triangle.ts";

/** The next rows of a source, up to `height` of them, in a new block. */
function takeRows(ws: Workspace, source: DesignRows, first: number, height: number, cols: number): Block {
  const rows = ws.matrix(cols, Math.min(height, source.count - first), cols).transposed;
  source.write(ws, first, rows);
  return rows;
}

/** The upper triangle of G ← G + Σ row·rowᵀ. */
function addToGram(caller: string, gram: Block, source: DesignRows): void {
  const { cols } = gram;
  const height = Math.min(source.count, blockRows(2 * cols));
  if (height === 0) return;
  withWorkspace(caller, source.count * cols * (cols + 8), footprint(cols, 2 * height + cols + 4), (ws) => {
    const sum = ws.copyOf(gram);
    for (let first = 0; first < source.count; first += height) {
      ws.scoped(() => ws.addGram(sum.transposed, 1, takeRows(ws, source, first, height, cols).transposed));
    }
    gram.assign(sum);
  });
}

/** The upper triangle of [A | y]ᵀ·[A | y], by columns. */
export function* reduceToGram(design: Design): Passes<Float64Array> {
  const { caller } = design.problem;
  const cols = design.frame.width + 1;
  const own = new Float64Array(cols * cols);
  const peers = yield (samples) => addToGram(caller, squareBlock(cols, own), design.rowsOf(samples));
  const gram = peers.sum(own);
  addToGram(caller, squareBlock(cols, gram), design.penaltyRows());
  return gram;
}

/** The R of some rows stacked under those of an earlier R, by Householder QR of one block after another. */
function stackUnder(caller: string, earlier: Matrix, source: DesignRows): Matrix {
  const { cols } = earlier;
  const height = Math.min(source.count, Math.max(blockRows(cols), 4 * cols));
  if (height === 0) return earlier;
  const capacity = Math.min(earlier.rows + source.count, height + cols);
  const size = footprint(capacity, cols) + footprint(cols, 2 * height + 4) + reflectorSpace(capacity, cols);
  return withWorkspace(caller, 2 * source.count * cols * Math.min(capacity, cols), size, (ws) => {
    const stack = ws.matrix(capacity, cols);
    const tau = ws.vector(cols);
    let r = stack.top(earlier.rows).assign(Block.of(earlier));
    for (let first = 0; first < source.count; first += height) {
      const stacked = stack.top(r.rows + Math.min(height, source.count - first));
      ws.scoped(() => stacked.from(r.rows).assign(takeRows(ws, source, first, height, cols)));
      factorQr(ws, stacked, tau.top(Math.min(stacked.rows, cols)));
      r = stack.top(Math.min(stacked.rows, cols - 1)).keepUpper();
    }
    const result = new Matrix(r.rows, cols);
    Block.of(result).assign(r);
    return result;
  });
}

function rowsIn(data: Float64Array, cols: number): DesignRows {
  const all = Block.rowMajor(data, data.length / cols, cols);
  return { count: all.rows, write: (_, first, rows) => rows.assign(all.from(first).top(rows.rows)) };
}

/** [R | Qᵀ·y] for A = Q·R. It has as many rows as A has rows or columns, whichever is fewer. */
export function* reduceToTriangle(design: Design): Passes<Matrix> {
  const { caller } = design.problem;
  const cols = design.frame.width + 1;
  let own = new Matrix(0, cols);
  const peers = yield (samples) => {
    own = stackUnder(caller, own, design.rowsOf(samples));
  };
  const [first, ...others] = peers.gather(own.data);
  const remaining = [...others.map((data) => rowsIn(data, cols)), design.penaltyRows()];
  return remaining.reduce((r, rows) => stackUnder(caller, r, rows), new Matrix(first.length / cols, cols, first));
}
