// A `Data` makes its `Stat`, and a `Stat` checks its `Data`, so they share a file.

import {
  ArgumentError,
  asFiniteVector,
  badArgument,
  checkBoolean,
  checkFits,
  checkInteger,
  checkLength,
  checkOptions,
  DimensionError,
} from "../core/mod.ts";
import {
  asFiniteMatrix,
  type ColumnStatistics,
  columnStatistics,
  Matrix,
  type MatrixLike,
  shapeOf,
} from "../matrix/mod.ts";
import { showInConsole } from "./_inspect.ts";
import { Observable } from "./observable.ts";

/** Whether a table has, or is to have, targets. */
export interface TargetOptions {
  /** Whether there is a y. */
  useY?: boolean;
}

function validate(caller: string, table: MatrixLike, targets?: ArrayLike<number>): [Matrix, Float64Array] {
  const x = asFiniteMatrix(caller, "x", table);
  if (x.data.length === 0) throw new ArgumentError(`${caller}: x is ${shapeOf(x)}, but needs a sample and a feature`);
  if (targets === undefined) return [x, new Float64Array(0)];
  const y = asFiniteVector(caller, "y", targets);
  checkLength(caller, "y", y, x.rows);
  return [x, y];
}

/**
 * Samples in rows, and optionally a target for each. NaN and ±Infinity are refused, with their row and column.
 * A `Matrix` or `Float64Array` is shared, not copied: after writing into one, call `notifyUpdate`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Data } from "@sauro/sci/ml";
 * const data = Data.fromRawXY([[1, 10], [3, 20], [5, 60]]);
 * assert.deepEqual([data.stat.meanX[0], data.stat.sigX[0], data.stat.meanY], [3, 2, 30]);
 * ```
 */
export class Data extends Observable {
  #x: Matrix;
  #y: Float64Array;
  #stat: Stat | undefined;

  /** Samples x, with targets y if given. */
  constructor(x: MatrixLike, y?: ArrayLike<number>) {
    super();
    [this.#x, this.#y] = validate("Data", x, y);
  }

  /** Samples without targets. */
  static fromRawX(rows: MatrixLike): Data {
    return new Data(asFiniteMatrix("Data.fromRawX", "rows", rows));
  }

  /** Samples whose last column is the target. */
  static fromRawXY(rows: MatrixLike): Data {
    const table = asFiniteMatrix("Data.fromRawXY", "rows", rows);
    const last = table.cols - 1;
    if (last < 1) {
      throw new DimensionError(`Data.fromRawXY: rows is ${shapeOf(table)}, but needs a feature and a target`);
    }
    return new Data(table.slice(0, table.rows, 0, last), table.column(last));
  }

  /** Zeros to fill in, with targets unless `useY` is false. */
  static zeros(nSamples: number, nFeatures: number, options: TargetOptions = {}): Data {
    checkInteger("Data.zeros", "nSamples", nSamples, 1);
    checkInteger("Data.zeros", "nFeatures", nFeatures, 1);
    checkFits("Data.zeros", `a ${nSamples}×${nFeatures} table`, nSamples * nFeatures);
    checkOptions("Data.zeros", options, ["useY"]);
    const { useY = true } = options;
    checkBoolean("Data.zeros", "useY", useY);
    return new Data(new Matrix(nSamples, nFeatures), useY ? new Float64Array(nSamples) : undefined);
  }

  /** A row per sample. */
  get x(): Matrix {
    return this.#x;
  }

  /** A target per sample; empty when there are none. */
  get y(): Float64Array {
    return this.#y;
  }

  /** Whether there are targets. */
  get hasY(): boolean {
    return this.#y.length > 0;
  }

  /** The number of rows. */
  get nSamples(): number {
    return this.#x.rows;
  }

  /** The number of columns. */
  get nFeatures(): number {
    return this.#x.cols;
  }

  /** Statistics that follow the data's changes. */
  get stat(): Stat {
    return this.#stat ??= new Stat(this);
  }

  /** Replaces the samples and targets, in any shape, and notifies the observers. */
  set(x: MatrixLike, y?: ArrayLike<number>): void {
    [this.#x, this.#y] = validate("Data.set", x, y);
    super.notifyUpdate();
  }

  /** Checks that the values are still finite, and announces a change. */
  override notifyUpdate(): void {
    validate("Data.notifyUpdate", this.#x, this.hasY ? this.#y : undefined);
    super.notifyUpdate();
  }

  /** An independent copy, without the observers. */
  clone(): Data {
    return new Data(this.#x.clone(), this.hasY ? this.#y.slice() : undefined);
  }

  /** A copy of the listed samples, in the order given. */
  selectRows(indices: ArrayLike<number>): Data {
    const x = this.#x.selectRows(indices);
    return new Data(x, this.hasY ? Float64Array.from(indices, (i) => this.#y[i]) : undefined);
  }
}

showInConsole(Data.prototype, ["nSamples", "nFeatures", "x", "y"]);

/** Requires a `Data`. */
export function checkData(caller: string, data: unknown): asserts data is Data {
  if (!(data instanceof Data)) throw badArgument(caller, "data", "a Data", data);
}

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
    const { x, y, revision } = this.#data;
    const sample = true;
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
