import { asVector } from "../core/mod.ts";
import { binEdges, binLabels, labelValues } from "./_bins.ts";

/**
 * The label of each value's bin, among `nBins` of equal width. A bin includes its upper edge. The labels are `bin_0`,
 * `bin_1`, … unless they are given, and NaN gets the empty string.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { cut } from "@sauro/sci/preprocessing";
 * assert.deepEqual(cut([1, 2, 3, 10], 2, ["low", "high"]), ["low", "low", "low", "high"]);
 * ```
 */
export function cut(values: ArrayLike<number>, nBins: number, labels?: readonly string[]): string[] {
  const x = asVector("cut", "values", values), names = binLabels("cut", nBins, labels);
  return labelValues("cut", x, binEdges("cut", x, nBins, "uniform"), names);
}

/**
 * Like {@linkcode cut}, with edges at quantiles, so that the bins hold equally many values. The labels are `Q1`, `Q2`, …
 * unless they are given. Where ties make edges coincide, the bins between them stay empty.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { qcut } from "@sauro/sci/preprocessing";
 * assert.deepEqual(qcut([1, 2, 3, 10], 2), ["Q1", "Q1", "Q2", "Q2"]);
 * ```
 */
export function qcut(values: ArrayLike<number>, nBins: number, labels?: readonly string[]): string[] {
  const x = asVector("qcut", "values", values), names = binLabels("qcut", nBins, labels, (bin) => `Q${bin + 1}`);
  return labelValues("qcut", x, binEdges("qcut", x, nBins, "quantile"), names);
}
