/** A power of two within a factor of two of 1/|x|, clamped so that it and its reciprocal are normal. It is 1 for 0. */
export function normalisingScale(x: number): number {
  return x === 0 ? 1 : 2 ** -Math.max(-1022, Math.min(1022, Math.round(Math.log2(Math.abs(x)))));
}

/** √(x² + y²) without overflow or underflow, and several times quicker than `Math.hypot`. */
export function hypot(x: number, y: number): number {
  const sum = x * x + y * y;
  return sum > 1e-280 && sum < Infinity ? Math.sqrt(sum) : Math.hypot(x, y);
}
