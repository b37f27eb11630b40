import { stridedDot, type Workspace } from "../backend/mod.ts";

/** Column by column, on L(i, j) = heap[a + i·row + j·column]. */
function factorSmall(heap: Float64Array, n: number, a: number, row: number, column: number): number {
  for (let j = 0, rowJ = a; j < n; j++, rowJ += row) {
    const diagonal = rowJ + j * column, pivot = heap[diagonal] - stridedDot(j, heap, rowJ, column, heap, rowJ, column);
    if (!(pivot > 0)) return j + 1;
    const root = heap[diagonal] = Math.sqrt(pivot);
    // Two rows at a time share the loads of row j. An odd last row is done twice over.
    for (let i = j + 1; i < n; i += 2) {
      const next = i + 1 < n ? row : 0;
      let p = a + i * row, first = heap[p + j * column], second = heap[p + next + j * column];
      for (let q = rowJ; q < diagonal; p += column, q += column) {
        const value = heap[q];
        first -= heap[p] * value;
        second -= heap[p + next] * value;
      }
      heap[p] = first / root;
      heap[p + next] = second / root;
    }
  }
  return 0;
}

function factorRecursively(ws: Workspace, upper: boolean, n: number, a: number, lda: number): number {
  if (n <= 20) return factorSmall(ws.heap, n, a, upper ? lda : 1, upper ? 1 : lda);
  const half = n > 40 ? Math.round(n / 40) * 20 : n >> 1, rest = n - half;
  const beside = upper ? a + half * lda : a + half, last = a + half * (lda + 1);
  const info = factorRecursively(ws, upper, half, a, lda);
  if (info) return info;
  ws.trsm(upper, upper, true, false, upper ? half : rest, upper ? rest : half, a, lda, beside, lda);
  ws.syrk(upper, upper, rest, half, -1, beside, lda, 1, last, lda);
  const laterInfo = factorRecursively(ws, upper, rest, last, lda);
  return laterInfo && laterInfo + half;
}

/** A = Uᵀ·U or L·Lᵀ, in place on that triangle. Returns 0, or the order of the first minor that is not positive. */
export function potrf(ws: Workspace, upper: boolean, n: number, a: number, lda: number): number {
  return ws.lapack ? ws.lapack.potrf(upper, n, a, lda) : factorRecursively(ws, upper, n, a, lda);
}

/** B ← A⁻¹·B from the output of `potrf`. */
export function potrs(
  ws: Workspace,
  upper: boolean,
  n: number,
  nrhs: number,
  a: number,
  lda: number,
  b: number,
  ldb: number,
): void {
  ws.trsm(true, upper, upper, false, n, nrhs, a, lda, b, ldb);
  ws.trsm(true, upper, !upper, false, n, nrhs, a, lda, b, ldb);
}
