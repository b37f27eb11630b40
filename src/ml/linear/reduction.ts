// The two summaries of a design that merge: its Gram matrix, and the R of a tall and skinny QR (Demmel, Grigori, Hoemmen
// and Langou, SIAM J. Sci. Comput. 34, 2012). Both are of [A | y].

import { footprint, leading, withWorkspace } from "../../backend/mod.ts";
import { geqrf, reflectorSpace } from "../../dense/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import type { Design, DesignRows } from "./design.ts";
import { blockRows } from "./frame.ts";
import type { Passes } from "./passes.ts";

/** G += Σ row·rowᵀ. */
function addToGram(caller: string, gram: Float64Array, cols: number, source: DesignRows): void {
  const block = Math.min(source.count, blockRows(cols));
  if (block === 0) return;
  withWorkspace(caller, source.count * cols * cols, cols * (block + cols + 2), (ws) => {
    const rows = ws.alloc(cols * block);
    const sum = ws.loadVector(gram.length, gram);
    for (let first = 0; first < source.count; first += block) {
      const count = Math.min(block, source.count - first);
      source.write(first, count, ws.heap.subarray(rows));
      ws.syrk(true, false, cols, count, 1, rows, cols, 1, sum, cols);
    }
    ws.storeVector(gram.length, sum, gram);
  });
}

/** The upper triangle of [A | y]ᵀ·[A | y], by columns. */
export function* reduceToGram(design: Design): Passes<Float64Array> {
  const { caller } = design.problem;
  const cols = design.frame.width + 1;
  const own = new Float64Array(cols * cols);
  const peers = yield (samples) => addToGram(caller, own, cols, design.rowsOf(samples));
  const gram = peers.sum(own);
  addToGram(caller, gram, cols, design.penaltyRows());
  return gram;
}

/** The R of some rows stacked under those of an earlier R, by Householder QR of one block after another. */
function stackUnder(caller: string, earlier: Matrix, source: DesignRows): Matrix {
  const { cols } = earlier;
  const block = Math.min(source.count, Math.max(blockRows(cols), 4 * cols));
  if (block === 0) return earlier;
  const capacity = Math.min(earlier.rows + source.count, block + cols);
  const ld = leading(capacity);
  const size = 2 * footprint(capacity, cols) + reflectorSpace(capacity, cols) + 2 * cols;
  return withWorkspace(caller, 2 * source.count * cols * Math.min(capacity, cols), size, (ws) => {
    const a = ws.alloc(ld * cols);
    const rows = ws.alloc(cols * block);
    const tau = ws.alloc(cols);
    let filled = earlier.rows;
    ws.loadInto(filled, cols, earlier.data, cols, a, ld);
    for (let first = 0; first < source.count; first += block) {
      const count = Math.min(block, source.count - first);
      source.write(first, count, ws.heap.subarray(rows));
      ws.transpose(cols, count, rows, cols, a + filled, ld);
      geqrf(ws, filled + count, cols, a, ld, tau);
      filled = Math.min(filled + count, cols - 1);
      for (let j = 0; j < filled; j++) ws.heap.fill(0, a + j * ld + j + 1, a + j * ld + filled);
    }
    const r = new Matrix(filled, cols);
    ws.store(filled, cols, a, ld, r.data, cols);
    return r;
  });
}

function rowsIn(data: Float64Array, cols: number): DesignRows {
  return {
    count: data.length / cols,
    write: (first, count, rows) => rows.set(data.subarray(first * cols, (first + count) * cols)),
  };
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
