// Strided vector loops: element i of x is x[ix + i·incX].

/** Σ xᵢ·yᵢ. */
export function stridedDot(
  n: number,
  x: Float64Array,
  ix: number,
  incX: number,
  y: Float64Array,
  iy: number,
  incY: number,
): number {
  let even = 0, odd = 0;
  for (; n >= 2; n -= 2, ix += 2 * incX, iy += 2 * incY) {
    even += x[ix] * y[iy];
    odd += x[ix + incX] * y[iy + incY];
  }
  return n > 0 ? even + odd + x[ix] * y[iy] : even + odd;
}

/** y += alpha·x. */
export function stridedAxpy(
  n: number,
  alpha: number,
  x: Float64Array,
  ix: number,
  incX: number,
  y: Float64Array,
  iy: number,
  incY: number,
): void {
  for (; n > 0; n--, ix += incX, iy += incY) y[iy] += alpha * x[ix];
}

/** x ← alpha·x. */
export function stridedScal(n: number, alpha: number, x: Float64Array, ix: number, incX: number): void {
  for (; n > 0; n--, ix += incX) x[ix] *= alpha;
}

/** y ← beta·y as BLAS defines it for an output: beta = 0 clears y, even of NaN. */
export function stridedKeep(n: number, beta: number, y: Float64Array, iy: number, incY: number): void {
  if (beta === 0) { for (; n > 0; n--, iy += incY) y[iy] = 0; }
  else if (beta !== 1) stridedScal(n, beta, y, iy, incY);
}

/** y ← x. */
export function stridedCopy(
  n: number,
  x: Float64Array,
  ix: number,
  incX: number,
  y: Float64Array,
  iy: number,
  incY: number,
): void {
  for (; n > 0; n--, ix += incX, iy += incY) y[iy] = x[ix];
}

/** Exchanges x and y. */
export function stridedSwap(
  n: number,
  x: Float64Array,
  ix: number,
  incX: number,
  y: Float64Array,
  iy: number,
  incY: number,
): void {
  for (; n > 0; n--, ix += incX, iy += incY) {
    const value = x[ix];
    x[ix] = y[iy];
    y[iy] = value;
  }
}

/** (x, y) ← (c·x + s·y, c·y − s·x). */
export function stridedRot(
  n: number,
  x: Float64Array,
  ix: number,
  incX: number,
  y: Float64Array,
  iy: number,
  incY: number,
  c: number,
  s: number,
): void {
  for (; n > 0; n--, ix += incX, iy += incY) {
    const u = x[ix], v = y[iy];
    x[ix] = c * u + s * v;
    y[iy] = c * v - s * u;
  }
}

/** Σ |xᵢ|. */
export function stridedAsum(n: number, x: Float64Array, ix: number, incX: number): number {
  let sum = 0;
  for (; n > 0; n--, ix += incX) sum += Math.abs(x[ix]);
  return sum;
}

/** The index of the first element of largest magnitude, passing over NaN. */
export function stridedIamax(n: number, x: Float64Array, ix: number, incX: number): number {
  let index = 0, largest = -1;
  for (let i = 0; i < n; i++, ix += incX) {
    const size = Math.abs(x[ix]);
    if (size > largest) {
      largest = size;
      index = i;
    }
  }
  return index;
}

/** max |xᵢ|, or NaN if any is NaN. */
export function stridedMaxAbs(n: number, x: Float64Array, ix: number, incX: number): number {
  let largest = 0;
  for (; n > 0; n--, ix += incX) {
    const size = Math.abs(x[ix]);
    if (size <= largest) continue;
    if (size !== size) return NaN;
    largest = size;
  }
  return largest;
}

/** `stridedMaxAbs` of a whole array. */
export function largestMagnitude(x: Float64Array): number {
  return stridedMaxAbs(x.length, x, 0, 1);
}

/** Whether a plain sum of squares is free of overflow, and too large for underflow in its terms to matter. */
export function isSafeSumOfSquares(sum: number): boolean {
  return sum > 1e-280 && sum < Infinity;
}

/** The Euclidean norm, without overflow or underflow. NaN beats Infinity. */
export function stridedNrm2(n: number, x: Float64Array, ix: number, incX: number): number {
  let sum = stridedDot(n, x, ix, incX, x, ix, incX);
  if (isSafeSumOfSquares(sum) || sum !== sum) return Math.sqrt(sum);
  // A power of two, so that scaling is exact.
  const scale = sum < 1 ? 2 ** 600 : 2 ** -600;
  for (sum = 0; n > 0; n--, ix += incX) sum += (x[ix] * scale) ** 2;
  return Math.sqrt(sum) / scale;
}
