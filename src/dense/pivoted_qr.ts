import { leading, stridedSwap, type Workspace } from "../backend/mod.ts";
import { PANEL_WIDTH, subtractProduct, subtractRow } from "./_panel.ts";
import { makeReflector } from "./reflectors.ts";

/** A downdated norm whose square has fallen by this factor has lost half its digits, and is computed again. */
const STALE = Math.sqrt(Number.EPSILON);

/**
 * A·P = Q·R with the column of largest remaining norm as each pivot, stored as by `geqrf`. Column j of A·P is column
 * `heap[order + j]` of A. Blocked as by Quintana-Ortí, Sun and Bischof (SIAM J. Sci. Comput. 19, 1998).
 */
export function geqp3(ws: Workspace, m: number, n: number, a: number, lda: number, order: number, tau: number): void {
  const { heap, top } = ws, k = Math.min(m, n), ldf = leading(n), f = ws.alloc(ldf * Math.min(k, PANEL_WIDTH));
  const norms = ws.alloc(n), exactNorms = ws.alloc(n), row = ws.alloc(n);
  for (let j = 0; j < n; j++) {
    heap[order + j] = j;
    heap[norms + j] = heap[exactNorms + j] = ws.nrm2(m, a + j * lda);
  }
  for (let start = 0, j = 0; j < k; start = j) {
    const stale: number[] = [], v = a + start * lda;
    for (; j < k && j - start < PANEL_WIDTH && stale.length === 0; j++) {
      const done = j - start, pivot = j + ws.iamax(n - j, norms + j), column = a + j + j * lda, rest = n - j - 1;
      stridedSwap(m, heap, a + j * lda, 1, heap, a + pivot * lda, 1);
      stridedSwap(done, heap, f + j, ldf, heap, f + pivot, ldf);
      for (const list of [order, norms, exactNorms]) stridedSwap(1, heap, list + j, 1, heap, list + pivot, 1);

      subtractRow(ws, m - j, done, v + j, lda, f + j, ldf, column);
      heap[tau + j] = makeReflector(ws, m - j, column);
      const diagonal = heap[column], fresh = f + j + 1 + done * ldf;
      heap[column] = 1;
      ws.gemv(true, m - j, rest, 1, column + lda, lda, column, 0, fresh);
      subtractProduct(ws, rest, done, f + j + 1, ldf, m - j, v + j, lda, column, fresh);
      ws.scal(rest, heap[tau + j], fresh);
      ws.transpose(1, rest, column + lda, lda, row, ldf);
      subtractRow(ws, rest, done + 1, f + j + 1, ldf, v + j, lda, row);
      ws.transpose(rest, 1, row, ldf, column + lda, lda);
      heap[column] = diagonal;

      for (let c = j + 1; c < n; c++) {
        if (heap[norms + c] === 0) continue;
        const share = heap[a + j + c * lda] / heap[norms + c];
        heap[norms + c] *= Math.sqrt(Math.max(0, (1 - share) * (1 + share)));
        if ((heap[norms + c] / heap[exactNorms + c]) ** 2 <= STALE) stale.push(c);
      }
    }
    ws.gemm(false, true, m - j, n - j, j - start, -1, v + j, lda, f + j, ldf, 1, a + j + j * lda, lda);
    for (const c of stale) heap[norms + c] = heap[exactNorms + c] = ws.nrm2(m - j, a + j + c * lda);
  }
  ws.top = top;
}
