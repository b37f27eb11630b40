// The steps before, between and after transforms; sweeps.ts states their contracts.

import { imaginaryFactor, realFactor, times, timesImaginary } from "../../../kernels/complex.ts";
import { bytes, loadPair } from "../../../kernels/simd.ts";

function storeParts(re: usize, im: usize, z: v128): void {
  v128.store64_lane(re, z, 0);
  v128.store64_lane(im, z, 1);
}

export function interleave(n: i32, re: i32, im: i32, to: i32): void {
  for (let k = 0; k < n; k++) v128.store(bytes(to + 2 * k), loadPair(bytes(re + k), bytes(im + k)));
}

export function separate(n: i32, scale: f64, from: i32, re: i32, im: i32): void {
  const factor = f64x2.splat(scale);
  for (let k = 0; k < n; k++) {
    storeParts(bytes(re + k), bytes(im + k), f64x2.mul(v128.load(bytes(from + 2 * k)), factor));
  }
}

export function multiply(n: i32, from: i32, stride: i32, factors: i32, to: i32): void {
  const signs = f64x2(-1, 1);
  for (let k = 0; k < n; k++) {
    const w = bytes(factors + 2 * k);
    const z = v128.load(bytes(from + stride * k));
    v128.store(bytes(to + 2 * k), times(z, realFactor(w), imaginaryFactor(w, signs)));
  }
}

export function untangle(half: i32, z: i32, roots: i32, re: i32, im: i32): void {
  const signs = f64x2(-1, 1);
  const conjugate = f64x2(1, -1);
  const halve = f64x2.splat(0.5);
  const halveConjugate = f64x2(0.5, -0.5);
  for (let k = 0; 2 * k <= half; k++) {
    const mirror = half - k;
    const w = bytes(roots + 2 * k);
    const low = f64x2.mul(v128.load(bytes(z + 2 * k)), halve);
    const high = f64x2.mul(v128.load(bytes(z + 2 * mirror)), halveConjugate);
    const even = f64x2.add(low, high);
    const odd = times(timesImaginary(f64x2.sub(high, low), signs), realFactor(w), imaginaryFactor(w, signs));
    storeParts(bytes(re + k), bytes(im + k), f64x2.add(even, odd));
    storeParts(bytes(re + mirror), bytes(im + mirror), f64x2.mul(f64x2.sub(even, odd), conjugate));
  }
}

export function tangle(half: i32, re: i32, im: i32, roots: i32, z: i32): void {
  const signs = f64x2(-1, 1);
  const conjugate = f64x2(1, -1);
  const scale = f64x2.splat(0.5 / half);
  const scaleConjugate = f64x2.mul(scale, conjugate);
  for (let k = 0; 2 * k <= half; k++) {
    const mirror = half - k;
    const w = bytes(roots + 2 * k);
    const low = f64x2.mul(loadPair(bytes(re + k), bytes(im + k)), scale);
    const high = f64x2.mul(loadPair(bytes(re + mirror), bytes(im + mirror)), scaleConjugate);
    const even = f64x2.add(low, high);
    const odd = times(timesImaginary(f64x2.sub(low, high), signs), realFactor(w), imaginaryFactor(w, conjugate));
    v128.store(bytes(z + 2 * mirror), f64x2.add(even, odd));
    v128.store(bytes(z + 2 * k), f64x2.mul(f64x2.sub(even, odd), conjugate));
  }
}
