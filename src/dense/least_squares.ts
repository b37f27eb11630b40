import { footprint, leading, withWorkspace, type Workspace } from "../backend/mod.ts";
import { trcon } from "./condition.ts";
import { copyUpper, geqrf, ormqr } from "./qr.ts";
import { reflectorSpace } from "./reflectors.ts";
import { normalise } from "./scaling.ts";
import { gesdd, gesddSpace } from "./singular/gesdd.ts";

/** B ← op(R)⁺·B for a k×k triangle, writing its singular values at s. It returns the rank, or −1 if the SVD failed. */
function applyPseudoinverse(
  ws: Workspace,
  trans: boolean,
  k: number,
  nrhs: number,
  r: number,
  ldr: number,
  b: number,
  ldb: number,
  tolerance: number,
  s: number,
): number {
  const { heap } = ws, ld = leading(k), square = ws.alloc(ld * k), u = ws.alloc(ld * k), v = ws.alloc(ld * k);
  copyUpper(ws, k, r, ldr, square, ld);
  if (gesdd(ws, k, k, square, ld, s, k, u, v)) return -1;
  let rank = 0;
  for (; rank < k && heap[s + rank] > tolerance * heap[s]; rank++) ws.divide(k, heap[s + rank], u + rank * ld);
  const weights = ws.alloc(ld * nrhs);
  ws.gemm(true, false, rank, nrhs, k, 1, trans ? v : u, ld, b, ldb, 0, weights, ld);
  ws.gemm(false, false, k, nrhs, rank, 1, trans ? u : v, ld, weights, ld, 0, b, ldb);
  return rank;
}

/**
 * The X of least norm that minimises ‖A·X − B‖, for finite row-major A (m×n), B and X; X may be B. Singular values up to
 * `tolerance` times the largest count as zero, and are written to `s` if it is given. It returns the rank, or −1 on failure.
 */
export function rowMajorLeastSquares(
  caller: string,
  m: number,
  n: number,
  nrhs: number,
  a: Float64Array,
  lda: number,
  b: Float64Array,
  ldb: number,
  x: Float64Array,
  ldx: number,
  tolerance: number,
  s?: Float64Array,
): number {
  const tall = m >= n, long = tall ? m : n, k = tall ? n : m, ld = leading(long);
  const size = footprint(long, k + nrhs) + footprint(k, 3 * k + nrhs + 4) + nrhs + gesddSpace(true, k, k) +
    reflectorSpace(long, Math.max(k, nrhs), k);
  return withWorkspace(caller, 2 * long * k * (k + nrhs), size, (ws) => {
    // A = Q·R when tall, and A = Rᵀ·Qᵀ when wide.
    const { heap } = ws, qr = tall ? ws.load(m, n, a, lda) : ws.loadTransposed(m, n, a, lda);
    const sides = ws.alloc(ld * nrhs), scales = ws.alloc(nrhs), tau = ws.alloc(k), values = ws.alloc(k);
    ws.clear(long, nrhs, sides, ld);
    ws.loadInto(m, nrhs, b, ldb, sides, ld);
    const scale = normalise(ws, long, k, qr, ld);
    for (let j = 0; j < nrhs; j++) heap[scales + j] = normalise(ws, m, 1, sides + j * ld, ld);
    geqrf(ws, long, k, qr, ld, tau);
    if (tall) ormqr(ws, true, true, m, nrhs, k, qr, ld, tau, sides, ld);
    let rank = k;
    // The 2-norm condition number is at most k times the 1-norm one, and the estimate of that is good to a factor of 10.
    if (!s && trcon(ws, true, true, false, k, qr, ld) > 10 * k * tolerance) {
      ws.trsm(true, true, !tall, false, k, nrhs, qr, ld, sides, ld);
    } else rank = applyPseudoinverse(ws, !tall, k, nrhs, qr, ld, sides, ld, tolerance, values);
    if (rank < 0) return rank;
    if (!tall) ormqr(ws, true, false, n, nrhs, k, qr, ld, tau, sides, ld);
    for (let j = 0; j < nrhs; j++) ws.scal(n, scale / heap[scales + j], sides + j * ld);
    ws.store(n, nrhs, sides, ld, x, ldx);
    if (s) {
      ws.scal(k, 1 / scale, values);
      ws.storeVector(k, values, s);
    }
    return rank;
  });
}
