import { leading, type Workspace } from "../../backend/mod.ts";
import { PANEL_WIDTH, subtractProduct, subtractRow } from "../_panel.ts";
import { ormqr } from "../qr.ts";
import { makeReflector } from "../reflectors.ts";

/**
 * Qᵀ·A·Q = H, upper Hessenberg, for an A that is already triangular outside the block [low, high). The reflector of column j
 * stays below its subdiagonal, with its factor at tau + j. A panel's updates from the right are deferred as A − Y·Vᵀ.
 */
export function gehrd(ws: Workspace, n: number, low: number, high: number, a: number, lda: number, tau: number): void {
  const { heap, top } = ws, ldy = leading(n), y = ws.alloc(ldy * Math.min(n, PANEL_WIDTH)), subdiagonal = ws.alloc(n);
  for (let start = low; start < high - 1; start += PANEL_WIDTH) {
    const end = Math.min(high - 1, start + PANEL_WIDTH), width = end - start, first = start + 1, height = high - first;
    const v = a + start * lda;
    for (let j = start; j < end; j++) {
      const done = j - start, column = a + j * lda, reflector = column + j + 1, rest = high - j - 1;
      subtractRow(ws, height, done, y, ldy, v + j, lda, column + first);
      for (let i = start; i < j; i++) {
        const earlier = a + i + 1 + i * lda, length = high - i - 1;
        ws.axpy(length, -heap[tau + i] * ws.dot(length, earlier, column + i + 1), earlier, column + i + 1);
      }
      heap[tau + j] = makeReflector(ws, rest, reflector);
      heap[subdiagonal + j] = heap[reflector];
      heap[reflector] = 1;
      ws.gemv(false, height, rest, 1, column + lda + first, lda, reflector, 0, y + done * ldy);
      subtractProduct(ws, height, done, y, ldy, rest, v + j + 1, lda, reflector, y + done * ldy);
      ws.scal(height, heap[tau + j], y + done * ldy);
    }
    ws.gemm(false, true, height, high - end, width, -1, y, ldy, v + end, lda, 1, a + first + end * lda, lda);
    ormqr(ws, false, false, first, height, width, v + first, lda, tau + start, a + first * lda, lda);
    ormqr(ws, true, true, height, n - end, width, v + first, lda, tau + start, a + first + end * lda, lda);
    for (let j = start; j < end; j++) heap[a + j + 1 + j * lda] = heap[subdiagonal + j];
  }
  ws.top = top;
}

/** Zeroes everything below the subdiagonal. */
export function keepHessenberg(ws: Workspace, n: number, a: number, lda: number): void {
  for (let j = 0; j < n - 2; j++) ws.clear(n - j - 2, 1, a + j + 2 + j * lda, lda);
}
