import type { Block, Workspace } from "../backend/mod.ts";
import { maxNorm } from "./norms.ts";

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
export function normalise(ws: Workspace, a: Block): number {
  const scale = normalisingScale(maxNorm(a));
  ws.scale(a, scale);
  return scale;
}

/** ⌊log₂|x|⌋ for a finite x other than 0. */
export function exponentOf(x: number): number {
  bits.setFloat64(0, Math.abs(x));
  const biasedExponent = bits.getUint16(0) >> 4;
  return biasedExponent === 0 ? exponentOf(x * 2 ** 64) - 64 : biasedExponent - 1023;
}

/** x·2^exponent, for an integer exponent of any size. */
export function timesPowerOfTwo(x: number, exponent: number): number {
  let left = Math.max(-2200, Math.min(2200, exponent));
  while (left !== 0) {
    const step = Math.max(-1000, Math.min(1000, left));
    bits.setUint32(0, (1023 + step) << 20);
    bits.setUint32(4, 0);
    x *= bits.getFloat64(0);
    left -= step;
  }
  return x;
}

/** √(x² + y²) without overflow or underflow, and several times quicker than `Math.hypot`. */
export function hypot(x: number, y: number): number {
  const sum = x * x + y * y;
  return sum > 1e-280 && sum < Infinity ? Math.sqrt(sum) : Math.hypot(x, y);
}
