// The tree behind Octree. An item, point or box, lives in the leaf that holds its centre, and every cell keeps a box
// round its items, which searches prune by. So a box that straddles cells sinks to a leaf like any other item. A 2D
// tree is a 3D one with z = 0 and four children to a cell. Everything is in typed arrays, because searches are bound by
// cache misses, and an object for each cell makes them several times slower.

import type { Limits } from "./_coordinates.ts";
import { enlarged } from "./_search_space.ts";

/**
 * A leaf splits above this many items, unless their centres coincide. A branch becomes a leaf again at half as many.
 */
export const LEAF_SIZE = 96;

/** Leaves this deep never split. */
export const MAX_DEPTH = 64;

/** No slot. */
export const NONE = -1;

const REMOVED = -2;

/** The octant in the direction (dx, dy, dz) from a cell's centre. */
export function octantTowards(dx: number, dy: number, dz: number): number {
  return +(dx > 0) | +(dy > 0) << 1 | +(dz > 0) << 2;
}

/** Cells and items. Cell 0 is the root. Callers name items by id; leaves list slots, which are places in memory. */
export class CellTree {
  /** The number of children of a branch. They are adjacent, in the order of their octants. */
  readonly fanOut: number;
  /** (x0, y0, z0, x1, y1, z1) round the items of each cell. Removals leave it too large until the cell is merged. */
  boxes: Float64Array = new Float64Array(6);
  /** (x, y, z) of each cell. */
  centres: Float64Array = new Float64Array(3);
  /** The number of items in or below each cell. */
  counts: Int32Array = new Int32Array(1);
  /** Each cell's first child, or 0 for a leaf. */
  children: Int32Array = new Int32Array(1);
  /** Each leaf's first slot. */
  heads: Int32Array = new Int32Array(1);
  /** The lowest corner (x, y, z) of each slot. */
  lows: Float64Array;
  /** The highest corner: the same array as `lows` until the first box, which halves the memory that points take. */
  highs: Float64Array;
  /** The id of each slot. */
  ids: Int32Array;
  /** The slots of a leaf are doubly linked, so that removal is quick however long the leaf is. */
  next: Int32Array;
  previous: Int32Array;
  /** The slot of each id that was loaded in bulk. Any later id is its own slot. */
  loadedSlots: Int32Array = new Int32Array(0);
  #cellCount: number = 1;
  /** The first of each family of children that a merge gave back. */
  readonly #freeFamilies: number[] = [];
  /** Half the side of the root, which is a square or cube so that a thin space does not get thin cells. */
  readonly #half: number;

  constructor({ xmin, xmax }: Limits, capacity: number = 16) {
    this.fanOut = 2 ** xmin.length;
    this.#half = Math.max(...xmax.map((end, k) => end - xmin[k])) / 2;
    this.centres.set(xmin.map((start) => start + this.#half));
    this.lows = this.highs = new Float64Array(3 * capacity);
    this.ids = new Int32Array(capacity);
    this.next = new Int32Array(capacity);
    this.previous = new Int32Array(capacity);
    this.#empty(0);
  }

  /** The slot of an id. */
  slotOf(id: number): number {
    return id < this.loadedSlots.length ? this.loadedSlots[id] : id;
  }

  /** Whether an id that was once inserted is in the tree. */
  has(id: number): boolean {
    return this.previous[this.slotOf(id)] !== REMOVED;
  }

  /** Adds a box, or a point if both corners are one array. `id` must be free, and at most one above the highest. */
  insert(id: number, low: ArrayLike<number>, high: ArrayLike<number>): void {
    if (id === this.ids.length) {
      const lows = enlarged(this.lows, 6 * id);
      [this.lows, this.highs] = [lows, this.highs === this.lows ? lows : enlarged(this.highs, 6 * id)];
      [this.ids, this.next, this.previous] = [this.ids, this.next, this.previous].map((list) => enlarged(list, 2 * id));
    }
    const slot = this.slotOf(id);
    if (high !== low && this.highs === this.lows) this.highs = this.lows.slice();
    for (let c = 0; c < low.length; c++) this.lows[3 * slot + c] = low[c], this.highs[3 * slot + c] = high[c];
    this.ids[slot] = id;
    this.#sink(0, 0, slot);
  }

  /** Takes out an item that is in the tree. */
  remove(id: number): void {
    const slot = this.slotOf(id), { next, previous } = this;
    let cell = 0, small = NONE;
    for (;; cell = this.#childFor(cell, slot)) {
      if (--this.counts[cell] <= LEAF_SIZE / 2 && small === NONE) small = cell;
      if (this.children[cell] === 0) break;
    }
    if (next[slot] !== NONE) previous[next[slot]] = previous[slot];
    if (previous[slot] !== NONE) next[previous[slot]] = next[slot];
    else this.heads[cell] = next[slot];
    previous[slot] = REMOVED;
    if (small === NONE) return;
    const slots = this.#release(small, []);
    this.#empty(small);
    for (const other of slots) this.attach(small, other);
  }

  /** Puts a slot at the head of a leaf. */
  attach(leaf: number, slot: number): void {
    const head = this.next[slot] = this.heads[leaf];
    if (head !== NONE) this.previous[head] = slot;
    this.previous[slot] = NONE;
    this.heads[leaf] = slot;
    this.#include(leaf, slot);
  }

  #include(cell: number, slot: number): void {
    this.grow(cell, 1, this.lows, 3 * slot, this.highs, 3 * slot);
  }

  /** Counts more items in a cell, and grows its box round the corners that start at `lows[p]` and `highs[q]`. */
  grow(cell: number, count: number, lows: Float64Array, p: number, highs: Float64Array, q: number): void {
    const { boxes } = this;
    this.counts[cell] += count;
    for (let c = 0, at = 6 * cell; c < 3; c++, at++) {
      if (lows[p + c] < boxes[at]) boxes[at] = lows[p + c];
      if (highs[q + c] > boxes[at + 3]) boxes[at + 3] = highs[q + c];
    }
  }

  /** Makes a cell a branch with empty children, and returns the first. This may replace the arrays of cells. */
  branch(cell: number, depth: number): number {
    const first = this.#freeFamilies.pop() ?? (this.#cellCount += this.fanOut) - this.fanOut;
    if (this.#cellCount > this.counts.length) {
      const room = 2 * this.#cellCount;
      [this.boxes, this.centres] = [enlarged(this.boxes, 6 * room), enlarged(this.centres, 3 * room)];
      [this.counts, this.children, this.heads] = [this.counts, this.children, this.heads].map((a) => enlarged(a, room));
    }
    const step = this.#half / 2 ** (depth + 1);
    for (let octant = 0; octant < this.fanOut; octant++) {
      this.#empty(first + octant);
      for (let c = 0; 1 << c < this.fanOut; c++) {
        this.centres[3 * (first + octant) + c] = this.centres[3 * cell + c] + (octant >> c & 1 ? step : -step);
      }
    }
    this.heads[cell] = NONE;
    return this.children[cell] = first;
  }

  #empty(cell: number): void {
    for (let p = 6 * cell; p < 6 * cell + 3; p++) this.boxes[p] = Infinity, this.boxes[p + 3] = -Infinity;
    this.counts[cell] = this.children[cell] = 0;
    this.heads[cell] = NONE;
  }

  /** Gives back the cells below one, and appends all its slots to a list. */
  #release(cell: number, slots: number[]): number[] {
    const first = this.children[cell];
    for (let slot = this.heads[cell]; slot !== NONE; slot = this.next[slot]) slots.push(slot);
    if (first === 0) return slots;
    for (let octant = 0; octant < this.fanOut; octant++) this.#release(first + octant, slots);
    this.#freeFamilies.push(first);
    return slots;
  }

  #sink(cell: number, depth: number, slot: number): void {
    for (; this.children[cell] > 0; cell = this.#childFor(cell, slot), depth++) {
      this.#include(cell, slot);
    }
    this.attach(cell, slot);
    if (this.counts[cell] <= LEAF_SIZE || depth === MAX_DEPTH || this.#stillCoincide(cell)) return;
    const slots = this.#release(cell, []);
    this.branch(cell, depth);
    for (const other of slots) this.#sink(this.#childFor(cell, other), depth + 1, other);
  }

  /** Whether the centres in an overfull leaf coincide. If it was overfull before, all but its head are known to. */
  #stillCoincide(leaf: number): boolean {
    const { lows, highs, next } = this, head = this.heads[leaf];
    const unknown = this.counts[leaf] > LEAF_SIZE + 1 ? 1 : LEAF_SIZE;
    for (let i = 0, slot = next[head]; i < unknown; i++, slot = next[slot]) {
      for (let p = 3 * head, q = 3 * slot; p < 3 * head + 3; p++, q++) {
        if (lows[p] + highs[p] !== lows[q] + highs[q]) return false;
      }
    }
    return true;
  }

  #childFor(cell: number, slot: number): number {
    const { lows, highs, centres } = this, p = 3 * slot;
    return this.children[cell] + octantTowards(
      lows[p] + highs[p] - 2 * centres[3 * cell],
      lows[p + 1] + highs[p + 1] - 2 * centres[3 * cell + 1],
      lows[p + 2] + highs[p + 2] - 2 * centres[3 * cell + 2],
    );
  }
}
