import { stridedAxpy, stridedDot, stridedNrm2, stridedScal } from "../backend/mod.ts";
import { checkBuffer, checkInteger, checkLength, checkNumber, checkSize, checkVectorBuffer } from "../core/mod.ts";

/** Requires x, and `other` of the same length, which it returns. */
function commonLength(caller: string, x: Float64Array, name: string, other: Float64Array): number {
  checkBuffer(caller, "x", x);
  checkBuffer(caller, name, other);
  checkLength(caller, name, other, x.length);
  return x.length;
}

function checkStrided(caller: string, name: string, n: number, x: Float64Array, inc: number, start: number): void {
  checkSize(caller, "n", n);
  checkInteger(caller, `the start of ${name}`, start);
  checkVectorBuffer(caller, name, n, x, inc, start);
}

function checkForward(caller: string, name: string, n: number, x: Float64Array, inc: number): void {
  checkInteger(caller, `the increment of ${name}`, inc, 1);
  checkStrided(caller, name, n, x, inc, 0);
}

/** y ← alpha·x + y. */
export function axpyUnitary(alpha: number, x: Float64Array, y: Float64Array): void {
  checkNumber("axpyUnitary", "alpha", alpha);
  stridedAxpy(commonLength("axpyUnitary", x, "y", y), alpha, x, 0, 1, y, 0, 1);
}

/** dst ← alpha·x + y. */
export function axpyUnitaryTo(dst: Float64Array, alpha: number, x: Float64Array, y: Float64Array): void {
  checkNumber("axpyUnitaryTo", "alpha", alpha);
  commonLength("axpyUnitaryTo", x, "y", y);
  for (let i = 0, n = commonLength("axpyUnitaryTo", x, "dst", dst); i < n; i++) dst[i] = alpha * x[i] + y[i];
}

/** y ← alpha·x + y over n strided elements. */
export function axpyInc(
  alpha: number,
  x: Float64Array,
  y: Float64Array,
  n: number,
  incX: number,
  incY: number,
  ix: number,
  iy: number,
): void {
  checkNumber("axpyInc", "alpha", alpha);
  checkStrided("axpyInc", "x", n, x, incX, ix);
  checkStrided("axpyInc", "y", n, y, incY, iy);
  stridedAxpy(n, alpha, x, ix, incX, y, iy, incY);
}

/** dst ← alpha·x + y over n strided elements. */
export function axpyIncTo(
  dst: Float64Array,
  incDst: number,
  iDst: number,
  alpha: number,
  x: Float64Array,
  y: Float64Array,
  n: number,
  incX: number,
  incY: number,
  ix: number,
  iy: number,
): void {
  checkNumber("axpyIncTo", "alpha", alpha);
  checkStrided("axpyIncTo", "dst", n, dst, incDst, iDst);
  checkStrided("axpyIncTo", "x", n, x, incX, ix);
  checkStrided("axpyIncTo", "y", n, y, incY, iy);
  for (let i = 0; i < n; i++) dst[iDst + i * incDst] = alpha * x[ix + i * incX] + y[iy + i * incY];
}

/** The dot product. */
export function dotUnitary(x: Float64Array, y: Float64Array): number {
  return stridedDot(commonLength("dotUnitary", x, "y", y), x, 0, 1, y, 0, 1);
}

/** The dot product of n strided elements. */
export function dotInc(
  x: Float64Array,
  y: Float64Array,
  n: number,
  incX: number,
  incY: number,
  ix: number,
  iy: number,
): number {
  checkStrided("dotInc", "x", n, x, incX, ix);
  checkStrided("dotInc", "y", n, y, incY, iy);
  return stridedDot(n, x, ix, incX, y, iy, incY);
}

/** x ← alpha·x. */
export function scalUnitary(alpha: number, x: Float64Array): void {
  checkNumber("scalUnitary", "alpha", alpha);
  checkBuffer("scalUnitary", "x", x);
  stridedScal(x.length, alpha, x, 0, 1);
}

/** dst ← alpha·x. */
export function scalUnitaryTo(dst: Float64Array, alpha: number, x: Float64Array): void {
  checkNumber("scalUnitaryTo", "alpha", alpha);
  for (let i = 0, n = commonLength("scalUnitaryTo", x, "dst", dst); i < n; i++) dst[i] = alpha * x[i];
}

/** x ← alpha·x over n elements from index 0, with a positive increment. */
export function scalInc(alpha: number, x: Float64Array, n: number, incX: number): void {
  checkNumber("scalInc", "alpha", alpha);
  checkForward("scalInc", "x", n, x, incX);
  stridedScal(n, alpha, x, 0, incX);
}

/** dst ← alpha·x over n elements from index 0, with positive increments. */
export function scalIncTo(
  dst: Float64Array,
  incDst: number,
  alpha: number,
  x: Float64Array,
  n: number,
  incX: number,
): void {
  checkNumber("scalIncTo", "alpha", alpha);
  checkForward("scalIncTo", "dst", n, dst, incDst);
  checkForward("scalIncTo", "x", n, x, incX);
  for (let i = 0; i < n; i++) dst[i * incDst] = alpha * x[i * incX];
}

/** The Euclidean norm, without overflow or underflow. NaN beats Infinity. */
export function l2NormUnitary(x: Float64Array): number {
  checkBuffer("l2NormUnitary", "x", x);
  return stridedNrm2(x.length, x, 0, 1);
}

/** The Euclidean norm of n elements from index 0, with a positive increment. */
export function l2NormInc(x: Float64Array, n: number, incX: number): number {
  checkForward("l2NormInc", "x", n, x, incX);
  return stridedNrm2(n, x, 0, incX);
}

/** The Euclidean norm of x − y. */
export function l2DistanceUnitary(x: Float64Array, y: Float64Array): number {
  const n = commonLength("l2DistanceUnitary", x, "y", y);
  return stridedNrm2(n, x.map((value, i) => value - y[i]), 0, 1);
}
