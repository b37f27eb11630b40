// Complex arithmetic for `.simd.ts` files, in AssemblyScript. A vector holds one number, as (re, im).

import { madd } from "./simd.ts";

/** (im, re). */
export function swap(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

/** The real part of the number at an address, as `times` takes it: (re, re). */
export function realFactor(address: usize): v128 {
  return v128.load64_splat(address);
}

/** The imaginary part of the number at an address, as `times` takes it: (−im, im). `signs` is (−1, 1). */
export function imaginaryFactor(address: usize, signs: v128): v128 {
  return f64x2.mul(v128.load64_splat(address, 8), signs);
}

/** z·w, given the two factors of w. */
export function times(z: v128, real: v128, imaginary: v128): v128 {
  return madd(z, real, f64x2.mul(swap(z), imaginary));
}

/** i·c·z for a real c, given as (−c, c). */
export function timesImaginary(z: v128, imaginary: v128): v128 {
  return f64x2.mul(swap(z), imaginary);
}
