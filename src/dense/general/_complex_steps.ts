// Steps of a complex substitution, on elements whose real and imaginary parts are at the offsets `re` and `im`.

import { makeRotation, rotation } from "../_rotation.ts";

/** The element ← itself / (c + i·d), by Smith's method (Comm. ACM 5, 1962). */
function divide(heap: Float64Array, re: number, im: number, c: number, d: number): void {
  const a = heap[re];
  const b = heap[im];
  if (Math.abs(c) >= Math.abs(d)) {
    const ratio = d / c;
    heap[re] = (a + b * ratio) / (c + d * ratio);
    heap[im] = (b - a * ratio) / (c + d * ratio);
  } else {
    const ratio = c / d;
    heap[re] = (a * ratio + b) / (d + c * ratio);
    heap[im] = (b * ratio - a) / (d + c * ratio);
  }
}

/** The element ← itself / (c + i·d), where a divisor below `least` is raised to it: an eigenvalue can make it zero. */
export function divideByPivot(heap: Float64Array, re: number, im: number, c: number, d: number, least: number): void {
  if (Math.abs(c) + Math.abs(d) < least) divide(heap, re, im, least, 0);
  else divide(heap, re, im, c, d);
}

/** Solves [p b; c p]·x = x in place for p = pr + i·pi, by elimination on the largest element. */
export function solveBlock(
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
  const one = Math.abs(b) >= Math.abs(c) ? 0 : 1;
  const other = 1 - one;
  const large = one ? c : b;
  const small = one ? b : c;
  if (Math.abs(large) >= Math.abs(pr) + Math.abs(pi)) {
    const pivot = Math.abs(large) < least ? least : large;
    const mr = pr / pivot;
    const mi = pi / pivot;
    const r = heap[re + one];
    const s = heap[im + one];
    heap[re + one] = heap[re + other] - (mr * r - mi * s);
    heap[im + one] = heap[im + other] - (mr * s + mi * r);
    divideByPivot(heap, re + one, im + one, small - (mr * pr - mi * pi), -(mr * pi + mi * pr), least);
    heap[re + other] = r / pivot - (mr * heap[re + one] - mi * heap[im + one]);
    heap[im + other] = s / pivot - (mr * heap[im + one] + mi * heap[re + one]);
    return;
  }
  // The multiplier is large/p, with the modulus of p kept apart so that nothing underflows.
  const modulus = Math.max(least, makeRotation(pr, -pi));
  const mr = large / modulus * rotation[0];
  const mi = large / modulus * rotation[1];
  divideByPivot(heap, re + one, im + one, pr, pi, least);
  heap[re + other] -= small * heap[re + one];
  heap[im + other] -= small * heap[im + one];
  divideByPivot(heap, re + other, im + other, pr - small * mr, pi - small * mi, least);
  heap[re + one] -= mr * heap[re + other] - mi * heap[im + other];
  heap[im + one] -= mr * heap[im + other] + mi * heap[re + other];
}
