// The Weibull distribution and the exponential, which is its case of shape 1. Both have the upper tail exp(−hazard).

import { checkPositive } from "../../core/mod.ts";
import { NEAR_UNDERFLOW, Wide } from "../../wide/mod.ts";
import { checkShape, type Law, logDensityAtZero } from "./_law.ts";
import { wideLog } from "./_power_terms.ts";
import { drawExponential, timesExp } from "./_variates.ts";
import { Distribution } from "./distribution.ts";

const tailOfHazard = (hazard: number, upper: boolean): number => upper ? Math.exp(-hazard) : -Math.expm1(-hazard);
const hazardOfTail = (p: number, upper: boolean): number => upper ? -Math.log(p) : -Math.log1p(-p);

function exponentialLaw(scale: number): Law {
  return {
    low: 0,
    high: Infinity,
    logDensity: (x) => 0 - x / scale - Math.log(scale),
    tail: (x, upper) => tailOfHazard(Math.abs(x) / scale, upper),
    invert: (p, upper) => scale * hazardOfTail(p, upper),
    draw: (random) => scale * drawExponential(random),
  };
}

function weibullLaw(shape: number, scale: number): Law {
  // The shape and then the hazard multiply any error in the ratio, so it is never rounded.
  const logHazard = (x: number): Wide => {
    const ratio = new Wide(x).div(scale);
    if (Math.min(x, ratio.high, 1 / ratio.high) > NEAR_UNDERFLOW) return ratio.shortLog().mul(shape);
    return new Wide(x).log().sub(new Wide(scale).log()).mul(shape);
  };
  return {
    low: 0,
    high: Infinity,
    logDensity(x: number): number {
      if (x === 0) return logDensityAtZero(shape, 0 - Math.log(scale));
      const log = logHazard(x);
      return log.sub(wideLog(x)).add(Math.log(shape)).sub(log.exp()).high;
    },
    tail: (x, upper) => tailOfHazard(x === 0 ? 0 : logHazard(x).exp(), upper),
    invert: (p, upper) => wideLog(hazardOfTail(p, upper)).div(shape).add(wideLog(scale)).exp(),
    draw: (random) => timesExp(scale, Math.log(drawExponential(random)) / shape),
  };
}

/** The exponential distribution, with the upper tail exp(−x/scale). */
export class Exponential extends Distribution {
  /** The mean, which is 1 over the rate. */
  readonly scale: number;

  /** The parameter is the mean, as in `Gamma` and `Weibull`, and not the rate. */
  constructor(scale: number = 1) {
    checkPositive("Exponential", "scale", scale);
    super("Exponential", exponentialLaw(scale));
    this.scale = scale;
  }
}

/** The Weibull distribution, with the upper tail exp(−(x/scale)^shape). */
export class Weibull extends Distribution {
  /** The shape. */
  readonly shape: number;
  /** The scale, at which the upper tail is 1/e. */
  readonly scale: number;

  /** A shape of 1 gives the exponential distribution. */
  constructor(shape: number, scale: number = 1) {
    checkShape("Weibull", "shape", shape);
    checkPositive("Weibull", "scale", scale);
    super("Weibull", weibullLaw(shape, scale));
    this.shape = shape;
    this.scale = scale;
  }
}
