import type { Block } from "../../backend/mod.ts";
import { findNonFinite } from "../../core/mod.ts";
import type { Matrix } from "../../matrix/mod.ts";
import type { Clustering } from "./nearest.ts";
import { Samples, takeRows } from "./samples.ts";

/** Sums of samples times this cannot overflow. */
const SHRINK = 2 ** -32;

/**
 * The sum of each class's samples. Only samples that change class are added and subtracted; the sums carry their
 * rounding errors along, so that this leaves no drift.
 */
export class ClassSums {
  readonly #samples: Samples;
  readonly #classes: Int32Array;
  readonly #counts: Int32Array;
  /** A row for each class: its sums, and then their rounding errors. */
  readonly #sums: Block;
  #scale: number = 1;

  /** Sums for k classes, in a block of the caller's scope. */
  constructor(samples: Samples, k: number) {
    this.#samples = samples;
    this.#classes = new Int32Array(samples.x.rows).fill(-1);
    this.#counts = new Int32Array(k);
    this.#sums = takeRows(samples.ws, k, 2 * samples.x.cols).fill(0);
  }

  #add(i: number, c: number, sign: number): void {
    const { kernels, rows } = this.#samples;
    kernels.addCompensated(rows.cols, sign * this.#scale, rows.at(i), this.#sums.at(c));
    this.#counts[c] += sign;
  }

  #reassign(classes: Int32Array): void {
    const previous = this.#classes;
    for (let i = 0; i < classes.length; i++) {
      if (classes[i] === previous[i]) continue;
      if (previous[i] >= 0) this.#add(i, previous[i], -1);
      this.#add(i, classes[i], 1);
      previous[i] = classes[i];
    }
  }

  #hasOverflowed(): boolean {
    const { data, offset, rows, cols } = this.#sums;
    return findNonFinite(data.subarray(offset, offset + rows * cols)) >= 0;
  }

  #startAgainSmaller(classes: Int32Array): void {
    this.#scale = SHRINK;
    this.#counts.fill(0);
    this.#sums.fill(0);
    this.#classes.fill(-1);
    this.#reassign(classes);
  }

  /** The mean of each class. An empty class keeps its row of `previous`. */
  centroids(classes: Int32Array, previous: Matrix): Matrix {
    this.#reassign(classes);
    if (this.#scale === 1 && this.#hasOverflowed()) this.#startAgainSmaller(classes);
    const [sums, errors] = this.#sums.splitColumns(previous.cols);
    return previous.map((old, c, j) => {
      const count = this.#counts[c];
      return count > 0 ? (sums.get(c, j) + errors.get(c, j)) / count / this.#scale : old;
    });
  }
}

/** The mean of each class, once. */
export function classMeans(caller: string, x: Matrix, { centroids, classes }: Clustering): Matrix {
  const k = centroids.rows;
  return Samples.with(caller, x, k, (samples) => new ClassSums(samples, k).centroids(classes, centroids));
}
