// Smooth stand-ins for the step, the ramp and the absolute value, arranged so that no intermediate overflows.

import { badArgument, checkNonNegative, checkNumber } from "../core/mod.ts";

/** The logistic (sigmoid) function 1/(1 + exp(−z)). */
export function logistic(z: number): number {
  checkNumber("logistic", "z", z);
  const small = Math.exp(-Math.abs(z));
  return (z < 0 ? small : 1) / (1 + small);
}

/** The derivative of {@linkcode logistic}. */
export function logisticD1(z: number): number {
  checkNumber("logisticD1", "z", z);
  const small = Math.exp(-Math.abs(z));
  return small / (1 + small * (2 + small));
}

function checkRamp(caller: string, x: number, beta: number): void {
  checkNumber(caller, "x", x);
  if (!Number.isFinite(beta) || beta === 0) throw badArgument(caller, "beta", "a finite number other than 0", beta);
}

/** The smooth ramp (softplus) ln(1 + exp(βx))/β, which tends to max(x, 0) as β grows. */
export function sramp(x: number, beta: number): number {
  checkRamp("sramp", x, beta);
  const z = beta * x;
  return (z > 0 ? x : 0) + Math.log1p(Math.exp(-Math.abs(z))) / beta;
}

/** The first derivative of {@linkcode sramp}. */
export function srampd1(x: number, beta: number): number {
  checkRamp("srampd1", x, beta);
  return logistic(beta * x);
}

/** The second derivative of {@linkcode sramp}. */
export function srampd2(x: number, beta: number): number {
  checkRamp("srampd2", x, beta);
  return beta * logisticD1(beta * x);
}

function checkAbs(caller: string, x: number, eps: number): void {
  checkNumber(caller, "x", x);
  checkNonNegative(caller, "eps", eps);
}

/** part/(part + other). */
const share = (part: number, other: number): number => other === 0 && part >= 0 ? 1 : 1 / (1 + other / Math.abs(part));

/** The smooth absolute value x²/(|x| + eps), for eps ≥ 0. */
export function sabs(x: number, eps: number): number {
  checkAbs("sabs", x, eps);
  return Math.abs(x) * share(Math.abs(x), eps);
}

/** The first derivative of {@linkcode sabs}. */
export function sabsD1(x: number, eps: number): number {
  checkAbs("sabsD1", x, eps);
  return Math.sign(x) * share(Math.abs(x), eps) * (1 + share(eps, Math.abs(x)));
}

/** The second derivative of {@linkcode sabs}. */
export function sabsD2(x: number, eps: number): number {
  checkAbs("sabsD2", x, eps);
  const weight = share(eps, Math.abs(x));
  return 2 * weight * (weight / (Math.abs(x) + eps));
}
