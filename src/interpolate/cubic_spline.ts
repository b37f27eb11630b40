import { ArgumentError, asFiniteVector, checkChoice, checkLength, checkOptions } from "../core/mod.ts";
import { clampedSlopes, naturalSlopes, notAKnotSlopes, periodicSlopes } from "./_slopes.ts";
import { type ExtrapolationOptions, PiecewiseCubic } from "./piecewise_cubic.ts";

/** The options of {@linkcode CubicSpline}. */
export interface CubicSplineOptions extends ExtrapolationOptions {
  /**
   * "not-a-knot" (the default) makes the two outer pieces at each end one cubic, and is the most accurate when nothing is
   * known. "natural" has no curvature at the ends, "clamped" has the given `slopes`, and "periodic" repeats for ever.
   */
  ends?: "not-a-knot" | "natural" | "clamped" | "periodic";
  /** The slopes at the first and the last x, which imply clamped ends. Default: zeros. */
  slopes?: ArrayLike<number>;
}

const SLOPES = { "not-a-knot": notAKnotSlopes, "natural": naturalSlopes, "periodic": periodicSlopes };

/**
 * The piecewise cubic through some points that has a continuous second derivative.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { CubicSpline } from "@sauro/sci/interpolate";
 * const cube = new CubicSpline([0, 1, 2, 4], [0, 1, 8, 64]);
 * assert.ok(Math.abs(cube.f(3) - 27) < 1e-13);
 * assert.ok(Math.abs(cube.integral(0, 2) - 4) < 1e-13);
 * ```
 */
export class CubicSpline extends PiecewiseCubic {
  /** Copies two or more points. x must strictly ascend or descend. */
  constructor(x: ArrayLike<number>, y: ArrayLike<number>, options: CubicSplineOptions = {}) {
    const title = "CubicSpline";
    checkOptions(title, options, ["ends", "slopes", "extrapolate"]);
    const hasSlopes = options.slopes !== undefined;
    const { ends = hasSlopes ? "clamped" : "not-a-knot", slopes = [0, 0], extrapolate = false } = options;
    checkChoice(title, "ends", ends, ["not-a-knot", "natural", "clamped", "periodic"] as const);
    if (hasSlopes && ends !== "clamped") {
      throw new ArgumentError(`${title}: slopes are for clamped ends, not ${ends} ones`);
    }
    const endSlopes = asFiniteVector(title, "slopes", slopes);
    checkLength(title, "slopes", endSlopes, 2);
    super(x, y, {
      title,
      extrapolate,
      isPeriodic: ends === "periodic",
      slopesOf(widths: Float64Array, secants: Float64Array, isReversed: boolean): Float64Array {
        if (ends !== "clamped") return SLOPES[ends](widths, secants);
        const [low, high] = isReversed ? endSlopes.toReversed() : endSlopes;
        return clampedSlopes(widths, secants, low, high);
      },
    });
  }
}
