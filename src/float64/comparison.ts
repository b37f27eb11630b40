import { asVector, checkNonNegative, checkNumber } from "../core/mod.ts";

function isSame(caller: string, a: number, b: number): boolean {
  checkNumber(caller, "a", a);
  checkNumber(caller, "b", b);
  return a === b || Object.is(a, b);
}

function isWithin(caller: string, a: number, b: number, tol: number): boolean {
  checkNonNegative(caller, "tol", tol);
  return isSame(caller, a, b) || Math.abs(a - b) < (b === 0 ? tol : tol * Math.abs(b));
}

/** Whether a equals b or both are NaN. */
export function same(a: number, b: number): boolean {
  return isSame("same", a, b);
}

/** Like {@linkcode same}, but tells +0 from −0. */
export function alike(a: number, b: number): boolean {
  return isSame("alike", a, b) && Object.is(a, b);
}

/** Whether a and b are {@linkcode same}, or |a − b| < tol·|b|. When b is 0 the tolerance is absolute. */
export function tolerance(a: number, b: number, tol: number): boolean {
  return isWithin("tolerance", a, b, tol);
}

/** Another name for {@linkcode tolerance}. */
export function soclose(a: number, b: number, tol: number): boolean {
  return isWithin("soclose", a, b, tol);
}

/** {@linkcode tolerance} with 1e-14. */
export function close(a: number, b: number): boolean {
  return isWithin("close", a, b, 1e-14);
}

/** {@linkcode tolerance} with 4e-16. */
export function veryclose(a: number, b: number): boolean {
  return isWithin("veryclose", a, b, 4e-16);
}

/** Whether the arrays are equally long and each pair of elements passes {@linkcode tolerance}. */
export function arraysTolerance(a: ArrayLike<number>, b: ArrayLike<number>, tol: number): boolean {
  const x = asVector("arraysTolerance", "a", a), y = asVector("arraysTolerance", "b", b);
  checkNonNegative("arraysTolerance", "tol", tol);
  return x.length === y.length && x.every((value, i) => isWithin("arraysTolerance", value, y[i], tol));
}

/** Whether every element is NaN. */
export function allNan(x: ArrayLike<number>): boolean {
  return asVector("allNan", "x", x).every(Number.isNaN);
}
