import {
  ArgumentError,
  asFiniteVector,
  asVector,
  checkBoolean,
  CheckError,
  checkFinite,
  checkFits,
  checkInteger,
  checkLength,
  checkNonNegative,
  checkNumber,
  checkOptions,
  checkPositive,
} from "../core/mod.ts";
import { asFiniteMatrix, type MatrixLike } from "../matrix/mod.ts";
import { checkField } from "./_arguments.ts";
import { type Claim, closestDifference } from "./_differences.ts";
import type { Field } from "./field.ts";

/** The options of both derivative checks. */
export interface CheckDerivOptions {
  /** The number of evenly spaced samples along each axis, ends included. Default 11. */
  samples?: number;
  /** The largest absolute error allowed in G or in the gradient. Default 1e-8. */
  tolerance?: number;
  /** Samples this near to a point of `skip` are left out. Default: twice `step`. */
  skipTolerance?: number;
  /** The first step of the central differences, which is changed where it is to blame for an error. Default 1e-3. */
  step?: number;
  /** Prints each comparison. */
  verbose?: boolean;
}

/** The options of {@linkcode checkDerivT}. */
export interface CheckDerivTOptions extends CheckDerivOptions {
  /** The fixed position, for a field that needs one. */
  x?: ArrayLike<number>;
  /** The times of kinks and jumps. */
  skip?: ArrayLike<number>;
  /** The largest absolute error allowed in H. Default: `tolerance`. */
  toleranceH?: number;
}

/** The options of {@linkcode checkDerivX}. */
export interface CheckDerivXOptions extends CheckDerivOptions {
  /** The fixed time. Default 0. */
  t?: number;
  /** The positions of kinks and jumps, one to a row. */
  skip?: MatrixLike;
}

const KEYS = ["samples", "tolerance", "skip", "skipTolerance", "step", "verbose"] as const;
const MAX_SAMPLES = 1_000_000;

/** Compares exact derivatives with differences, and keeps the worst error. */
class Comparer {
  readonly samples: number;
  readonly tolerance: number;
  readonly skipTolerance: number;
  readonly #caller: string;
  readonly #step: number;
  readonly #verbose: boolean;
  #worst = -1;

  constructor(caller: string, options: CheckDerivOptions) {
    const { samples = 11, tolerance = 1e-8, step = 1e-3, verbose = false } = options;
    checkPositive(caller, "step", step);
    const { skipTolerance = 2 * step } = options;
    checkInteger(caller, "samples", samples, 2, MAX_SAMPLES);
    checkNonNegative(caller, "tolerance", tolerance);
    checkNonNegative(caller, "skipTolerance", skipTolerance);
    checkBoolean(caller, "verbose", verbose);
    [this.samples, this.tolerance, this.skipTolerance] = [samples, tolerance, skipTolerance];
    [this.#caller, this.#step, this.#verbose] = [caller, step, verbose];
  }

  /** Sample i of an interval. */
  between(from: number, to: number, i: number): number {
    const part = i / (this.samples - 1);
    return from * (1 - part) + to * part;
  }

  compare(what: string, claim: Claim, extent: number): void {
    const { exact, tolerance } = claim;
    checkNumber(this.#caller, what, exact);
    const estimate = closestDifference(claim, this.#step, extent);
    const error = Math.abs(exact - estimate);
    const report = `${what} is ${exact}, and differences give ${estimate}`;
    if (this.#verbose) console.log(report);
    if (!(error <= tolerance)) {
      throw new CheckError(`${this.#caller}: ${report}: the error ${error} is over ${tolerance}`);
    }
    this.#worst = Math.max(this.#worst, error);
  }

  /** The largest error. A check that compared nothing must not pass. */
  worst(): number {
    if (this.#worst < 0) throw new ArgumentError(`${this.#caller}: every sample is skipped, so nothing was checked`);
    return this.#worst;
  }
}

/**
 * Checks G against differences of F, and H against differences of G, from t0 to tf. Returns the largest error.
 *
 * @throws {CheckError} at the first sample whose error is over the tolerance.
 * @example
 * ```ts
 * import { checkDerivT, Rmp } from "@sauro/sci/fields";
 * checkDerivT(new Rmp({ ca: 0, cb: 1, ta: 1, tb: 2 }), 0, 5, { skip: [1, 2] });
 * ```
 */
export function checkDerivT(field: Field, t0: number, tf: number, options: CheckDerivTOptions = {}): number {
  const caller = "checkDerivT";
  checkField(caller, "field", field);
  checkFinite(caller, "t0", t0);
  checkFinite(caller, "tf", tf);
  checkOptions(caller, options, ["x", "toleranceH", ...KEYS]);
  const comparer = new Comparer(caller, options), { toleranceH = comparer.tolerance, skip = [] } = options;
  checkNonNegative(caller, "toleranceH", toleranceH);
  const x = options.x === undefined ? undefined : asFiniteVector(caller, "x", options.x);
  const skipped = asFiniteVector(caller, "skip", skip);
  const { tolerance } = comparer;
  const extent = Math.abs(tf - t0);
  for (let i = 0; i < comparer.samples; i++) {
    const t = comparer.between(t0, tf, i);
    if (skipped.some((time) => Math.abs(t - time) <= comparer.skipTolerance)) continue;
    comparer.compare(`G at t = ${t}`, { f: (at) => field.f(at, x), at: t, exact: field.g(t, x), tolerance }, extent);
    comparer.compare(
      `H at t = ${t}`,
      { f: (at) => field.g(at, x), at: t, exact: field.h(t, x), tolerance: toleranceH },
      extent,
    );
  }
  return comparer.worst();
}

/**
 * Checks the gradient against differences of F, over the box from xmin to xmax. Returns the largest error.
 *
 * @throws {CheckError} at the first sample whose error is over the tolerance.
 */
export function checkDerivX(
  field: Field,
  xmin: ArrayLike<number>,
  xmax: ArrayLike<number>,
  options: CheckDerivXOptions = {},
): number {
  const caller = "checkDerivX", low = asFiniteVector(caller, "xmin", xmin), high = asFiniteVector(caller, "xmax", xmax);
  checkField(caller, "field", field);
  checkInteger(caller, "the length of xmin", low.length, 1);
  checkLength(caller, "xmax", high, low.length);
  checkOptions(caller, options, ["t", ...KEYS]);
  const comparer = new Comparer(caller, options), { samples } = comparer, { t = 0, skip = [] } = options;
  checkFinite(caller, "t", t);
  checkFits(caller, `a grid of ${samples} samples in ${low.length}D`, samples ** low.length, MAX_SAMPLES);
  const skipped = asFiniteMatrix(caller, "skip", skip).toArray();
  if (skipped.length > 0) checkLength(caller, "a row of skip", skipped[0], low.length);
  for (let i = 0; i < samples ** low.length; i++) {
    const x = low.map((from, d) => comparer.between(from, high[d], Math.floor(i / samples ** d) % samples));
    if (skipped.some((point) => Math.hypot(...point.map((at, d) => at - x[d])) <= comparer.skipTolerance)) continue;
    const gradient = asVector(caller, "the gradient", field.grad(t, x));
    checkLength(caller, "the gradient", gradient, x.length);
    x.forEach((at, d) => {
      const along = (value: number): number => field.f(t, x.with(d, value));
      const claim = { f: along, at, exact: gradient[d], tolerance: comparer.tolerance };
      comparer.compare(`∂F/∂x[${d}] at x = (${x.join(", ")})`, claim, Math.abs(high[d] - low[d]));
    });
  }
  return comparer.worst();
}
