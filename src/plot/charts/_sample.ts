import { isDrawable } from "../render/axis.ts";
import { formatCount } from "../render/text.ts";

/** The values that an axis has a place for. */
export const drawable = (values: Float64Array, log: boolean = false): Float64Array =>
  values.filter((value) => isDrawable(value, log));

/** The note that says how many values are left out and why, if any is. */
export function leftOut(count: number, reason: string = "not finite"): string[] {
  return count > 0 ? [`${formatCount(count)} ${count === 1 ? "value" : "values"} left out: ${reason}.`] : [];
}
