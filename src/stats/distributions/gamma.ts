import { checkPositive } from "../../core/mod.ts";
import { NEAR_UNDERFLOW, Wide } from "../../wide/mod.ts";
import { logGamma } from "../../special/mod.ts";
import { type PositiveLaw, solveTail } from "./_inversion.ts";
import { checkShape, type Law, logDensityAtZero } from "./_law.ts";
import { GammaTerms, wideLog } from "./_power_terms.ts";
import { drawGammaCore, drawLogShrinkage, timesExp } from "./_variates.ts";
import { Distribution } from "./distribution.ts";

/** The larger of Wilson and Hilferty's approximation (1931), and the bound that the leading term xᵃ/Γ(a + 1) gives. */
function guessQuantile(shape: number, z: number, p: number, upper: boolean): number {
  const cubeRoot = 1 - 1 / (9 * shape) + z / (3 * Math.sqrt(shape));
  const logLower = upper ? Math.log1p(-p) : Math.log(p);
  return Math.max(shape * cubeRoot ** 3, Math.exp((logLower + logGamma(shape + 1)) / shape));
}

function gammaLaw(shape: number, scale: number): Law {
  const terms = new GammaTerms(shape);
  const logScale = wideLog(scale);
  // The remainder of the division must not underflow.
  const magnification = scale < Math.sqrt(NEAR_UNDERFLOW) ? 2 ** 200 : 1;
  const standardise = (x: number): Wide => new Wide(x * magnification).div(scale * magnification);
  const law: Law & PositiveLaw = {
    low: 0,
    high: Infinity,
    logDensity(x: number): number {
      if (x === 0) return logDensityAtZero(shape, 0 - logScale.high);
      const log = wideLog(x);
      return terms.logTerm(standardise(x), () => log.sub(logScale)).sub(log).high;
    },
    tail: (x, upper) => x === 0 ? Number(upper) : terms.tail(standardise(x), () => wideLog(x).sub(logScale), upper),
    guess: (z, p, upper) => scale * guessQuantile(shape, z, p, upper),
    invert: (p, upper) => solveTail(law, p, upper),
    draw: (random) => drawGammaCore(random, shape) * timesExp(scale, drawLogShrinkage(random, shape)),
  };
  return law;
}

/** The gamma distribution, with a density proportional to x^(shape − 1)·exp(−x/scale). */
export class Gamma extends Distribution {
  /** The shape. */
  readonly shape: number;
  /** The scale, which is 1 over the rate. */
  readonly scale: number;

  /** The mean is shape·scale. */
  constructor(shape: number, scale: number = 1) {
    checkShape("Gamma", "shape", shape);
    checkPositive("Gamma", "scale", scale);
    super("Gamma", gammaLaw(shape, scale));
    this.shape = shape;
    this.scale = scale;
  }
}

/**
 * The chi-squared distribution.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { ChiSquared } from "@sauro/sci/stats";
 * assert.equal(new ChiSquared(1).upperQuantile(0.05).toFixed(4), "3.8415");
 * ```
 */
export class ChiSquared extends Distribution {
  /** The degrees of freedom. */
  readonly df: number;

  /** The degrees of freedom need not be whole. */
  constructor(df: number) {
    checkShape("ChiSquared", "df", df);
    super("ChiSquared", gammaLaw(df / 2, 2));
    this.df = df;
  }
}
