import { stridedNrm2, stridedScal, stridedSwap, type Workspace } from "../../backend/mod.ts";
import { normalisingScale } from "../scaling.ts";

/**
 * A similarity that isolates eigenvalues outside the block [low, high), and evens out that block's rows and columns.
 * Row i of the balanced matrix was row `order[i]`, and an eigenvector's element i is to be multiplied by `heap[scales + i]`.
 */
export interface Balance {
  low: number;
  high: number;
  order: number[];
  scales: number;
}

/** Scaling settles in a few passes. Stopping early would only leave the matrix less even. */
const MAX_PASSES = 100;
const MAX_SCALE = 2 ** 480;

/** Whether elements low … high − 1 of a row or column, `step` apart, are all zero apart from the diagonal one. */
function isIsolated(
  heap: Float64Array,
  line: number,
  step: number,
  diagonal: number,
  low: number,
  high: number,
): boolean {
  for (let j = low; j < high; j++) if (j !== diagonal && heap[line + j * step] !== 0) return false;
  return true;
}

/** Balances A in place, and allocates the scales. The norms include the diagonal, as James, Langou and Lowery (2014) advise. */
export function gebal(ws: Workspace, n: number, a: number, lda: number): Balance {
  const { heap } = ws, order: number[] = [], scales = ws.alloc(n);
  for (let i = 0; i < n; i++) {
    order.push(i);
    heap[scales + i] = 1;
  }
  let low = 0, high = n;
  for (let size = Infinity; high - low < size;) {
    size = high - low;
    for (let i = high - 1; i >= low; i--) {
      const rowIsEmpty = isIsolated(heap, a + i, lda, i, low, high);
      if (!rowIsEmpty && !isIsolated(heap, a + i * lda, 1, i, low, high)) continue;
      const j = rowIsEmpty ? --high : low++;
      stridedSwap(n, heap, a + i * lda, 1, heap, a + j * lda, 1);
      stridedSwap(n, heap, a + i, lda, heap, a + j, lda);
      [order[i], order[j]] = [order[j], order[i]];
    }
  }
  for (let pass = 0, changed = true; changed && pass < MAX_PASSES; pass++) {
    changed = false;
    for (let i = low; i < high; i++) {
      const column = ws.nrm2(high - low, a + low + i * lda),
        row = stridedNrm2(high - low, heap, a + i + low * lda, lda);
      const ideal = heap[scales + i] * normalisingScale(Math.SQRT2 * Math.sqrt(column) / Math.sqrt(row));
      const total = Math.max(1 / MAX_SCALE, Math.min(MAX_SCALE, ideal)), factor = total / heap[scales + i];
      if (!(column * factor + row / factor < 0.95 * (column + row))) continue;
      const diagonal = heap[a + i + i * lda];
      ws.scal(n, factor, a + i * lda);
      stridedScal(n, 1 / factor, heap, a + i, lda);
      heap[a + i + i * lda] = diagonal;
      heap[scales + i] = total;
      changed = true;
    }
  }
  return { low, high, order, scales };
}

/** Turns the right or `left` eigenvectors of the balanced matrix into those of the original. */
export function gebak(
  ws: Workspace,
  left: boolean,
  n: number,
  { order, scales }: Balance,
  v: number,
  ldv: number,
): void {
  const { heap, top } = ws, column = ws.alloc(n);
  for (let j = 0; j < n; j++, v += ldv) {
    for (let i = 0; i < n; i++) {
      heap[column + order[i]] = left ? heap[v + i] / heap[scales + i] : heap[v + i] * heap[scales + i];
    }
    ws.copy(n, 1, column, n, v, ldv);
  }
  ws.top = top;
}
