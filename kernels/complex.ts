// Complex arithmetic for `.simd.ts` files, in AssemblyScript. A vector holds one number, as (re, im).

import { madd } from "./simd.ts";

/**
 * The vector (low, high), for a loop with a positive `count`. The compiler moves a constant that it can see into the loop,
 * where the engine builds it anew each time, so this one is made to depend on the count.
 */
export function loopConstant(count: i32, low: f64, high: f64): v128 {
  return f64x2.mul(f64x2(low, high), f64x2.splat(min(count, 1) as f64));
}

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
