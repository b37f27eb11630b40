// Functions with jumps or corners. Each gives NaN for NaN.

import { checkNumber, checkPositive } from "../core/mod.ts";

/** −1, 0 or 1, by the sign of x. */
export function sign(x: number): number {
  checkNumber("sign", "x", x);
  return x === 0 ? 0 : Math.sign(x);
}

/** Heaviside's step: 0 for x < 0, ½ at 0, and 1 for x > 0. It is the derivative of {@linkcode ramp}. */
export function heav(x: number): number {
  checkNumber("heav", "x", x);
  return (Math.sign(x) + 1) / 2;
}

/** The ramp max(x, 0), also written with Macaulay's brackets. */
export function ramp(x: number): number {
  checkNumber("ramp", "x", x);
  return Math.max(x, 0);
}

/** heav(x − a) − heav(x − b): for a < b, 1 between them, ½ at each, and 0 outside. */
export function boxcar(x: number, a: number, b: number): number {
  checkNumber("boxcar", "x", x);
  checkNumber("boxcar", "a", a);
  checkNumber("boxcar", "b", b);
  return heav(x === a ? 0 : x - a) - heav(x === b ? 0 : x - b);
}

/** The rectangular function, boxcar(x, −½, ½). */
export function rect(x: number): number {
  checkNumber("rect", "x", x);
  return boxcar(x, -0.5, 0.5);
}

function checkHat(caller: string, x: number, xc: number, y0: number, h: number, l: number): void {
  checkNumber(caller, "x", x);
  checkNumber(caller, "xc", xc);
  checkNumber(caller, "y0", y0);
  checkNumber(caller, "h", h);
  checkPositive(caller, "l", l);
}

/** A triangle of height h and half-width l > 0, centred on xc and standing on y0. */
export function hat(x: number, xc: number, y0: number, h: number, l: number): number {
  checkHat("hat", x, xc, y0, h, l);
  return y0 + h * Math.max(0, 1 - Math.abs(x - xc) / l);
}

/** The derivative of {@linkcode hat}, taken as 0 at its three corners. */
export function hatd1(x: number, xc: number, y0: number, h: number, l: number): number {
  checkHat("hatd1", x, xc, y0, h, l);
  return x <= xc - l || x >= xc + l || x === xc ? 0 : Math.sign(xc - x) * h / l;
}
