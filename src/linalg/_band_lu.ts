import { Band } from "./_band.ts";

/**
 * Gaussian elimination of a band, with scaled partial pivoting (Golub and Van Loan, Matrix Computations, section 4.3).
 * Exchanges widen U by the lower bandwidth, and leave earlier multipliers where they are.
 */
export class BandLu {
  readonly #factors: Band;
  /** Step k exchanged row k with this one. */
  readonly #pivots: Int32Array;

  /** Each pivot is the candidate that is largest beside its row's entry in `rowSizes`, which is used up. */
  constructor(caller: string, a: Band, rowSizes: Float64Array) {
    const factors = this.#factors = new Band(caller, a.order, a.lower, a.lower + a.upper);
    this.#pivots = new Int32Array(a.order);
    for (let i = 0; i < a.order; i++) {
      for (let j = a.start(i); j < a.end(i); j++) factors.data[factors.origin(i) + j] = a.data[a.origin(i) + j];
    }
    for (let k = 0; k < a.order; k++) {
      this.#choosePivot(k, rowSizes);
      this.#eliminate(k);
    }
  }

  /** One past the last row with an element in column k. */
  #bottom(k: number): number {
    return Math.min(this.#factors.order, k + this.#factors.lower + 1);
  }

  #choosePivot(k: number, rowSizes: Float64Array): void {
    const factors = this.#factors;
    let pivot = k;
    let largest = 0;
    for (let i = k; i < this.#bottom(k); i++) {
      const size = Math.abs(factors.data[factors.origin(i) + k]) / rowSizes[i];
      if (!(size > largest)) continue;
      largest = size;
      pivot = i;
    }
    this.#pivots[k] = pivot;
    if (pivot === k) return;
    exchange(rowSizes, k, pivot);
    for (let j = k; j < factors.end(k); j++) exchange(factors.data, factors.origin(k) + j, factors.origin(pivot) + j);
  }

  #eliminate(k: number): void {
    const factors = this.#factors;
    const { data } = factors;
    const pivotRow = factors.origin(k);
    const end = factors.end(k);
    for (let i = k + 1; i < this.#bottom(k); i++) {
      const row = factors.origin(i);
      const multiplier = data[row + k] /= data[pivotRow + k];
      for (let j = k + 1; j < end; j++) data[row + j] -= multiplier * data[pivotRow + j];
    }
  }

  /** x ← A⁻¹·x. A zero pivot leaves NaN or Infinity. */
  solve(x: Float64Array): Float64Array {
    const factors = this.#factors;
    const { data, order } = factors;
    for (let k = 0; k < order; k++) {
      exchange(x, k, this.#pivots[k]);
      for (let i = k + 1; i < this.#bottom(k); i++) x[i] -= data[factors.origin(i) + k] * x[k];
    }
    for (let k = order - 1; k >= 0; k--) {
      const row = factors.origin(k);
      let rest = x[k];
      for (let j = factors.end(k) - 1; j > k; j--) rest -= data[row + j] * x[j];
      x[k] = rest / data[row + k];
    }
    return x;
  }

  /** x ← A⁻ᵀ·x. */
  solveTransposed(x: Float64Array): Float64Array {
    const factors = this.#factors;
    const { data, order } = factors;
    for (let k = 0; k < order; k++) {
      const row = factors.origin(k);
      x[k] /= data[row + k];
      for (let j = k + 1; j < factors.end(k); j++) x[j] -= data[row + j] * x[k];
    }
    for (let k = order - 1; k >= 0; k--) {
      for (let i = k + 1; i < this.#bottom(k); i++) x[k] -= data[factors.origin(i) + k] * x[i];
      exchange(x, k, this.#pivots[k]);
    }
    return x;
  }

  /** x ← |L|·|U|·|x|, in A's order of rows. Rounding moved A·x by a few ε times that at most. */
  multiplyMagnitudes(x: Float64Array): Float64Array {
    const factors = this.#factors;
    const { data, order } = factors;
    for (let k = 0; k < order; k++) {
      let sum = 0;
      for (let j = k; j < factors.end(k); j++) sum += Math.abs(data[factors.origin(k) + j] * x[j]);
      x[k] = sum;
    }
    for (let k = order - 1; k >= 0; k--) {
      for (let i = k + 1; i < this.#bottom(k); i++) x[i] += Math.abs(data[factors.origin(i) + k]) * x[k];
      exchange(x, k, this.#pivots[k]);
    }
    return x;
  }
}

function exchange(values: Float64Array, p: number, q: number): void {
  const held = values[p];
  values[p] = values[q];
  values[q] = held;
}
