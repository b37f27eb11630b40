import { bytes } from "./simd.ts";

/** In each of n columns, swaps row i with row pivots[i] for i = first … end − 1. The pivots are stored as doubles. */
export function swapRows(n: i32, a: i32, lda: i32, first: i32, end: i32, pivots: i32): void {
  // Two columns share each conversion of a pivot; an odd last column pairs with itself, which the order of accesses allows.
  for (let j = 0; j < n; j += 2) {
    const left = bytes(a + j * lda), right = j + 1 < n ? left + bytes(lda) : left;
    for (let i = first; i < end; i++) {
      const p = bytes(i), q = bytes(load<f64>(bytes(pivots + i)) as i32);
      const leftP = load<f64>(left + p), leftQ = load<f64>(left + q);
      const rightP = load<f64>(right + p), rightQ = load<f64>(right + q);
      store<f64>(left + p, leftQ);
      store<f64>(left + q, leftP);
      store<f64>(right + p, rightQ);
      store<f64>(right + q, rightP);
    }
  }
}
