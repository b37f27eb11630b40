import { badArgument } from "../core/mod.ts";
import { type ColumnStatistics, columnStatistics, Matrix } from "../matrix/mod.ts";
import { checkData } from "./_arguments.ts";
import { showInConsole } from "./_inspect.ts";
import type { Data } from "./data.ts";

interface Summary {
  x: ColumnStatistics;
  y: ColumnStatistics;
}

/**
 * Statistics of a `Data`, computed when first read and again after it announces a change. Deviations divide by
 * nSamples − 1, and are 0 for one sample. Without targets, `sumY` is 0 and the other values for y are NaN.
 */
export class Stat {
  readonly #data: Data;
  #summary: Summary | undefined;
  #revision: number = 0;

  /** The statistics of `data`, which also has its own as `data.stat`. */
  constructor(data: Data) {
    checkData("Stat", data);
    this.#data = data;
  }

  #current(): Summary {
    if (!this.#summary || this.#revision !== this.#data.revision) this.update();
    return this.#summary!;
  }

  /** Computes the statistics now. */
  update(): void {
    const { x, y, revision } = this.#data, sample = true;
    this.#summary = { x: columnStatistics(x, { sample }), y: columnStatistics(new Matrix(y.length, 1, y), { sample }) };
    this.#revision = revision;
  }

  /** The sum s of each feature, and the sum t of the targets. */
  sumVars(): { s: Float64Array; t: number } {
    return { s: this.sumX.slice(), t: this.sumY };
  }

  /** Gives `other` these values, until its own data changes. */
  copyInto(other: Stat): void {
    if (!(other instanceof Stat)) throw badArgument("Stat.copyInto", "other", "a Stat", other);
    other.#summary = structuredClone(this.#current());
    other.#revision = other.#data.revision;
  }

  /** The smallest value of each feature. */
  get minX(): Float64Array {
    return this.#current().x.min;
  }

  /** The largest value of each feature. */
  get maxX(): Float64Array {
    return this.#current().x.max;
  }

  /** The sum of each feature. */
  get sumX(): Float64Array {
    return this.#current().x.sum;
  }

  /** The mean of each feature. */
  get meanX(): Float64Array {
    return this.#current().x.mean;
  }

  /** The standard deviation of each feature. */
  get sigX(): Float64Array {
    return this.#current().x.deviation;
  }

  /** max − min of each feature. */
  get delX(): Float64Array {
    const { min, max } = this.#current().x;
    return max.map((high, j) => high - min[j]);
  }

  /** The smallest of the targets. */
  get minY(): number {
    return this.#current().y.min[0];
  }

  /** The largest of the targets. */
  get maxY(): number {
    return this.#current().y.max[0];
  }

  /** The sum of the targets. */
  get sumY(): number {
    return this.#current().y.sum[0];
  }

  /** The mean of the targets. */
  get meanY(): number {
    return this.#current().y.mean[0];
  }

  /** The standard deviation of the targets. */
  get sigY(): number {
    return this.#current().y.deviation[0];
  }

  /** max − min of the targets. */
  get delY(): number {
    return this.maxY - this.minY;
  }
}

showInConsole(Stat.prototype, ["minX", "maxX", "meanX", "sigX", "minY", "maxY", "meanY", "sigY"]);
