import { bytes, madd, sumLanes } from "./simd.ts";

export function dot(n: i32, x: i32, y: i32): f64 {
  let p = bytes(x), q = bytes(y);
  let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0;
  for (; n >= 8; n -= 8, p += 64, q += 64) {
    s0 = madd(v128.load(p), v128.load(q), s0);
    s1 = madd(v128.load(p, 16), v128.load(q, 16), s1);
    s2 = madd(v128.load(p, 32), v128.load(q, 32), s2);
    s3 = madd(v128.load(p, 48), v128.load(q, 48), s3);
  }
  let sum = sumLanes(f64x2.add(f64x2.add(s0, s1), f64x2.add(s2, s3)));
  for (; n > 0; n--, p += 8, q += 8) sum += load<f64>(p) * load<f64>(q);
  return sum;
}

export function axpy(n: i32, alpha: f64, x: i32, y: i32): void {
  let p = bytes(x), q = bytes(y);
  const factor = f64x2.splat(alpha);
  for (; n >= 4; n -= 4, p += 32, q += 32) {
    v128.store(q, madd(factor, v128.load(p), v128.load(q)));
    v128.store(q, madd(factor, v128.load(p, 16), v128.load(q, 16)), 16);
  }
  for (; n > 0; n--, p += 8, q += 8) store<f64>(q, load<f64>(q) + alpha * load<f64>(p));
}

export function scal(n: i32, alpha: f64, x: i32): void {
  let p = bytes(x);
  const factor = f64x2.splat(alpha);
  for (; n >= 2; n -= 2, p += 16) v128.store(p, f64x2.mul(factor, v128.load(p)));
  if (n > 0) store<f64>(p, alpha * load<f64>(p));
}

/** The index of the first element of largest magnitude, passing over NaN. Finding the size first needs no branch. */
export function iamax(n: i32, x: i32): i32 {
  let p = bytes(x), left = n, low = f64x2.splat(0), high = low;
  for (; left >= 4; left -= 4, p += 32) {
    low = f64x2.pmax(low, f64x2.abs(v128.load(p)));
    high = f64x2.pmax(high, f64x2.abs(v128.load(p, 16)));
  }
  for (; left > 0; left--, p += 8) low = f64x2.pmax(low, f64x2.abs(v128.load64_zero(p)));
  low = f64x2.pmax(low, high);
  const largest = f64x2.extract_lane(f64x2.pmax(low, f64x2.shuffle(low, low, 1, 0)), 0);
  for (let i = 0; i < n; i++) if (abs(load<f64>(bytes(x + i))) == largest) return i;
  return 0;
}

/** (x, y) ← (c·x + s·y, c·y − s·x). */
export function rot(n: i32, x: i32, y: i32, c: f64, s: f64): void {
  let p = bytes(x), q = bytes(y);
  const cosine = f64x2.splat(c), sine = f64x2.splat(s), minusSine = f64x2.splat(-s);
  for (; n >= 2; n -= 2, p += 16, q += 16) {
    const u = v128.load(p), v = v128.load(q);
    v128.store(p, madd(sine, v, f64x2.mul(cosine, u)));
    v128.store(q, madd(minusSine, u, f64x2.mul(cosine, v)));
  }
  if (n > 0) {
    const u = load<f64>(p), v = load<f64>(q);
    store<f64>(p, c * u + s * v);
    store<f64>(q, c * v - s * u);
  }
}
