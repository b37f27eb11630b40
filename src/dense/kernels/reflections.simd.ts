// Single Householder reflections; reflections.ts states their contracts.

import { axpy, dot, scal } from "../../../kernels/level1.ts";
import { gemvN, gemvT, ger, symv } from "../../../kernels/level2.ts";
import { bytes, madd, scratch } from "../../../kernels/simd.ts";

export { setScratch } from "../../../kernels/simd.ts";

/** Four columns at a time, so that they share each pass over v and are updated while still in the cache. */
export function reflectLeft(m: i32, n: i32, v: i32, tau: f64, c: i32, ldc: i32): void {
  const step = bytes(ldc), first = bytes(v), end = first + bytes(m & ~1);
  for (; n >= 4; n -= 4, c += 4 * ldc) {
    v128.store(scratch, f64x2.splat(0));
    v128.store(scratch, f64x2.splat(0), 16);
    gemvT(m, 4, -tau, c, ldc, v, (scratch >> 3) as i32);
    const w0 = v128.load64_splat(scratch), w1 = v128.load64_splat(scratch, 8);
    const w2 = v128.load64_splat(scratch, 16), w3 = v128.load64_splat(scratch, 24);
    let q = bytes(c);
    for (let p = first; p < end; p += 16, q += 16) {
      const x = v128.load(p);
      v128.store(q, madd(x, w0, v128.load(q)));
      v128.store(q + step, madd(x, w1, v128.load(q + step)));
      v128.store(q + 2 * step, madd(x, w2, v128.load(q + 2 * step)));
      v128.store(q + 3 * step, madd(x, w3, v128.load(q + 3 * step)));
    }
    for (let j = 0; (m & 1) != 0 && j < 4; j++, q += step) {
      store<f64>(q, load<f64>(q) + load<f64>(end) * load<f64>(scratch + bytes(j)));
    }
  }
  for (; n > 0; n--, c += ldc) axpy(m, -tau * dot(m, v, c), v, c);
}

function cleared(n: i32, x: i32): i32 {
  for (let i = 0; i < n; i++) store<f64>(bytes(x + i), 0);
  return x;
}

export function reflectRight(m: i32, n: i32, v: i32, tau: f64, c: i32, ldc: i32, spare: i32): void {
  gemvN(m, n, 1, c, ldc, v, cleared(m, spare));
  ger(m, n, -tau, spare, v, c, ldc);
}

export function reflectSymmetric(n: i32, v: i32, tau: f64, a: i32, lda: i32, w: i32): void {
  symv(n, 0, n, a, lda, v, cleared(n, w));
  scal(n, tau, w);
  axpy(n, -0.5 * tau * dot(n, w, v), v, w);
  for (let j = 0; j < n; j++) {
    const vj = f64x2.neg(v128.load64_splat(bytes(v + j)));
    const wj = f64x2.neg(v128.load64_splat(bytes(w + j)));
    const column = bytes(a + j * lda);
    let i = bytes(j);
    for (; i + 16 <= bytes(n); i += 16) {
      v128.store(
        column + i,
        madd(vj, v128.load(bytes(w) + i), madd(wj, v128.load(bytes(v) + i), v128.load(column + i))),
      );
    }
    if (i == bytes(n)) continue;
    const last = madd(wj, v128.load64_zero(bytes(v) + i), v128.load64_zero(column + i));
    v128.store64_lane(column + i, madd(vj, v128.load64_zero(bytes(w) + i), last), 0);
  }
}
