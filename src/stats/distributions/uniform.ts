import { badArgument, between, checkFinite } from "../../core/mod.ts";
import type { Law } from "./_law.ts";
import { Distribution } from "./distribution.ts";

function uniformLaw(low: number, high: number): Law {
  // Halving everything keeps the width finite.
  const unit = Number.isFinite(high - low) ? 1 : 0.5;
  const width = high * unit - low * unit;
  return {
    low,
    high,
    logDensity: () => Math.log(unit) - Math.log(width),
    density: () => unit / width,
    tail: (x, upper) => (upper ? high * unit - x * unit : x * unit - low * unit) / width,
    invert: (p, upper) => upper ? between(high, low, p) : between(low, high, p),
    draw: (random) => between(low, high, random.uniform()),
  };
}

/** The continuous uniform distribution between two ends. */
export class Uniform extends Distribution {
  /** The lower end. */
  readonly low: number;
  /** The upper end. */
  readonly high: number;

  /** The second parameter is the upper end, and not the width. */
  constructor(low: number = 0, high: number = 1) {
    checkFinite("Uniform", "low", low);
    checkFinite("Uniform", "high", high);
    if (high <= low) throw badArgument("Uniform", "high", `above low (${low})`, high);
    super("Uniform", uniformLaw(low, high));
    this.low = low;
    this.high = high;
  }
}
