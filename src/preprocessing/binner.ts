import {
  asVector,
  badArgument,
  between,
  checkChoice,
  checkInteger,
  checkOptions,
  openSaved,
  type SavedObject,
  saveNumbers,
  saveObject,
} from "../core/mod.ts";
import { binEdges, binIndices, binLabels, type BinningStrategy, labelValues, MAX_BINS } from "./_bins.ts";
import { fitted } from "./_fitting.ts";

/** How a {@linkcode Binner} makes and names its bins. */
export interface BinnerOptions {
  /** Default `"uniform"`. */
  strategy?: BinningStrategy;
  /** A label for each bin. Default `bin_0`, `bin_1`, … */
  labels?: readonly string[];
}

const STRATEGIES: readonly BinningStrategy[] = ["uniform", "quantile"];

/**
 * Learns bin edges once, and sorts any later values into the same bins. A bin includes its upper edge, and values outside
 * the edges go to the end bins.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Binner } from "@sauro/sci/preprocessing";
 * const binner = new Binner(3, { labels: ["small", "medium", "large"] }).fit([0, 9]);
 * assert.deepEqual(binner.transform([3, 4, 100]), ["small", "medium", "large"]);
 * ```
 */
export class Binner {
  /** The number of bins. */
  readonly nBins: number;
  /** Where the edges go. */
  readonly strategy: BinningStrategy;
  /** The label of each bin. */
  readonly labels: readonly string[];
  #edges: Float64Array | undefined;

  /** A binner with at least two bins, yet to be fitted. */
  constructor(nBins: number, options: BinnerOptions = {}) {
    checkOptions("Binner", options, ["strategy", "labels"]);
    const { strategy = "uniform", labels } = options;
    checkChoice("Binner", "strategy", strategy, STRATEGIES);
    this.labels = Object.freeze(binLabels("Binner", nBins, labels));
    this.nBins = nBins;
    this.strategy = strategy;
  }

  /** The nBins + 1 edges, from the smallest value that `fit` saw to the largest. */
  get edges(): Float64Array {
    return fitted("Binner.edges", this.#edges).slice();
  }

  /** Learns the edges, ignoring NaN. */
  fit(values: ArrayLike<number>): this {
    this.#edges = binEdges("Binner.fit", asVector("Binner.fit", "values", values), this.nBins, this.strategy);
    return this;
  }

  /** The label of each value's bin; the empty string for NaN. */
  transform(values: ArrayLike<number>): string[] {
    const caller = "Binner.transform", edges = fitted(caller, this.#edges);
    return labelValues(caller, asVector(caller, "values", values), edges, this.labels);
  }

  /** `fit`, then `transform`. */
  fitTransform(values: ArrayLike<number>): string[] {
    return this.fit(values).transform(values);
  }

  /** The index of each value's bin; −1 for NaN. */
  transformToIndices(values: ArrayLike<number>): Int32Array {
    const caller = "Binner.transformToIndices", edges = fitted(caller, this.#edges);
    return binIndices(asVector(caller, "values", values), edges);
  }

  /** The midpoint of each bin, given by its label or its index. The empty string and −1 give NaN. */
  inverseTransform(bins: readonly string[] | ArrayLike<number>): Float64Array {
    const caller = "Binner.inverseTransform", edges = fitted(caller, this.#edges);
    const isLabelled = Array.isArray(bins) && typeof bins[0] === "string";
    const indices = isLabelled ? this.#indicesOf(caller, bins) : asVector(caller, "bins", bins as ArrayLike<number>);
    return indices.map((bin) => {
      checkInteger(caller, "each bin", bin, -1, this.nBins - 1);
      return bin < 0 ? NaN : between(edges[bin], edges[bin + 1], 0.5);
    });
  }

  #indicesOf(caller: string, labels: readonly string[]): Float64Array {
    const indices = new Map<string, number | undefined>();
    this.labels.forEach((label, bin) => indices.set(label, indices.has(label) ? undefined : bin));
    if (!indices.has("")) indices.set("", -1);
    return Float64Array.from(labels, (label, i) => {
      const bin = indices.get(label);
      if (bin === undefined) throw badArgument(caller, `bins[${i}]`, "the label of exactly one bin", label);
      return bin;
    });
  }

  /** The fitted binner as plain data, for `JSON.stringify`. */
  toJSON(): SavedObject {
    const edges = saveNumbers(fitted("Binner.toJSON", this.#edges));
    return saveObject("Binner", { nBins: this.nBins, strategy: this.strategy, labels: [...this.labels], edges });
  }

  /** The binner that `toJSON` saved, from that object or its JSON text. */
  static fromJSON(saved: string | object): Binner {
    const fields = openSaved("Binner", saved), nBins = fields.integer("nBins", 2, MAX_BINS);
    const binner = new Binner(nBins, {
      strategy: fields.choice("strategy", STRATEGIES),
      labels: fields.strings("labels", nBins),
    });
    const edges = fields.finiteNumbers("edges", nBins + 1), bad = edges.findIndex((edge, i) => edge < edges[i - 1]);
    if (bad >= 0) throw fields.invalid(`edges[${bad}]`, `at least edges[${bad - 1}]`, edges[bad]);
    binner.#edges = edges;
    return binner;
  }
}
