import { badArgument, ConvergenceError } from "../../core/mod.ts";
import { cover, searchPanels } from "./cover.ts";
import { StallWatch } from "./noise.ts";
import { type Edge, type Estimate, NotFinite, type Panel } from "./panel.ts";
import { Subdivision } from "./subdivision.ts";

/** The options of `quad`, checked. */
export interface Settings {
  relativeTolerance: number;
  absoluteTolerance: number;
  /** The share of the integral that is accepted as its error when noise in the integrand allows no less. */
  noiseTolerance: number;
  maxEvaluations: number;
  breakPoints: number[];
  /** Whether this integral is inside another. It is then zero wherever the outer integrand underflows, which is no news. */
  isInner: boolean;
}

/** How many break points may be found, where the integrand is not finite or is the only thing that is not zero. */
const MAX_DISCOVERIES = 16;

/** The share of ∫|f| that rounding alone may cost. */
const ROUNDING = 64 * Number.EPSILON;

/** The samples spent on an integrand that seems to be zero: for each of the first panels, and in an inner integral. */
const SEARCH_PER_PANEL = 10_000;
const INNER_SEARCH = 500;

/** The least number of panels over a finite range. An inner integral takes one, since the costs multiply. */
const FIRST_PANELS = 8;

/** Thrown where the panels have closed in on a singularity between two doubles. It never leaves `quad`. */
class Pinned extends Error {
  constructor(readonly x: number, readonly failure: ConvergenceError) {
    super();
  }
}

/** Adaptive quadrature of one integrand. */
export class Adaptive {
  evaluations = 0;
  /** Whether it failed with no sign that the integral diverges. */
  fellShort = false;
  readonly #f: (x: number) => number;
  readonly #settings: Settings;

  constructor(f: (x: number) => number, settings: Settings) {
    this.#f = f;
    this.#settings = settings;
  }

  readonly #sample = (x: number): number => {
    const f = this.#f;
    const value = f(x);
    if (typeof value !== "number") throw badArgument("quad", `f(${x})`, "a number", value);
    this.evaluations++;
    return value;
  };

  readonly #mayGoOn = (): boolean => this.evaluations < this.#settings.maxEvaluations;

  /** Integrates, and starts again with one more break point each time it finds the need for one. */
  run(low: number, high: number): Estimate {
    const inside = new Map<number, Edge>();
    const add = (at: number, isMarked: boolean): void => {
      if (at > low && at < high) inside.set(at, { at, isMarked });
    };
    add(0, false);
    for (const at of this.#settings.breakPoints) add(at, true);
    const widest = this.#settings.isInner ? Infinity : high / FIRST_PANELS - low / FIRST_PANELS;
    let failure: ConvergenceError | undefined;
    for (let attempt = 0; attempt <= MAX_DISCOVERIES; attempt++) {
      try {
        const points = [...inside.values()].sort((a, b) => a.at - b.at);
        const panels = cover(this.#sample, [{ at: low }, ...points, { at: high }], widest);
        const result = this.#converge(new Subdivision(panels));
        if (result.value !== 0 || result.error !== 0) return result;
        const found = this.#search(panels, !Number.isFinite(high - low));
        if (found === undefined) return result;
        add(found, true);
      } catch (error) {
        if (!(error instanceof NotFinite || error instanceof Pinned)) throw error;
        failure ??= error.failure;
        add(error.x, false);
      }
    }
    throw failure ?? new ConvergenceError("quad: f is zero but for peaks too narrow to be sampled");
  }

  #search(panels: Panel[], isInfinite: boolean): number | undefined {
    const { absoluteTolerance, maxEvaluations } = this.#settings;
    if (this.#settings.isInner) return searchPanels(panels, INNER_SEARCH);
    const found = searchPanels(panels, Math.min(SEARCH_PER_PANEL * panels.length, maxEvaluations));
    if (found !== undefined || !isInfinite || absoluteTolerance > 0) return found;
    throw new ConvergenceError(
      `quad: f is zero at all ${this.evaluations} points tried, which on an infinite range may hide a narrow peak; ` +
        "give its place in breakPoints, or an absoluteTolerance to accept zero",
    );
  }

  #converge(subdivision: Subdivision): Estimate {
    const { relativeTolerance, absoluteTolerance, noiseTolerance } = this.#settings;
    const watch = new StallWatch();
    for (;; subdivision.refine(this.#mayGoOn)) {
      const { value, error, size, reducible, hasSpikes } = subdivision.total();
      if (!Number.isFinite(size)) throw this.#failure(subdivision, "the integral overflows");
      const result = { value, error, size };
      const target = Math.max(absoluteTolerance, relativeTolerance * Math.abs(value), ROUNDING * size);
      const isSpent = !this.#mayGoOn();
      if (hasSpikes && !isSpent) continue;
      if (error <= target) return result;
      const isTolerable = error <= noiseTolerance * Math.abs(value);
      if (watch.hasStalled(error, this.evaluations) && isTolerable) return result;
      if (isSpent) throw this.#failure(subdivision, `${this.#progress(result)}, as many as maxEvaluations leaves`);
      const fixed = error - reducible;
      if (fixed < target || reducible > fixed / 8) continue;
      // Where the parts cancel, as in an integral that is zero, their rounding is all that can be asked for.
      if (error <= Math.min(relativeTolerance, 1e-10) * size) return result;
      const { x, isNoisy, isPinned } = subdivision.trouble();
      if (isNoisy && isTolerable) return result;
      const failure = this.#failure(subdivision, `${this.#progress(result)}, and cannot be improved`);
      throw isPinned ? new Pinned(x, failure) : failure;
    }
  }

  #progress({ value, error }: Estimate): string {
    return `the integral is ${value} ± ${error.toPrecision(2)} after ${this.evaluations} evaluations`;
  }

  #failure(subdivision: Subdivision, state: string): ConvergenceError {
    const { x, diverges } = subdivision.trouble();
    if (diverges) return new ConvergenceError(`quad: the integral diverges at x = ${x}, or converges too slowly`);
    this.fellShort = true;
    return new ConvergenceError(
      `quad: ${state}; near x = ${x}, f is singular, noisy or oscillates too much; ` +
        "give a singularity's place in breakPoints, or a looser relativeTolerance or absoluteTolerance",
    );
  }
}
