// The tree behind Octree. An item, point or box, lives in the leaf that holds its centre, and every cell keeps a box round
// its items, which searches prune by. So a box that straddles cells sinks to a leaf like any other item.
// A 2D tree is a 3D one with z = 0, in which half of the children never exist.

import type { Limits } from "./_coordinates.ts";
import { enlarged, zOf } from "./_search_space.ts";

/** A leaf splits above this many items, and a branch becomes a leaf again at half as many. */
const LEAF_SIZE = 48;

/** Leaves this deep never split, so that coincident points end up together in one long leaf. */
const MAX_DEPTH = 64;

/** A square or cube of the subdivision. */
export class Cell {
  /** The items of a leaf. */
  items: number[] = [];
  /** The children of a branch, by octant. */
  children: (Cell | undefined)[] | undefined = undefined;
  /** The number of items in or below the cell. */
  count: number = 0;
  // The box round the items. Removals leave it too large until the cell is rebuilt.
  x0: number = Infinity;
  y0: number = Infinity;
  z0: number = Infinity;
  x1: number = -Infinity;
  y1: number = -Infinity;
  z1: number = -Infinity;

  /** (x, y, z) is the centre. */
  constructor(readonly x: number, readonly y: number, readonly z: number, readonly depth: number) {}

  /** Counts the item whose limits start at `bounds[p]`, and grows the box round it. */
  include(bounds: Float64Array, p: number): void {
    this.count++;
    if (bounds[p] < this.x0) this.x0 = bounds[p];
    if (bounds[p + 1] < this.y0) this.y0 = bounds[p + 1];
    if (bounds[p + 2] < this.z0) this.z0 = bounds[p + 2];
    if (bounds[p + 3] > this.x1) this.x1 = bounds[p + 3];
    if (bounds[p + 4] > this.y1) this.y1 = bounds[p + 4];
    if (bounds[p + 5] > this.z1) this.z1 = bounds[p + 5];
  }

  /** The octant that holds the centre of the item whose limits start at `bounds[p]`. */
  octantOf(bounds: Float64Array, p: number): number {
    return Number(bounds[p] + bounds[p + 3] > 2 * this.x) | Number(bounds[p + 1] + bounds[p + 4] > 2 * this.y) << 1 |
      Number(bounds[p + 2] + bounds[p + 5] > 2 * this.z) << 2;
  }

  /** The items in or below the cell. */
  allItems(): number[] {
    return this.children?.flatMap((child) => child?.allItems() ?? []) ?? this.items;
  }
}

/** The cells, and the limits of every item. Ids are given out by the caller. */
export class CellTree {
  root: Cell;
  /** (x0, y0, z0, x1, y1, z1) for each id. */
  bounds: Float64Array;
  /** Each item's index in its leaf, which makes removal quick however long the leaf is. */
  #places: Int32Array;
  /** Half the side of the root, which is a square or cube so that a thin space does not get thin cells. */
  readonly #half: number;
  readonly #flat: boolean;

  constructor({ xmin, xmax }: Limits, capacity: number) {
    this.#flat = xmin.length === 2;
    this.#half = Math.max(...xmax.map((end, k) => end - xmin[k])) / 2;
    this.root = new Cell(xmin[0] + this.#half, xmin[1] + this.#half, this.#flat ? 0 : zOf(xmin) + this.#half, 0);
    this.bounds = new Float64Array(6 * capacity);
    this.#places = new Int32Array(capacity);
  }

  /** Adds the box between two corners. `id` must be free, and at most one above the highest so far. */
  insert(id: number, x0: number, y0: number, z0: number, x1: number, y1: number, z1: number): void {
    if (id === this.#places.length) {
      this.#places = enlarged(this.#places, 2 * id);
      this.bounds = enlarged(this.bounds, 12 * id);
    }
    const { bounds } = this, p = 6 * id;
    bounds[p] = x0, bounds[p + 1] = y0, bounds[p + 2] = z0, bounds[p + 3] = x1, bounds[p + 4] = y1, bounds[p + 5] = z1;
    this.#sink(this.root, id);
  }

  #sink(cell: Cell, id: number): void {
    const { bounds } = this;
    for (cell.include(bounds, 6 * id); cell.children; cell.include(bounds, 6 * id)) cell = this.#childFor(cell, id);
    this.#places[id] = cell.items.push(id) - 1;
    if (cell.count <= LEAF_SIZE || cell.depth === MAX_DEPTH) return;
    cell.children = new Array(this.#flat ? 4 : 8).fill(undefined);
    for (const item of cell.items) this.#sink(this.#childFor(cell, item), item);
    cell.items = [];
  }

  #childFor(cell: Cell, id: number): Cell {
    const octant = cell.octantOf(this.bounds, 6 * id);
    return cell.children![octant] ??= this.#newChild(cell, octant);
  }

  #newChild({ x, y, z, depth }: Cell, octant: number): Cell {
    const step = this.#half / 2 ** (depth + 1), shift = (bit: number): number => octant & bit ? step : -step;
    return new Cell(x + shift(1), y + shift(2), this.#flat ? 0 : z + shift(4), depth + 1);
  }

  /** Takes out an item that is in the tree. */
  remove(id: number): void {
    this.root = this.#without(this.root, id);
    this.#places[id] = -1;
  }

  /** Whether an id that was once inserted is in the tree. */
  has(id: number): boolean {
    return this.#places[id] >= 0;
  }

  #without(cell: Cell, id: number): Cell {
    if (--cell.count <= LEAF_SIZE / 2) {
      const leaf = new Cell(cell.x, cell.y, cell.z, cell.depth);
      for (const item of cell.allItems()) if (item !== id) this.#sink(leaf, item);
      return leaf;
    }
    if (cell.children) {
      const octant = cell.octantOf(this.bounds, 6 * id), child = this.#without(cell.children[octant]!, id);
      cell.children[octant] = child.count > 0 ? child : undefined;
    } else {
      const last = cell.items.pop()!;
      if (last !== id) cell.items[this.#places[last] = this.#places[id]] = last;
    }
    return cell;
  }
}
