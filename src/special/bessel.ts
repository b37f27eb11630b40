// Bessel functions of orders 0 and 1: polynomials near the origin, and beyond it Hankel's form
// Jₙ = A·(Pₙ cos χ − Qₙ sin χ), with A = √(2/πx) and χ = x − (2n + 1)π/4. Yₙ is the same wave, a quarter turn later.

import { checkNumber } from "../core/mod.ts";
import { wave } from "./_elementary.ts";
import { piecewise, polynomial12, polynomial8 } from "./_polynomial.ts";
import * as tables from "./tables/bessel.generated.ts";

const { J0_NEAR, J1_NEAR, P0, P1, Q0, Q1, Y0_NEAR, Y1_NEAR } = tables;
const TWO_OVER_PI = 2 / Math.PI;

function nearOrigin(table: Float64Array, x: number): number {
  const row = (x * 8 + 0.5) & 127;
  return polynomial8(table, row << 3, x - row / 8);
}

const hankelP = (table: Float64Array, x: number): number => piecewise(table, 32, 1 / x);
const hankelQ = (table: Float64Array, x: number): number => piecewise(table, 32, 1 / x) / x;

function hankelForm(p: Float64Array, q: Float64Array, x: number, octants: number): number {
  if (!(x < Infinity)) return 1 / x;
  return wave(hankelP(p, x), hankelQ(q, x), x, octants) / Math.sqrt(x) * Math.sqrt(TWO_OVER_PI);
}

/** The Bessel function of the first kind of order 0. It is 0 at ±Infinity. */
export function besselJ0(x: number): number {
  checkNumber("besselJ0", "x", x);
  const size = Math.abs(x);
  return size < 8 ? nearOrigin(J0_NEAR, size) : +hankelForm(P0, Q0, size, 1);
}

/** The Bessel function of the first kind of order 1. It is 0 at ±Infinity. */
export function besselJ1(x: number): number {
  checkNumber("besselJ1", "x", x);
  const size = Math.abs(x);
  if (size === Infinity) return 0;
  return Math.sign(x) * (size < 8 ? nearOrigin(J1_NEAR, size) : +hankelForm(P1, Q1, size, 3));
}

/** The Bessel function of the second kind of order 0. It is −Infinity at 0, 0 at +Infinity, and NaN for x < 0. */
export function besselY0(x: number): number {
  checkNumber("besselY0", "x", x);
  if (x >= 2) return hankelForm(P0, Q0, x, 3);
  if (!(x >= 0)) return NaN;
  return TWO_OVER_PI * Math.log(x) * nearOrigin(J0_NEAR, x) + polynomial12(Y0_NEAR, 0, x * x);
}

/** The Bessel function of the second kind of order 1. It is −Infinity at 0, 0 at +Infinity, and NaN for x < 0. */
export function besselY1(x: number): number {
  checkNumber("besselY1", "x", x);
  if (x >= 2) return hankelForm(P1, Q1, x, 5);
  if (!(x > 0)) return x === 0 ? -Infinity : NaN;
  return TWO_OVER_PI * Math.log(x) * nearOrigin(J1_NEAR, x) + x * polynomial12(Y1_NEAR, 0, x * x) - TWO_OVER_PI / x;
}

/** Hankel's P₀ in J₀(x) = √(2/πx)·(P₀ cos χ − Q₀ sin χ), χ = x − π/4. It is NaN for x < 2. */
export function pzero(x: number): number {
  checkNumber("pzero", "x", x);
  return x >= 2 ? hankelP(P0, x) : NaN;
}

/** Hankel's Q₀, the partner of {@linkcode pzero}, about −1/(8x). It is NaN for x < 2. */
export function qzero(x: number): number {
  checkNumber("qzero", "x", x);
  return x >= 2 ? hankelQ(Q0, x) : NaN;
}

/** Hankel's P₁ in J₁(x) = √(2/πx)·(P₁ cos χ − Q₁ sin χ), χ = x − 3π/4. It is NaN for x < 2. */
export function pone(x: number): number {
  checkNumber("pone", "x", x);
  return x >= 2 ? hankelP(P1, x) : NaN;
}

/** Hankel's Q₁, the partner of {@linkcode pone}, about 3/(8x). It is NaN for x < 2. */
export function qone(x: number): number {
  checkNumber("qone", "x", x);
  return x >= 2 ? hankelQ(Q1, x) : NaN;
}
