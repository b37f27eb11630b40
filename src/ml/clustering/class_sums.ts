import { Matrix } from "../../matrix/mod.ts";
import { sumError } from "../_sum_error.ts";

/** Sums of samples times this cannot overflow. */
const SHRINK = 2 ** -32;

function addScaled(n: number, factor: number, x: Float64Array, at: number, sums: Float64Array, to: number): void {
  for (let p = at | 0, q = to | 0, end = (at + n) | 0; p < end; p++, q += 2) {
    const term = factor * x[p], sum = sums[q], next = sum + term;
    sums[q] = next;
    sums[q + 1] += sumError(sum, term, next);
  }
}

/**
 * The sum of each class's samples. Only samples that change class are added and subtracted; the sums carry their
 * rounding errors along, so that this leaves no drift.
 */
export class ClassSums {
  readonly #x: Matrix;
  readonly #classes: Int32Array;
  readonly #counts: Int32Array;
  /** Each sum is followed by its rounding error. */
  readonly #sums: Float64Array;
  #scale: number = 1;

  constructor(x: Matrix, k: number) {
    this.#x = x;
    this.#classes = new Int32Array(x.rows).fill(-1);
    this.#counts = new Int32Array(k);
    this.#sums = new Float64Array(2 * k * x.cols);
  }

  #add(i: number, c: number, sign: number): void {
    const { cols, data } = this.#x;
    addScaled(cols, sign * this.#scale, data, i * cols, this.#sums, 2 * c * cols);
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
    if (this.#scale === 1 && !this.#sums.every(Number.isFinite)) {
      this.#scale = SHRINK;
      this.#counts.fill(0);
      this.#sums.fill(0);
      this.#classes.fill(-1);
      this.#reassign(classes);
    }
    const { rows: k, cols: n, data } = previous;
    const means = data.map((old, q) => {
      const count = this.#counts[Math.floor(q / n)];
      return count > 0 ? (this.#sums[2 * q] + this.#sums[2 * q + 1]) / count / this.#scale : old;
    });
    return new Matrix(k, n, means);
  }
}
