import { footprint, leading, type Workspace } from "../../backend/mod.ts";
import { makeRotation, rotation } from "../_rotation.ts";
import { SecularEquation } from "./secular.ts";

/** Subproblems up to this order are solved by QR iteration. */
export const LEAF_ORDER = 24;

/** Scratch space for the merges of a problem of order n. */
export function mergeSpace(n: number): number {
  return 3 * footprint(n + 1, n + 4);
}

/** Where a column of a block-diagonal matrix of vectors can be non-zero. */
const TOP = 1, BOTTOM = 2, BOTH = TOP | BOTTOM;

/**
 * One step of divide and conquer: the solutions of two halves, with values d, coupled by the vector z. Columns before `split`
 * belong to the first half. The values must be scaled to about 1.
 */
export class Merge {
  readonly #ws: Workspace;
  readonly #n: number;
  readonly #d: number;
  readonly #z: number;
  readonly #split: number;
  readonly #support: number[] = [];
  /** The columns that go into the secular equation, by ascending value, and those that are finished already. */
  readonly kept: number[] = [];
  readonly #deflated: number[] = [];

  constructor(ws: Workspace, n: number, split: number, d: number, z: number) {
    this.#ws = ws;
    this.#n = n;
    this.#d = d;
    this.#z = z;
    this.#split = split;
    for (let j = 0; j < n; j++) this.#support.push(j < split ? TOP : BOTTOM);
  }

  /** Keeps a column out of deflation, as the first pole. */
  pin(column: number): void {
    this.kept.push(column);
    this.#support[column] = BOTH;
  }

  /**
   * Sets aside the columns whose element of z is `negligible`, or can be made zero by a rotation that changes the matrix by
   * at most `tolerance`. `rotate(i, j, c, s)` must apply `rot` to columns i and j of the vectors.
   */
  deflate(negligible: number, tolerance: number, rotate: (i: number, j: number, c: number, s: number) => void): void {
    const { heap } = this.#ws, d = this.#d, z = this.#z, { kept } = this, support = this.#support, pinned = kept.length;
    const order = support.map((_, j) => j).filter((j) => j !== kept[0]).sort((i, j) => heap[d + i] - heap[d + j]);
    for (const j of order) {
      if (Math.abs(heap[z + j]) <= negligible) {
        this.#deflated.push(j);
        continue;
      }
      if (kept.length > pinned) {
        const i = kept[kept.length - 1], gap = heap[d + j] - heap[d + i];
        const length = makeRotation(heap[z + j], heap[z + i]), c = rotation[0], s = rotation[1];
        if (Math.abs(gap * c * s) <= tolerance) {
          rotate(j, i, c, s);
          heap[z + j] = length;
          heap[d + i] += gap * s * s;
          heap[d + j] -= gap * s * s;
          support[j] |= support[i];
          this.#deflated.push(i);
          kept.pop();
        }
      }
      kept.push(j);
    }
  }

  /** Solves the secular equation and replaces d with the new values. It returns the kept poles and the matrix of vectors. */
  solve(squared: boolean): { poles: number; vectors: number } {
    const ws = this.#ws, { heap } = ws, d = this.#d, k = this.kept.length;
    const poles = ws.alloc(this.#n), z = ws.alloc(k), vectors = ws.alloc(leading(k) * k);
    [...this.kept, ...this.#deflated].forEach((j, p) => heap[poles + p] = heap[d + j]);
    this.kept.forEach((j, p) => heap[z + p] = heap[this.#z + j]);
    new SecularEquation(ws, k, poles, z, squared).solve(z, d, vectors, leading(k));
    heap.copyWithin(d + k, poles + k, poles + this.#n);
    return { poles, vectors };
  }

  /** Multiplies the kept columns of Q by the normalised `vectors`, skipping the zero blocks, and puts the rest after them. */
  update(rows: number, q: number, ldq: number, vectors: number): void {
    const ws = this.#ws, { heap, top } = ws, { kept } = this, k = kept.length, ldk = leading(k), ld = leading(rows);
    const [upper, mixed, lower] = [TOP, BOTH, BOTTOM].map((kind) =>
      kept.map((_, p) => p).filter((p) => this.#support[kept[p]] === kind)
    );
    const grouped = [...upper, ...mixed, ...lower], old = ws.alloc(ld * this.#n), weights = ws.alloc(ldk * k);
    [...grouped.map((p) => kept[p]), ...this.#deflated].forEach((j, p) =>
      ws.copy(rows, 1, q + j * ldq, ldq, old + p * ld, ld)
    );
    for (let i = 0; i < k; i++) {
      const from = vectors + i * ldk, to = weights + i * ldk, scale = 1 / ws.nrm2(k, from);
      for (let p = 0; p < k; p++) heap[to + p] = heap[from + grouped[p]] * scale;
    }
    const split = this.#split, skipped = upper.length;
    ws.gemm(false, false, split, k, k - lower.length, 1, old, ld, weights, ldk, 0, q, ldq);
    ws.gemm(
      false,
      false,
      rows - split,
      k,
      k - skipped,
      1,
      old + split + skipped * ld,
      ld,
      weights + skipped,
      ldk,
      0,
      q + split,
      ldq,
    );
    ws.copy(rows, this.#n - k, old + k * ld, ld, q + k * ldq, ldq);
    ws.top = top;
  }
}
