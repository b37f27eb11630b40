import { Matrix } from "../../matrix/mod.ts";
import { sumError } from "../_sum_error.ts";

/** Sums of samples times this cannot overflow. */
const SHRINK = 2 ** -32;

/**
 * The sum of each class's samples. Only samples that change class are added and subtracted; the sums carry their
 * rounding errors along, so that this leaves no drift.
 */
export class ClassSums {
  readonly #x: Matrix;
  readonly #classes: Int32Array;
  readonly #counts: Int32Array;
  readonly #sums: Float64Array;
  readonly #lost: Float64Array;
  #scale: number = 1;

  constructor(x: Matrix, k: number) {
    this.#x = x;
    this.#classes = new Int32Array(x.rows).fill(-1);
    this.#counts = new Int32Array(k);
    this.#sums = new Float64Array(k * x.cols);
    this.#lost = new Float64Array(k * x.cols);
  }

  #add(i: number, c: number, sign: number): void {
    const { cols: n, data } = this.#x, sums = this.#sums, lost = this.#lost, factor = sign * this.#scale;
    for (let p = i * n, q = c * n, end = p + n; p < end; p++, q++) {
      const term = factor * data[p], sum = sums[q], next = sum + term;
      lost[q] += sumError(sum, term, next);
      sums[q] = next;
    }
    this.#counts[c] += sign;
  }

  #reassign(classes: Int32Array): void {
    const previous = this.#classes;
    for (let i = 0; i < classes.length; i++) {
      if (classes[i] === previous[i]) continue;
      if (previous[i] >= 0) this.#add(i, previous[i], -1);
      this.#add(i, previous[i] = classes[i], 1);
    }
  }

  /** The mean of each class. An empty class keeps its row of `previous`. */
  centroids(classes: Int32Array, previous: Matrix): Matrix {
    this.#reassign(classes);
    if (this.#scale === 1 && !this.#lost.every(Number.isFinite)) {
      this.#scale = SHRINK;
      for (const totals of [this.#counts, this.#sums, this.#lost]) totals.fill(0);
      this.#classes.fill(-1);
      this.#reassign(classes);
    }
    const { rows: k, cols: n, data } = previous;
    const means = data.map((old, q) => {
      const count = this.#counts[Math.floor(q / n)];
      return count > 0 ? (this.#sums[q] + this.#lost[q]) / count / this.#scale : old;
    });
    return new Matrix(k, n, means);
  }
}
