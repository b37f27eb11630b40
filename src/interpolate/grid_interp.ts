import {
  ArgumentError,
  asVector,
  badArgument,
  checkBoolean,
  checkChoice,
  checkFits,
  checkLength,
  checkOptions,
  DimensionError,
  findNonFinite,
  isArrayLike,
} from "../core/mod.ts";
import { asMatrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { Abscissae } from "./_abscissae.ts";
import { flattenGrid, type GridValues, mapLines, strideOf } from "./_grid_values.ts";
import { notAKnotSlopes, secantsOf } from "./_slopes.ts";
import type { ExtrapolationOptions } from "./piecewise_cubic.ts";

/** The options of {@linkcode GridInterp}. */
export interface GridInterpOptions extends ExtrapolationOptions {
  /** "linear" (the default) along each axis, or "cubic" for a not-a-knot spline along each. */
  method?: "linear" | "cubic";
}

/** A cubic value is a sum of 4 to this power of terms. */
const MAX_AXES = 8;

/**
 * Interpolates values on a rectilinear grid, whose axes may be unevenly spaced.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { GridInterp } from "@sauro/sci/interpolate";
 * const table = new GridInterp([[0, 1], [0, 10, 30]], [[1, 2, 3], [5, 6, 7]]);
 * assert.equal(table.f([0.5, 20]), 4.5);
 * assert.deepEqual([...table.f([[0, 5], [1, 30]])], [1.5, 7]);
 * ```
 */
export class GridInterp {
  readonly #axes: Abscissae[];
  readonly #strides: number[];
  readonly #extrapolate: boolean;
  /** Table k has the values, differentiated once along each axis whose bit is set in k. Linear needs table 0 only. */
  readonly #tables: Float64Array[];
  /** For each axis, where the current point lies: its interval's width, and the fraction of that. */
  readonly #widths: Float64Array;
  readonly #fractions: Float64Array;

  /** Copies 1 to 8 axes, each strictly ascending or descending, and the values: `values[i][j]` is at (x[i], y[j]). */
  constructor(axes: readonly ArrayLike<number>[], values: GridValues, options: GridInterpOptions = {}) {
    const caller = "GridInterp";
    if (!Array.isArray(axes) || axes.length < 1 || axes.length > MAX_AXES) {
      throw badArgument(caller, "axes", `a list of 1 to ${MAX_AXES} arrays`, axes);
    }
    checkOptions(caller, options, ["method", "extrapolate"]);
    const { method = "linear", extrapolate = false } = options;
    checkChoice(caller, "method", method, ["linear", "cubic"]);
    checkBoolean(caller, "extrapolate", extrapolate);
    this.#axes = Array.from(axes, (axis, d) => new Abscissae(caller, `axes[${d}]`, axis));
    const shape = this.#axes.map(({ points }) => points.length);
    this.#strides = shape.map((_, d) => strideOf(shape, d));
    this.#extrapolate = extrapolate;
    this.#widths = new Float64Array(shape.length);
    this.#fractions = new Float64Array(shape.length);

    const tableCount = method === "cubic" ? 2 ** shape.length : 1;
    checkFits(caller, `a ${method} grid of ${shape.join("×")}`, tableCount * shape[0] * this.#strides[0]);
    let ascending = flattenGrid(caller, values, shape);
    this.#axes.forEach(({ isReversed }, d) => {
      if (isReversed) ascending = mapLines(ascending, shape, d, (line) => line.reverse());
    });
    this.#tables = [ascending];
    if (method === "cubic") this.#addSlopes(shape);
  }

  #addSlopes(shape: number[]): void {
    this.#axes.forEach((axis, d) => {
      const widths = axis.widths();
      const slopesOf = (line: Float64Array): Float64Array => notAKnotSlopes(widths, secantsOf(widths, line));
      this.#tables.push(...this.#tables.map((table) => mapLines(table, shape, d, slopesOf)));
    });
    if (this.#tables.some((table) => findNonFinite(table) >= 0)) {
      throw new ArgumentError("GridInterp: the slopes of the values overflow");
    }
  }

  /** The value at a point, which has a coordinate for each axis; NaN if one is NaN. */
  f(point: ArrayLike<number>): number;
  /** The value at each row. */
  f(points: MatrixLike): Float64Array;
  f(points: ArrayLike<number> | MatrixLike): number | Float64Array {
    const caller = "GridInterp.f";
    const count = this.#axes.length;
    if (isArrayLike(points) && typeof points[0] === "number") {
      const point = asVector(caller, "point", points as ArrayLike<number>);
      checkLength(caller, "point", point, count);
      return this.#valueAt(point, 0);
    }
    const table = asMatrix(caller, "points", points as MatrixLike);
    if (table.cols !== count && table.rows > 0) {
      throw new DimensionError(`${caller}: points is ${shapeOf(table)}, but must have ${count} columns`);
    }
    return new Float64Array(table.rows).map((_, row) => this.#valueAt(table.data, row * count));
  }

  #valueAt(coordinates: Float64Array, start: number): number {
    let corner = 0;
    for (let d = 0; d < this.#axes.length; d++) {
      const axis = this.#axes[d];
      const x = coordinates[start + d];
      const isInside = x >= axis.first && x <= axis.last;
      if (!isInside && !this.#extrapolate) axis.checkCovers("GridInterp.f", `coordinate ${d}`, x);
      const interval = axis.intervalOf(x);
      this.#widths[d] = axis.points[interval + 1] - axis.points[interval];
      this.#fractions[d] = (x - axis.points[interval]) / this.#widths[d];
      corner += interval * this.#strides[d];
    }
    return this.#blend(0, 0, corner);
  }

  /** Interpolates a table along the axes from `d` on, in the cell that starts at `corner`. */
  #blend(d: number, table: number, corner: number): number {
    if (d === this.#axes.length) return this.#tables[table][corner];
    const t = this.#fractions[d];
    const opposite = corner + this.#strides[d];
    const low = this.#blend(d + 1, table, corner);
    const high = this.#blend(d + 1, table, opposite);
    const rise = high - low;
    const chord = t < 0.5 ? low + t * rise : high - (1 - t) * rise;
    if (this.#tables.length === 1) return chord;
    // Hermite's cubic, as the chord and a bulge that corrects its slopes at both ends.
    const leaving = this.#widths[d] * this.#blend(d + 1, table | 1 << d, corner) - rise;
    const arriving = this.#widths[d] * this.#blend(d + 1, table | 1 << d, opposite) - rise;
    return chord + t * (1 - t) * ((1 - t) * leaving - t * arriving);
  }
}
