// The edges and labels that `cut`, `qcut` and `Binner` share.

import {
  ArgumentError,
  badArgument,
  between,
  checkFits,
  checkInteger,
  checkLength,
  checkString,
  findNonFinite,
  MAX_ITEMS,
} from "../core/mod.ts";
import { innerQuantiles } from "./_quantiles.ts";
import { countBelow } from "./digitize.ts";

/** Where the edges go: `"uniform"` makes bins of equal width, and `"quantile"` bins with equally many values. */
export type BinningStrategy = "uniform" | "quantile";

/** The most bins. */
export const MAX_BINS = 2 ** 20;

/** The validated labels of `nBins` bins, or those that `name` gives if there are none. */
export function binLabels(
  caller: string,
  nBins: number,
  labels: readonly string[] | undefined,
  name: (bin: number) => string = (bin) => `bin_${bin}`,
): string[] {
  checkInteger(caller, "nBins", nBins, 2, MAX_BINS);
  if (labels === undefined) return Array.from({ length: nBins }, (_, bin) => name(bin));
  if (!Array.isArray(labels)) throw badArgument(caller, "labels", "an array of strings", labels);
  checkLength(caller, "labels", labels, nBins);
  return Array.from(labels, (label, bin) => {
    checkString(caller, `labels[${bin}]`, label);
    return label;
  });
}

/** The nBins + 1 edges, from the smallest value to the largest, ignoring NaN. */
export function binEdges(caller: string, values: Float64Array, nBins: number, strategy: BinningStrategy): Float64Array {
  const present = values.includes(NaN) ? values.filter((value) => !Number.isNaN(value)) : values.slice();
  if (present.length === 0) throw new ArgumentError(`${caller}: values must hold a number other than NaN`);
  if (findNonFinite(present) >= 0) {
    const i = values.findIndex((value) => Math.abs(value) === Infinity);
    throw badArgument(caller, `values[${i}]`, "a finite number or NaN", values[i]);
  }
  const min = present.reduce((a, b) => Math.min(a, b)), max = present.reduce((a, b) => Math.max(a, b));
  const edges = new Float64Array(nBins + 1);
  if (strategy === "quantile") edges.set(innerQuantiles(present, nBins), 1);
  for (let i = 1; strategy === "uniform" && i < nBins; i++) {
    // Edges are rounded as in pandas, except that a whole offset is kept exact, for the sake of the values that equal it.
    const whole = i * (max - min) / nBins, offset = Number.isInteger(whole) ? whole : i * ((max - min) / nBins);
    edges[i] = Number.isFinite(offset) ? min + offset : between(min, max, i / nBins);
  }
  edges[0] = min;
  edges[nBins] = max;
  // Rounding must not put the edges out of order.
  for (let i = 1; i < nBins; i++) edges[i] = Math.min(max, Math.max(edges[i - 1], edges[i]));
  return edges;
}

/** The first bin whose upper edge is not below each value, or else the last; −1 for NaN. */
export function binIndices(values: Float64Array, edges: Float64Array): Int32Array {
  const inner = edges.subarray(1, -1);
  return new Int32Array(values.length).map((_, i) =>
    Number.isNaN(values[i]) ? -1 : countBelow(inner, values[i], false)
  );
}

/** The label of each value's bin; the empty string for NaN. */
export function labelValues(
  caller: string,
  values: Float64Array,
  edges: Float64Array,
  labels: readonly string[],
): string[] {
  checkFits(caller, "a list of the labels", values.length, MAX_ITEMS);
  return Array.from(binIndices(values, edges), (bin) => labels[bin] ?? "");
}
