// The passes of the mixed-radix transform; passes.ts states their contracts.

import { imaginaryFactor, loopConstant, realFactor, swap, times, timesImaginary } from "../../../kernels/complex.ts";
import { bytes, madd } from "../../../kernels/simd.ts";

const SIN_THIRD = sqrt<f64>(0.75);
const COS_FIFTH = (sqrt<f64>(5) - 1) / 4;
const COS_TWO_FIFTHS = -(sqrt<f64>(5) + 1) / 4;
const SIN_FIFTH = sqrt<f64>((5 + sqrt<f64>(5)) / 8);
const SIN_TWO_FIFTHS = sqrt<f64>((5 - sqrt<f64>(5)) / 8);

export function radix2(m: i32, run: i32, from: i32, to: i32, twiddles: i32): void {
  const signs = loopConstant(m, -1, 1);
  const step = bytes(2 * run);
  const gap = step * m;
  let x = bytes(from);
  let y = bytes(to);
  let w = bytes(twiddles);
  for (let p = 0; p < m; p++) {
    const re1 = realFactor(w);
    const im1 = imaginaryFactor(w, signs);
    for (const end = x + step; x < end; x += 16) {
      const a0 = v128.load(x);
      const a1 = v128.load(x + gap);
      v128.store(y, f64x2.add(a0, a1));
      v128.store(y + step, times(f64x2.sub(a0, a1), re1, im1));
      y += 16;
    }
    y += step;
    w += 16;
  }
}

export function radix3(m: i32, run: i32, from: i32, to: i32, twiddles: i32): void {
  const signs = loopConstant(m, -1, 1);
  const cosine = loopConstant(m, -0.5, -0.5);
  const sine = loopConstant(m, -SIN_THIRD, SIN_THIRD);
  const step = bytes(2 * run);
  const gap = step * m;
  let x = bytes(from);
  let y = bytes(to);
  let w = bytes(twiddles);
  for (let p = 0; p < m; p++) {
    const re1 = realFactor(w);
    const im1 = imaginaryFactor(w, signs);
    const re2 = realFactor(w + 16);
    const im2 = imaginaryFactor(w + 16, signs);
    for (const end = x + step; x < end; x += 16) {
      const a0 = v128.load(x);
      const a1 = v128.load(x + gap);
      const a2 = v128.load(x + 2 * gap);
      const sum = f64x2.add(a1, a2);
      const even = madd(sum, cosine, a0);
      const odd = timesImaginary(f64x2.sub(a1, a2), sine);
      v128.store(y, f64x2.add(a0, sum));
      v128.store(y + step, times(f64x2.sub(even, odd), re1, im1));
      v128.store(y + 2 * step, times(f64x2.add(even, odd), re2, im2));
      y += 16;
    }
    y += 2 * step;
    w += 32;
  }
}

export function radix4(m: i32, run: i32, from: i32, to: i32, twiddles: i32): void {
  const signs = loopConstant(m, -1, 1);
  const step = bytes(2 * run);
  const gap = step * m;
  let x = bytes(from);
  let y = bytes(to);
  let w = bytes(twiddles);
  for (let p = 0; p < m; p++) {
    const re1 = realFactor(w);
    const im1 = imaginaryFactor(w, signs);
    const re2 = realFactor(w + 16);
    const im2 = imaginaryFactor(w + 16, signs);
    const re3 = realFactor(w + 32);
    const im3 = imaginaryFactor(w + 32, signs);
    for (const end = x + step; x < end; x += 16) {
      const a0 = v128.load(x);
      const a1 = v128.load(x + gap);
      const a2 = v128.load(x + 2 * gap);
      const a3 = v128.load(x + 3 * gap);
      const sum02 = f64x2.add(a0, a2);
      const sum13 = f64x2.add(a1, a3);
      const even = f64x2.sub(a0, a2);
      const odd = timesImaginary(f64x2.sub(a1, a3), signs);
      v128.store(y, f64x2.add(sum02, sum13));
      v128.store(y + step, times(f64x2.sub(even, odd), re1, im1));
      v128.store(y + 2 * step, times(f64x2.sub(sum02, sum13), re2, im2));
      v128.store(y + 3 * step, times(f64x2.add(even, odd), re3, im3));
      y += 16;
    }
    y += 3 * step;
    w += 48;
  }
}

export function radix5(m: i32, run: i32, from: i32, to: i32, twiddles: i32): void {
  const signs = loopConstant(m, -1, 1);
  const cos1 = loopConstant(m, COS_FIFTH, COS_FIFTH);
  const cos2 = loopConstant(m, COS_TWO_FIFTHS, COS_TWO_FIFTHS);
  const sin1 = loopConstant(m, -SIN_FIFTH, SIN_FIFTH);
  const sin2 = loopConstant(m, -SIN_TWO_FIFTHS, SIN_TWO_FIFTHS);
  const step = bytes(2 * run);
  const gap = step * m;
  let x = bytes(from);
  let y = bytes(to);
  let w = bytes(twiddles);
  for (let p = 0; p < m; p++) {
    const re1 = realFactor(w);
    const im1 = imaginaryFactor(w, signs);
    const re2 = realFactor(w + 16);
    const im2 = imaginaryFactor(w + 16, signs);
    const re3 = realFactor(w + 32);
    const im3 = imaginaryFactor(w + 32, signs);
    const re4 = realFactor(w + 48);
    const im4 = imaginaryFactor(w + 48, signs);
    for (const end = x + step; x < end; x += 16) {
      const a0 = v128.load(x);
      const a1 = v128.load(x + gap);
      const a2 = v128.load(x + 2 * gap);
      const a3 = v128.load(x + 3 * gap);
      const a4 = v128.load(x + 4 * gap);
      const sum14 = f64x2.add(a1, a4);
      const sum23 = f64x2.add(a2, a3);
      const swapped14 = swap(f64x2.sub(a1, a4));
      const swapped23 = swap(f64x2.sub(a2, a3));
      const even1 = madd(sum14, cos1, madd(sum23, cos2, a0));
      const even2 = madd(sum14, cos2, madd(sum23, cos1, a0));
      const odd1 = madd(swapped14, sin1, f64x2.mul(swapped23, sin2));
      const odd2 = f64x2.sub(f64x2.mul(swapped14, sin2), f64x2.mul(swapped23, sin1));
      v128.store(y, f64x2.add(a0, f64x2.add(sum14, sum23)));
      v128.store(y + step, times(f64x2.sub(even1, odd1), re1, im1));
      v128.store(y + 2 * step, times(f64x2.sub(even2, odd2), re2, im2));
      v128.store(y + 3 * step, times(f64x2.add(even2, odd2), re3, im3));
      v128.store(y + 4 * step, times(f64x2.add(even1, odd1), re4, im4));
      y += 16;
    }
    y += 4 * step;
    w += 64;
  }
}

/** Replaces each pair of mirrored inputs by its sum and its difference, and returns the sum of all the inputs. */
function fold(radix: i32, x: usize, gap: usize): v128 {
  let total = v128.load(x);
  for (let j = 1; 2 * j < radix; j++) {
    const low = x + gap * j;
    const high = x + gap * (radix - j);
    const sum = f64x2.add(v128.load(low), v128.load(high));
    v128.store(high, f64x2.sub(v128.load(low), v128.load(high)));
    v128.store(low, sum);
    total = f64x2.add(total, sum);
  }
  return total;
}

export function oddRadix(radix: i32, m: i32, run: i32, from: i32, to: i32, twiddles: i32, roots: i32): void {
  const signs = loopConstant(m, -1, 1);
  const step = bytes(2 * run);
  const gap = step * m;
  for (let p = 0; p < m; p++) {
    const w = twiddles + 2 * (radix - 1) * p;
    for (let q = 0; q < run; q++) {
      const x = bytes(from + 2 * (p * run + q));
      const y = bytes(to + 2 * (radix * p * run + q));
      v128.store(y, fold(radix, x, gap));
      for (let k = 1; 2 * k < radix; k++) {
        let even = v128.load(x);
        let sines = f64x2.splat(0);
        let power = 0;
        for (let j = 1; 2 * j < radix; j++) {
          power += k;
          power = select(power - radix, power, power >= radix);
          const root = bytes(roots + 2 * power);
          even = madd(v128.load(x + gap * j), v128.load64_splat(root), even);
          sines = madd(v128.load(x + gap * (radix - j)), v128.load64_splat(root, 8), sines);
        }
        const odd = timesImaginary(sines, signs);
        const low = bytes(w + 2 * (k - 1));
        const high = bytes(w + 2 * (radix - k - 1));
        v128.store(y + step * k, times(f64x2.add(even, odd), realFactor(low), imaginaryFactor(low, signs)));
        v128.store(y + step * (radix - k), times(f64x2.sub(even, odd), realFactor(high), imaginaryFactor(high, signs)));
      }
    }
  }
}
