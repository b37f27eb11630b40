// The unblocked steps at the bottom of LU and Cholesky; panels.ts states their contracts.

import { iamax, scal } from "../../../kernels/level1.ts";
import { gemvN, gemvT } from "../../../kernels/level2.ts";
import { bytes, madd, scratch } from "../../../kernels/simd.ts";

export { setScratch } from "../../../kernels/simd.ts";

/** x ← x / divisor, by the rule of `Workspace.divide`. */
function divide(n: i32, divisor: f64, x: i32): void {
  if (n > 16 && abs(divisor) > 1e-300 && abs(divisor) < 1e300) return scal(n, 1 / divisor, x);
  let p = bytes(x);
  for (; n >= 2; n -= 2, p += 16) v128.store(p, f64x2.div(v128.load(p), f64x2.splat(divisor)));
  if (n > 0) store<f64>(p, load<f64>(p) / divisor);
}

/** In Crout's order, so that the rows of U come from a vectorised product too, on a contiguous copy of the pivot row. */
export function luPanel(m: i32, n: i32, a: i32, lda: i32, pivots: i32): i32 {
  const step = bytes(lda), line = (scratch >> 3) as i32;
  let info = 0;
  for (let j = 0; j < n; j++) {
    const column = a + j * lda, top = bytes(column);
    gemvN(m - j, j, -1, a + j, lda, column, column + j);
    const row = j + iamax(m - j, column + j), pivot = load<f64>(top + bytes(row));
    store<f64>(bytes(pivots + j), row as f64);
    for (let k = 0, p = bytes(a + j), q = bytes(a + row); k < n; k++, p += step, q += step) {
      const value = load<f64>(q);
      store<f64>(q, load<f64>(p));
      store<f64>(p, value);
      store<f64>(bytes(line + k), value);
    }
    gemvT(j, n - j - 1, -1, column + lda, lda, line, line + j + 1);
    for (let k = j + 1; k < n; k++) store<f64>(bytes(a + j + k * lda), load<f64>(bytes(line + k)));
    if (pivot != 0) divide(m - j - 1, pivot, column + j + 1);
    else if (info == 0) info = j + 1;
  }
  return info;
}

/** Works on a copy with contiguous columns, padded with zeros so that eight rows can always be taken together. */
export function choleskyBlock(n: i32, a: i32, row: i32, column: i32): i32 {
  const ld = bytes(n + 8), down = bytes(row), zero = f64x2.splat(0);
  for (let j = 0; j < n; j++) {
    const source = bytes(a + j * (row + column)), rowJ = scratch + bytes(j), target = rowJ + j * ld;
    const end = target + bytes(n - j);
    for (let p = source, q = target; q < end; p += down, q += 8) store<f64>(q, load<f64>(p));
    for (let q = end; q < end + 64; q += 16) v128.store(q, zero);
    for (let offset: usize = 0; target + offset < end; offset += 64) {
      let s0 = zero, s1 = zero, s2 = zero, s3 = zero;
      for (let p = rowJ; p < target; p += ld) {
        const factor = v128.load64_splat(p), q = p + offset;
        s0 = madd(factor, v128.load(q), s0);
        s1 = madd(factor, v128.load(q, 16), s1);
        s2 = madd(factor, v128.load(q, 32), s2);
        s3 = madd(factor, v128.load(q, 48), s3);
      }
      const q = target + offset;
      v128.store(q, f64x2.sub(v128.load(q), s0));
      v128.store(q, f64x2.sub(v128.load(q, 16), s1), 16);
      v128.store(q, f64x2.sub(v128.load(q, 32), s2), 32);
      v128.store(q, f64x2.sub(v128.load(q, 48), s3), 48);
    }
    const pivot = load<f64>(target);
    if (!(pivot > 0)) return j + 1;
    const root = f64x2.splat(sqrt(pivot));
    for (let q = target; q < end; q += 16) v128.store(q, f64x2.div(v128.load(q), root));
    v128.store64_lane(target, root, 0);
    for (let p = source, q = target; q < end; p += down, q += 8) store<f64>(p, load<f64>(q));
  }
  return 0;
}

export function swapRows(n: i32, a: i32, lda: i32, count: i32, pivots: i32): void {
  // Two columns share each conversion of a pivot; an odd last column pairs with itself, which the order of accesses allows.
  for (let j = 0; j < n; j += 2) {
    const left = bytes(a + j * lda), right = j + 1 < n ? left + bytes(lda) : left;
    for (let i = 0; i < count; i++) {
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
