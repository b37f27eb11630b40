import { type Block, footprint, type Workspace } from "../../backend/mod.ts";
import { makeRotation, rotation } from "../_rotation.ts";
import { SecularEquation } from "./secular.ts";

/** Subproblems up to this order are solved by QR iteration. */
export const LEAF_ORDER = 24;

/** Scratch space for the merges of a problem of order n. */
export function mergeSpace(n: number): number {
  return 3 * footprint(n + 1, n + 4);
}

/** Where a column of a block-diagonal matrix of vectors can be non-zero. */
const TOP = 1;
const BOTTOM = 2;
const BOTH = 3;

/**
 * One step of divide and conquer: the solutions of two halves, with values d, coupled by the vector z. Columns before `split`
 * belong to the first half. The values must be scaled to about 1.
 */
export class Merge {
  /** The columns that go into the secular equation, by ascending value. */
  readonly kept: number[] = [];
  /** The columns that are finished already. */
  readonly #deflated: number[] = [];
  readonly #support: number[] = [];
  readonly #ws: Workspace;
  readonly #d: Block;
  readonly #z: Block;
  readonly #split: number;

  constructor(ws: Workspace, d: Block, z: Block, split: number) {
    this.#ws = ws;
    this.#d = d;
    this.#z = z;
    this.#split = split;
    for (let j = 0; j < d.rows; j++) this.#support.push(j < split ? TOP : BOTTOM);
  }

  /** Keeps a column out of deflation, as the first pole. */
  pin(column: number): void {
    this.kept.push(column);
    this.#support[column] = BOTH;
  }

  /**
   * Sets aside the columns whose element of z is `negligible`, or can be made zero by a rotation that changes the matrix by
   * at most `tolerance`. The rotations are applied to each of `vectors`.
   */
  deflate(negligible: number, tolerance: number, vectors: Block[]): void {
    const { kept } = this;
    const d = this.#d;
    const pinned = kept.length;
    const free = this.#support.map((_, j) => j).filter((j) => j !== kept[0]);
    for (const j of free.sort((i, j) => d.get(i) - d.get(j))) {
      if (Math.abs(this.#z.get(j)) <= negligible) {
        this.#deflated.push(j);
        continue;
      }
      if (kept.length > pinned && this.#absorb(j, kept[kept.length - 1], tolerance, vectors)) {
        this.#deflated.push(kept.pop()!);
      }
      kept.push(j);
    }
  }

  /** Rotates column i's element of z into column j's, if their values are close enough, and says whether they were. */
  #absorb(j: number, i: number, tolerance: number, vectors: Block[]): boolean {
    const d = this.#d;
    const gap = d.get(j) - d.get(i);
    const length = makeRotation(this.#z.get(j), this.#z.get(i));
    const c = rotation[0];
    const s = rotation[1];
    if (Math.abs(gap * c * s) > tolerance) return false;
    for (const matrix of vectors) this.#ws.rotateColumns(matrix, j, i, c, s);
    this.#z.put(j, length);
    d.put(i, d.get(i) + gap * s * s);
    d.put(j, d.get(j) - gap * s * s);
    this.#support[j] |= this.#support[i];
    return true;
  }

  /** Solves the secular equation and replaces d with the new values. It returns the kept poles and the matrix of vectors. */
  solve(squared: boolean): { poles: Block; vectors: Block } {
    const ws = this.#ws;
    const d = this.#d;
    const k = this.kept.length;
    const reordered = ws.vector(d.rows);
    const z = ws.vector(k);
    [...this.kept, ...this.#deflated].forEach((j, position) => reordered.put(position, d.get(j)));
    this.kept.forEach((j, position) => z.put(position, this.#z.get(j)));

    const [poles, finished] = reordered.splitRows(k);
    const vectors = ws.matrix(k, k);
    new SecularEquation(ws, poles, z, squared).solve(d.top(k), vectors);
    d.from(k).assign(finished);
    return { poles, vectors };
  }

  /** The positions among the kept columns of those with this support. */
  #positionsOf(support: number): number[] {
    const positions: number[] = [];
    for (let position = 0; position < this.kept.length; position++) {
      if (this.#support[this.kept[position]] === support) positions.push(position);
    }
    return positions;
  }

  /** Multiplies the kept columns of Q by the normalised `vectors`, skipping the zero blocks, and puts the rest after them. */
  update(q: Block, vectors: Block): void {
    const ws = this.#ws;
    const k = this.kept.length;
    const upper = this.#positionsOf(TOP);
    const lower = this.#positionsOf(BOTTOM);
    const grouped = [...upper, ...this.#positionsOf(BOTH), ...lower];
    ws.scoped(() => {
      const old = ws.matrix(q.rows, this.#d.rows);
      const sources = [...grouped.map((position) => this.kept[position]), ...this.#deflated];
      sources.forEach((j, position) => ws.heap.copyWithin(old.at(0, position), q.at(0, j), q.at(q.rows, j)));
      const weights = normalisedRows(ws, vectors, grouped);

      const [oldTop, oldBottom] = old.left(k).splitRows(this.#split);
      const [top, bottom] = q.left(k).splitRows(this.#split);
      ws.setProduct(top, oldTop.left(k - lower.length), weights.top(k - lower.length));
      ws.setProduct(bottom, oldBottom.from(0, upper.length), weights.from(upper.length));
      q.left(old.cols).from(0, k).assign(old.from(0, k));
    });
  }
}

/** A copy of `vectors` with its rows in this order and its columns of unit length. */
function normalisedRows(ws: Workspace, vectors: Block, order: number[]): Block {
  const { heap } = ws;
  const result = ws.matrix(vectors.rows, vectors.cols);
  for (let j = 0; j < vectors.cols; j++) {
    const from = vectors.at(0, j);
    const to = result.at(0, j);
    const scale = 1 / ws.norm(vectors.column(j));
    for (let i = 0; i < order.length; i++) heap[to + i] = heap[from + order[i]] * scale;
  }
  return result;
}
