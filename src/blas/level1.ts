import {
  nativeBlas,
  stridedAsum,
  stridedAxpy,
  stridedCopy,
  stridedDot,
  stridedIamax,
  stridedNrm2,
  stridedRot,
  stridedScal,
  stridedSwap,
} from "../backend/mod.ts";
import { checkNumber, checkSize, checkVectorBuffer } from "../core/mod.ts";

/** Validates n and x, and returns the index of x's first element. */
function firstOfX(caller: string, n: number, x: Float64Array, incX: number): number {
  checkSize(caller, "n", n);
  return checkVectorBuffer(caller, "x", n, x, incX);
}

/** The dot product of x and y. */
export function ddot(n: number, x: Float64Array, incX: number, y: Float64Array, incY: number): number {
  const ix = firstOfX("ddot", n, x, incX), iy = checkVectorBuffer("ddot", "y", n, y, incY);
  return nativeBlas(2 * n)?.cblas_ddot(n, x, incX, y, incY) ?? stridedDot(n, x, ix, incX, y, iy, incY);
}

/** The Euclidean norm of x, without overflow or underflow. */
export function dnrm2(n: number, x: Float64Array, incX: number): number {
  return stridedNrm2(n, x, firstOfX("dnrm2", n, x, incX), incX);
}

/** The sum of the magnitudes of x. */
export function dasum(n: number, x: Float64Array, incX: number): number {
  return stridedAsum(n, x, firstOfX("dasum", n, x, incX), incX);
}

/** The 0-based position of the first element of largest magnitude, passing over NaN; −1 when n is 0. */
export function idamax(n: number, x: Float64Array, incX: number): number {
  const ix = firstOfX("idamax", n, x, incX);
  return n === 0 ? -1 : stridedIamax(n, x, ix, incX);
}

/** y ← alpha·x + y. */
export function daxpy(n: number, alpha: number, x: Float64Array, incX: number, y: Float64Array, incY: number): void {
  const ix = firstOfX("daxpy", n, x, incX), iy = checkVectorBuffer("daxpy", "y", n, y, incY);
  checkNumber("daxpy", "alpha", alpha);
  if (alpha === 0) return;
  const native = nativeBlas(2 * n);
  if (native) native.cblas_daxpy(n, alpha, x, incX, y, incY);
  else stridedAxpy(n, alpha, x, ix, incX, y, iy, incY);
}

/** x ← alpha·x. */
export function dscal(n: number, alpha: number, x: Float64Array, incX: number): void {
  checkNumber("dscal", "alpha", alpha);
  stridedScal(n, alpha, x, firstOfX("dscal", n, x, incX), incX);
}

/** y ← x. */
export function dcopy(n: number, x: Float64Array, incX: number, y: Float64Array, incY: number): void {
  stridedCopy(n, x, firstOfX("dcopy", n, x, incX), incX, y, checkVectorBuffer("dcopy", "y", n, y, incY), incY);
}

/** Exchanges x and y. */
export function dswap(n: number, x: Float64Array, incX: number, y: Float64Array, incY: number): void {
  stridedSwap(n, x, firstOfX("dswap", n, x, incX), incX, y, checkVectorBuffer("dswap", "y", n, y, incY), incY);
}

/** Applies a plane rotation: (x, y) ← (c·x + s·y, c·y − s·x). */
export function drot(
  n: number,
  x: Float64Array,
  incX: number,
  y: Float64Array,
  incY: number,
  c: number,
  s: number,
): void {
  checkNumber("drot", "c", c);
  checkNumber("drot", "s", s);
  stridedRot(n, x, firstOfX("drot", n, x, incX), incX, y, checkVectorBuffer("drot", "y", n, y, incY), incY, c, s);
}

/**
 * The plane rotation (c, s) that takes (a, b) to (r, 0), where r has the sign of the larger input. `z` packs the rotation
 * into one number, as in the reference BLAS.
 */
export function drotg(a: number, b: number): { c: number; s: number; r: number; z: number } {
  checkNumber("drotg", "a", a);
  checkNumber("drotg", "b", b);
  if (b === 0) return { c: 1, s: 0, r: a, z: 0 };
  const aIsLarger = Math.abs(a) > Math.abs(b), larger = aIsLarger ? a : b;
  const length = Math.hypot(a / larger, b / larger), c = a / larger / length, s = b / larger / length;
  return { c, s, r: larger * length, z: aIsLarger ? s : c === 0 ? 1 : 1 / c };
}
