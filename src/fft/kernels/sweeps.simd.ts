// The steps before, between and after transforms; sweeps.ts states their contracts.

import { imaginaryFactor, loopConstant, realFactor, swap, times, timesImaginary } from "../../../kernels/complex.ts";
import { bytes, loadPair, madd } from "../../../kernels/simd.ts";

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
  const signs = loopConstant(n, -1, 1);
  for (let k = 0; k < n; k++) {
    const w = bytes(factors + 2 * k);
    const z = v128.load(bytes(from + stride * k));
    v128.store(bytes(to + 2 * k), times(z, realFactor(w), imaginaryFactor(w, signs)));
  }
}

function realParts(first: v128, second: v128): v128 {
  return v128.shuffle<f64>(first, second, 0, 2);
}

function imaginaryParts(first: v128, second: v128): v128 {
  return v128.shuffle<f64>(first, second, 1, 3);
}

/** Terms k and k + 1 go together, with their real parts in one vector and their imaginary parts in another. */
export function untangle(half: i32, z: i32, roots: i32, re: i32, im: i32): void {
  const halve = loopConstant(half, 0.5, 0.5);
  for (let k = 0; 2 * k <= half; k += 2) {
    const mirror = half - k - 1;
    const low = bytes(z + 2 * k);
    const high = bytes(z + 2 * mirror);
    const w = bytes(roots + 2 * k);
    const lowRe = f64x2.mul(realParts(v128.load(low), v128.load(low, 16)), halve);
    const lowIm = f64x2.mul(imaginaryParts(v128.load(low), v128.load(low, 16)), halve);
    const highRe = f64x2.mul(realParts(v128.load(high, 16), v128.load(high)), halve);
    const highIm = f64x2.mul(imaginaryParts(v128.load(high, 16), v128.load(high)), halve);
    const rootRe = realParts(v128.load(w), v128.load(w, 16));
    const rootIm = imaginaryParts(v128.load(w), v128.load(w, 16));
    const evenRe = f64x2.add(lowRe, highRe);
    const evenIm = f64x2.sub(lowIm, highIm);
    const unturnedRe = f64x2.add(lowIm, highIm);
    const unturnedIm = f64x2.sub(highRe, lowRe);
    const oddRe = f64x2.sub(f64x2.mul(unturnedRe, rootRe), f64x2.mul(unturnedIm, rootIm));
    const oddIm = madd(unturnedRe, rootIm, f64x2.mul(unturnedIm, rootRe));
    v128.store(bytes(re + k), f64x2.add(evenRe, oddRe));
    v128.store(bytes(im + k), f64x2.add(evenIm, oddIm));
    v128.store(bytes(re + mirror), swap(f64x2.sub(evenRe, oddRe)));
    v128.store(bytes(im + mirror), swap(f64x2.sub(oddIm, evenIm)));
  }
}

export function tangle(half: i32, re: i32, im: i32, roots: i32, z: i32): void {
  const signs = loopConstant(half, -1, 1);
  const conjugate = loopConstant(half, 1, -1);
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
