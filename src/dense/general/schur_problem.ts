import { stridedRot, type Workspace } from "../../backend/mod.ts";
import { EPSILON, hypot } from "../scaling.ts";

/** In a normalised matrix, an element this small is negligible whatever stands beside it. */
const UNDERFLOW = 1e-290;

/**
 * A normalised n×n Hessenberg matrix H on its way to real Schur form, with its eigenvalues wr + i·wi. With `vectors`, all of H
 * is kept up to date and Z gathers the transformations; without, only the active block is. Blocks run from `first` to `last`.
 */
export class SchurProblem {
  constructor(
    readonly ws: Workspace,
    readonly n: number,
    readonly h: number,
    readonly ld: number,
    readonly wr: number,
    readonly wi: number,
    readonly vectors: boolean,
    readonly z: number,
  ) {}

  /** H(i, j). */
  at(i: number, j: number): number {
    return this.ws.heap[this.h + i + j * this.ld];
  }

  /** The first row of the unreduced block that ends at `last`, after zeroing the subdiagonal element above it. */
  blockStart(low: number, last: number): number {
    const { heap } = this.ws, { h, ld } = this;
    for (let k = last, p = h + k + (k - 1) * ld; k > low; k--, p -= ld + 1) {
      const below = Math.abs(heap[p]), upper = heap[p - 1], lower = heap[p + ld];
      if (below > UNDERFLOW) {
        let beside = Math.abs(upper) + Math.abs(lower);
        if (beside === 0) {
          beside = (k - 1 > low ? Math.abs(heap[p - ld - 1]) : 0) + (k < last ? Math.abs(heap[p + ld + 1]) : 0);
        }
        if (below > 2 * EPSILON * beside) continue;
        // Ahues and Tisseur's test (LAPACK Working Note 122): the effect on the lower eigenvalue must be small as well.
        const effect = below * Math.abs(heap[p + ld - 1]);
        if (
          effect > UNDERFLOW &&
          effect > 2 * EPSILON * Math.abs(lower) * Math.max(Math.abs(upper - lower), EPSILON * beside) &&
          below > EPSILON * EPSILON * beside
        ) continue;
      }
      heap[p] = 0;
      return k;
    }
    return low;
  }

  /** Records the eigenvalues of a finished block of order 1 or 2, first rotating the latter into standard form. */
  finishBlock(first: number, last: number): void {
    const { heap } = this.ws, { wr, wi } = this;
    if (last > first) {
      // Equal diagonal elements first. The eigenvalues are then complex exactly if the other two differ in sign.
      const difference = this.at(first, first) - this.at(last, last), sum = this.at(first, last) + this.at(last, first);
      if (!this.#triangularise(first) && difference !== 0) {
        const length = hypot(difference, sum), c = Math.sqrt((1 + Math.abs(sum) / length) / 2);
        this.#rotate(first, c, (sum < 0 ? 1 : -1) * difference / (2 * length * c));
        const corner = this.h + first * (this.ld + 1);
        heap[corner] = heap[corner + this.ld + 1] = (heap[corner] + heap[corner + this.ld + 1]) / 2;
        this.#triangularise(first);
      }
    }
    const imaginary = last > first
      ? Math.sqrt(Math.abs(this.at(first, last))) * Math.sqrt(Math.abs(this.at(last, first)))
      : 0;
    heap[wr + first] = this.at(first, first);
    heap[wr + last] = this.at(last, last);
    heap[wi + first] = imaginary;
    heap[wi + last] = 0 - imaginary;
  }

  /** Makes the 2×2 block at k triangular if its eigenvalues are real, and says whether they are. */
  #triangularise(k: number): boolean {
    const a = this.at(k, k),
      b = this.at(k, k + 1),
      c = this.at(k + 1, k),
      d = this.at(k + 1, k + 1),
      half = (a - d) / 2;
    if (c === 0) return true;
    const mean = Math.sqrt(Math.abs(b)) * Math.sqrt(Math.abs(c)), opposed = b < 0 !== c < 0;
    if (opposed && mean > Math.abs(half)) return false;
    const root = opposed ? Math.sqrt(Math.abs(half) - mean) * Math.sqrt(Math.abs(half) + mean) : hypot(half, mean);
    // (offset, c) is the eigenvector of the eigenvalue d + offset.
    const offset = half + (half < 0 ? -root : root), length = hypot(offset, c);
    this.#rotate(k, offset / length, c / length);
    const { heap } = this.ws, corner = this.h + k * (this.ld + 1);
    heap[corner] = d + offset;
    heap[corner + 1] = 0;
    heap[corner + this.ld + 1] = offset === 0 ? d : d - b / offset * c;
    return true;
  }

  /** The similarity by a rotation of rows and columns k and k + 1. */
  #rotate(k: number, c: number, s: number): void {
    const { ws, n, h, ld, z, vectors } = this, top = vectors ? 0 : k, row = h + k + k * ld;
    stridedRot(vectors ? n - k : 2, ws.heap, row, ld, ws.heap, row + 1, ld, c, s);
    ws.rot(k + 2 - top, h + top + k * ld, h + top + (k + 1) * ld, c, s);
    if (vectors) ws.rot(n, z + k * ld, z + (k + 1) * ld, c, s);
  }
}
