// Single Householder reflections; reflections.ts states their contracts.

import { axpy, dot, scal } from "../../../kernels/level1.ts";
import { gemvN, symv } from "../../../kernels/level2.ts";
import { bytes, madd } from "../../../kernels/simd.ts";

export function makeReflector(n: i32, x: i32): f64 {
  const head = load<f64>(bytes(x));
  const tailSquares = dot(n - 1, x + 1, x + 1);
  const squares = head * head + tailSquares;
  if (!(tailSquares > 1e-280 && squares < Infinity)) return NaN;
  const beta = head < 0 ? sqrt(squares) : -sqrt(squares);
  if (n > 17) scal(n - 1, 1 / (head - beta), x + 1);
  else for (let i = 1; i < n; i++) store<f64>(bytes(x + i), load<f64>(bytes(x + i)) / (head - beta));
  store<f64>(bytes(x), beta);
  return (beta - head) / beta;
}

/** Both lanes hold the sum of v's. */
function bothLanesSummed(v: v128): v128 {
  return f64x2.add(v, f64x2.shuffle(v, v, 1, 0));
}

/** Adds w₀·x … w₃·x to four columns, `step` bytes apart. x has m elements, and each w is the same in both lanes. */
function addToFourColumns(m: i32, x: usize, c: usize, step: usize, w0: v128, w1: v128, w2: v128, w3: v128): void {
  for (const end = x + bytes(m & ~1); x < end; x += 16, c += 16) {
    const pair = v128.load(x);
    v128.store(c, madd(pair, w0, v128.load(c)));
    v128.store(c + step, madd(pair, w1, v128.load(c + step)));
    v128.store(c + 2 * step, madd(pair, w2, v128.load(c + 2 * step)));
    v128.store(c + 3 * step, madd(pair, w3, v128.load(c + 3 * step)));
  }
  if ((m & 1) == 0) return;
  const last = v128.load64_zero(x);
  v128.store64_lane(c, madd(last, w0, v128.load64_zero(c)), 0);
  v128.store64_lane(c + step, madd(last, w1, v128.load64_zero(c + step)), 0);
  v128.store64_lane(c + 2 * step, madd(last, w2, v128.load64_zero(c + 2 * step)), 0);
  v128.store64_lane(c + 3 * step, madd(last, w3, v128.load64_zero(c + 3 * step)), 0);
}

/** Four columns at a time, so that they share each pass over v and are updated while still in the cache. */
export function reflectLeft(m: i32, n: i32, v: i32, tau: f64, c: i32, ldc: i32): void {
  const step = bytes(ldc);
  const factor = f64x2.splat(-tau);
  for (; n >= 4; n -= 4, c += 4 * ldc) {
    let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0, t0 = s0, t1 = s0, t2 = s0, t3 = s0;
    let p = bytes(v);
    let q = bytes(c);
    for (const end = p + bytes(m & ~3); p < end; p += 32, q += 32) {
      const low = v128.load(p);
      const high = v128.load(p, 16);
      s0 = madd(low, v128.load(q), s0);
      t0 = madd(high, v128.load(q, 16), t0);
      s1 = madd(low, v128.load(q + step), s1);
      t1 = madd(high, v128.load(q + step, 16), t1);
      s2 = madd(low, v128.load(q + 2 * step), s2);
      t2 = madd(high, v128.load(q + 2 * step, 16), t2);
      s3 = madd(low, v128.load(q + 3 * step), s3);
      t3 = madd(high, v128.load(q + 3 * step, 16), t3);
    }
    for (const end = bytes(v + m); p < end; p += 8, q += 8) {
      const single = v128.load64_zero(p);
      s0 = madd(single, v128.load64_zero(q), s0);
      s1 = madd(single, v128.load64_zero(q + step), s1);
      s2 = madd(single, v128.load64_zero(q + 2 * step), s2);
      s3 = madd(single, v128.load64_zero(q + 3 * step), s3);
    }
    const w0 = f64x2.mul(factor, bothLanesSummed(f64x2.add(s0, t0)));
    const w1 = f64x2.mul(factor, bothLanesSummed(f64x2.add(s1, t1)));
    const w2 = f64x2.mul(factor, bothLanesSummed(f64x2.add(s2, t2)));
    const w3 = f64x2.mul(factor, bothLanesSummed(f64x2.add(s3, t3)));
    addToFourColumns(m, bytes(v), bytes(c), step, w0, w1, w2, w3);
  }
  for (; n > 0; n--, c += ldc) axpy(m, -tau * dot(m, v, c), v, c);
}

function cleared(n: i32, x: i32): i32 {
  for (let i = 0; i < n; i++) store<f64>(bytes(x + i), 0);
  return x;
}

export function reflectRight(m: i32, n: i32, v: i32, tau: f64, c: i32, ldc: i32, spare: i32): void {
  gemvN(m, n, 1, c, ldc, v, cleared(m, spare));
  scal(m, -tau, spare);
  for (; n >= 4; n -= 4, v += 4, c += 4 * ldc) {
    const w0 = v128.load64_splat(bytes(v));
    const w1 = v128.load64_splat(bytes(v), 8);
    const w2 = v128.load64_splat(bytes(v), 16);
    const w3 = v128.load64_splat(bytes(v), 24);
    addToFourColumns(m, bytes(spare), bytes(c), bytes(ldc), w0, w1, w2, w3);
  }
  for (; n > 0; n--, v++, c += ldc) axpy(m, load<f64>(bytes(v)), spare, c);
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
