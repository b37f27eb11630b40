import { ArgumentError, asFiniteVector, checkInteger, checkLength, checkOptions, isArrayLike } from "../core/mod.ts";
import { equalEdges, isAscending, roomyRange, roundEdges, suitableBinCount } from "./_bin_edges.ts";
import { asSample } from "./_data.ts";
import { locate } from "./_moments.ts";
import { countUpTo } from "./_order.ts";
import type { DataOptions } from "./options.ts";

const MAX_BINS = 2 ** 20;

/** Options of {@linkcode histogram}. */
export interface HistogramOptions extends DataOptions {
  /** The number of equal bins, or their ascending edges. By default the number suits the data, and edges are round. */
  bins?: number | ArrayLike<number>;
  /** The first and last edges of equal bins. By default they cover the data. */
  range?: readonly [low: number, high: number];
}

/** Counts in bins. A bin holds its lower edge, and the last one its upper edge too. */
export interface Histogram {
  /** The ascending edges, one more than there are bins. */
  edges: Float64Array;
  /** How many values are in each bin. */
  counts: Float64Array;
  /** Each count over the bin's width and the total of the counts, so that the area is 1; all 0 if nothing was counted. */
  density: Float64Array;
  /** How many values are below the first edge. */
  below: number;
  /** How many values are above the last edge. */
  above: number;
}

function givenEdges(name: string, edges: ArrayLike<number>): Float64Array {
  const copy = asFiniteVector("histogram", name, edges).slice();
  if (copy.length >= 2 && isAscending(copy)) return copy;
  const shown = `${copy.subarray(0, 8).join(", ")}${copy.length > 8 ? ", …" : ""}`;
  throw new ArgumentError(`histogram: ${name} must hold two or more edges, each above the last, but is [${shown}]`);
}

function edgesOverRange(values: Float64Array, bins: number | undefined, range: ArrayLike<number>): Float64Array {
  const [low, high] = givenEdges("range", range);
  checkLength("histogram", "range", range, 2);
  const count = bins ?? suitableBinCount(values.filter((value) => value >= low && value <= high), low, high);
  const edges = equalEdges(low, high, count);
  if (isAscending(edges)) return edges;
  throw new ArgumentError(`histogram: the range from ${low} to ${high} is too narrow for ${count} bins`);
}

function edgesOverData(values: Float64Array, bins: number | undefined): Float64Array {
  const { min, max } = locate(values);
  const count = bins ?? suitableBinCount(values, min, max);
  const [low, high] = roomyRange(min, max, count);
  if (bins !== undefined) return equalEdges(low, high, bins);
  return low === min && high === max ? roundEdges(low, high, count) : Float64Array.of(low, high);
}

function chooseEdges(values: Float64Array, { bins, range }: HistogramOptions): Float64Array {
  if (isArrayLike(bins)) {
    if (range !== undefined) throw new ArgumentError("histogram: give either range or the edges in bins, not both");
    return givenEdges("bins", bins);
  }
  if (bins !== undefined) checkInteger("histogram", "bins", bins, 1, MAX_BINS);
  return range === undefined ? edgesOverData(values, bins) : edgesOverRange(values, bins, range);
}

function countInBins(values: Float64Array, edges: Float64Array): Omit<Histogram, "edges" | "density"> {
  const last = edges.length - 2;
  const low = edges[0];
  const high = edges[last + 1];
  const binsPerUnit = (last + 1) / (high - low);
  const counts = new Float64Array(last + 1);
  let below = 0;
  let above = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < low) {
      below++;
    } else if (value > high) {
      above++;
    } else {
      // Arithmetic finds an equal bin at once. The edges have the last word.
      const guess = Math.min(last, ((value - low) * binsPerUnit) | 0);
      const isRight = value >= edges[guess] && value < edges[guess + 1];
      counts[isRight ? guess : Math.min(last, countUpTo(edges, value) - 1)]++;
    }
  }
  return { counts, below, above };
}

/**
 * Counts values in bins.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { histogram } from "@sauro/sci/stats";
 * const { edges, counts, above } = histogram([0, 1, 1.5, 2, 4, 9], { bins: 2, range: [0, 4] });
 * assert.deepEqual([[...edges], [...counts], above], [[0, 2, 4], [3, 2], 1]);
 * ```
 */
export function histogram(values: ArrayLike<number>, options: HistogramOptions = {}): Histogram {
  checkOptions("histogram", options, ["bins", "range", "ignoreNaN"]);
  const hasOwnEdges = options.range !== undefined || isArrayLike(options.bins);
  const sample = asSample("histogram", "values", values, options, hasOwnEdges ? 0 : 1);
  const edges = chooseEdges(sample, options);
  const { counts, below, above } = countInBins(sample, edges);
  const total = sample.length - below - above;
  const density = counts.map((count, i) => count === 0 ? 0 : count / total / (edges[i + 1] - edges[i]));
  return { edges, counts, density, below, above };
}
