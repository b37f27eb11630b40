import { type Block, checkpoint, type Workspace } from "../../backend/mod.ts";
import { EIGEN, type EigenKernels } from "../kernels/eigen.ts";
import { EPSILON } from "../scaling.ts";

/** Far more than the few steps that a root takes; each step also shrinks a bracket. */
const MAX_STEPS = 200;

/**
 * The eigenproblem of diag(δ) + z·zᵀ for ascending, distinct poles δ and non-zero z. With `squared`, δ = d², which gives
 * singular values. Every difference δⱼ − λ is formed from the pole nearest λ, and so has full relative accuracy.
 */
export class SecularEquation {
  readonly #ws: Workspace;
  readonly #kernels: EigenKernels;
  readonly #d: Block;
  readonly #z: Block;
  readonly #squared: boolean;
  readonly #weights: Block;
  /** Where the value and slope of the terms on the left of a root go, followed by those of the terms on its right. */
  readonly #sums: number;

  /** Allocates in the workspace. */
  constructor(ws: Workspace, d: Block, z: Block, squared: boolean) {
    this.#ws = ws;
    this.#kernels = ws.kernels(EIGEN);
    this.#d = d;
    this.#z = z;
    this.#squared = squared;
    this.#weights = ws.vector(d.rows);
    this.#sums = ws.vector(4).offset;
    for (let j = 0; j < d.rows; j++) this.#weights.put(j, z.get(j) ** 2);
  }

  /** Writes δⱼ − δ_origin for every j. */
  #gapsFrom(origin: number, gaps: number): void {
    const { data: heap, offset: d, rows: k } = this.#d;
    const pole = heap[d + origin];
    if (this.#squared) {
      for (let j = 0; j < k; j++) heap[gaps + j] = (heap[d + j] - pole) * (heap[d + j] + pole);
    } else {
      for (let j = 0; j < k; j++) heap[gaps + j] = heap[d + j] - pole;
    }
  }

  /** The equation's value at `offset` from the origin of the gaps. The terms up to `left` are summed apart from the rest. */
  #evaluate(gaps: number, left: number, offset: number): number {
    const { data: heap, offset: weights, rows: k } = this.#weights;
    const sums = this.#sums;
    this.#kernels.poleSums(left + 1, weights, gaps, offset, sums);
    this.#kernels.poleSums(k - left - 1, weights + left + 1, gaps + left + 1, offset, sums + 2);
    return 1 + heap[sums] + heap[sums + 2];
  }

  /** The root of c + s/(g₁ − x) + t/(g₂ − x), which matches the latest value and both its slopes. One of g₁ and g₂ is 0. */
  #modelRoot(g1: number, g2: number, offset: number, value: number, outermost: boolean): number {
    const { heap } = this.#ws;
    const leftSlope = heap[this.#sums + 1];
    const rightSlope = heap[this.#sums + 3];
    const toLeft = g1 - offset;
    const toRight = g2 - offset;
    const s = toLeft * toLeft * leftSlope;
    const t = toRight * toRight * rightSlope;
    const c = value - toLeft * leftSlope - toRight * rightSlope;
    const a = c * (g1 + g2) + s + t;
    const b = s * g2 + t * g1;
    const root = (outermost ? -1 : 1) * Math.sqrt((c * (g2 - g1) - s + t) ** 2 + 4 * s * t);
    return a * root > 0 ? 2 * b / (a + root) : (a - root) / (2 * c);
  }

  #totalWeight(): number {
    let total = 0;
    for (let j = 0; j < this.#weights.rows; j++) total += this.#weights.get(j);
    return total;
  }

  /**
   * Finds root i of 1 + Σ zⱼ²/(δⱼ − λ) by Li's "middle way" (LAPACK Working Note 89), and writes each δⱼ − λ at `gaps`.
   * It returns λ, or √λ with `squared`.
   */
  #root(i: number, gaps: number): number {
    const { data: heap, rows: k } = this.#d;
    const outermost = i === k - 1;
    // The model keeps two poles exact: those on either side of the root, or for the outermost root the last two.
    const left = outermost ? i - 1 : i;
    let origin = i;
    this.#gapsFrom(origin, gaps);
    let low = 0;
    let high = outermost ? this.#totalWeight() : heap[gaps + i + 1] / 2;
    let offset = high;
    for (let step = 0; step < MAX_STEPS && k > 1; step++) {
      const value = this.#evaluate(gaps, left, offset);
      const isNearerNextPole = step === 0 && !outermost && value < 0;
      if (isNearerNextPole) {
        this.#gapsFrom(++origin, gaps);
        offset = -high;
        high = 0;
        low = offset;
      }
      const roundoff = 4 * EPSILON * (1 + Math.abs(heap[this.#sums]) + Math.abs(heap[this.#sums + 2]));
      if (Math.abs(value) <= roundoff) break;
      if (value < 0) low = offset;
      else high = offset;
      let next = this.#modelRoot(heap[gaps + left], heap[gaps + left + 1], offset, value, outermost);
      if (Math.abs(next - offset) <= 4 * EPSILON * Math.abs(offset)) break;
      if (!(next > low && next < high)) next = (low + high) / 2;
      if (next === low || next === high) break;
      offset = next;
    }
    for (let j = 0; j < k; j++) heap[gaps + j] -= offset;
    const pole = this.#d.get(origin);
    return this.#squared ? Math.sqrt(pole * pole + offset) : pole + offset;
  }

  /**
   * Writes the roots, and in column i of `vectors` the unnormalised eigenvector ẑⱼ/(δⱼ − λᵢ). Here ẑ, which replaces z, is
   * the vector for which the computed roots are exact; that makes the eigenvectors orthogonal (Gu and Eisenstat, 1995).
   */
  solve(roots: Block, vectors: Block): void {
    const { data: heap, offset: z, rows: k } = this.#z;
    const products = this.#ws.vector(k).fill(1).offset;
    const gaps = this.#ws.vector(k).offset;
    for (let i = 0; i < k; i++) {
      const column = vectors.at(0, i);
      checkpoint();
      roots.put(i, this.#root(i, column));
      this.#gapsFrom(i, gaps);
      heap[gaps + i] = -1;
      for (let j = 0; j < k; j++) heap[products + j] *= heap[column + j] / heap[gaps + j];
    }
    for (let j = 0; j < k; j++) heap[z + j] = Math.sign(heap[z + j]) * Math.sqrt(Math.abs(heap[products + j]));
    for (let i = 0; i < k; i++) {
      const column = vectors.at(0, i);
      for (let j = 0; j < k; j++) heap[column + j] = heap[z + j] / heap[column + j];
    }
  }
}
