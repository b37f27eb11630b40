import { isSafeSumOfSquares, stridedMaxAbs, stridedNrm2 } from "../backend/mod.ts";

/** x·y. Four sums and no strides make it quicker than BLAS's general loop. */
export function dot(x: Float64Array, y: Float64Array): number {
  const n = x.length;
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    first += x[i] * y[i];
    second += x[i + 1] * y[i + 1];
    third += x[i + 2] * y[i + 2];
    fourth += x[i + 3] * y[i + 3];
  }
  for (; i < n; i++) first += x[i] * y[i];
  return (first + second) + (third + fourth);
}

/** ‖x‖₂, without overflow or underflow. */
export function norm(x: Float64Array): number {
  const sum = dot(x, x);
  return isSafeSumOfSquares(sum) ? Math.sqrt(sum) : stridedNrm2(x.length, x, 0, 1);
}

/** The largest magnitude in x. */
export function maxAbs(x: Float64Array): number {
  return stridedMaxAbs(x.length, x, 0, 1);
}

/** A new x + step·direction. */
export function along(x: Float64Array, step: number, direction: Float64Array): Float64Array {
  const point = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) point[j] = x[j] + step * direction[j];
  return point;
}

/** A new factor·x. */
export function scaled(factor: number, x: Float64Array): Float64Array {
  const result = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) result[j] = factor * x[j];
  return result;
}

/** The products xⱼ·yⱼ. */
export function times(x: Float64Array, y: Float64Array): Float64Array {
  const result = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) result[j] = x[j] * y[j];
  return result;
}

/** Σ weights[k]·vectors[k], of at least one vector. */
export function combine(vectors: readonly Float64Array[], weights: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  vectors.forEach((vector, k) => {
    for (let j = 0; j < sum.length; j++) sum[j] += weights[k] * vector[j];
  });
  return sum;
}

/** The vector of n elements that has `length` at j, and zeros elsewhere. */
export function axis(n: number, j: number, length: number): Float64Array {
  const vector = new Float64Array(n);
  vector[j] = length;
  return vector;
}
