import {
  asVector,
  between,
  checkFits,
  checkFunction,
  checkInteger,
  checkLength,
  checkNonNegative,
  checkOptions,
  MAX_ITEMS,
} from "../core/mod.ts";
import type { MatrixLike } from "../matrix/mod.ts";
import { BinLattice, divisionsFor, END } from "./_bin_lattice.ts";
import { product } from "./_control_net.ts";
import { difference, distanceToLine, type Limits, tabulate } from "./_coordinates.ts";
import { asPointCloud, asPosition, asSpace, checkInside, contains, type Position, zOf } from "./_search_space.ts";
import { type Bin, type BinEntry, makeBin } from "./bin.ts";
import { asXyz } from "./point.ts";

/** Tells a new point apart from the old entry that it coincides with, by returning true. */
export type PointsDiffFn = (oldId: number, x: Float64Array) => boolean;

/** Options of {@linkcode Bins.findClosestAndAppend}. */
export interface FindAndAppendOptions<T = unknown> {
  /** The id of the entry, if it is new. Default: {@linkcode Bins.nextId}. */
  id?: number;
  /** What to attach to the entry, if it is new. */
  extra?: T;
  /** Keeps coincident points apart when they differ in some other way. */
  diff?: PointsDiffFn;
}

/** The entry that a search found; −1 and Infinity if it found none. */
export interface ClosestEntry {
  /** Its id. */
  id: number;
  /** The square of its distance. */
  sqDist: number;
}

const MAX_ID = 2 ** 31 - 1;

/**
 * A 2D or 3D box cut into equal bins, to search among points that are spread fairly evenly. Searches change nothing,
 * and of equally near entries they take the lowest id.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Bins } from "@sauro/sci/geometry";
 * const bins = Bins.fromPoints([[0, 0], [1, 0], [5, 5]]);
 * assert.deepEqual(bins.findNearest([4, 5]), { id: 2, sqDist: 1 });
 * assert.deepEqual([...bins.findWithinRadius([0, 0], 2).sort()], [0, 1]);
 * ```
 */
export class Bins<T = unknown> {
  /** The number of dimensions: 2 or 3. */
  readonly ndim: number;
  /** The number of divisions along each axis. */
  readonly ndiv: readonly number[];
  readonly #space: Limits;
  readonly #lattice: BinLattice;
  readonly #extras = new Map<number, T>();
  #nextId: number = 0;

  /**
   * Empty bins over the closed box from xmin to xmax, with `ndiv` divisions along each axis, or along all; at least 1.
   */
  constructor(xmin: ArrayLike<number>, xmax: ArrayLike<number>, ndiv: number | ArrayLike<number>) {
    this.#space = asSpace("Bins", xmin, xmax);
    this.ndim = this.#space.xmin.length;
    const given = typeof ndiv === "number" ? this.xmin.fill(ndiv) : asVector("Bins", "ndiv", ndiv);
    checkLength("Bins", "ndiv", given, this.ndim);
    this.ndiv = Object.freeze(Array.from(given, (count, k) => {
      checkInteger("Bins", `ndiv[${k}]`, count, -MAX_ITEMS, MAX_ITEMS);
      return Math.max(1, count);
    }));
    checkFits("Bins", `a ${this.ndiv.join("×")} lattice`, product(this.ndiv), MAX_ITEMS);
    this.#lattice = new BinLattice(this.#space, this.ndiv);
  }

  /** Bins over the bounding box of the rows, whose numbers are their ids. By default a bin holds 4 to 8 on average. */
  static fromPoints<T = unknown>(points: MatrixLike, ndiv?: number | ArrayLike<number>): Bins<T> {
    const { points: rows, space } = asPointCloud("Bins.fromPoints", points);
    const bins = new Bins<T>(space.xmin, space.xmax, ndiv === undefined ? divisionsFor(space, rows.rows) : ndiv);
    bins.#lattice.load(rows);
    bins.#nextId = rows.rows;
    return bins;
  }

  /** The lowest corner of the box. */
  get xmin(): Float64Array {
    return this.#space.xmin.slice();
  }

  /** The highest corner of the box. */
  get xmax(): Float64Array {
    return this.#space.xmax.slice();
  }

  /** The length of the box along each axis. */
  get xdel(): Float64Array {
    return difference(this.#space.xmax, this.#space.xmin);
  }

  /** The length of a bin along each axis. */
  get size(): Float64Array {
    return this.xdel.map((length, k) => length / this.ndiv[k]);
  }

  /** The number of bins, empty or not. */
  get nBins(): number {
    return this.#lattice.heads.length;
  }

  /** The number of bins that hold an entry. */
  get nActive(): number {
    return this.#lattice.heads.reduce((count, head) => count + Number(head !== END), 0);
  }

  /** The number of entries. */
  get nEntries(): number {
    return this.#lattice.count;
  }

  /** One more than the highest id so far. */
  get nextId(): number {
    return this.#nextId;
  }

  /** Adds an entry at x, which must be in the box, and returns its id. Ids need not differ. */
  append(x: ArrayLike<number>, id: number = this.#nextId, extra?: T): number {
    return this.#append("Bins.append", asPosition("Bins.append", "x", x, this.ndim), id, extra);
  }

  #append(caller: string, x: Position, id: number, extra: T | undefined): number {
    checkInside(caller, "x", this.#space, x);
    checkInteger(caller, "id", id, 0, MAX_ID);
    checkFits(caller, "the index", this.nEntries + 1, MAX_ITEMS);
    const slot = this.#lattice.add(x[0], x[1], zOf(x), id);
    if (extra !== undefined) this.#extras.set(slot, extra);
    this.#nextId = Math.max(this.#nextId, id + 1);
    return id;
  }

  /** Removes every entry. */
  clear(): void {
    this.#lattice.clear();
    this.#extras.clear();
    this.#nextId = 0;
  }

  /** The index i₀ + n₀·i₁ + n₀·n₁·i₂ of the bin that holds x, or −1 outside the box. */
  calcIndex(x: ArrayLike<number>): number {
    const at = asPosition("Bins.calcIndex", "x", x, this.ndim);
    return contains(this.#space, at) ? this.#lattice.binOf(at[0], at[1], zOf(at)) : -1;
  }

  /** The corners of one bin. */
  limits(index: number): Limits {
    checkInteger("Bins.limits", "index", index, 0, this.nBins - 1);
    const [xmin, xmax] = [0, 1].map((side) =>
      this.#space.xmin.map((start, k) => {
        const division = Math.floor(index / product(this.ndiv.slice(0, k))) % this.ndiv[k];
        return between(start, this.#space.xmax[k], (division + side) / this.ndiv[k]);
      })
    );
    return { xmin, xmax };
  }

  /** The contents of one bin. */
  findBinByIndex(index: number): Bin<T> {
    checkInteger("Bins.findBinByIndex", "index", index, 0, this.nBins - 1);
    const { heads, next, ids, positions } = this.#lattice, entries: BinEntry<T>[] = [];
    for (let slot = heads[index]; slot !== END; slot = next[slot]) {
      entries.push({
        id: ids[slot],
        x: positions.slice(3 * slot, 3 * slot + this.ndim),
        extra: this.#extras.get(slot),
      });
    }
    return makeBin(index, entries.reverse());
  }

  /** The contents of every bin that holds an entry. */
  activeBins(): Bin<T>[] {
    const bins: Bin<T>[] = [];
    this.#lattice.heads.forEach((head, index) => head !== END && bins.push(this.findBinByIndex(index)));
    return bins;
  }

  /** The entry nearest to x among those in x's own bin. {@linkcode Bins.findNearest} searches them all. */
  findClosest(x: ArrayLike<number>): ClosestEntry {
    const at = asPosition("Bins.findClosest", "x", x, this.ndim);
    const count = contains(this.#space, at) ? this.#lattice.gather(at[0], at[1], zOf(at), 0, 0, 0, Infinity) : 0;
    return this.#closest(at, this.#lattice.found, count);
  }

  /** The entry nearest to x, which may be outside the box. */
  findNearest(x: ArrayLike<number>): ClosestEntry {
    const at = asPosition("Bins.findNearest", "x", x, this.ndim), { xmin, xmax } = this.#space;
    const gap = Math.hypot(...at.map((value, k) => Math.max(xmin[k] - value, value - xmax[k], 0)));
    let count = 0, step = this.ndiv.reduce((longest, n, k) => Math.max(longest, (xmax[k] - xmin[k]) / n), 0) / 2;
    for (; count === 0 && this.nEntries > 0; step *= 2) {
      count = this.#lattice.gatherBall(at[0], at[1], zOf(at), gap + step);
    }
    return this.#closest(at, this.#lattice.found, count);
  }

  #closest(x: Position, slots: ArrayLike<number>, count: number): ClosestEntry {
    const lattice = this.#lattice, best = { id: -1, sqDist: Infinity };
    for (let i = 0; i < count; i++) {
      const id = lattice.ids[slots[i]], sqDist = lattice.sqDist(slots[i], x[0], x[1], zOf(x));
      if (sqDist < best.sqDist || (sqDist === best.sqDist && id < best.id)) best.id = id, best.sqDist = sqDist;
    }
    return best;
  }

  /** The ids of the entries at most `radius` from x, in no particular order. */
  findWithinRadius(x: ArrayLike<number>, radius: number): Int32Array {
    const at = asPosition("Bins.findWithinRadius", "x", x, this.ndim), { ids, found } = this.#lattice;
    checkNonNegative("Bins.findWithinRadius", "radius", radius);
    const result = new Int32Array(this.#lattice.gatherBall(at[0], at[1], zOf(at), radius));
    for (let i = 0; i < result.length; i++) result[i] = ids[found[i]];
    return result;
  }

  /** The ids, ascending, of the entries within `tolerance` of both the line from a to b and its bounding box. */
  findAlongSegment(a: ArrayLike<number>, b: ArrayLike<number>, tolerance: number): Int32Array {
    const caller = "Bins.findAlongSegment", { ids, found, positions } = this.#lattice;
    const start = asXyz(caller, "a", asPosition(caller, "a", a, this.ndim));
    const end = asXyz(caller, "b", asPosition(caller, "b", b, this.ndim));
    checkNonNegative(caller, "tolerance", tolerance);
    const xmin = start.map((value, k) => Math.min(value, end[k]) - tolerance);
    const xmax = start.map((value, k) => Math.max(value, end[k]) + tolerance);
    const [x, y, z] = xmin.map((low, k) => low / 2 + xmax[k] / 2), distance = distanceToLine(start, end, 0);
    const [dx, dy, dz] = xmin.map((low, k) => (xmax[k] - low) / 2 + 4 * Number.EPSILON * Math.max(-low, xmax[k]));
    return found.subarray(0, this.#lattice.gather(x, y, z, dx, dy, dz, Infinity)).filter((slot) => {
      const position = [positions[3 * slot], positions[3 * slot + 1], positions[3 * slot + 2]];
      return contains({ xmin, xmax }, position) && distance(position) <= tolerance;
    }).map((slot) => ids[slot]).sort();
  }

  /** Merges points: gives the nearest entry within `radius` of x, in any bin, or else appends x as a new one. */
  findClosestAndAppend(
    x: ArrayLike<number>,
    radius: number,
    options: FindAndAppendOptions<T> = {},
  ): { id: number; existent: boolean } {
    const caller = "Bins.findClosestAndAppend", at = asPosition(caller, "x", x, this.ndim), lattice = this.#lattice;
    checkNonNegative(caller, "radius", radius);
    checkOptions(caller, options, ["id", "extra", "diff"]);
    const { id = this.#nextId, extra, diff } = options;
    if (diff !== undefined) checkFunction(caller, "diff", diff);
    // A copy, because `diff` may itself search.
    const near = tabulate(lattice.gatherBall(at[0], at[1], zOf(at), radius), (i) => lattice.found[i]);
    const same = near.filter((slot) => !diff?.(lattice.ids[slot], new Float64Array(at)));
    if (same.length > 0) return { id: this.#closest(at, same, same.length).id, existent: true };
    return { id: this.#append(caller, at, id, extra), existent: false };
  }

  /** The box, the divisions and the counts, a line for each. */
  summary(): string {
    const { ndim, xmin, xmax, xdel, size, ndiv, nBins, nActive, nEntries } = this;
    return Object.entries({ ndim, xmin, xmax, xdel, size, ndiv, nBins, nActive, nEntries })
      .map(([name, value]) => `${name} = ${String(value).replaceAll(",", ", ")}`).join("\n");
  }

  /** The bins that hold an entry, as JSON text with a line for each. */
  toString(): string {
    return `[${this.activeBins().join(",\n ")}]`;
  }
}
