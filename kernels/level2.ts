import { axpy, dot } from "./level1.ts";
import { bytes, madd, sumLanes } from "./simd.ts";

/** y += alpha·A·x, four columns to a pass over y. */
export function gemvN(m: i32, n: i32, alpha: f64, a: i32, lda: i32, x: i32, y: i32): void {
  const step = bytes(lda);
  let j = 0;
  for (; j + 4 <= n; j += 4) {
    const px = bytes(x + j);
    const x0 = alpha * load<f64>(px), x1 = alpha * load<f64>(px, 8);
    const x2 = alpha * load<f64>(px, 16), x3 = alpha * load<f64>(px, 24);
    const v0 = f64x2.splat(x0), v1 = f64x2.splat(x1), v2 = f64x2.splat(x2), v3 = f64x2.splat(x3);
    let p0 = bytes(a + j * lda), p1 = p0 + step, p2 = p1 + step, p3 = p2 + step, q = bytes(y), left = m;
    for (; left >= 4; left -= 4, p0 += 32, p1 += 32, p2 += 32, p3 += 32, q += 32) {
      const low = madd(v1, v128.load(p1), madd(v0, v128.load(p0), v128.load(q)));
      const high = madd(v1, v128.load(p1, 16), madd(v0, v128.load(p0, 16), v128.load(q, 16)));
      v128.store(q, madd(v3, v128.load(p3), madd(v2, v128.load(p2), low)));
      v128.store(q, madd(v3, v128.load(p3, 16), madd(v2, v128.load(p2, 16), high)), 16);
    }
    for (; left > 0; left--, p0 += 8, p1 += 8, p2 += 8, p3 += 8, q += 8) {
      store<f64>(q, load<f64>(q) + x0 * load<f64>(p0) + x1 * load<f64>(p1) + x2 * load<f64>(p2) + x3 * load<f64>(p3));
    }
  }
  for (; j < n; j++) axpy(m, alpha * load<f64>(bytes(x + j)), a + j * lda, y);
}

/** y += alpha·Aᵀ·x, four columns to a pass over x. */
export function gemvT(m: i32, n: i32, alpha: f64, a: i32, lda: i32, x: i32, y: i32): void {
  const step = bytes(lda);
  let j = 0;
  for (; j + 4 <= n; j += 4) {
    let p0 = bytes(a + j * lda), p1 = p0 + step, p2 = p1 + step, p3 = p2 + step, q = bytes(x), left = m;
    let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0, t0 = s0, t1 = s0, t2 = s0, t3 = s0;
    for (; left >= 4; left -= 4, p0 += 32, p1 += 32, p2 += 32, p3 += 32, q += 32) {
      const low = v128.load(q), high = v128.load(q, 16);
      s0 = madd(low, v128.load(p0), s0);
      t0 = madd(high, v128.load(p0, 16), t0);
      s1 = madd(low, v128.load(p1), s1);
      t1 = madd(high, v128.load(p1, 16), t1);
      s2 = madd(low, v128.load(p2), s2);
      t2 = madd(high, v128.load(p2, 16), t2);
      s3 = madd(low, v128.load(p3), s3);
      t3 = madd(high, v128.load(p3, 16), t3);
    }
    let d0 = sumLanes(f64x2.add(s0, t0)), d1 = sumLanes(f64x2.add(s1, t1));
    let d2 = sumLanes(f64x2.add(s2, t2)), d3 = sumLanes(f64x2.add(s3, t3));
    for (; left > 0; left--, p0 += 8, p1 += 8, p2 += 8, p3 += 8, q += 8) {
      const value = load<f64>(q);
      d0 += value * load<f64>(p0);
      d1 += value * load<f64>(p1);
      d2 += value * load<f64>(p2);
      d3 += value * load<f64>(p3);
    }
    const py = bytes(y + j);
    store<f64>(py, load<f64>(py) + alpha * d0);
    store<f64>(py, load<f64>(py, 8) + alpha * d1, 8);
    store<f64>(py, load<f64>(py, 16) + alpha * d2, 16);
    store<f64>(py, load<f64>(py, 24) + alpha * d3, 24);
  }
  for (; j < n; j++) store<f64>(bytes(y + j), load<f64>(bytes(y + j)) + alpha * dot(m, a + j * lda, x));
}

/** A += alpha·x·yᵀ. */
export function ger(m: i32, n: i32, alpha: f64, x: i32, y: i32, a: i32, lda: i32): void {
  for (let j = 0; j < n; j++) axpy(m, alpha * load<f64>(bytes(y + j)), x, a + j * lda);
}

/**
 * y += the share of A·x that comes from columns first … end − 1 of a symmetric A's lower triangle, and from their mirror images.
 * Each element is loaded once for both of its uses.
 */
export function symv(n: i32, first: i32, end: i32, a: i32, lda: i32, x: i32, y: i32): void {
  const step = bytes(lda);
  for (let j = first; j < end; j += 4) {
    // The rows that do not fill a 4×2 tile: the triangle on the diagonal, and one more if that leaves an odd number.
    const width = min(4, end - j), tiled = width < 4 ? n : j + 4 + ((n - j) & 1);
    for (let c = j; c < j + width; c++) {
      const factor = load<f64>(bytes(x + c));
      let sum = factor * load<f64>(bytes(a + c + c * lda));
      for (let i = c + 1; i < tiled; i++) {
        const value = load<f64>(bytes(a + i + c * lda));
        sum += value * load<f64>(bytes(x + i));
        store<f64>(bytes(y + i), load<f64>(bytes(y + i)) + factor * value);
      }
      store<f64>(bytes(y + c), load<f64>(bytes(y + c)) + sum);
    }
    if (tiled == n) continue;
    const px = bytes(x + j), py = bytes(y + j);
    const x0 = v128.load64_splat(px),
      x1 = v128.load64_splat(px, 8),
      x2 = v128.load64_splat(px, 16),
      x3 = v128.load64_splat(px, 24);
    let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0;
    let p0 = bytes(a + tiled + j * lda),
      p1 = p0 + step,
      p2 = p1 + step,
      p3 = p2 + step,
      q = bytes(x + tiled),
      r = bytes(y + tiled);
    for (const stop = bytes(x + n); q < stop; p0 += 16, p1 += 16, p2 += 16, p3 += 16, q += 16, r += 16) {
      const a0 = v128.load(p0), a1 = v128.load(p1), a2 = v128.load(p2), a3 = v128.load(p3), value = v128.load(q);
      s0 = madd(a0, value, s0);
      s1 = madd(a1, value, s1);
      s2 = madd(a2, value, s2);
      s3 = madd(a3, value, s3);
      v128.store(r, madd(a3, x3, madd(a2, x2, madd(a1, x1, madd(a0, x0, v128.load(r))))));
    }
    store<f64>(py, load<f64>(py) + sumLanes(s0));
    store<f64>(py, load<f64>(py, 8) + sumLanes(s1), 8);
    store<f64>(py, load<f64>(py, 16) + sumLanes(s2), 16);
    store<f64>(py, load<f64>(py, 24) + sumLanes(s3), 24);
  }
}
