import type { Workspace } from "../backend/mod.ts";
import { maxAbs } from "./norms.ts";

/** The unit roundoff. */
export const EPSILON = 2 ** -53;

const bits = new DataView(new ArrayBuffer(8));

/** The power of two that takes |x| into [1, 2), clamped so that it and its reciprocal are normal. It is 1 for 0. */
export function normalisingScale(x: number): number {
  if (x === 0) return 1;
  bits.setFloat64(0, Math.abs(x));
  const biasedExponent = Math.max(1, Math.min(2045, bits.getUint16(0) >> 4));
  bits.setUint32(0, (2046 - biasedExponent) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/**
 * Scales a finite matrix by a power of two, which it returns, so that its largest element is near 1. The iterations that
 * follow can then square their quantities, and use fixed thresholds for underflow.
 */
export function normalise(ws: Workspace, m: number, n: number, a: number, lda: number): number {
  const scale = normalisingScale(maxAbs(n, m, ws.heap, a, lda));
  for (let j = 0; j < n && scale !== 1; j++) ws.scal(m, scale, a + j * lda);
  return scale;
}

/** √(x² + y²) without overflow or underflow, and several times quicker than `Math.hypot`. */
export function hypot(x: number, y: number): number {
  const sum = x * x + y * y;
  return sum > 1e-280 && sum < Infinity ? Math.sqrt(sum) : Math.hypot(x, y);
}
