// The discrete distributions. Their probabilities take Loader's form (2000), and their tails are incomplete gamma and
// beta functions.

import { badArgument, checkInteger } from "../../core/mod.ts";
import { betaDeviance, gammaDeviance, sharesOf, Wide } from "../../wide/mod.ts";
import { incompleteBeta, incompleteGamma, upperIncompleteBeta, upperIncompleteGamma } from "../../special/mod.ts";
import { binomialSampler, poissonSampler } from "./_count_variates.ts";
import { searchCounts } from "./_inversion.ts";
import { checkProbability, type Law, MAX_SHAPE } from "./_law.ts";
import { logCountPeak } from "./_power_terms.ts";
import { Distribution } from "./distribution.ts";

/** The law of a count that is certain. */
function certainLaw(count: number): Law {
  return {
    low: count,
    high: count,
    logDensity: () => 0,
    tail: (_, upper) => upper ? 0 : 1,
    invert: () => count,
    draw: () => count,
  };
}

function poissonLaw(mean: number): Law {
  if (mean === 0) return certainLaw(0);
  const wideMean = new Wide(mean);
  const logMass = (k: number): number => {
    if (!Number.isInteger(k)) return -Infinity;
    return k === 0 ? -mean : logCountPeak(k) - gammaDeviance(k, wideMean, () => wideMean.shortLog()).high;
  };
  const law: Law = {
    low: 0,
    high: Infinity,
    logDensity: logMass,
    tail: (x, upper) => (upper ? incompleteGamma : upperIncompleteGamma)(Math.floor(x) + 1, mean),
    invert: (p, upper) => searchCounts(law, p, upper, mean, Math.sqrt(mean)),
    draw: poissonSampler(mean, logMass),
  };
  return law;
}

function binomialLaw(n: number, p: number): Law {
  if (n === 0 || p === 0 || p === 1) return certainLaw(Math.abs(n * p));
  const shares = sharesOf(p);
  const logPeakOfTotal = logCountPeak(n);
  const logMass = (k: number): number => {
    if (!Number.isInteger(k) || k < 0 || k > n) return -Infinity;
    if (k === 0) return n * Math.log1p(-p);
    if (k === n) return n * Math.log(p);
    return logCountPeak(k) + logCountPeak(n - k) - logPeakOfTotal - betaDeviance(k, n - k, shares).high;
  };
  const law: Law = {
    low: 0,
    high: n,
    logDensity: logMass,
    tail: (x, upper) => (upper ? incompleteBeta : upperIncompleteBeta)(Math.floor(x) + 1, n - Math.floor(x), p),
    invert: (level, upper) => searchCounts(law, level, upper, n * p, Math.sqrt(n * p * (1 - p))),
    draw: binomialSampler(n, p, logMass),
  };
  return law;
}

/** The Poisson distribution, of the number of independent events in an interval. */
export class Poisson extends Distribution {
  /** The mean, which is also the variance. */
  readonly mean: number;

  /** A mean of 0 makes 0 certain. */
  constructor(mean: number) {
    if (!(typeof mean === "number" && mean >= 0 && mean <= MAX_SHAPE)) {
      throw badArgument("Poisson", "mean", `a number from 0 to ${MAX_SHAPE.toExponential()}`, mean);
    }
    super("Poisson", poissonLaw(mean));
    this.mean = mean;
  }
}

/**
 * The binomial distribution, of the number of successes in n independent trials.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Binomial } from "@sauro/sci/stats";
 * const heads = new Binomial(100, 0.5);
 * assert.equal(heads.sf(59).toFixed(5), "0.02844"); // 60 or more
 * assert.equal(heads.quantile(0.975), 60);
 * ```
 */
export class Binomial extends Distribution {
  /** The number of trials. */
  readonly n: number;
  /** The probability of success in each. */
  readonly p: number;

  /** p may be 0 or 1. */
  constructor(n: number, p: number) {
    checkInteger("Binomial", "n", n, 0, MAX_SHAPE);
    checkProbability("Binomial", "p", p);
    super("Binomial", binomialLaw(n, p));
    this.n = n;
    this.p = p;
  }
}
