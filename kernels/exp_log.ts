// exp and log in place, two elements at a time and without a branch, each within 1 ulp. The arguments are reduced as by
// Cody and Waite (Software Manual for the Elementary Functions, 1980), and the polynomials are Taylor's. Constants are
// named before each loop, because the engine would otherwise build them afresh in every round.

import { bytes } from "./simd.ts";

/** ln 2 in two parts. The first has 32 bits, so its product with an exponent is exact. */
const LN2_HIGH: f64 = 2977044471.0 / 4294967296.0;
const LN2_LOW: f64 = 1.9082149292705877e-10;
const LOG2_E: f64 = 1.4426950408889634;

const TWO_TO_52: f64 = 4503599627370496.0;
const SMALLEST_NORMAL: f64 = 2.2250738585072014e-308;
const ROOT_HALF: f64 = 0.7071067811865476;

function pair(value: f64): v128 {
  return f64x2.splat(value);
}

/** a·b + c, never fused, so that every engine gives the same bits. */
function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

export function exp(count: i32, at: i32): void {
  const one = pair(1);
  const lowest = pair(-750);
  const highest = pair(710);
  const log2e = pair(LOG2_E);
  const minusLn2High = pair(-LN2_HIGH);
  const minusLn2Low = pair(-LN2_LOW);
  // Adding this rounds a number to an integer, which lands in the low bits.
  const rounder = pair(1.5 * TWO_TO_52);
  const c2 = pair(1.0 / 2.0);
  const c3 = pair(1.0 / 6.0);
  const c4 = pair(1.0 / 24.0);
  const c5 = pair(1.0 / 120.0);
  const c6 = pair(1.0 / 720.0);
  const c7 = pair(1.0 / 5040.0);
  const c8 = pair(1.0 / 40320.0);
  const c9 = pair(1.0 / 362880.0);
  const c10 = pair(1.0 / 3628800.0);
  const c11 = pair(1.0 / 39916800.0);
  const c12 = pair(1.0 / 479001600.0);
  const c13 = pair(1.0 / 6227020800.0);
  for (let p = bytes(at); p < bytes(at + count); p += 16) {
    // Beyond these bounds the result is 0 or Infinity. NaN passes through.
    const x = f64x2.pmin(f64x2.pmax(v128.load(p), lowest), highest);

    // x = k·ln 2 + r, where r = high + low and |r| ≤ ½·ln 2.
    const rounded = mulAdd(x, log2e, rounder);
    const k = f64x2.sub(rounded, rounder);
    const high = mulAdd(k, minusLn2High, x);
    const low = f64x2.mul(k, minusLn2Low);
    const r = f64x2.add(high, low);

    // eʳ = 1 + r + r²·(1/2! + r/3! + … + r¹¹/13!), by Estrin's scheme, with the small terms added first.
    const r2 = f64x2.mul(r, r);
    const r4 = f64x2.mul(r2, r2);
    const head = mulAdd(mulAdd(c5, r, c4), r2, mulAdd(c3, r, c2));
    const middle = mulAdd(mulAdd(c9, r, c8), r2, mulAdd(c7, r, c6));
    const tail = mulAdd(mulAdd(c13, r, c12), r2, mulAdd(c11, r, c10));
    const series = mulAdd(mulAdd(tail, r4, middle), r4, head);
    const reduced = f64x2.add(one, f64x2.add(high, mulAdd(series, r2, low)));

    // 2ᵏ goes in as two halves, since it may be out of range itself. Each is added to the exponent of 1.
    const half = i32x4.shr_s(rounded, 1);
    const firstPower = i64x2.add(one, i64x2.shl(half, 52));
    const secondPower = i64x2.add(one, i64x2.shl(i32x4.sub(rounded, half), 52));
    v128.store(p, f64x2.mul(f64x2.mul(reduced, firstPower), secondPower));
  }
}

export function log(count: i32, at: i32): void {
  const zero = pair(0);
  const half = pair(0.5);
  const one = pair(1);
  const two = pair(2);
  const infinity = pair(Infinity);
  const minusInfinity = pair(-Infinity);
  const smallestNormal = pair(SMALLEST_NORMAL);
  const twoTo52 = pair(TWO_TO_52);
  const fiftyTwo = pair(52);
  const bias = pair(TWO_TO_52 + 1023);
  const rootHalf = pair(ROOT_HALF);
  const ln2High = pair(LN2_HIGH);
  const ln2Low = pair(LN2_LOW);
  const c1 = pair(2.0 / 3.0);
  const c2 = pair(2.0 / 5.0);
  const c3 = pair(2.0 / 7.0);
  const c4 = pair(2.0 / 9.0);
  const c5 = pair(2.0 / 11.0);
  const c6 = pair(2.0 / 13.0);
  const c7 = pair(2.0 / 15.0);
  const c8 = pair(2.0 / 17.0);
  const c9 = pair(2.0 / 19.0);
  const c10 = pair(2.0 / 21.0);
  for (let p = bytes(at); p < bytes(at + count); p += 16) {
    const x = v128.load(p);
    const isSubnormal = f64x2.lt(x, smallestNormal);
    const normal = v128.bitselect(f64x2.mul(x, twoTo52), x, isSubnormal);

    // x = 2ᵏ·(1 + f), where √½ ≤ 1 + f < √2. The exponent becomes a double by way of the low bits of 2⁵².
    const bits = i64x2.add(i64x2.sub(normal, rootHalf), one);
    const exponent = f64x2.sub(v128.or(i64x2.shr_u(bits, 52), twoTo52), bias);
    const k = f64x2.sub(exponent, v128.and(isSubnormal, fiftyTwo));
    const f = f64x2.sub(i64x2.add(v128.andnot(bits, minusInfinity), rootHalf), one);

    // ln(1 + f) = 2·artanh s = f − f²/2 + s·(f²/2 + 2s²/3 + 2s⁴/5 + …), where s = f/(2 + f).
    const s = f64x2.div(f, f64x2.add(f, two));
    const s2 = f64x2.mul(s, s);
    const s4 = f64x2.mul(s2, s2);
    const s8 = f64x2.mul(s4, s4);
    const head = mulAdd(mulAdd(c4, s2, c3), s4, mulAdd(c2, s2, c1));
    const middle = mulAdd(mulAdd(c8, s2, c7), s4, mulAdd(c6, s2, c5));
    const series = mulAdd(mulAdd(mulAdd(c10, s2, c9), s8, middle), s8, head);
    const halfSquare = f64x2.mul(f64x2.mul(f, f), half);
    const small = mulAdd(s, mulAdd(series, s2, halfSquare), f64x2.mul(k, ln2Low));
    const result = mulAdd(k, ln2High, f64x2.sub(f, f64x2.sub(halfSquare, small)));

    // Infinity and NaN are their own logarithms. A comparison that holds is all ones, which is a NaN.
    const special = v128.bitselect(minusInfinity, v128.or(x, f64x2.lt(x, zero)), f64x2.eq(x, zero));
    const isOrdinary = v128.and(f64x2.gt(x, zero), f64x2.lt(x, infinity));
    v128.store(p, v128.bitselect(result, special, isOrdinary));
  }
}
