// The beta distribution, and the two that are its odds in other units.

import type { Random } from "../../core/mod.ts";
import { type Shares, sharesOf, Wide } from "../../wide/mod.ts";
import { beta } from "../../special/mod.ts";
import { type PositiveLaw, solveTail } from "./_inversion.ts";
import { checkShape, type Law, logDensityAtZero } from "./_law.ts";
import { BetaTerms, sharesOfOdds, wideLog } from "./_power_terms.ts";
import { drawGammaCore, drawGammaRatio, drawLogShrinkage, drawNormal, timesExp } from "./_variates.ts";
import { Distribution } from "./distribution.ts";

/** The law of the x > 0 for which factor·x^power has the odds of a beta variate. */
function oddsLaw(a: number, b: number, factor: Wide, power: 1 | 2): PositiveLaw {
  const terms = new BetaTerms(a, b);
  const sharesAt = (x: number): Shares => {
    const odds = power === 1 ? factor.mul(x) : factor.mul(x).mul(x);
    return sharesOfOdds(odds, () => wideLog(x).mul(power).add(factor.shortLog()));
  };
  return {
    logDensity: (x) => terms.logTerm(sharesAt(x)).sub(wideLog(x)).add(Math.log(power)).high,
    tail: (x, upper) => terms.tail(sharesAt(x), upper),
    guess: (z) => (a / b / factor.high * Math.exp(z * Math.sqrt(1 / a + 1 / b))) ** (1 / power),
  };
}

function shareOfOdds(odds: number): number {
  return odds < 1 ? odds / (1 + odds) : 1 - 1 / (1 + odds);
}

function betaLaw(a: number, b: number): Law {
  const terms = new BetaTerms(a, b);
  const odds = oddsLaw(a, b, new Wide(1), 1);
  return {
    low: 0,
    high: 1,
    logDensity(x: number): number {
      if (x === 0) return logDensityAtZero(a, Math.log(b));
      if (x === 1) return logDensityAtZero(b, Math.log(a));
      const shares = sharesOf(x);
      return terms.logTerm(shares).sub(shares.logX()).sub(shares.logY()).high;
    },
    tail: (x, upper) => x === 0 ? Number(upper) : terms.tail(sharesOf(x), upper),
    invert: (p, upper) => shareOfOdds(solveTail(odds, p, upper)),
    draw: (random) => shareOfOdds(drawGammaRatio(random, a, b, 1)),
  };
}

function fisherLaw(df1: number, df2: number): Law {
  const positive = oddsLaw(df1 / 2, df2 / 2, new Wide(df1).div(df2), 1);
  return {
    low: 0,
    high: Infinity,
    logDensity: (x) => x === 0 ? logDensityAtZero(df1 / 2, 0) : positive.logDensity(x),
    tail: (x, upper) => x === 0 ? Number(upper) : positive.tail(x, upper),
    invert: (p, upper) => solveTail(positive, p, upper),
    draw: (random) => drawGammaRatio(random, df1 / 2, df2 / 2, df2 / df1),
  };
}

function studentLaw(df: number): Law {
  const magnitude = oddsLaw(0.5, df / 2, new Wide(1).div(df), 2);
  return {
    low: -Infinity,
    high: Infinity,
    logDensity(t: number): number {
      return t === 0 ? -Math.log(Math.sqrt(df) * beta(0.5, df / 2)) : magnitude.logDensity(Math.abs(t)) - Math.LN2;
    },
    tail(t: number, upper: boolean): number {
      if (t === 0) return 0.5;
      const beyond = magnitude.tail(Math.abs(t), true) / 2;
      return t > 0 === upper ? beyond : 1 - beyond;
    },
    invert(p: number, upper: boolean): number {
      if (p === 0.5) return 0;
      const size = solveTail(magnitude, 2 * Math.min(p, 1 - p), true);
      return p < 0.5 === upper ? size : -size;
    },
    draw(random: Random): number {
      const core = drawNormal(random) * Math.sqrt(df / 2 / drawGammaCore(random, df / 2));
      return timesExp(core, -drawLogShrinkage(random, df / 2) / 2);
    },
  };
}

/** The beta distribution on [0, 1], with a density proportional to x^(a − 1)·(1 − x)^(b − 1). */
export class Beta extends Distribution {
  /** The shape at 0. */
  readonly a: number;
  /** The shape at 1. */
  readonly b: number;

  /** The mean is a/(a + b). */
  constructor(a: number, b: number) {
    checkShape("Beta", "a", a);
    checkShape("Beta", "b", b);
    super("Beta", betaLaw(a, b));
    this.a = a;
    this.b = b;
  }
}

/** The F distribution, of the ratio of two independent estimates of one variance. */
export class FisherF extends Distribution {
  /** The degrees of freedom of the numerator. */
  readonly df1: number;
  /** The degrees of freedom of the denominator. */
  readonly df2: number;

  /** The degrees of freedom need not be whole. */
  constructor(df1: number, df2: number) {
    checkShape("FisherF", "df1", df1);
    checkShape("FisherF", "df2", df2);
    super("FisherF", fisherLaw(df1, df2));
    this.df1 = df1;
    this.df2 = df2;
  }
}

/**
 * Student's t distribution.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { StudentT } from "@sauro/sci/stats";
 * const t = new StudentT(10);
 * assert.equal(t.quantile(0.975).toFixed(4), "2.2281");
 * assert.equal((2 * t.sf(3)).toFixed(5), "0.01334");
 * ```
 */
export class StudentT extends Distribution {
  /** The degrees of freedom. */
  readonly df: number;

  /** The degrees of freedom need not be whole. */
  constructor(df: number) {
    checkShape("StudentT", "df", df);
    super("StudentT", studentLaw(df));
    this.df = df;
  }
}
