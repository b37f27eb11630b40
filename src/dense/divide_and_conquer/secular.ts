import type { Workspace } from "../../backend/mod.ts";
import { EPSILON } from "../scaling.ts";

/** Far more than the few steps that a root takes; each step also shrinks a bracket. */
const MAX_STEPS = 200;

/**
 * The eigenproblem of diag(δ) + z·zᵀ for ascending, distinct poles δ and non-zero z. With `squared`, δ = d², which gives
 * singular values. Every difference δⱼ − λ is formed from the pole nearest λ, and so has full relative accuracy.
 */
export class SecularEquation {
  readonly #ws: Workspace;
  readonly #k: number;
  readonly #d: number;
  readonly #squared: boolean;
  readonly #weights: number;

  /** Allocates in the workspace; d and z hold k elements each. */
  constructor(ws: Workspace, k: number, d: number, z: number, squared: boolean) {
    this.#ws = ws;
    this.#k = k;
    this.#d = d;
    this.#squared = squared;
    this.#weights = ws.alloc(k);
    for (let j = 0; j < k; j++) ws.heap[this.#weights + j] = ws.heap[z + j] ** 2;
  }

  /** Writes δⱼ − δ_origin for every j. */
  #gapsFrom(origin: number, gaps: number): void {
    const { heap } = this.#ws, k = this.#k, d = this.#d, pole = heap[d + origin];
    if (this.#squared) { for (let j = 0; j < k; j++) heap[gaps + j] = (heap[d + j] - pole) * (heap[d + j] + pole); }
    else for (let j = 0; j < k; j++) heap[gaps + j] = heap[d + j] - pole;
  }

  /**
   * Finds root i of 1 + Σ zⱼ²/(δⱼ − λ) by Li's "middle way" (LAPACK Working Note 89), and writes each δⱼ − λ at `gaps`.
   * It returns λ, or √λ with `squared`.
   */
  #root(i: number, gaps: number, sums: number): number {
    const ws = this.#ws, { heap } = ws, k = this.#k, weights = this.#weights, outermost = i === k - 1;
    // The model keeps two poles exact: those on either side of the root, or for the outermost root the last two.
    const left = outermost ? i - 1 : i;
    let origin = i, low = 0, high = 0;
    this.#gapsFrom(origin, gaps);
    if (outermost) { for (let j = 0; j < k; j++) high += heap[weights + j]; }
    else high = heap[gaps + i + 1] / 2;
    let offset = high;
    for (let step = 0; step < MAX_STEPS && k > 1; step++) {
      ws.poleSums(left + 1, weights, gaps, offset, sums);
      ws.poleSums(k - left - 1, weights + left + 1, gaps + left + 1, offset, sums + 2);
      const value = 1 + heap[sums] + heap[sums + 2], leftSlope = heap[sums + 1], rightSlope = heap[sums + 3];
      if (step === 0 && !outermost && value < 0) {
        this.#gapsFrom(++origin, gaps);
        low = offset = -high;
        high = 0;
      }
      if (Math.abs(value) <= 4 * EPSILON * (1 + Math.abs(heap[sums]) + Math.abs(heap[sums + 2]))) break;
      if (value < 0) low = offset;
      else high = offset;
      // Solve c + s/(g₁ − x) + t/(g₂ − x) = 0, which matches the value and both slopes. One of g₁ and g₂ is zero.
      const g1 = heap[gaps + left], g2 = heap[gaps + left + 1], toLeft = g1 - offset, toRight = g2 - offset;
      const s = toLeft * toLeft * leftSlope, t = toRight * toRight * rightSlope;
      const c = value - toLeft * leftSlope - toRight * rightSlope, a = c * (g1 + g2) + s + t, b = s * g2 + t * g1;
      const root = (outermost ? -1 : 1) * Math.sqrt((c * (g2 - g1) - s + t) ** 2 + 4 * s * t);
      let next = a * root > 0 ? 2 * b / (a + root) : (a - root) / (2 * c);
      if (Math.abs(next - offset) <= 4 * EPSILON * Math.abs(offset)) break;
      if (!(next > low && next < high)) next = (low + high) / 2;
      if (next === low || next === high) break;
      offset = next;
    }
    for (let j = 0; j < k; j++) heap[gaps + j] -= offset;
    const pole = heap[this.#d + origin];
    return this.#squared ? Math.sqrt(pole * pole + offset) : pole + offset;
  }

  /**
   * Writes the k roots, and in column i of `vectors` the unnormalised eigenvector ẑⱼ/(δⱼ − λᵢ). Here ẑ, which replaces z, is
   * the vector for which the computed roots are exact; that makes the eigenvectors orthogonal (Gu and Eisenstat, 1995).
   */
  solve(z: number, roots: number, vectors: number, ld: number): void {
    const ws = this.#ws, { heap } = ws, k = this.#k, products = ws.alloc(k), gaps = ws.alloc(k), sums = ws.alloc(4);
    heap.fill(1, products, products + k);
    for (let i = 0; i < k; i++) {
      const column = vectors + i * ld;
      heap[roots + i] = this.#root(i, column, sums);
      this.#gapsFrom(i, gaps);
      heap[gaps + i] = -1;
      for (let j = 0; j < k; j++) heap[products + j] *= heap[column + j] / heap[gaps + j];
    }
    for (let j = 0; j < k; j++) heap[z + j] = Math.sign(heap[z + j]) * Math.sqrt(Math.abs(heap[products + j]));
    for (let i = 0; i < k; i++) {
      for (let j = 0, p = vectors + i * ld; j < k; j++, p++) heap[p] = heap[z + j] / heap[p];
    }
  }
}
