import type { Workspace } from "../backend/mod.ts";

function factorRecursively(ws: Workspace, upper: boolean, n: number, a: number, lda: number): number {
  if (n <= ws.unblockedOrder) return ws.choleskyBlock(n, a, upper ? lda : 1, upper ? 1 : lda);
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
