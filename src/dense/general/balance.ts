import { type Block, checkpoint, copyBlock, stridedNrm2, type Workspace } from "../../backend/mod.ts";
import { normalisingScale } from "../scaling.ts";

/**
 * A similarity that isolates eigenvalues outside the block [low, high), and may even out that block's rows and columns.
 * Row i of the balanced matrix was row `order[i]`, and an eigenvector's element i is to be multiplied by `scales[i]`.
 */
export interface Balance {
  low: number;
  high: number;
  order: number[];
  scales: Block;
}

/** Scaling settles in a few passes. Stopping early would only leave the matrix less even. */
const MAX_PASSES = 100;
const MAX_SCALE = 2 ** 480;

/** Whether elements low … high − 1 of row i are all zero apart from the diagonal one. */
function isRowIsolated(a: Block, i: number, low: number, high: number): boolean {
  for (let j = low; j < high; j++) if (j !== i && a.get(i, j) !== 0) return false;
  return true;
}

/** Permutes A to isolate the eigenvalues that can be read off. It allocates the scales, which are all 1 so far. */
export function isolateEigenvalues(ws: Workspace, a: Block): Balance {
  const transposed = a.transposed;
  const order: number[] = [];
  for (let i = 0; i < a.rows; i++) order.push(i);
  let low = 0;
  let high = a.rows;
  for (let size = Infinity; high - low < size;) {
    size = high - low;
    for (let i = high - 1; i >= low; i--) {
      const rowIsEmpty = isRowIsolated(a, i, low, high);
      if (!rowIsEmpty && !isRowIsolated(transposed, i, low, high)) continue;
      const j = rowIsEmpty ? --high : low++;
      a.swapColumns(i, j);
      a.swapRows(i, j);
      [order[i], order[j]] = [order[j], order[i]];
    }
  }
  return { low, high, order, scales: ws.vector(a.rows).fill(1) };
}

/**
 * Scales A so that each row has about the norm of its column, and returns the ratio of the largest scale to the smallest.
 * The norms include the diagonal, as James, Langou and Lowery (2014) advise.
 */
export function evenOut(ws: Workspace, a: Block, { low, high, scales }: Omit<Balance, "order">): number {
  for (let pass = 0, changed = true; changed && pass < MAX_PASSES; pass++) {
    changed = false;
    for (let i = low; i < high; i++) {
      checkpoint();
      const column = stridedNrm2(high - low, a.data, a.at(low, i), 1);
      const row = stridedNrm2(high - low, a.data, a.at(i, low), a.colStride);
      const isEven = column < 2 * row && row < 2 * column;
      if (isEven) continue;
      const ideal = scales.get(i) * normalisingScale(Math.SQRT2 * Math.sqrt(column) / Math.sqrt(row));
      const total = Math.max(1 / MAX_SCALE, Math.min(MAX_SCALE, ideal));
      const factor = total / scales.get(i);
      const isWorthwhile = column * factor + row / factor < 0.95 * (column + row);
      if (!isWorthwhile) continue;
      const diagonal = a.get(i, i);
      ws.scaleColumn(a, i, factor);
      ws.scale(a.row(i), 1 / factor);
      a.set(i, i, diagonal);
      scales.put(i, total);
      changed = true;
    }
  }
  let smallest = Infinity;
  let largest = 0;
  for (let i = 0; i < scales.rows; i++) {
    smallest = Math.min(smallest, scales.get(i));
    largest = Math.max(largest, scales.get(i));
  }
  return largest / smallest;
}

/** Turns the right or left eigenvectors of the balanced matrix into those of the original. `spare` holds one column. */
export function undoBalance(v: Block, side: "left" | "right", { order, scales }: Balance, spare: Block): void {
  const { data: heap, rows: n } = v;
  const isLeft = side === "left";
  for (let j = 0; j < v.cols; j++) {
    const column = v.at(0, j);
    for (let i = 0; i < n; i++) {
      const value = heap[column + i];
      const scale = heap[scales.offset + i];
      heap[spare.offset + order[i]] = isLeft ? value / scale : value * scale;
    }
    copyBlock(1, n, heap, spare.offset, n, heap, column, n);
  }
}
