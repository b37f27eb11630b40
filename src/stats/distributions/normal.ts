import { checkFinite, checkPositive } from "../../core/mod.ts";
import { NEAR_UNDERFLOW, Wide } from "../../wide/mod.ts";
import { erfc } from "../../special/mod.ts";
import { normalDeviate } from "./_inversion.ts";
import type { Law } from "./_law.ts";
import { wideLog } from "./_power_terms.ts";
import { drawNormal } from "./_variates.ts";
import { Distribution } from "./distribution.ts";

const LN_SQRT_2PI = 0.9189385332046728;
/** √½ − Math.SQRT1_2. */
const SQRT_HALF_TAIL = -4.833646656726457e-17;

/** A tail of the standard normal. Its error is z² times that of z, so z is kept wide. */
function standardTail(z: Wide, upper: boolean): number {
  const { high, low } = (upper ? z : z.neg()).mul(new Wide(Math.SQRT1_2, SQRT_HALF_TAIL));
  return erfc(high) / 2 - low * Math.exp(-high * high) / Math.sqrt(Math.PI);
}

function standardLogDensity(z: Wide): Wide {
  return z.mul(-0.5).mul(z).sub(LN_SQRT_2PI);
}

/** (x − mean)/sd, even if the difference overflows or is subnormal. */
function standardise(x: Wide, mean: number, sd: number): Wide {
  const difference = x.sub(mean);
  if (sd < NEAR_UNDERFLOW) return difference.mul(2 ** 200).div(sd * 2 ** 200);
  return Number.isFinite(difference.high) ? difference.div(sd) : x.mul(0.5).sub(mean / 2).div(sd / 2);
}

/** mean + sd·z, even if the product overflows. */
function destandardise(z: number, mean: number, sd: number): number {
  const x = mean + sd * z;
  return Number.isFinite(x) ? x : 2 * (mean / 2 + sd / 2 * z);
}

function normalLaw(mean: number, sd: number): Law {
  const logSd = Math.log(sd);
  return {
    low: -Infinity,
    high: Infinity,
    logDensity: (x) => standardLogDensity(standardise(new Wide(x), mean, sd)).sub(logSd).high,
    tail: (x, upper) => standardTail(standardise(new Wide(x), mean, sd), upper),
    invert: (p, upper) => destandardise(normalDeviate(p, upper), mean, sd),
    draw: (random) => destandardise(drawNormal(random), mean, sd),
  };
}

function logNormalLaw(logMean: number, logSd: number): Law {
  return {
    low: 0,
    high: Infinity,
    logDensity(x: number): number {
      if (x === 0) return -Infinity;
      const log = wideLog(x);
      return standardLogDensity(standardise(log, logMean, logSd)).sub(log).sub(Math.log(logSd)).high;
    },
    tail: (x, upper) => x === 0 ? Number(upper) : standardTail(standardise(wideLog(x), logMean, logSd), upper),
    invert: (p, upper) => new Wide(logSd).mul(normalDeviate(p, upper)).add(logMean).exp(),
    draw: (random) => Math.exp(logMean + logSd * drawNormal(random)),
  };
}

/**
 * The normal distribution.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Normal } from "@sauro/sci/stats";
 * const height = new Normal(170, 10);
 * assert.equal(height.sf(190).toFixed(5), "0.02275");
 * assert.equal(height.quantile(0.975).toFixed(1), "189.6");
 * assert.equal(height.sample(1000, { seed: 1 }).length, 1000);
 * ```
 */
export class Normal extends Distribution {
  /** The mean. */
  readonly mean: number;
  /** The standard deviation. */
  readonly sd: number;

  /** With no arguments, the standard normal distribution. */
  constructor(mean: number = 0, sd: number = 1) {
    checkFinite("Normal", "mean", mean);
    checkPositive("Normal", "sd", sd);
    super("Normal", normalLaw(mean, sd));
    this.mean = mean;
    this.sd = sd;
  }
}

/** The distribution of a number whose natural logarithm is normal. */
export class LogNormal extends Distribution {
  /** The mean of the logarithm. */
  readonly logMean: number;
  /** The standard deviation of the logarithm. */
  readonly logSd: number;

  /** The parameters are those of the logarithm, not of the number. */
  constructor(logMean: number = 0, logSd: number = 1) {
    checkFinite("LogNormal", "logMean", logMean);
    checkPositive("LogNormal", "logSd", logSd);
    super("LogNormal", logNormalLaw(logMean, logSd));
    this.logMean = logMean;
    this.logSd = logSd;
  }
}
