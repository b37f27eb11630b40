import { ArgumentError, checkLength } from "../core/mod.ts";
import { FieldBase, type Jet } from "./_base.ts";
import type { Schema } from "./_schema.ts";
import type { ParametricField } from "./field.ts";

/** The parameters of {@linkcode Pts}. */
export interface PtsOptions {
  /** The times, in any order, at least 1e-7 apart. */
  t: ArrayLike<number>;
  /** The value at each time. */
  y: ArrayLike<number>;
}

const SMALLEST_GAP = 1e-7;

const PTS: Schema<PtsOptions, Record<"times" | "values", Float64Array>> = {
  name: "pts",
  title: "Pts",
  required: ["t", "y"],
  types: { t: "list", y: "list" },
  prepare({ t, y }, caller) {
    checkLength(caller, "y", y, t.length);
    if (t.length === 0) throw new ArgumentError(`${caller}: t and y are empty, but must hold at least one point`);
    const order = Array.from(t, (_, i) => i).sort((i, j) => t[i] - t[j]);
    const times = Float64Array.from(order, (i) => t[i]);
    const i = times.findIndex((time, i) => i > 0 && time - times[i - 1] < SMALLEST_GAP);
    if (i >= 0) {
      throw new ArgumentError(
        `${caller}: t has ${times[i - 1]} and ${times[i]}, which are closer than ${SMALLEST_GAP}`,
      );
    }
    return { times, values: Float64Array.from(order, (i) => y[i]) };
  },
};

/** The first i ≥ 1 with t ≤ times[i], by bisection. */
function segmentEnd(times: Float64Array, { t }: Jet): number {
  let low = 1, high = times.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] < t) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * `pts`: straight lines between points, and the nearer end's value outside them. At a point, G is the slope to its left
 * (at the first, to its right). A look-up takes O(log n) steps.
 */
export class Pts extends FieldBase<PtsOptions, Record<"times" | "values", Float64Array>>
  implements ParametricField<PtsOptions> {
  /** Validates the parameters. */
  constructor(options: PtsOptions) {
    super(PTS, options);
  }

  /** @internal */
  protected evaluate(jet: Jet): void {
    const { times, values } = this.constants, last = times.length - 1, { t } = jet;
    if (last === 0 || t < times[0] || t > times[last]) {
      jet.f = values[t < times[0] ? 0 : last];
      return;
    }
    const i = segmentEnd(times, jet);
    jet.g = (values[i] - values[i - 1]) / (times[i] - times[i - 1]);
    jet.f = t === times[i] ? values[i] : values[i - 1] + jet.g * (t - times[i - 1]);
  }
}
