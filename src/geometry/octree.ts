import { badArgument, checkFits, checkInteger, checkNonNegative, MAX_ITEMS } from "../core/mod.ts";
import type { MatrixLike } from "../matrix/mod.ts";
import { CellTree } from "./_cell_tree.ts";
import { loadTree } from "./_cell_tree_load.ts";
import { searchBall, searchBox, searchNearest } from "./_cell_tree_search.ts";
import type { Limits } from "./_coordinates.ts";
import { asPointCloud, asPosition, asSpace, checkInside, type Position } from "./_search_space.ts";
import { BoxN, checkOrdered } from "./box_n.ts";
import { PointN, type PointNLike } from "./point_n.ts";

/** One item of an {@linkcode Octree}. */
export interface OctreeItem<T = unknown> {
  /** A copy of its extent. Both corners of a point are the point. */
  box: BoxN;
  /** Whatever was attached to it. */
  extra: T | undefined;
}

/**
 * A quadtree (2D) or octree (3D) of points and boxes. It adapts to clustered data, and items can be removed. The
 * distance to a box is that to its nearest point.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { BoxN, Octree } from "@sauro/sci/geometry";
 * const tree = new Octree<string>([0, 0], [10, 10]);
 * tree.insertPoint([1, 1], "well");
 * tree.insertBox(new BoxN([4, 4], [9, 6]), "lake");
 * const { ids, sqDists } = tree.findKNearest([5, 2], 1);
 * assert.deepEqual([tree.get(ids[0])?.extra, sqDists[0]], ["lake", 4]);
 * ```
 */
export class Octree<T = unknown> {
  /** The number of dimensions: 2 or 3. */
  readonly ndim: number;
  readonly #space: Limits;
  readonly #extras = new Map<number, T>();
  /** The ids below `#idCount` that removals gave back. */
  readonly #free: number[] = [];
  #idCount: number = 0;
  #tree: CellTree;

  /** An empty tree over the closed box from xmin to xmax. */
  constructor(xmin: ArrayLike<number>, xmax: ArrayLike<number>) {
    this.#space = asSpace("Octree", xmin, xmax);
    this.ndim = this.#space.xmin.length;
    this.#tree = new CellTree(this.#space);
  }

  /** A tree over the bounding box of the rows, whose numbers are their ids. */
  static fromPoints<T = unknown>(points: MatrixLike): Octree<T> {
    const { points: rows, space } = asPointCloud("Octree.fromPoints", points);
    const octree = new Octree<T>(space.xmin, space.xmax);
    octree.#tree = loadTree(space, rows);
    octree.#idCount = rows.rows;
    return octree;
  }

  /** The lowest corner of the space. */
  get xmin(): Float64Array {
    return this.#space.xmin.slice();
  }

  /** The highest corner of the space. */
  get xmax(): Float64Array {
    return this.#space.xmax.slice();
  }

  /** The number of items. */
  get nEntries(): number {
    return this.#tree.counts[0];
  }

  /**
   * Adds a point of the space, and returns its id. Ids count up from 0, but one that was removed is given out again.
   */
  insertPoint(x: PointNLike, extra?: T): number {
    const at = this.#position("Octree.insertPoint", x);
    checkInside("Octree.insertPoint", "x", this.#space, at);
    return this.#insert("Octree.insertPoint", at, at, extra);
  }

  /** Adds a box that lies within the space, and returns its id, as {@linkcode Octree.insertPoint} does. */
  insertBox(box: BoxN, extra?: T): number {
    const [low, high] = this.#corners("Octree.insertBox", box);
    checkInside("Octree.insertBox", "box.lo", this.#space, low);
    checkInside("Octree.insertBox", "box.hi", this.#space, high);
    return this.#insert("Octree.insertBox", low, high, extra);
  }

  #insert(caller: string, low: Position, high: Position, extra: T | undefined): number {
    checkFits(caller, "the index", this.nEntries + 1, MAX_ITEMS);
    const id = this.#free.pop() ?? this.#idCount++;
    this.#tree.insert(id, low, high);
    if (extra !== undefined) this.#extras.set(id, extra);
    return id;
  }

  /** The item with that id, if there is one. */
  get(id: number): OctreeItem<T> | undefined {
    if (!this.#has("Octree.get", id)) return undefined;
    const { lows, highs } = this.#tree, start = 3 * this.#tree.slotOf(id);
    const [low, high] = [lows, highs].map((corners) => corners.subarray(start, start + this.ndim));
    return { box: new BoxN(low, high, id), extra: this.#extras.get(id) };
  }

  /** Removes an item, and tells whether there was one with that id. */
  remove(id: number): boolean {
    if (!this.#has("Octree.remove", id)) return false;
    this.#tree.remove(id);
    this.#extras.delete(id);
    this.#free.push(id);
    return true;
  }

  /** Removes every item. */
  clear(): void {
    this.#tree = new CellTree(this.#space);
    this.#extras.clear();
    this.#free.length = this.#idCount = 0;
  }

  /** The ids of the items that overlap or touch a box, in no particular order. */
  findInBox(box: BoxN): Int32Array {
    return searchBox(this.#tree, ...this.#corners("Octree.findInBox", box));
  }

  /** The ids of the items at most `radius` from x, in no particular order. */
  findWithinRadius(x: PointNLike, radius: number): Int32Array {
    checkNonNegative("Octree.findWithinRadius", "radius", radius);
    return searchBall(this.#tree, this.#position("Octree.findWithinRadius", x), radius);
  }

  /**
   * The k items nearest to x, or all if there are fewer, nearest first and with their squared distances. Ties fall
   * either way.
   */
  findKNearest(x: PointNLike, k: number): { ids: Int32Array; sqDists: Float64Array } {
    checkInteger("Octree.findKNearest", "k", k);
    return searchNearest(this.#tree, this.#position("Octree.findKNearest", x), Math.min(k, this.nEntries));
  }

  #has(caller: string, id: number): boolean {
    checkInteger(caller, "id", id);
    return id < this.#idCount && this.#tree.has(id);
  }

  #position(caller: string, x: PointNLike): Position {
    return asPosition(caller, "x", x instanceof PointN ? x.x : x, this.ndim);
  }

  #corners(caller: string, box: BoxN): [Position, Position] {
    if (!(box instanceof BoxN)) throw badArgument(caller, "box", "a BoxN", box);
    const low = asPosition(caller, "box.lo", box.lo.x, this.ndim),
      high = asPosition(caller, "box.hi", box.hi.x, this.ndim);
    checkOrdered(caller, box.lo.x, box.hi.x);
    return [low, high];
  }
}
