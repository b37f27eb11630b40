import {
  asFiniteVector,
  badArgument,
  checkFunction,
  checkInteger,
  checkNonNegative,
  checkOptions,
  ConvergenceError,
} from "../core/mod.ts";
import { cover, searchPanels } from "./quadrature/cover.ts";
import { type Edge, NotFinite, type Panel } from "./quadrature/panel.ts";
import { Subdivision } from "./quadrature/subdivision.ts";

/** The options of {@linkcode quad}. */
export interface QuadOptions {
  /** The error allowed, as a share of the integral. Default: 1e-10. */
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

/** How many break points may be found, where the integrand is not finite or is the only thing that is not zero. */
const MAX_DISCOVERIES = 16;

/** The share of ∫|f| that rounding alone may cost. */
const ROUNDING = 64 * Number.EPSILON;

/** The samples spent on an integrand that seems to be zero: for each of the first panels, and in an inner integral. */
const SEARCH_PER_PANEL = 10_000;
const INNER_SEARCH = 500;

/** The calls of `quad` under way. An inner integral is zero wherever the outer integrand underflows, which is no news. */
let nesting = 0;

/** One call of `quad`, over ascending limits. */
class Integration {
  readonly #f: (x: number) => number;
  readonly #settings: Required<Omit<QuadOptions, "breakPoints">>;
  #evaluations = 0;

  constructor(f: (x: number) => number, settings: Required<Omit<QuadOptions, "breakPoints">>) {
    this.#f = f;
    this.#settings = settings;
  }

  readonly #sample = (x: number): number => {
    const f = this.#f;
    const value = f(x);
    if (typeof value !== "number") throw badArgument("quad", `f(${x})`, "a number", value);
    this.#evaluations++;
    return value;
  };

  readonly #mayGoOn = (): boolean => this.#evaluations < this.#settings.maxEvaluations;

  /** Integrates, and starts again with one more break point each time it finds the need for one. */
  run(low: number, high: number, breakPoints: number[]): QuadResult {
    const inside = new Map<number, Edge>();
    const add = (at: number, isMarked: boolean): void => {
      if (at > low && at < high) inside.set(at, { at, isMarked });
    };
    add(0, false);
    for (const at of breakPoints) add(at, true);
    let failure: NotFinite | undefined;
    for (let attempt = 0; attempt <= MAX_DISCOVERIES; attempt++) {
      try {
        const points = [...inside.values()].sort((a, b) => a.at - b.at);
        const panels = cover(this.#sample, [{ at: low }, ...points, { at: high }]);
        const result = this.#converge(new Subdivision(panels));
        if (result.value !== 0 || result.error !== 0) return result;
        const found = this.#search(panels, !Number.isFinite(high - low));
        if (found === undefined) return { ...result, evaluations: this.#evaluations };
        add(found, true);
      } catch (error) {
        if (!(error instanceof NotFinite)) throw error;
        failure ??= error;
        add(error.x, false);
      }
    }
    if (!failure) throw new ConvergenceError("quad: f is zero but for peaks too narrow to be sampled");
    const fault = Number.isNaN(failure.value) ? "is NaN" : "is infinite or overflows";
    throw new ConvergenceError(`quad: the integrand ${fault} at x = ${failure.x}`);
  }

  #search(panels: Panel[], isInfinite: boolean): number | undefined {
    const { absoluteTolerance, maxEvaluations } = this.#settings;
    if (nesting > 1) return searchPanels(panels, INNER_SEARCH);
    const found = searchPanels(panels, Math.min(SEARCH_PER_PANEL * panels.length, 0.8 * maxEvaluations));
    if (found !== undefined || !isInfinite || absoluteTolerance > 0) return found;
    throw new ConvergenceError(
      `quad: f is zero at all ${this.#evaluations} points tried, which on an infinite range may hide a narrow peak; ` +
        "give its place in breakPoints, or an absoluteTolerance to accept zero",
    );
  }

  #converge(subdivision: Subdivision): QuadResult {
    const { relativeTolerance, absoluteTolerance } = this.#settings;
    for (;; subdivision.refine(this.#mayGoOn)) {
      const { value, error, size, reducible, hasSpikes } = subdivision.total();
      if (!Number.isFinite(size)) throw this.#failure(subdivision, "the integral overflows");
      const result = { value, error, evaluations: this.#evaluations };
      const target = Math.max(absoluteTolerance, relativeTolerance * Math.abs(value), ROUNDING * size);
      const isSpent = !this.#mayGoOn();
      if (hasSpikes && !isSpent) continue;
      if (error <= target) return result;
      if (isSpent) throw this.#failure(subdivision, `${this.#progress(result)}, which is maxEvaluations`);
      const fixed = error - reducible;
      if (fixed < target || reducible > fixed / 8) continue;
      // Where the parts cancel, as in an integral that is zero, their rounding is all that can be asked for.
      if (error <= Math.min(relativeTolerance, 1e-10) * size) return result;
      throw this.#failure(subdivision, `${this.#progress(result)}, and cannot be improved`);
    }
  }

  #progress({ value, error, evaluations }: QuadResult): string {
    return `the integral is ${value} ± ${error.toPrecision(2)} after ${evaluations} evaluations`;
  }

  #failure(subdivision: Subdivision, state: string): ConvergenceError {
    const { x, diverges } = subdivision.trouble();
    if (diverges) return new ConvergenceError(`quad: the integral diverges at x = ${x}, or converges too slowly`);
    return new ConvergenceError(
      `quad: ${state}; near x = ${x}, f is singular, noisy or oscillates too much for the tolerance`,
    );
  }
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

  const integration = new Integration(f, { relativeTolerance, absoluteTolerance, maxEvaluations });
  nesting++;
  try {
    const result = integration.run(Math.min(a, b), Math.max(a, b), points);
    return a < b ? result : { ...result, value: 0 - result.value };
  } finally {
    nesting--;
  }
}
