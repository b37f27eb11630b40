import { allocate, badArgument, checkInteger, checkOptions, Random } from "../../core/mod.ts";
import { checkProbability, type Law } from "./_law.ts";

/** Options of {@linkcode Distribution.sample}. */
export interface SampleOptions {
  /** Chooses the sequence, which is the same in every release. Default 0. */
  seed?: number;
}

/** What every distribution offers. An x may be ±Infinity, but NaN is an error. */
export abstract class Distribution {
  readonly #name: string;
  readonly #law: Law;

  /**
   * For Sauro's own distributions only.
   *
   * @internal
   */
  protected constructor(name: string, law: Law) {
    this.#name = name;
    this.#law = law;
  }

  /** The density at x; for a discrete distribution, the probability of x. */
  pdf(x: number): number {
    if (!this.#supports("pdf", x)) return 0;
    return this.#law.density?.(x) ?? Math.exp(this.#law.logDensity(x));
  }

  /** The logarithm of {@linkcode pdf}, which stays accurate where that underflows. */
  logPdf(x: number): number {
    return this.#supports("logPdf", x) ? this.#law.logDensity(x) : -Infinity;
  }

  /** The probability of a value of at most x. */
  cdf(x: number): number {
    return this.#tail("cdf", x, false);
  }

  /** The probability of a value above x. Unlike 1 − cdf(x), it keeps its digits far into the tail. */
  sf(x: number): number {
    return this.#tail("sf", x, true);
  }

  /** The smallest x of the support with cdf(x) ≥ p. At 0 and 1 it gives the ends of the support. */
  quantile(p: number): number {
    return this.#invert("quantile", p, false);
  }

  /** The smallest x of the support with sf(x) ≤ p: that is quantile(1 − p), for a p too small to subtract from 1. */
  upperQuantile(p: number): number {
    return this.#invert("upperQuantile", p, true);
  }

  /** Independent random values. Calls with the same seed repeat them, so give each independent sample its own. */
  sample(count: number, options: SampleOptions = {}): Float64Array {
    const caller = `${this.#name}.sample`;
    checkInteger(caller, "count", count);
    checkOptions(caller, options, ["seed"]);
    const { seed = 0 } = options;
    const random = new Random(caller, seed);
    const law = this.#law;
    const values = allocate(caller, count);
    for (let i = 0; i < count; i++) values[i] = law.draw(random);
    return values;
  }

  #checkPoint(method: string, x: number): void {
    if (typeof x !== "number" || Number.isNaN(x)) throw badArgument(`${this.#name}.${method}`, "x", "a number", x);
  }

  #supports(method: string, x: number): boolean {
    this.#checkPoint(method, x);
    return Number.isFinite(x) && x >= this.#law.low && x <= this.#law.high;
  }

  #tail(method: string, x: number, upper: boolean): number {
    this.#checkPoint(method, x);
    if (x >= this.#law.high) return upper ? 0 : 1;
    if (x < this.#law.low || x === -Infinity) return upper ? 1 : 0;
    return this.#law.tail(x, upper);
  }

  #invert(method: string, p: number, upper: boolean): number {
    if (typeof p === "number" && p > 0 && p < 1) return this.#law.invert(p, upper);
    checkProbability(`${this.#name}.${method}`, "p", p);
    return (p === 0) === upper ? this.#law.high : this.#law.low;
  }
}
