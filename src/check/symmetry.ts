import { asVector, checkNonNegative } from "../core/mod.ts";
import { enforce, report } from "./_outcome.ts";
import { type CheckOptions, checkSharedOptions } from "./settings.ts";

/** The options of {@linkcode assertSymmetry}. */
export interface SymmetryOptions extends CheckOptions {
  /** How far two mirrored gaps may differ. The default is 0. */
  tolerance?: number;
}

/**
 * Requires ascending points to be spaced symmetrically: the first gap equals the last, the second the last but one, and
 * so on, as in 0, 1, 4, 5.
 *
 * @throws {CheckError} with the worst pair of gaps, or with the first point that is out of order or not finite.
 */
export function assertSymmetry(points: ArrayLike<number>, options: SymmetryOptions = {}): void {
  const caller = "assertSymmetry", x = asVector(caller, "points", points), last = x.length - 2;
  checkSharedOptions(caller, options, ["tolerance"]);
  const { tolerance = 0 } = options;
  checkNonNegative(caller, "tolerance", tolerance);
  const stray = x.findIndex((point, i) => !Number.isFinite(point) || (i > 0 && point < x[i - 1]));
  if (stray >= 0) {
    return enforce(report(caller, false, `points must be finite and ascend, but [${stray}] is ${x[stray]}`, options));
  }
  if (last < 1) return enforce(report(caller, true, "no gaps to compare", options));

  const gap = (i: number): number => x[i + 1] - x[i];
  const difference = (i: number): number => Math.abs(gap(i) - gap(last - i));
  let worst = 0;
  for (let i = 1; i < last - i; i++) if (difference(i) > difference(worst)) worst = i;
  const detail =
    `the gap after [${worst}] is ${gap(worst)}, the gap after [${last - worst}] is ${gap(last - worst)}, ` +
    `difference ${difference(worst)}, tolerance ${tolerance}`;
  enforce(report(caller, difference(worst) <= tolerance, detail, options));
}
