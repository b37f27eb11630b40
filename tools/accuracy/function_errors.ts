// The error of a special function against the references that tools/accuracy/functions.py prints. The tests use it too.

import type { Complex } from "@sauro/sci";
import * as special from "@sauro/sci/special";

/** The arguments, the true value's parts rounded to doubles, the error that counts as 1, and the rounding in that unit. */
type Point = [args: number[], rounded: number[], unit: number, rounding: number[]];

/** One function on one domain. */
export interface Reference {
  name: keyof typeof special;
  domain: string;
  unit: string;
  limit: number;
  /** SciPy's largest error, if it has the function. */
  scipy: number | null;
  points: Point[];
}

/** The largest error, which is Infinity for a NaN, and the arguments that give it. */
export function worstError({ name, points }: Reference): { error: number; args: number[] } {
  const f = special[name] as (...args: unknown[]) => number | Complex;
  let worst = { error: 0, args: points[0][0] };
  for (const [args, rounded, unit, rounding] of points) {
    const result = rounded.length === 2 ? f({ re: args[0], im: args[1] }) : f(...args);
    const parts = typeof result === "number" ? [result] : [result.re, result.im];
    const error = Math.hypot(...parts.map((part, i) => (part - rounded[i]) / unit - rounding[i]));
    if (!(error <= worst.error)) worst = { error: Number.isNaN(error) ? Infinity : error, args };
  }
  return worst;
}
