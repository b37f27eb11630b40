import { leading, type Workspace } from "../../backend/mod.ts";
import { PANEL_WIDTH, subtractProduct, subtractRow } from "../_panel.ts";
import { makeReflector } from "../reflectors.ts";

/**
 * Qᵀ·A·Q = T from the lower triangle of A, with T's diagonal at d and its off-diagonal at e. The n − 1 reflectors of Q stay
 * below the subdiagonal. A panel's updates are deferred as A − V·Wᵀ − W·Vᵀ (Dongarra, Hammarling and Sorensen, 1989).
 */
export function sytrd(ws: Workspace, n: number, a: number, lda: number, d: number, e: number, tau: number): void {
  const { heap, top } = ws, ldw = leading(n), w = ws.alloc(ldw * Math.min(n, PANEL_WIDTH));
  for (let start = 0; start < n; start += PANEL_WIDTH) {
    const end = Math.min(n, start + PANEL_WIDTH), v = a + start * lda;
    for (let j = start; j < end; j++) {
      const done = j - start, diagonal = a + j + j * lda, rest = n - j - 1;
      subtractRow(ws, n - j, done, v + j, lda, w + j, ldw, diagonal);
      subtractRow(ws, n - j, done, w + j, ldw, v + j, lda, diagonal);
      heap[d + j] = heap[diagonal];
      if (rest === 0) break;
      const reflector = diagonal + 1, fresh = w + j + 1 + done * ldw, factor = makeReflector(ws, rest, reflector);
      heap[tau + j] = factor;
      heap[e + j] = heap[reflector];
      heap[reflector] = 1;
      ws.symv(rest, reflector + lda, lda, reflector, fresh);
      subtractProduct(ws, rest, done, v + j + 1, lda, rest, w + j + 1, ldw, reflector, fresh);
      subtractProduct(ws, rest, done, w + j + 1, ldw, rest, v + j + 1, lda, reflector, fresh);
      ws.scal(rest, factor, fresh);
      ws.axpy(rest, -0.5 * factor * ws.dot(rest, fresh, reflector), reflector, fresh);
    }
    if (end < n) {
      ws.syr2k(false, false, n - end, end - start, -1, v + end, lda, w + end, ldw, 1, a + end + end * lda, lda);
    }
  }
  ws.top = top;
}
