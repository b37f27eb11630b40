// The inner loops of the eigenvalue iterations; eigen.ts states their contracts.

import { axpy } from "../../../kernels/level1.ts";
import { bytes, loadPair, madd, sumLanes } from "../../../kernels/simd.ts";

export function reflect(count: i32, a: i32, element: i32, vector: i32, record: i32): void {
  const from = bytes(record), step = bytes(vector);
  const v1 = load<f64>(from, 8), v2 = load<f64>(from, 16), tau = load<f64>(from, 24);
  let p = bytes(a), q = p + bytes(element), r = q + bytes(element);
  if (v2 == 0) {
    for (; count > 0; count--, p += step, q += step) {
      const sum = tau * (load<f64>(p) + v1 * load<f64>(q));
      store<f64>(p, load<f64>(p) - sum);
      store<f64>(q, load<f64>(q) - sum * v1);
    }
  }
  const w1 = f64x2.splat(v1), w2 = f64x2.splat(v2);
  const t0 = f64x2.splat(-tau), t1 = f64x2.splat(-tau * v1), t2 = f64x2.splat(-tau * v2);
  if (vector == 1) {
    for (; count >= 2; count -= 2, p += 16, q += 16, r += 16) {
      const x = v128.load(p), y = v128.load(q), z = v128.load(r), sum = madd(w2, z, madd(w1, y, x));
      v128.store(p, madd(t0, sum, x));
      v128.store(q, madd(t1, sum, y));
      v128.store(r, madd(t2, sum, z));
    }
  }
  // An odd last vector takes both lanes.
  for (; count > 0; count -= 2, p += 2 * step, q += 2 * step, r += 2 * step) {
    const next = count > 1 ? step : 0;
    let x = loadPair(p, p + next), y = loadPair(q, q + next), z = loadPair(r, r + next);
    const sum = madd(w2, z, madd(w1, y, x));
    x = madd(t0, sum, x);
    y = madd(t1, sum, y);
    z = madd(t2, sum, z);
    v128.store64_lane(p, x, 0);
    v128.store64_lane(q, y, 0);
    v128.store64_lane(r, z, 0);
    v128.store64_lane(p + next, x, 1);
    v128.store64_lane(q + next, y, 1);
    v128.store64_lane(r + next, z, 1);
  }
}

/** Rows that go through all the reflections together, so that they stay in the L1 cache. */
const STRIP = 48;

export function reflectColumns(rows: i32, a: i32, lda: i32, count: i32, record: i32): void {
  for (let top = 0; top < rows; top += STRIP) {
    for (let next = record, end = record + 4 * count; next < end; next += 4) {
      reflect(min(STRIP, rows - top), a + top + (load<f64>(bytes(next)) as i32) * lda, lda, 1, next);
    }
  }
}

export function subtractMultiple(n: i32, factor: i32, x: i32, y: i32): void {
  axpy(n, -load<f64>(bytes(factor)), x, y);
}

export function poleSums(n: i32, weights: i32, poles: i32, x: f64, to: i32): void {
  let w = bytes(weights), p = bytes(poles), values = f64x2.splat(0), slopes = values;
  const one = f64x2.splat(1), at = f64x2.splat(x);
  for (; n > 0; n -= 2, w += 16, p += 16) {
    // An odd last pole is paired with itself, with no weight.
    const reciprocal = f64x2.div(one, f64x2.sub(n > 1 ? v128.load(p) : v128.load64_splat(p), at));
    const term = f64x2.mul(n > 1 ? v128.load(w) : v128.load64_zero(w), reciprocal);
    values = f64x2.add(values, term);
    slopes = madd(term, reciprocal, slopes);
  }
  store<f64>(bytes(to), sumLanes(values));
  store<f64>(bytes(to), sumLanes(slopes), 8);
}
