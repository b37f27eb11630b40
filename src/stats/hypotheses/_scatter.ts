import { ArgumentError } from "../../core/mod.ts";
import type { Centred } from "../_moments.ts";

/** The largest size of a value. */
export function magnitudeOf({ min, max }: Centred): number {
  return Math.max(-min, max);
}

/** Whether values differ by more than the rounding of numbers of the given size. */
export function hasScatter(sample: Centred, magnitude: number = magnitudeOf(sample)): boolean {
  return sample.max - sample.min > 2 * Number.EPSILON * magnitude;
}

/** The error for data whose statistic would be a ratio to nothing but rounding. `subject` ends with its verb. */
export function noScatter(caller: string, subject: string): ArgumentError {
  return new ArgumentError(`${caller}: ${subject} constant, so there is no scatter to judge a difference against`);
}
