import { leading, stridedCopy, type Workspace } from "../../backend/mod.ts";
import { PANEL_WIDTH, subtractProduct, subtractRow } from "../_panel.ts";
import { makeReflector } from "../reflectors.ts";

/**
 * Qᵀ·A·P = B for m ≥ n, with B's diagonal at d and its superdiagonal at e. Q's reflectors stay below A's diagonal, and P's go
 * below the subdiagonal of the n×n matrix at p. A panel's updates are deferred as A − V·Yᵀ − X·Uᵀ.
 */
export function gebrd(
  ws: Workspace,
  m: number,
  n: number,
  a: number,
  lda: number,
  d: number,
  e: number,
  tauQ: number,
  p: number,
  ldp: number,
  tauP: number,
): void {
  const { heap, top } = ws, width = Math.min(n, PANEL_WIDTH), ldx = leading(m), ldy = leading(n);
  const x = ws.alloc(ldx * width), y = ws.alloc(ldy * width);
  for (let start = 0; start < n; start += width) {
    const end = Math.min(n, start + width), v = a + start * lda, u = p + start * ldp;
    for (let j = start; j < end; j++) {
      const done = j - start, column = a + j + j * lda, height = m - j, rest = n - j - 1;
      subtractRow(ws, height, done, v + j, lda, y + j, ldy, column);
      subtractRow(ws, height, done, x + j, ldx, u + j, ldp, column);
      heap[tauQ + j] = makeReflector(ws, height, column);
      heap[d + j] = heap[column];
      if (rest === 0) break;
      heap[column] = 1;
      const freshY = y + j + 1 + done * ldy, freshX = x + j + 1 + done * ldx, row = p + j + 1 + j * ldp;
      ws.gemv(true, height, rest, 1, column + lda, lda, column, 0, freshY);
      subtractProduct(ws, rest, done, y + j + 1, ldy, height, v + j, lda, column, freshY);
      subtractProduct(ws, rest, done, u + j + 1, ldp, height, x + j, ldx, column, freshY);
      ws.scal(rest, heap[tauQ + j], freshY);

      stridedCopy(rest, heap, column + lda, lda, heap, row, 1);
      subtractRow(ws, rest, done + 1, y + j + 1, ldy, v + j, lda, row);
      subtractRow(ws, rest, done, u + j + 1, ldp, x + j, ldx, row);
      heap[tauP + j] = makeReflector(ws, rest, row);
      heap[e + j] = heap[row];
      heap[row] = 1;
      ws.gemv(false, height - 1, rest, 1, column + 1 + lda, lda, row, 0, freshX);
      subtractProduct(ws, height - 1, done + 1, v + j + 1, lda, rest, y + j + 1, ldy, row, freshX);
      subtractProduct(ws, height - 1, done, x + j + 1, ldx, rest, u + j + 1, ldp, row, freshX);
      ws.scal(height - 1, heap[tauP + j], freshX);
    }
    ws.gemm(false, true, m - end, n - end, width, -1, v + end, lda, y + end, ldy, 1, a + end + end * lda, lda);
    ws.gemm(false, true, m - end, n - end, width, -1, x + end, ldx, u + end, ldp, 1, a + end + end * lda, lda);
  }
  ws.top = top;
}
