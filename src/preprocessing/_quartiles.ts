// The quartiles of every column in two passes over a row-major table, without copying its columns. The first pass makes a
// histogram, which shows the few buckets that the quartiles lie in; the second gathers only what is in those.

import type { Matrix } from "../matrix/mod.ts";
import { innerQuantiles, ranksOfQuantiles } from "./_quantiles.ts";

const BLOCK_ROWS = 128;
const SAMPLE_ROWS = 128;
const MAX_BUCKETS = 256;

/** One column on its way through the two passes. */
class Histogram {
  /** How many values are not NaN. */
  count = 0;
  hasInfinity = false;
  readonly #low: number;
  readonly #scale: number;
  readonly #counts: Int32Array;
  readonly #isWanted: Uint8Array;
  /** Where each rank that the quartiles need will be among the gathered values, once those are in order. */
  readonly #places = new Map<number, number>();
  #gathered = new Float64Array(0);
  #length = 0;

  /** The buckets span most of a sorted sample. A poor sample costs time, but never changes the result. */
  constructor(sample: Float64Array, buckets: number) {
    const margin = sample.length >> 5, scale = buckets / (sample[sample.length - 1 - margin] - sample[margin]);
    this.#low = sample[margin] ?? 0;
    this.#scale = scale > 0 ? Math.min(scale, Number.MAX_VALUE) : 1;
    this.#counts = new Int32Array(buckets + 1);
    this.#isWanted = new Uint8Array(buckets + 1);
  }

  /** Counts the elements start, start + step, … */
  add(data: Float64Array, start: number, end: number, step: number): void {
    const counts = this.#counts, low = this.#low, scale = this.#scale, last = counts.length - 1;
    for (let p = start; p < end; p += step) {
      const position = (data[p] - low) * scale;
      if (position >= 0 && position < last) counts[position | 0]++;
      else if (position === position) {
        counts[position < 0 ? 0 : last]++;
        if (Math.abs(data[p]) === Infinity) this.hasInfinity = true;
      }
    }
  }

  /** Ends the first pass. */
  chooseBuckets(): void {
    this.count = this.#counts.reduce((sum, count) => sum + count);
    const ranks = ranksOfQuantiles(this.count, 4);
    let below = 0, gathered = 0, next = 0;
    this.#counts.forEach((count, bucket) => {
      for (; ranks[next] < below + count; next++) {
        this.#isWanted[bucket] = 1;
        this.#places.set(ranks[next], gathered + ranks[next] - below);
      }
      below += count;
      gathered += count * this.#isWanted[bucket];
    });
    this.#gathered = new Float64Array(gathered);
  }

  /** Keeps those of the elements start, start + step, … that lie in a chosen bucket. */
  gather(data: Float64Array, start: number, end: number, step: number): void {
    const isWanted = this.#isWanted, low = this.#low, scale = this.#scale, last = isWanted.length - 1;
    for (let p = start; p < end; p += step) {
      const position = (data[p] - low) * scale;
      const bucket = position >= 0 && position < last ? position | 0 : position < 0 ? 0 : last;
      if (isWanted[bucket] !== 0 && position === position) this.#gathered[this.#length++] = data[p];
    }
  }

  /** Ends the second pass. */
  quartiles(): Float64Array {
    if (this.count === 0 || this.hasInfinity) return Float64Array.of(NaN, NaN, NaN);
    return innerQuantiles(this.#gathered, 4, this.count, (rank) => this.#places.get(rank)!);
  }
}

// So many histograms stay in cache together, and a wide table never has them all in memory.
const COLUMNS_AT_ONCE = 64;

/** The three quartiles of each column in turn, ignoring NaN. They are NaN if it has an infinity, or no value. */
export function* columnQuartiles({ rows, cols, data }: Matrix): Generator<Float64Array> {
  const size = Math.min(rows, SAMPLE_ROWS), buckets = Math.min(MAX_BUCKETS, 1 + (rows >> 4));
  const sampleOf = (j: number): Float64Array =>
    new Float64Array(size).map((_, i) => data[Math.floor(i * rows / size) * cols + j]).filter(Number.isFinite).sort();
  for (let first = 0; first < cols; first += COLUMNS_AT_ONCE) {
    const length = Math.min(COLUMNS_AT_ONCE, cols - first);
    const histograms = Array.from({ length }, (_, k) => new Histogram(sampleOf(first + k), buckets));
    const walk = (pass: "add" | "gather"): void => {
      for (let row = 0; row < rows; row += BLOCK_ROWS) {
        const end = Math.min(rows, row + BLOCK_ROWS) * cols;
        for (let k = 0; k < length; k++) histograms[k][pass](data, row * cols + first + k, end, cols);
      }
    };
    walk("add");
    for (const histogram of histograms) histogram.chooseBuckets();
    walk("gather");
    for (const histogram of histograms) yield histogram.quartiles();
  }
}
