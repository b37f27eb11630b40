// Householder reflectors H = I − τ·v·vᵀ with v₀ = 1, singly and in blocks H₀·H₁⋯ = I − V·T·Vᵀ
// (Schreiber and Van Loan, SIAM J. Sci. Stat. Comput. 10, 1989). Blocks act from the left: C·Q is (Qᵀ·Cᵀ)ᵀ.

import { type Block, checkpoint, footprint, LOWER, UPPER, type Workspace } from "../backend/mod.ts";
import { PANEL_WIDTH } from "./_panel.ts";
import { REFLECTIONS } from "./kernels/reflections.ts";
import { hypot } from "./scaling.ts";

/** From this many elements on, two calls of the system's BLAS beat our one pass. */
const SYSTEM_REFLECTION = 2048;

/** How many of k reflectors to apply at once: wide blocks speed up the products but add work on the panel. */
export function blockSize(k: number): number {
  if (k > 1200) return 120;
  if (k > 600) return 80;
  return k > 150 ? 40 : 20;
}

/** Scratch space for any routine that makes or applies k reflectors, in blocks or panels, on an m×n matrix. */
export function reflectorSpace(m: number, n: number, k: number = Math.min(m, n)): number {
  const width = Math.min(Math.max(blockSize(k), PANEL_WIDTH), k + 1);
  return 2 * (footprint(m + 32, width) + footprint(n + 32, width) + footprint(width, width));
}

/**
 * Finds H with H·x = (β, 0, …, 0), overwrites x with β and the rest of v, and returns τ. When x is already in that form,
 * τ = 0 (larfg). Here x is column j of a column-major block, from its diagonal down.
 */
export function makeReflector(ws: Workspace, a: Block, j: number = 0): number {
  if (a.rows - j < 2) return 0;
  const tau = ws.kernels(REFLECTIONS).makeReflector(a.rows - j, a.at(j, j));
  return Number.isNaN(tau) ? makeReflectorAtAnyScale(ws, a.column(j, j)) : tau;
}

function makeReflectorAtAnyScale(ws: Workspace, x: Block): number {
  const tail = x.from(1);
  const tailNorm = ws.norm(tail);
  if (tailNorm === 0) return 0;
  const head = x.get(0);
  const norm = hypot(head, tailNorm);
  const isNearOverflow = norm > 1e307 && norm < Infinity;
  if (norm < 1e-290 || isNearOverflow) {
    // A subnormal norm has too few digits to make H orthogonal, and head − β could overflow.
    const scale = norm < 1 ? 2 ** 200 : 2 ** -200;
    ws.scale(x, scale);
    const tau = makeReflector(ws, x);
    x.put(0, x.get(0) / scale);
    return tau;
  }
  const beta = head < 0 ? norm : -norm;
  ws.divide(tail, head - beta);
  x.put(0, beta);
  return (beta - head) / beta;
}

function reflectByProducts(ws: Workspace, v: Block, tau: number, c: Block): void {
  ws.scoped(() => {
    const w = ws.vector(c.cols);
    ws.setProduct(w, c.transposed, v);
    ws.addOuter(c, -tau, v, w);
  });
}

function reflectOnThreads(ws: Workspace, pieces: number, v: Block, tau: number, c: Block): void {
  const { reflectLeft } = ws.kernels(REFLECTIONS);
  ws.share(reflectLeft, pieces, c.cols, 4, (j, size) => [c.rows, size, v.offset, tau, c.at(0, j), c.colStride]);
}

/** C ← H·C for a contiguous v, whose first element is taken to be 1 (larf). */
export function applyReflector(ws: Workspace, v: Block, tau: number, c: Block): void {
  if (tau === 0 || c.isEmpty) return;
  const head = v.get(0);
  v.put(0, 1);
  checkpoint();
  const suitsSystem = ws.lapack !== undefined && c.rows * c.cols >= SYSTEM_REFLECTION;
  const pieces = ws.piecesFor(c.rows * c.cols);
  if (suitsSystem || !c.isColumnMajor) reflectByProducts(ws, v, tau, c);
  else if (pieces > 1) reflectOnThreads(ws, pieces, v, tau, c);
  else ws.kernels(REFLECTIONS).reflectLeft(c.rows, c.cols, v.offset, tau, c.offset, c.colStride);
  v.put(0, head);
}

/** Whether reflecting C is so little work that taking its parts, or asking for threads or the system, would show. */
export function isSmall(c: Block): boolean {
  return c.isColumnMajor && c.rows * c.cols < SYSTEM_REFLECTION;
}

/** `applyReflector` with the j-th reflector of `qr`, on a small C from row j and column `first` on. */
export function reflectSmall(ws: Workspace, qr: Block, j: number, tau: Block, c: Block, first: number): void {
  if (first >= c.cols || tau.get(j) === 0) return;
  const { heap } = ws;
  const v = qr.at(j, j);
  const head = heap[v];
  heap[v] = 1;
  ws.kernels(REFLECTIONS).reflectLeft(c.rows - j, c.cols - first, v, tau.get(j), c.at(j, first), c.colStride);
  heap[v] = head;
}

/** C ← C·H, with v as for `applyReflector`, for a small column-major C. `spare` has room for one of its columns. */
export function applyReflectorOnRight(ws: Workspace, v: Block, tau: number, c: Block, spare: Block): void {
  if (tau === 0) return;
  const head = v.get(0);
  v.put(0, 1);
  ws.kernels(REFLECTIONS).reflectRight(c.rows, c.cols, v.offset, tau, c.offset, c.colStride, spare.offset);
  v.put(0, head);
}

/** The vectors stored below the diagonal, with their ones and zeros written out. A reflector that does nothing is zero. */
function explicitVectors(ws: Workspace, stored: Block, tau: Block): Block {
  const v = ws.copyOf(stored);
  v.top(v.cols).transposed.keepUpper();
  for (let j = 0; j < v.cols; j++) {
    if (tau.get(j) === 0) v.column(j).fill(0);
    else v.set(j, j, 1);
  }
  return v;
}

/** C ← Q·C or Qᵀ·C by three matrix products, where Q = H₀·H₁⋯ is stored below the diagonal (larfb). */
export function applyBlock(ws: Workspace, stored: Block, tau: Block, c: Block, transposed: boolean): void {
  if (c.isEmpty) return;
  ws.scoped(() => {
    const k = stored.cols;
    const v = explicitVectors(ws, stored, tau);

    // T⁻¹ is the strict upper triangle of VᵀV with 1/τ on the diagonal (Joffrain et al., ACM TOMS 32, 2006), so a
    // triangular solve stands in for forming T.
    const inverseT = ws.matrix(k, k);
    ws.addGram(inverseT.transposed, 1, v.transposed, 0);
    for (let j = 0; j < k; j++) inverseT.set(j, j, 1 / (tau.get(j) || 1));

    // W is wide, and so is stored by rows.
    const w = ws.matrix(c.cols, k).transposed;
    ws.setProduct(w, v.transposed, c); //                                W ← Vᵀ·C
    if (transposed) ws.solveTriangular(inverseT.transposed, w, LOWER); // W ← Tᵀ·W
    else ws.solveTriangular(inverseT, w, UPPER); //                      W ← T·W
    ws.addProduct(c, -1, v, w); //                                       C ← C − V·W
  });
}
