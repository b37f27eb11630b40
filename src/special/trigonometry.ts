import { checkNumber, Complex } from "../core/mod.ts";

/** A value with an estimate of its absolute error. */
export interface Estimate {
  /** The computed value. */
  value: number;
  /** An estimate of its absolute error. */
  error: number;
}

/** The sine, as `Math.sin`. */
export function sin(x: number): number {
  checkNumber("sin", "x", x);
  return Math.sin(x);
}

/** The cosine, as `Math.cos`. */
export function cos(x: number): number {
  checkNumber("cos", "x", x);
  return Math.cos(x);
}

/** √(x² + y²), without overflow or underflow on the way. */
export function hypot(x: number, y: number): number {
  checkNumber("hypot", "x", x);
  checkNumber("hypot", "y", y);
  return Math.hypot(x, y);
}

function periodicEstimate(x: number, value: number): Estimate {
  const size = Math.abs(x), moderate = size <= 0.1 / Math.sqrt(Number.EPSILON);
  return { value, error: Math.abs(value) * Math.min(1, (moderate ? 2 : size) * Number.EPSILON) };
}

/**
 * The sine with an error estimate: 2ε·|value| up to |x| = 0.1/√ε. Beyond that it is min(1, ε·|x|)·|value|, because the
 * rounding of x itself takes over.
 */
export function sinE(x: number): Estimate {
  checkNumber("sinE", "x", x);
  return periodicEstimate(x, Math.sin(x));
}

/** The cosine with an error estimate like that of {@linkcode sinE}. */
export function cosE(x: number): Estimate {
  checkNumber("cosE", "x", x);
  return periodicEstimate(x, Math.cos(x));
}

/** {@linkcode hypot} with the error estimate 2ε·value. */
export function hypotE(x: number, y: number): Estimate {
  checkNumber("hypotE", "x", x);
  checkNumber("hypotE", "y", y);
  const value = Math.hypot(x, y);
  return { value, error: 2 * Number.EPSILON * value };
}

/** sin(x)/x, with its limits 1 at 0 and 0 at ±Infinity. There is no factor π, unlike in NumPy. */
export function sinc(x: number): number {
  checkNumber("sinc", "x", x);
  if (Math.abs(x) === Infinity) return 0;
  return x === 0 ? 1 : Math.sin(x) / x;
}

function positiveAngle(caller: string, y: number, x: number): number {
  checkNumber(caller, "y", y);
  checkNumber(caller, "x", x);
  const angle = Math.atan2(y, x);
  return y < 0 || angle < 0 ? angle + 2 * Math.PI : Math.abs(angle);
}

/** The angle of the point (x, y) in radians, from 0 to 2π. */
export function atan2p(y: number, x: number): number {
  return positiveAngle("atan2p", y, x);
}

/** The angle of the point (x, y) in degrees, from 0 to 360. */
export function atan2pdeg(y: number, x: number): number {
  return positiveAngle("atan2pdeg", y, x) / Math.PI * 180;
}

/** exp(+ix) = cos x + i·sin x. */
export function expPix(x: number): Complex {
  checkNumber("expPix", "x", x);
  return Complex.fromPolar(1, x);
}

/** exp(−ix) = cos x − i·sin x. */
export function expMix(x: number): Complex {
  checkNumber("expMix", "x", x);
  return Complex.fromPolar(1, 0 - x);
}

function signedPower(caller: string, base: number, exponent: number): number {
  checkNumber(caller, "exponent", exponent);
  return base === 0 && !Number.isNaN(exponent) ? 0 : Math.sign(base) * Math.abs(base) ** exponent;
}

/** sign(cos angle)·|cos angle|^exponent, which traces a superquadric together with {@linkcode suqsin}. */
export function suqcos(angle: number, exponent: number): number {
  checkNumber("suqcos", "angle", angle);
  return signedPower("suqcos", Math.cos(angle), exponent);
}

/** sign(sin angle)·|sin angle|^exponent. */
export function suqsin(angle: number, exponent: number): number {
  checkNumber("suqsin", "angle", angle);
  return signedPower("suqsin", Math.sin(angle), exponent);
}
