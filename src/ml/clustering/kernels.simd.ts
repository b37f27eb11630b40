// The inner loops of k-means; kernels.ts states their contracts.

import { bytes } from "../../../kernels/simd.ts";

/** Two rows go together, and an odd last row takes the padding below it along. */
export function leastTwo(m: i32, n: i32, a: i32, lda: i32, to: i32): void {
  const step = bytes(lda), one = f64x2.splat(1);
  for (let i = 0; i < m; i += 2) {
    let p = bytes(a + i), least = v128.load(p), second = f64x2.splat(Infinity);
    let column = f64x2.splat(0), index = column;
    for (let j = 1; j < n; j++) {
      const value = v128.load(p += step);
      column = f64x2.add(column, one);
      index = f64x2.pmax(index, v128.and(column, f64x2.lt(value, least)));
      second = f64x2.pmin(second, f64x2.pmax(least, value));
      least = f64x2.pmin(least, value);
    }
    v128.store(bytes(to + i), index);
    v128.store(bytes(to + i) + step, f64x2.sub(second, least));
  }
}

export function gather(m: i32, n: i32, columns: i32, b: i32): void {
  const length = bytes(m);
  for (let j = 0, to = bytes(b); j < n; j++, to += length) {
    const from = bytes(load<f64>(bytes(columns + j)) as i32);
    let i: usize = 0;
    for (; i + 32 <= length; i += 32) {
      v128.store(to + i, v128.load(from + i));
      v128.store(to + i, v128.load(from + i, 16), 16);
    }
    for (; i < length; i += 8) store<f64>(to + i, load<f64>(from + i));
  }
}
