import { badArgument, type Random } from "../../core/mod.ts";

/**
 * The mathematics of one distribution. `Distribution` checks the arguments and handles the ends of the support, so that
 * a law sees only the cases below.
 *
 * @internal
 */
export interface Law {
  /** The ends of the support. */
  readonly low: number;
  readonly high: number;
  /** The logarithm of the density or mass, at a finite x from `low` to `high` inclusive. */
  logDensity(x: number): number;
  /** The density itself, where a closed form is better than the exponential of its logarithm. */
  density?(x: number): number;
  /** P(X > x) if `upper`, else P(X ≤ x), for a finite x with low ≤ x < high. */
  tail(x: number, upper: boolean): number;
  /** Where that tail is p, for 0 < p < 1. */
  invert(p: number, upper: boolean): number;
  /** One random value. Users rely on a seed's sequence: never change how it is drawn. */
  draw(random: Random): number;
}

const MIN_SHAPE = 1e-100;

/** The largest shape, count or Poisson mean. Much above it, doubles are too far apart to tell counts apart. */
export const MAX_SHAPE = 1e15;

/** Requires a shape parameter, or degrees of freedom, in the range where the tails are accurate. */
export function checkShape(caller: string, name: string, value: unknown): asserts value is number {
  if (typeof value === "number" && value >= MIN_SHAPE && value <= MAX_SHAPE) return;
  throw badArgument(caller, name, `a positive number from ${MIN_SHAPE} to ${MAX_SHAPE.toExponential()}`, value);
}

/** Requires a number from 0 to 1. */
export function checkProbability(caller: string, name: string, value: unknown): asserts value is number {
  if (typeof value === "number" && value >= 0 && value <= 1) return;
  throw badArgument(caller, name, "a probability from 0 to 1", value);
}

/** The logarithm at x = 0 of a density that behaves as exp(logFactor)·x^(shape − 1) there. */
export function logDensityAtZero(shape: number, logFactor: number): number {
  if (shape === 1) return logFactor;
  return shape < 1 ? Infinity : -Infinity;
}
