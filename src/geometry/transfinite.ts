import { ArgumentError, badArgument, checkFunction, checkLength, describe, isArrayLike } from "../core/mod.ts";
import { difference, norm, tabulate } from "./_coordinates.ts";
import { asParameter } from "./_knot_vector.ts";
import type { PointDerivs } from "./derivatives.ts";

/** A side of a 2D region, or one of its derivatives: (x, y) for −1 ≤ p ≤ 1. */
export type EdgeFunction = (p: number) => ArrayLike<number>;

/** A face of a 3D region: (x, y, z) for −1 ≤ p, q ≤ 1. */
export type FaceFunction = (p: number, q: number) => ArrayLike<number>;

/** The derivatives of a face: the vectors [∂p, ∂q] for the first, and [∂pp, ∂qq, ∂pq] for the second. */
export type FaceDerivsFunction = (p: number, q: number) => readonly ArrayLike<number>[];

/** Neighbouring sides may miss each other by this fraction of the region's size, to allow for rounded data. */
const LARGEST_GAP = 1e-6;

/** The arguments of the constructor, by the order of their derivatives. */
const NAMES = ["sides", "first", "second"];

type Boundary = (...parameters: number[]) => unknown;

/**
 * A map from the square or cube [−1, 1]ⁿ onto a region with curved sides, by linear blending of the sides (Gordon and
 * Hall, 1973). The sides are r = −1, r = 1, s = −1, s = 1, and in 3D t = −1, t = 1. Each is a function of the other
 * coordinates, in the order r, s, t.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Transfinite } from "@sauro/sci/geometry";
 * // A square whose top bulges by 1.
 * const map = new Transfinite(
 *   [(s) => [-1, s], (s) => [1, s], (r) => [r, -1], (r) => [r, 2 - r * r]],
 *   [() => [0, 1], () => [0, 1], () => [1, 0], (r) => [1, -2 * r]],
 *   [() => [0, 0], () => [0, 0], () => [0, 0], () => [0, -2]],
 * );
 * assert.deepEqual([...map.point([0, 0])], [0, 0.5]);
 * ```
 */
export class Transfinite {
  /** The number of dimensions: 2 or 3. */
  readonly ndim: number;
  /** The sides, then their first and second derivatives. */
  readonly #functions: (Boundary[] | undefined)[];
  /** The middle of each side, edge and corner of the reference square or cube. */
  readonly #pieces: number[][];

  /** A 2D map from four sides and their derivatives. Without `second`, the sides' second derivatives count as zero. */
  constructor(sides: readonly EdgeFunction[], first: readonly EdgeFunction[], second?: readonly EdgeFunction[]);
  /** A 3D map from six faces and their derivatives. Without `second`, the faces' second derivatives count as zero. */
  constructor(
    sides: readonly FaceFunction[],
    first: readonly FaceDerivsFunction[],
    second?: readonly FaceDerivsFunction[],
  );
  constructor(sides: readonly Boundary[], first: readonly Boundary[], second?: readonly Boundary[]) {
    if (!Array.isArray(sides) || (sides.length !== 4 && sides.length !== 6)) {
      throw badArgument("Transfinite", "sides", "a list of 4 functions (2D) or 6 (3D)", sides);
    }
    this.ndim = sides.length / 2;
    this.#functions = [sides, first, second].map((list, order) => {
      if (order === 2 && list === undefined) return undefined;
      if (!Array.isArray(list)) throw badArgument("Transfinite", NAMES[order], "a list of functions", list);
      checkLength("Transfinite", NAMES[order], list, sides.length);
      return Array.from(list, (item, k) => (checkFunction("Transfinite", `${NAMES[order]}[${k}]`, item), item));
    });
    this.#pieces = tabulate(3 ** this.ndim, (code) => digits(code, this.ndim)).filter((u) => u.some((end) => end));
    this.#checkClosed();
  }

  /** The position at the reference coordinates u. */
  point(u: ArrayLike<number>): Float64Array {
    return this.#blend("Transfinite.point", u, false).x;
  }

  /** The position at the reference coordinates u, with its first and second derivatives. */
  pointAndDerivs(u: ArrayLike<number>): PointDerivs {
    return this.#blend("Transfinite.pointAndDerivs", u, true);
  }

  /** What a side's function of that order gives at u, as a list of vectors. */
  #call(caller: string, order: number, side: number, u: readonly number[]): number[][] {
    const { ndim } = this, boundary = this.#functions[order]?.[side];
    if (!boundary) return [];
    const parameters = u.filter((_, d) => d !== side >> 1), result = boundary(...parameters);
    const count = ndim === 2 ? 1 : order + 1, vectors = count > 1 ? result : [result];
    if (Array.isArray(vectors) && vectors.length === count) {
      // Copies, because a function may return the same array every time.
      const copies = tabulate(count, (k) => vectors[k]?.length === ndim ? tabulate(ndim, (c) => vectors[k][c]) : [NaN]);
      if (copies.every((vector) => vector.every(Number.isFinite))) return copies;
    }
    const vector = `${ndim} finite numbers`;
    throw new ArgumentError(
      `${caller}: ${NAMES[order]}[${side}] must return ${count > 1 ? `${count} vectors of ${vector}` : vector}, ` +
        `but at (${parameters.join(", ")}) it gives ${isArrayLike(result) ? `(${result})` : describe(result)}`,
    );
  }

  /** Requires the sides to meet at the corners and, in 3D, at the middle of each edge. */
  #checkClosed(): void {
    const meetings = this.#pieces.map((u) => {
      const sides = u.flatMap((end, d) => end ? [2 * d + Number(end > 0)] : []);
      return { u, sides, points: sides.map((side) => new Float64Array(this.#call("Transfinite", 0, side, u)[0])) };
    });
    const points = meetings.flatMap((meeting) => meeting.points);
    const size = Math.max(...points.map((x) => norm(difference(x, points[0]))));
    if (size === 0) throw new ArgumentError(`Transfinite: the mapping is degenerate: every side is at (${points[0]})`);
    const allowed = LARGEST_GAP * size + 16 * Number.EPSILON * norm(points[0]);
    for (const { u, sides, points } of meetings) {
      const k = points.findIndex((x) => norm(difference(x, points[0])) > allowed);
      if (k < 0) continue;
      throw new ArgumentError(
        `Transfinite: sides ${sides[0]} and ${sides[k]} must meet at u = (${u.join(", ")}), ` +
          `but give (${points[0].join(", ")}) and (${points[k].join(", ")})`,
      );
    }
  }

  /**
   * The Boolean sum of the linear interpolations along each direction. It has a term for each side, edge and corner:
   * the boundary there, times (1 ± u)/2 for each direction that is pinned at ±1, negated if two are.
   */
  #blend(caller: string, given: ArrayLike<number>, withDerivs: boolean): PointDerivs {
    const { ndim } = this;
    if (!isArrayLike(given)) throw badArgument(caller, "u", `a list of ${ndim} reference coordinates`, given);
    checkLength(caller, "u", given, ndim);
    const u = tabulate(ndim, (d) => asParameter(caller, `u[${d}]`, given[d], -1, 1));
    const zeros = (): Float64Array[] => tabulate(withDerivs ? ndim : 0, () => new Float64Array(ndim));
    const x = new Float64Array(ndim), first = zeros(), second = first.map(zeros);
    for (const ends of this.#pieces) {
      const normal = ends.findIndex((end) => end !== 0);
      const side = 2 * normal + Number(ends[normal] > 0), at = u.map((value, d) => ends[d] || value);
      const pinned = ends.filter((end) => end !== 0).length;
      const boundary = tabulate(withDerivs && pinned < ndim ? 3 : 1, (order) => this.#call(caller, order, side, at));
      /** Adds the term, differentiated along directions i and j, where −1 is none. */
      const add = (sum: Float64Array, i: number, j: number): void => {
        let factor = pinned === 2 ? -1 : 1, order = 0, place = 0;
        for (let d = 0; d < ndim; d++) {
          const times = Number(d === i) + Number(d === j);
          if (ends[d]) factor *= times === 0 ? (1 + ends[d] * u[d]) / 2 : times === 1 ? ends[d] / 2 : 0;
          else if (times > 0) {
            place = order > 0 ? 2 : d - Number(d > normal);
            order += times;
          }
        }
        const vector = boundary[order][place];
        for (let c = 0; vector && c < ndim; c++) sum[c] += factor * vector[c];
      };
      add(x, -1, -1);
      first.forEach((sum, i) => add(sum, i, -1));
      second.forEach((row, i) => row.forEach((sum, j) => add(sum, i, j)));
    }
    return { x, first, second };
  }
}

/** The base-3 digits of `code`, as −1, 0 and 1. */
function digits(code: number, count: number): number[] {
  return tabulate(count, (d) => Math.floor(code / 3 ** d) % 3 - 1);
}
