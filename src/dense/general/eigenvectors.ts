import { leading, type Workspace } from "../../backend/mod.ts";
import { makeRotation, rotation } from "../_rotation.ts";
import { EPSILON } from "../scaling.ts";

/** Element re + i·im ← itself / (c + i·d), by Smith's method. */
function divide(heap: Float64Array, re: number, im: number, c: number, d: number): void {
  const a = heap[re], b = heap[im], realIsLarger = Math.abs(c) >= Math.abs(d);
  const ratio = realIsLarger ? d / c : c / d, size = realIsLarger ? c + d * ratio : d + c * ratio;
  heap[re] = (realIsLarger ? a + b * ratio : a * ratio + b) / size;
  heap[im] = (realIsLarger ? b - a * ratio : b * ratio - a) / size;
}

/** Element re + i·im ← itself / (c + i·d), where a divisor below `least` is raised to it: a repeated eigenvalue makes it zero. */
function divideByPivot(heap: Float64Array, re: number, im: number, c: number, d: number, least: number): void {
  if (Math.abs(c) + Math.abs(d) < least) divide(heap, re, im, least, 0);
  else divide(heap, re, im, c, d);
}

/** Solves [p b; c p]·x = x in place for p = pr + i·pi, by elimination on the largest element. */
function solveBlock(
  heap: Float64Array,
  re: number,
  im: number,
  pr: number,
  pi: number,
  b: number,
  c: number,
  least: number,
): void {
  // The block is symmetric under exchanging its two indices, so let the larger off-diagonal element be (one, other).
  const one = Math.abs(b) >= Math.abs(c) ? 0 : 1, other = 1 - one, large = one ? c : b, small = one ? b : c;
  if (Math.abs(large) >= Math.abs(pr) + Math.abs(pi)) {
    const pivot = Math.abs(large) < least ? least : large, mr = pr / pivot, mi = pi / pivot;
    const r = heap[re + one], s = heap[im + one];
    heap[re + one] = heap[re + other] - (mr * r - mi * s);
    heap[im + one] = heap[im + other] - (mr * s + mi * r);
    divideByPivot(heap, re + one, im + one, small - (mr * pr - mi * pi), -(mr * pi + mi * pr), least);
    heap[re + other] = r / pivot - (mr * heap[re + one] - mi * heap[im + one]);
    heap[im + other] = s / pivot - (mr * heap[im + one] + mi * heap[re + one]);
    return;
  }
  // 1/p = (ur + i·ui)/size, with the modulus kept apart so that nothing underflows.
  const size = Math.max(least, makeRotation(pr, -pi)), ur = rotation[0], ui = rotation[1];
  const mr = large / size * ur, mi = large / size * ui;
  divideByPivot(heap, re + one, im + one, pr, pi, least);
  heap[re + other] -= small * heap[re + one];
  heap[im + other] -= small * heap[im + one];
  divideByPivot(heap, re + other, im + other, pr - small * mr, pi - small * mi, least);
  heap[re + one] -= mr * heap[re + other] - mi * heap[im + other];
  heap[im + one] -= mr * heap[im + other] + mi * heap[re + other];
}

/** Back substitution for the eigenvector re + i·im of the block of T from `first` to `last`. Both parts must start as zero. */
function substitute(ws: Workspace, first: number, last: number, t: number, ld: number, re: number, im: number): void {
  const { heap } = ws, corner = t + first * (ld + 1), complex = last > first, lambda = heap[corner];
  const omega = complex ? Math.sqrt(Math.abs(heap[corner + ld])) * Math.sqrt(Math.abs(heap[corner + 1])) : 0;
  const least = Math.max(2 * EPSILON * (Math.abs(lambda) + omega), 1e-150);
  // A real first element and an imaginary second one keep the matrix of vectors triangular.
  const upperIsLarger = !complex || Math.abs(heap[corner + ld]) >= Math.abs(heap[corner + 1]);
  heap[re + first] = upperIsLarger ? 1 : -omega / heap[corner + 1];
  if (complex) heap[im + last] = upperIsLarger ? omega / heap[corner + ld] : 1;
  for (let top = first, bottom = last; top > 0;) {
    for (let j = top; j <= bottom; j++) {
      ws.axpy(top, -heap[re + j], t + j * ld, re);
      if (complex) ws.axpy(top, -heap[im + j], t + j * ld, im);
    }
    bottom = top - 1;
    top = bottom > 0 && heap[t + bottom + (bottom - 1) * ld] !== 0 ? bottom - 1 : bottom;
    const block = t + top * (ld + 1), shifted = heap[block] - lambda;
    if (top === bottom) divideByPivot(heap, re + top, im + top, shifted, -omega, least);
    else solveBlock(heap, re + top, im + top, shifted, -omega, heap[block + ld], heap[block + 1], least);
    const size = Math.abs(heap[re + top]) + Math.abs(heap[im + top]) + Math.abs(heap[re + bottom]) +
      Math.abs(heap[im + bottom]);
    if (size > 1e50) {
      ws.scal(last + 1, 1 / size, re);
      ws.scal(last + 1, 1 / size, im);
    }
  }
}

/**
 * Replaces the Schur vectors Z of a normalised real Schur form T with right eigenvectors. A complex pair takes two columns: the
 * real and imaginary parts of the vector whose eigenvalue has a positive imaginary part.
 */
export function rightEigenvectors(ws: Workspace, n: number, t: number, z: number): void {
  const { heap, top } = ws, ld = leading(n), x = ws.alloc(ld * n), zeros = ws.alloc(n);
  ws.clear(n, n, x, ld);
  ws.clear(n, 1, zeros, n);
  for (let first = 0; first < n;) {
    const last = first + 1 < n && heap[t + first + 1 + first * ld] !== 0 ? first + 1 : first;
    substitute(ws, first, last, t, ld, x + first * ld, last > first ? x + last * ld : zeros);
    first = last + 1;
  }
  ws.trmm(false, true, false, false, n, n, x, ld, z, ld);
  ws.top = top;
}

/** Writes the left eigenvectors at `to`, stored likewise. Reversing the rows and columns of Tᵀ gives a Schur form again. */
export function leftEigenvectors(ws: Workspace, n: number, t: number, z: number, wi: number, to: number): void {
  const { heap, top } = ws, ld = leading(n), flipped = ws.alloc(ld * n), reversed = ws.alloc(ld * n);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) heap[flipped + i + j * ld] = heap[t + n - 1 - j + (n - 1 - i) * ld];
    ws.copy(n, 1, z + (n - 1 - j) * ld, ld, reversed + j * ld, ld);
  }
  rightEigenvectors(ws, n, flipped, reversed);
  for (let j = 0; j < n; j++) {
    // Each pair keeps its order, and is conjugated: uᴴ·A = λ·uᴴ means Aᵀ·ū = λ·ū.
    ws.copy(n, 1, reversed + (n - 1 - j - Math.sign(heap[wi + j])) * ld, ld, to + j * ld, ld);
    if (heap[wi + j] < 0) ws.scal(n, -1, to + j * ld);
  }
  ws.top = top;
}

/** Scales each eigenvector to unit length, and turns a complex one so that its largest element is real. */
export function normaliseEigenvectors(ws: Workspace, n: number, wi: number, v: number): void {
  const { heap } = ws, ld = leading(n);
  for (let j = 0; j < n; j++) {
    const re = v + j * ld, im = re + ld;
    if (heap[wi + j] === 0) ws.divide(n, ws.nrm2(n, re), re);
    if (heap[wi + j] <= 0) continue;
    const length = Math.hypot(ws.nrm2(n, re), ws.nrm2(n, im));
    ws.divide(n, length, re);
    ws.divide(n, length, im);
    let largest = 0;
    for (let i = 0, most = 0; i < n; i++) {
      const size = heap[re + i] ** 2 + heap[im + i] ** 2;
      if (size <= most) continue;
      most = size;
      largest = i;
    }
    makeRotation(heap[re + largest], heap[im + largest]);
    ws.rot(n, re, im, rotation[0], rotation[1]);
    heap[im + largest] = 0;
  }
}
