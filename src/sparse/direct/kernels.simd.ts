// The inner loops of the multifrontal methods; kernels.ts states their contracts.

import { bytes, loadPair, madd } from "../../../kernels/simd.ts";

export function clearLower(m: i32, front: i32, ld: i32): void {
  const zero = f64x2.splat(0);
  for (let j = 0; j < m; j++) {
    const end = bytes(front + j * ld + m);
    let p = bytes(front + j * ld + j);
    for (; p + 16 <= end; p += 16) v128.store(p, zero);
    if (p < end) store<f64>(p, 0);
  }
}

/** Adds `count` adjacent doubles to their places in a column. All addresses are in bytes. */
function scatter(count: i32, source: usize, places: usize, column: usize): void {
  for (; count >= 2; count -= 2) {
    const first = column + bytes(load<i32>(places));
    const second = column + bytes(load<i32>(places, 4));
    store<f64>(first, load<f64>(first) + load<f64>(source));
    store<f64>(second, load<f64>(second) + load<f64>(source, 8));
    source += 16;
    places += 8;
  }
  if (count == 0) return;
  const last = column + bytes(load<i32>(places));
  store<f64>(last, load<f64>(last) + load<f64>(source));
}

export function addTriangle(n: i32, update: i32, places: i32, front: i32, ld: i32): void {
  for (let j = 0; j < n; j++) {
    const place = bytes(places) + 4 * (j as usize);
    inline.always(scatter(n - j, bytes(update), place, bytes(front + load<i32>(place) * ld)));
    update += n - j;
  }
}

export function addSquare(n: i32, update: i32, places: i32, front: i32, ld: i32): void {
  for (let j = 0; j < n; j++) {
    const place = bytes(places) + 4 * (j as usize);
    inline.always(scatter(n, bytes(update + j * n), bytes(places), bytes(front + load<i32>(place) * ld)));
  }
}

export function packTriangle(n: i32, a: i32, ld: i32, to: i32): void {
  let target = bytes(to);
  for (let j = 0; j < n; j++) {
    const end = target + bytes(n - j);
    let source = bytes(a + j * ld + j);
    for (; target + 16 <= end; target += 16) {
      v128.store(target, v128.load(source));
      source += 16;
    }
    if (target < end) store<f64>(target, load<f64>(source));
    target = end;
  }
}

export function packStrips(m: i32, n: i32, a: i32, rowStride: i32, colStride: i32, to: i32): void {
  const down = bytes(rowStride);
  const across = bytes(colStride);
  let target = bytes(to);
  let j = 0;
  for (; j + 4 <= n; j += 4) {
    let row = bytes(a + j * (rowStride + colStride));
    for (let length: usize = 1; length < 4; length++) {
      for (let k: usize = 0; k < length; k++) store<f64>(target + 8 * k, load<f64>(row + k * across));
      target += 8 * length;
      row += down;
    }
    for (let i = j + 3; i < m; i++) {
      v128.store(target, loadPair(row, row + across));
      v128.store(target, loadPair(row + 2 * across, row + 3 * across), 16);
      target += 32;
      row += down;
    }
  }
  for (; j < n; j++) {
    for (let i = j; i < m; i++) {
      store<f64>(target, load<f64>(bytes(a + i * rowStride + j * colStride)));
      target += 8;
    }
  }
}

/**
 * Subtracts from `count` elements at `target` the `steps` columns at `source`, each times its own element at `source`.
 * The sums stay in registers, eight rows at a time. All addresses are in bytes.
 */
function subtractColumns(count: i32, steps: i32, source: usize, stride: usize, target: usize): void {
  const end = source + (steps as usize) * stride;
  const length = bytes(count);
  let i: usize = 0;
  for (; i + 64 <= length; i += 64) {
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let p = source; p < end; p += stride) {
      const factor = v128.load64_splat(p);
      s0 = madd(factor, v128.load(p + i), s0);
      s1 = madd(factor, v128.load(p + i, 16), s1);
      s2 = madd(factor, v128.load(p + i, 32), s2);
      s3 = madd(factor, v128.load(p + i, 48), s3);
    }
    v128.store(target + i, f64x2.sub(v128.load(target + i), s0));
    v128.store(target + i, f64x2.sub(v128.load(target + i, 16), s1), 16);
    v128.store(target + i, f64x2.sub(v128.load(target + i, 32), s2), 32);
    v128.store(target + i, f64x2.sub(v128.load(target + i, 48), s3), 48);
  }
  for (; i + 16 <= length; i += 16) {
    let sum = f64x2.splat(0);
    for (let p = source; p < end; p += stride) sum = madd(v128.load64_splat(p), v128.load(p + i), sum);
    v128.store(target + i, f64x2.sub(v128.load(target + i), sum));
  }
  if (i == length) return;
  let last: f64 = 0;
  for (let p = source; p < end; p += stride) last += load<f64>(p) * load<f64>(p + i);
  store<f64>(target + i, load<f64>(target + i) - last);
}

export function eliminateSymmetric(m: i32, k: i32, front: i32, ld: i32): i32 {
  for (let j = 0; j < m; j++) {
    const diagonal = bytes(front + j * ld + j);
    inline.always(subtractColumns(m - j, min(j, k), bytes(front + j), bytes(ld), diagonal));
    if (j >= k) continue;
    if (!(load<f64>(diagonal) > 0)) return j + 1;
    const root = sqrt(load<f64>(diagonal));
    const reciprocal = 1 / root;
    store<f64>(diagonal, root);
    for (let p = diagonal + 8; p < diagonal + bytes(m - j); p += 8) store<f64>(p, load<f64>(p) * reciprocal);
  }
  return 0;
}

export function eliminateOnDiagonal(m: i32, k: i32, front: i32, ld: i32, limit: f64): i32 {
  for (let step = 0; step < k; step++) {
    const diagonal = front + step * ld + step;
    const pivot = load<f64>(bytes(diagonal));
    if (pivot == 0 || countBoundedColumns(m - step, 1, diagonal, ld, limit * abs(pivot)) == 0) return step;
    const multipliers = bytes(diagonal + 1);
    const length = bytes(m - step - 1);
    for (let p = multipliers; p < multipliers + length; p += 8) store<f64>(p, load<f64>(p) / pivot);
    for (let j = 1; j < m - step; j++) {
      const column = multipliers + bytes(j * ld);
      const factor = -load<f64>(column - 8);
      if (factor == 0) continue;
      const factors = f64x2.splat(factor);
      let i: usize = 0;
      for (; i + 16 <= length; i += 16) {
        v128.store(column + i, madd(factors, v128.load(multipliers + i), v128.load(column + i)));
      }
      if (i < length) store<f64>(column + i, load<f64>(column + i) + factor * load<f64>(multipliers + i));
    }
  }
  return k;
}

export function countBoundedColumns(m: i32, n: i32, a: i32, ld: i32, limit: f64): i32 {
  for (let j = 0; j < n; j++) {
    const end = bytes(a + j * ld + m);
    for (let p = bytes(a + j * ld); p < end; p += 8) if (!(abs(load<f64>(p)) <= limit)) return j;
  }
  return n;
}
