import type { Block, Workspace } from "../../backend/mod.ts";
import { EIGEN, type EigenKernels } from "../kernels/eigen.ts";
import { EPSILON, hypot } from "../scaling.ts";

/** In a normalised matrix, an element this small is negligible whatever stands beside it. */
const UNDERFLOW = 1e-290;

/**
 * A normalised Hessenberg matrix H on its way to real Schur form, with its eigenvalues re + i·im. If Z is not empty, it gathers
 * the transformations and all of H is kept up to date; otherwise only the active block is. Blocks run from `first` to `last`.
 */
export class SchurProblem {
  readonly kernels: EigenKernels;
  readonly wantsVectors: boolean;

  constructor(readonly ws: Workspace, readonly h: Block, readonly re: Block, readonly im: Block, readonly z: Block) {
    this.kernels = ws.kernels(EIGEN);
    this.wantsVectors = !z.isEmpty;
  }

  /** The first row of the unreduced block that ends at `last`, after zeroing the subdiagonal element above it. */
  blockStart(low: number, last: number): number {
    const { data: heap, colStride } = this.h;
    for (let k = last, below = this.h.at(k, k - 1); k > low; k--, below -= colStride + 1) {
      // Most elements are far from negligible beside their two neighbours on the diagonal.
      const beside = Math.abs(heap[below - 1]) + Math.abs(heap[below + colStride]);
      const isLarge = beside > 0 && Math.abs(heap[below]) > Math.max(UNDERFLOW, 2 * EPSILON * beside);
      if (isLarge || !this.#isNegligible(k, low, last)) continue;
      this.h.set(k, k - 1, 0);
      return k;
    }
    return low;
  }

  /** Whether the subdiagonal element of row k is. */
  #isNegligible(k: number, low: number, last: number): boolean {
    const { h } = this;
    const below = Math.abs(h.get(k, k - 1));
    if (!(below > UNDERFLOW)) return true;
    const upper = h.get(k - 1, k - 1);
    const lower = h.get(k, k);
    let beside = Math.abs(upper) + Math.abs(lower);
    if (beside === 0) {
      if (k - 1 > low) beside += Math.abs(h.get(k - 1, k - 2));
      if (k < last) beside += Math.abs(h.get(k + 1, k));
    }
    if (below > 2 * EPSILON * beside) return false;
    if (below <= EPSILON * EPSILON * beside) return true;
    // Ahues and Tisseur's test (LAPACK Working Note 122): the effect on the lower eigenvalue must be small as well.
    const effect = below * Math.abs(h.get(k - 1, k));
    const gap = Math.max(Math.abs(upper - lower), EPSILON * beside);
    return effect <= Math.max(UNDERFLOW, 2 * EPSILON * Math.abs(lower) * gap);
  }

  /** Records the eigenvalues of a finished block of order 1 or 2, first rotating the latter into standard form. */
  finishBlock(first: number, last: number): void {
    const { h, re, im } = this;
    let imaginary = 0;
    if (last > first) {
      this.#standardise(first);
      imaginary = Math.sqrt(Math.abs(h.get(first, last))) * Math.sqrt(Math.abs(h.get(last, first)));
    }
    re.put(first, h.get(first, first));
    re.put(last, h.get(last, last));
    im.put(first, imaginary);
    im.put(last, 0 - imaginary);
  }

  /** Makes the 2×2 block at k triangular, or else equal on its diagonal with the other two elements differing in sign. */
  #standardise(k: number): void {
    const { h } = this;
    const difference = h.get(k, k) - h.get(k + 1, k + 1);
    const sum = h.get(k, k + 1) + h.get(k + 1, k);
    if (this.#triangularise(k) || difference === 0) return;
    const length = hypot(difference, sum);
    const c = Math.sqrt((1 + Math.abs(sum) / length) / 2);
    this.#rotate(k, c, (sum < 0 ? 1 : -1) * difference / (2 * length * c));
    const mean = (h.get(k, k) + h.get(k + 1, k + 1)) / 2;
    h.set(k, k, mean);
    h.set(k + 1, k + 1, mean);
    this.#triangularise(k);
  }

  /** Makes the 2×2 block at k triangular if its eigenvalues are real, and says whether they are. */
  #triangularise(k: number): boolean {
    const { h } = this;
    const b = h.get(k, k + 1);
    const c = h.get(k + 1, k);
    const d = h.get(k + 1, k + 1);
    if (c === 0) return true;
    const half = (h.get(k, k) - d) / 2;
    const mean = Math.sqrt(Math.abs(b)) * Math.sqrt(Math.abs(c));
    const opposed = b < 0 !== c < 0;
    if (opposed && mean > Math.abs(half)) return false;

    // (offset, c) is the eigenvector of the eigenvalue d + offset.
    const root = opposed ? Math.sqrt(Math.abs(half) - mean) * Math.sqrt(Math.abs(half) + mean) : hypot(half, mean);
    const offset = half + (half < 0 ? -root : root);
    const length = hypot(offset, c);
    this.#rotate(k, offset / length, c / length);
    h.set(k, k, d + offset);
    h.set(k + 1, k, 0);
    h.set(k + 1, k + 1, offset === 0 ? d : d - b / offset * c);
    return true;
  }

  /** The similarity by a rotation of rows and columns k and k + 1. */
  #rotate(k: number, c: number, s: number): void {
    const { ws, h, z, wantsVectors } = this;
    const top = wantsVectors ? 0 : k;
    const rows = h.part(k, k, 2, wantsVectors ? h.cols - k : 2);
    ws.rotateColumns(rows.transposed, 0, 1, c, s);
    ws.rotateColumns(h.part(top, k, k + 2 - top, 2), 0, 1, c, s);
    if (wantsVectors) ws.rotateColumns(z, k, k + 1, c, s);
  }
}
