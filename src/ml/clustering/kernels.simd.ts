// The inner loops of k-means; kernels.ts states their contracts.

import { bytes, sumError, sumLanes } from "../../../kernels/simd.ts";

export function centre(
  count: i32,
  n: i32,
  list: i32,
  rows: i32,
  halfMean: i32,
  factor: f64,
  to: i32,
  norms: i32,
): void {
  const paired = bytes(n & ~1);
  const means = bytes(halfMean);
  const halves = f64x2.splat(0.5);
  const factors = f64x2.splat(factor);
  for (let i = 0; i < count; i++) {
    const source = bytes(rows + (load<f64>(bytes(list + i)) as i32) * n);
    const target = bytes(to + i * (n + 1));
    let squares = f64x2.splat(0);
    for (let j: usize = 0; j < paired; j += 16) {
      const halved = f64x2.mul(v128.load(source + j), halves);
      const values = f64x2.mul(f64x2.sub(halved, v128.load(means + j)), factors);
      v128.store(target + j, values);
      squares = f64x2.add(squares, f64x2.mul(values, values));
    }
    let norm = sumLanes(squares);
    if (n & 1) {
      const value = (load<f64>(source + paired) * 0.5 - load<f64>(means + paired)) * factor;
      store<f64>(target + paired, value);
      norm += value * value;
    }
    store<f64>(target + bytes(n), -0.5);
    store<f64>(bytes(norms + i), norm);
  }
}

export function addCompensated(n: i32, factor: f64, x: i32, sums: i32): void {
  const paired = bytes(n & ~1);
  const source = bytes(x);
  const totals = bytes(sums);
  const errors = bytes(sums + n);
  const factors = f64x2.splat(factor);
  for (let j: usize = 0; j < paired; j += 16) {
    const term = f64x2.mul(factors, v128.load(source + j));
    const sum = v128.load(totals + j);
    const next = f64x2.add(sum, term);
    v128.store(totals + j, next);
    v128.store(errors + j, f64x2.add(v128.load(errors + j), sumError(sum, term, next)));
  }
  if (n & 1) {
    const term = f64x2.mul(factors, v128.load64_zero(source + paired));
    const sum = v128.load64_zero(totals + paired);
    const next = f64x2.add(sum, term);
    v128.store64_lane(totals + paired, next, 0);
    v128.store64_lane(errors + paired, f64x2.add(v128.load64_zero(errors + paired), sumError(sum, term, next)), 0);
  }
}

/** Two rows go together, and an odd last row takes the padding below it along. */
export function leastTwo(m: i32, n: i32, a: i32, lda: i32, indices: i32, gaps: i32): void {
  const step = bytes(lda);
  const one = f64x2.splat(1);
  for (let i = 0; i < m; i += 2) {
    let at = bytes(a + i);
    let least = v128.load(at);
    let second = f64x2.splat(Infinity);
    let column = f64x2.splat(0);
    let index = column;
    for (let j = 1; j < n; j++) {
      at += step;
      const value = v128.load(at);
      column = f64x2.add(column, one);
      index = f64x2.pmax(index, v128.and(column, f64x2.lt(value, least)));
      second = f64x2.pmin(second, f64x2.pmax(least, value));
      least = f64x2.pmin(least, value);
    }
    v128.store(bytes(indices + i), index);
    v128.store(bytes(gaps + i), f64x2.sub(second, least));
  }
}
