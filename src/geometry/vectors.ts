import { asVector, checkLength, checkNumber } from "../core/mod.ts";
import { dot, norm } from "./_coordinates.ts";

/** The dot product u·v. */
export function vecDot(u: ArrayLike<number>, v: ArrayLike<number>): number {
  const a = asVector("vecDot", "u", u), b = asVector("vecDot", "v", v);
  checkLength("vecDot", "v", b, a.length);
  return dot(a, b);
}

/** The Euclidean length of u, free of overflow and underflow. */
export function vecNorm(u: ArrayLike<number>): number {
  return norm(asVector("vecNorm", "u", u));
}

/** The new vector m·u. */
export function vecScale(m: number, u: ArrayLike<number>): Float64Array {
  checkNumber("vecScale", "m", m);
  return asVector("vecScale", "u", u).map((value) => m * value);
}

/** The new vector α·u + β·v. */
export function vecAdd(alpha: number, u: ArrayLike<number>, beta: number, v: ArrayLike<number>): Float64Array {
  checkNumber("vecAdd", "alpha", alpha);
  checkNumber("vecAdd", "beta", beta);
  const a = asVector("vecAdd", "u", u), b = asVector("vecAdd", "v", v);
  checkLength("vecAdd", "v", b, a.length);
  return a.map((value, k) => alpha * value + beta * b[k]);
}
