import { footprint, leading, type Workspace } from "../../backend/mod.ts";
import { maxAbs } from "../norms.ts";
import { formQ } from "../qr.ts";
import { reflectorSpace } from "../reflectors.ts";
import { normalise, normalisingScale } from "../scaling.ts";
import { gebak, gebal } from "./balance.ts";
import { leftEigenvectors, normaliseEigenvectors, rightEigenvectors } from "./eigenvectors.ts";
import { hseqr, MAX_WINDOW } from "./hessenberg_qr.ts";
import { gehrd, keepHessenberg } from "./reduction.ts";
import { SchurProblem } from "./schur_problem.ts";

/** Scratch space for `geev`. */
export function geevSpace(left: boolean, right: boolean, n: number): number {
  return 2 * reflectorSpace(n, n) + footprint(n, 4 * Math.min(n, MAX_WINDOW) + (left ? 4 * n : right ? n : 0));
}

function solveInRange(ws: Workspace, n: number, a: number, wr: number, wi: number, vl: number, vr: number): number {
  const ld = leading(n), vectors = vl >= 0 || vr >= 0, balance = gebal(ws, n, a, ld), { low, high } = balance;
  const scale = normalise(ws, n, n, a, ld), tau = ws.alloc(n), z = vl >= 0 && vr < 0 ? ws.alloc(ld * n) : vr;
  gehrd(ws, n, low, high, a, ld, tau);
  if (vectors) {
    const order = Math.max(0, high - low - 1), corner = low * (ld + 1) + 1;
    ws.clear(n, n, z, ld, 1);
    formQ(ws, order, order, order, a + corner, ld, tau + low, z + corner + ld, ld);
  }
  keepHessenberg(ws, n, a, ld);
  const problem = new SchurProblem(ws, n, a, ld, wr, wi, vectors, z);
  for (let i = 0; i < n; i++) if (i < low || i >= high) problem.finishBlock(i, i);
  if (!hseqr(problem, low, high)) return n;
  if (vl >= 0) {
    leftEigenvectors(ws, n, a, z, wi, vl);
    gebak(ws, true, n, balance, vl, ld);
    normaliseEigenvectors(ws, n, wi, vl);
  }
  if (vr >= 0) {
    rightEigenvectors(ws, n, a, vr);
    gebak(ws, false, n, balance, vr, ld);
    normaliseEigenvectors(ws, n, wi, vr);
  }
  ws.scal(n, 1 / scale, wr);
  ws.scal(n, 1 / scale, wi);
  return 0;
}

/**
 * The eigenvalues wr + i·wi of a finite A, which is destroyed, and its left and right eigenvectors at vl and vr unless those are
 * −1. All three matrices have leading dimension `leading(n)`. It returns 0, or a positive number if the iteration failed.
 */
export function geev(ws: Workspace, n: number, a: number, wr: number, wi: number, vl: number, vr: number): number {
  if (n === 0) return 0;
  // Large elements are scaled down only as far as balancing needs, because it may yet rescue the smallest ones.
  const { top } = ws, ld = leading(n), largest = maxAbs(n, n, ws.heap, a, ld);
  const scale = largest > 2 ** 450
    ? 2 ** 450 * normalisingScale(largest)
    : largest < 2 ** -100
    ? normalisingScale(largest)
    : 1;
  for (let j = 0; j < n && scale !== 1; j++) ws.scal(n, scale, a + j * ld);
  const info = ws.lapack?.geev(n, a, wr, wi, vl, vr) ?? solveInRange(ws, n, a, wr, wi, vl, vr);
  ws.scal(n, 1 / scale, wr);
  ws.scal(n, 1 / scale, wi);
  ws.top = top;
  return info;
}
