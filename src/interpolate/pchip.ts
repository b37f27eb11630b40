import { checkOptions } from "../core/mod.ts";
import { monotoneSlopes } from "./_slopes.ts";
import { type ExtrapolationOptions, PiecewiseCubic } from "./piecewise_cubic.ts";

/**
 * The piecewise cubic through some points that is monotone between each and the next, so it never overshoots. Its second
 * derivative jumps at the points.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Pchip } from "@sauro/sci/interpolate";
 * const step = new Pchip([0, 1, 2, 3], [0, 0, 1, 1]);
 * assert.deepEqual([...step.f([0.5, 1.5, 2.5])], [0, 0.5, 1]);
 * ```
 */
export class Pchip extends PiecewiseCubic {
  /** Copies two or more points. x must strictly ascend or descend. */
  constructor(x: ArrayLike<number>, y: ArrayLike<number>, options: ExtrapolationOptions = {}) {
    checkOptions("Pchip", options, ["extrapolate"]);
    const { extrapolate = false } = options;
    super(x, y, { title: "Pchip", extrapolate, isPeriodic: false, slopesOf: monotoneSlopes });
  }
}
