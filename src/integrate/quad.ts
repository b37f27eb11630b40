import {
  asFiniteVector,
  badArgument,
  checkFunction,
  checkInteger,
  checkNonNegative,
  checkOptions,
} from "../core/mod.ts";
import { integrate } from "./quadrature/integration.ts";

/** The options of {@linkcode quad}. */
export interface QuadOptions {
  /** The error allowed, as a share of the integral. Default: 1e-10, or up to 1e-6 if noise in f allows no less. */
  relativeTolerance?: number;
  /** An error that is small enough whatever the integral. Default: 0. */
  absoluteTolerance?: number;
  /** Places where the integrand jumps, is singular or has a narrow peak. Those outside the range are ignored. */
  breakPoints?: ArrayLike<number>;
  /** About how often the integrand may be called. Default: 2,000,000. */
  maxEvaluations?: number;
}

/** An integral. */
export interface QuadResult {
  /** Its value. */
  value: number;
  /** An estimate of the absolute error, which is usually much too large. */
  error: number;
  /** The number of calls of the integrand. */
  evaluations: number;
}

function checkLimit(name: string, limit: number): void {
  if (typeof limit !== "number" || Number.isNaN(limit)) throw badArgument("quad", name, "a number or ±Infinity", limit);
}

/**
 * The integral of f from a to b, by adaptive Gauss–Kronrod quadrature. The limits may be infinite, and f may be singular at
 * them and at break points.
 *
 * @throws {ConvergenceError} when the integral diverges, f is NaN, or the tolerance cannot be met. The message says where.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { quad } from "@sauro/sci/integrate";
 * const { value } = quad((x) => Math.exp(-x) / Math.sqrt(x), 0, Infinity);
 * assert.ok(Math.abs(value - Math.sqrt(Math.PI)) < 1e-10);
 * assert.throws(() => quad((x) => 1 / x, 1, Infinity), /diverges/);
 * ```
 */
export function quad(f: (x: number) => number, a: number, b: number, options: QuadOptions = {}): QuadResult {
  checkFunction("quad", "f", f);
  checkLimit("a", a);
  checkLimit("b", b);
  checkOptions("quad", options, ["relativeTolerance", "absoluteTolerance", "breakPoints", "maxEvaluations"]);
  const { relativeTolerance = 1e-10, absoluteTolerance = 0, breakPoints = [], maxEvaluations = 2_000_000 } = options;
  checkNonNegative("quad", "relativeTolerance", relativeTolerance);
  checkNonNegative("quad", "absoluteTolerance", absoluteTolerance);
  checkInteger("quad", "maxEvaluations", maxEvaluations, 1, 1e8);
  if (relativeTolerance >= 1) throw badArgument("quad", "relativeTolerance", "below 1", relativeTolerance);
  const points = [...asFiniteVector("quad", "breakPoints", breakPoints)];
  if (a === b) return { value: 0, error: 0, evaluations: 0 };

  const noiseTolerance = options.relativeTolerance ?? 1e-6;
  const settings = { relativeTolerance, absoluteTolerance, noiseTolerance, maxEvaluations, breakPoints: points };
  const { value, error, evaluations } = integrate(f, Math.min(a, b), Math.max(a, b), settings);
  return { value: a < b ? value : 0 - value, error, evaluations };
}
