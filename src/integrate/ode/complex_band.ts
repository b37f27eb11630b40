// Gaussian elimination of a complex band with partial pivoting (Golub and Van Loan, Matrix Computations, section 4.3).
// Exchanges widen U by the lower bandwidth, and leave earlier multipliers where they are.

import { allocate } from "../../core/mod.ts";
import type { SparseMatrix } from "../../sparse/mod.ts";

/** How far the entries of a matrix lie from its diagonal, at most. */
export function bandwidthOf({ rows, rowStarts, columnIndices }: SparseMatrix): number {
  let bandwidth = 0;
  for (let i = 0; i < rows; i++) {
    if (rowStarts[i] === rowStarts[i + 1]) continue;
    bandwidth = Math.max(bandwidth, i - columnIndices[rowStarts[i]], columnIndices[rowStarts[i + 1] - 1] - i);
  }
  return bandwidth;
}

function exchange(values: Float64Array, p: number, q: number): void {
  const held = values[p];
  values[p] = values[q];
  values[q] = held;
}

/** The factors of shift·I − J, for a real J within a band and a complex shift. */
export class ComplexBand {
  readonly #order: number;
  /** Entry (i, j) is at `#origin(i) + j`. The diagonal holds the reciprocals of the pivots. */
  readonly #re: Float64Array;
  readonly #im: Float64Array;
  readonly #pivots: Int32Array;

  constructor(order: number, readonly bandwidth: number) {
    this.#order = order;
    this.#re = allocate("solveOde", order * (3 * bandwidth + 1));
    this.#im = allocate("solveOde", this.#re.length);
    this.#pivots = new Int32Array(order);
  }

  #origin(i: number): number {
    return (3 * i + 1) * this.bandwidth;
  }

  /** Factorises with each component in its `units`. False if the matrix is singular. */
  factorise(shiftRe: number, shiftIm: number, jacobian: SparseMatrix, units: Float64Array): boolean {
    const { rowStarts, columnIndices, values } = jacobian;
    const re = this.#re.fill(0);
    const im = this.#im.fill(0);
    for (let i = 0; i < this.#order; i++) {
      const row = this.#origin(i);
      for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) {
        const j = columnIndices[p];
        re[row + j] = -values[p] * (units[j] / units[i]);
      }
      re[row + i] += shiftRe;
      im[row + i] = shiftIm;
    }
    for (let k = 0; k < this.#order; k++) {
      if (!this.#choosePivot(k)) return false;
      this.#eliminate(k);
    }
    return true;
  }

  /** Brings the largest entry of column k to the diagonal, and inverts it. False if there is none. */
  #choosePivot(k: number): boolean {
    const re = this.#re;
    const im = this.#im;
    const last = Math.min(this.#order - 1, k + this.bandwidth);
    let pivot = k;
    let largest = 0;
    for (let i = k; i <= last; i++) {
      const size = Math.abs(re[this.#origin(i) + k]) + Math.abs(im[this.#origin(i) + k]);
      if (size <= largest) continue;
      largest = size;
      pivot = i;
    }
    if (!(largest > 0 && largest < Infinity)) return false;
    this.#pivots[k] = pivot;
    const row = this.#origin(k);
    for (let j = k; pivot !== k && j <= k + 2 * this.bandwidth; j++) {
      exchange(re, row + j, this.#origin(pivot) + j);
      exchange(im, row + j, this.#origin(pivot) + j);
    }
    // Scaling first keeps the squares from overflowing.
    const scaledRe = re[row + k] / largest;
    const scaledIm = im[row + k] / largest;
    const divisor = (scaledRe * scaledRe + scaledIm * scaledIm) * largest;
    re[row + k] = scaledRe / divisor;
    im[row + k] = -scaledIm / divisor;
    return true;
  }

  #eliminate(k: number): void {
    const re = this.#re;
    const im = this.#im;
    const diagonal = this.#origin(k) + k;
    const last = Math.min(this.#order - 1, k + this.bandwidth);
    for (let i = k + 1; i <= last; i++) {
      const below = this.#origin(i) + k;
      const factorRe = re[below] * re[diagonal] - im[below] * im[diagonal];
      const factorIm = re[below] * im[diagonal] + im[below] * re[diagonal];
      re[below] = factorRe;
      im[below] = factorIm;
      for (let j = 1; j <= 2 * this.bandwidth; j++) {
        re[below + j] -= factorRe * re[diagonal + j] - factorIm * im[diagonal + j];
        im[below + j] -= factorRe * im[diagonal + j] + factorIm * re[diagonal + j];
      }
    }
  }

  /** Overwrites the right-hand side with the solution. */
  solve(xRe: Float64Array, xIm: Float64Array): void {
    const re = this.#re;
    const im = this.#im;
    const order = this.#order;
    const { bandwidth } = this;
    for (let k = 0; k < order; k++) {
      exchange(xRe, k, this.#pivots[k]);
      exchange(xIm, k, this.#pivots[k]);
      const last = Math.min(order - 1, k + bandwidth);
      for (let i = k + 1; i <= last; i++) {
        const below = this.#origin(i) + k;
        xRe[i] -= re[below] * xRe[k] - im[below] * xIm[k];
        xIm[i] -= re[below] * xIm[k] + im[below] * xRe[k];
      }
    }
    for (let k = order - 1; k >= 0; k--) {
      const row = this.#origin(k);
      let restRe = xRe[k];
      let restIm = xIm[k];
      for (let j = Math.min(order - 1, k + 2 * bandwidth); j > k; j--) {
        restRe -= re[row + j] * xRe[j] - im[row + j] * xIm[j];
        restIm -= re[row + j] * xIm[j] + im[row + j] * xRe[j];
      }
      xRe[k] = restRe * re[row + k] - restIm * im[row + k];
      xIm[k] = restRe * im[row + k] + restIm * re[row + k];
    }
  }
}
