import type { Matrix } from "../matrix/mod.ts";
import { type Limits, tabulate } from "./_coordinates.ts";
import { enlarged } from "./_search_space.ts";

/** The end of a list. Slots are numbered from 1, so that zeroed memory is a lattice of empty bins. */
export const END = 0;

/**
 * The storage behind Bins: a linked list of slots for each bin, in typed arrays. A 2D lattice is a 3D one with z = 0.
 */
export class BinLattice {
  /** The newest slot of each bin. */
  readonly heads: Int32Array;
  /** For each slot, the one that its bin got before. */
  next: Int32Array = new Int32Array(16);
  ids: Int32Array = new Int32Array(16);
  /** (x, y, z) for each slot. */
  positions: Float64Array = new Float64Array(3 * 16);
  /** The slots that the last `gather` found. */
  found: Int32Array = new Int32Array(16);
  count: number = 0;
  readonly #origin: Float64Array;
  readonly #sizes: Float64Array;
  readonly #divisions: Int32Array;

  constructor({ xmin, xmax }: Limits, ndiv: readonly number[]) {
    this.#origin = Float64Array.from(tabulate(3, (k) => xmin[k] ?? 0));
    this.#sizes = Float64Array.from(tabulate(3, (k) => k < ndiv.length ? (xmax[k] - xmin[k]) / ndiv[k] : 1));
    this.#divisions = Int32Array.from(tabulate(3, (k) => ndiv[k] ?? 1));
    this.heads = new Int32Array(this.#divisions[0] * this.#divisions[1] * this.#divisions[2]);
  }

  /** The division along axis k that holds a coordinate, or the nearest one. */
  #division(k: number, x: number): number {
    const place = (x - this.#origin[k]) / this.#sizes[k], last = this.#divisions[k] - 1;
    return place >= last ? last : place > 0 ? place | 0 : 0;
  }

  /** The bin that holds a position, or the nearest one. */
  binOf(x: number, y: number, z: number): number {
    return this.#division(0, x) +
      this.#divisions[0] * (this.#division(1, y) + this.#divisions[1] * this.#division(2, z));
  }

  #reserve(slots: number): void {
    this.next = enlarged(this.next, slots);
    this.ids = enlarged(this.ids, slots);
    this.positions = enlarged(this.positions, 3 * slots);
    this.found = new Int32Array(slots);
  }

  #write(slot: number, x: number, y: number, z: number, id: number): void {
    this.ids[slot] = id;
    this.positions[3 * slot] = x;
    this.positions[3 * slot + 1] = y;
    this.positions[3 * slot + 2] = z;
  }

  /** Adds an entry, and returns its slot. */
  add(x: number, y: number, z: number, id: number): number {
    if (this.count + 1 === this.ids.length) this.#reserve(2 * this.ids.length);
    const slot = ++this.count, bin = this.binOf(x, y, z);
    this.#write(slot, x, y, z, id);
    this.next[slot] = this.heads[bin];
    return this.heads[bin] = slot;
  }

  /** Fills an empty lattice with rows, by a counting sort, so that neighbours in space are neighbours in memory. */
  load({ rows, cols, data }: Matrix): void {
    if (rows >= this.ids.length) this.#reserve(rows + 1);
    const { heads, next, found: bins } = this, sizes = new Int32Array(heads.length);
    for (let i = 0, p = 0; i < rows; i++, p += cols) {
      sizes[bins[i] = this.binOf(data[p], data[p + 1], cols > 2 ? data[p + 2] : 0)]++;
    }
    for (let bin = 0, used = 0; bin < heads.length; used += sizes[bin++]) {
      if (sizes[bin] > 0) heads[bin] = used;
      for (let slot = used + 2; slot <= used + sizes[bin]; slot++) next[slot] = slot - 1;
    }
    for (let i = 0, p = 0; i < rows; i++, p += cols) {
      this.#write(++heads[bins[i]], data[p], data[p + 1], cols > 2 ? data[p + 2] : 0, i);
    }
    this.count = rows;
  }

  clear(): void {
    this.heads.fill(END);
    this.count = 0;
  }

  /** The squared distance from a slot to a position. */
  sqDist(slot: number, x: number, y: number, z: number): number {
    const { positions } = this;
    const dx = positions[3 * slot] - x, dy = positions[3 * slot + 1] - y, dz = positions[3 * slot + 2] - z;
    return dx * dx + dy * dy + dz * dz;
  }

  /** Lists in `found` the slots within `radius` of a position, and returns their number. */
  gatherBall(x: number, y: number, z: number, radius: number): number {
    // A distance just above the radius can round down to it.
    const reach = radius * (1 + 4 * Number.EPSILON);
    return this.gather(x, y, z, reach, reach, reach, radius * radius);
  }

  /** Lists in `found` the slots within √sqLimit of a position: at least those in the bins within (dx, dy, dz) of it. */
  gather(x: number, y: number, z: number, dx: number, dy: number, dz: number, sqLimit: number): number {
    const { heads, next, found } = this, n0 = this.#divisions[0], n1 = this.#divisions[1];
    const i0 = this.#division(0, x - dx), i1 = this.#division(0, x + dx);
    const j0 = this.#division(1, y - dy), j1 = this.#division(1, y + dy);
    const k0 = this.#division(2, z - dz), k1 = this.#division(2, z + dz);
    let total = 0;
    if ((i1 - i0 + 1) * (j1 - j0 + 1) * (k1 - k0 + 1) > this.count) {
      for (let slot = 1; slot <= this.count; slot++) if (this.sqDist(slot, x, y, z) <= sqLimit) found[total++] = slot;
      return total;
    }
    for (let k = k0; k <= k1; k++) {
      for (let j = j0; j <= j1; j++) {
        for (let row = n0 * (j + n1 * k), bin = row + i0; bin <= row + i1; bin++) {
          for (let slot = heads[bin]; slot !== END; slot = next[slot]) {
            if (this.sqDist(slot, x, y, z) <= sqLimit) found[total++] = slot;
          }
        }
      }
    }
    return total;
  }
}

/** Divisions that make bins about as long as they are wide, with a few of `count` evenly spread points in each. */
export function divisionsFor({ xmin, xmax }: Limits, count: number): number[] {
  const lengths = Array.from(xmax, (end, k) => end - xmin[k]), ndiv = lengths.map(() => 1);
  for (let bins = 1; 8 * bins <= count; bins *= 2) {
    const k = lengths.indexOf(Math.max(...lengths));
    lengths[k] /= 2;
    ndiv[k] *= 2;
  }
  return ndiv;
}
