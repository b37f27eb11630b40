import {
  ArgumentError,
  badArgument,
  checkInteger,
  checkLength,
  checkOptions,
  checkPositive,
  DimensionError,
  isArrayLike,
} from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { type FitParameters, parametrise } from "./_fit_parameters.ts";
import { MAX_DEGREE } from "./_knot_vector.ts";
import { fitSplines, fitSplinesWithin, type Samples, type SplineFit } from "./_spline_fit.ts";
import { Nurbs } from "./nurbs.ts";

/** The options of {@linkcode fitNurbsCurve}. Without `controlCount` or `tolerance`, the curve meets every point. */
export interface FitCurveOptions {
  /** The degree. Default: 3, or less if there are too few points for that. */
  degree?: number;
  /** The number of control points of a least-squares fit. */
  controlCount?: number;
  /** Instead of `controlCount`: how far from the curve any point may be. Few control points are used for it. */
  tolerance?: number;
  /** The knot values of the points. Default: "chord". */
  parameters?: FitParameters;
}

/** The options of {@linkcode fitNurbsSurface}: those of a curve, for each of the two directions. */
export interface FitSurfaceOptions {
  /** The degrees. Default: 3, or less if there are too few points for that. */
  degrees?: ArrayLike<number>;
  /** The numbers of control points of a least-squares fit. */
  controlCounts?: ArrayLike<number>;
  /** Instead of `controlCounts`: how far from the surface any point may be. */
  tolerance?: number;
  /** The knot values of the points. Default: "chord" for both. */
  parameters?: readonly FitParameters[];
}

/** Rows (x, y) or (x, y, z), as rows (x, y, z). */
function asSpacePoints(caller: string, name: string, points: MatrixLike): Matrix {
  const table = asFiniteMatrix(caller, name, points);
  if (table.rows < 2 || table.cols < 2 || table.cols > 3) {
    throw new DimensionError(
      `${caller}: ${name} is ${shapeOf(table)}, but must have two or more rows (x, y) or (x, y, z)`,
    );
  }
  return new Matrix(table.rows, 3).map((_, i, c) => c < table.cols ? table.data[i * table.cols + c] : 0);
}

/** A table of points, three numbers each, with its rows and columns exchanged. */
function transposePoints({ rows, cols, data }: Matrix): Matrix {
  return new Matrix(cols / 3, 3 * rows).map((_, j, p) => data[Math.floor(p / 3) * cols + 3 * j + p % 3]);
}

function fitAlong(caller: string, samples: Samples, { degree, controlCount, tolerance }: FitCurveOptions): SplineFit {
  const distinct = samples.parameters.length;
  const forPoints = `for ${distinct} distinct points`;
  if (controlCount !== undefined) {
    checkInteger(caller, `the number of control points ${forPoints}`, controlCount, 2, distinct);
  }
  const count = controlCount ?? distinct;
  if (degree === undefined) degree = Math.min(3, count - 1);
  checkInteger(caller, `the degree for ${count} control points`, degree, 1, Math.min(count - 1, MAX_DEGREE));
  if (tolerance === undefined) return fitSplines(caller, samples, degree, count);
  if (controlCount !== undefined) {
    throw new ArgumentError(`${caller}: give a tolerance or a number of control points, not both`);
  }
  return fitSplinesWithin(caller, samples, degree, tolerance);
}

/**
 * The curve through or near points (x, y) or (x, y, z), in their order. It starts at the first and ends at the last, and
 * its weights are 1.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { fitNurbsCurve } from "@sauro/sci/geometry";
 * const curve = fitNurbsCurve([[0, 0], [1, 2], [3, 3], [4, 1], [6, 0]]);
 * assert.ok(curve.closestPoint([3, 3]).distance < 1e-14);
 * ```
 */
export function fitNurbsCurve(points: MatrixLike, options: FitCurveOptions = {}): Nurbs {
  const caller = "fitNurbsCurve";
  const table = asSpacePoints(caller, "points", points);
  checkOptions(caller, options, ["degree", "controlCount", "tolerance", "parameters"]);
  const { tolerance, parameters: choice = "chord" } = options;
  if (tolerance !== undefined) checkPositive(caller, "tolerance", tolerance);
  const { rows, parameters } = parametrise(caller, "parameters", table, choice);
  const { basis, control } = fitAlong(caller, { parameters, points: table.selectRows(rows) }, options);
  return new Nurbs([basis.degree], [basis.knots], control);
}

/** A row for each list of points, with three numbers for each point. */
function asPointGrid(caller: string, points: readonly MatrixLike[]): Matrix {
  if (!Array.isArray(points) || points.length < 2) {
    throw badArgument(caller, "points", "two or more lists of points", points);
  }
  const lists = Array.from(points, (list, i) => asSpacePoints(caller, `points[${i}]`, list));
  const uneven = lists.findIndex((list) => list.rows !== lists[0].rows);
  if (uneven >= 0) {
    throw new DimensionError(
      `${caller}: points[${uneven}] has ${lists[uneven].rows} points, but points[0] has ${lists[0].rows}`,
    );
  }
  return Matrix.from(lists.map((list) => list.data));
}

/**
 * The surface through or near a grid of points, in which `points[i][j]` is point i along the first direction and j along
 * the second. It meets the four corners, and its weights are 1.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { fitNurbsSurface } from "@sauro/sci/geometry";
 * const steps = [0, 1, 2, 3, 4];
 * const hill = fitNurbsSurface(steps.map((x) => steps.map((y) => [x, y, Math.sin(x) * Math.cos(y)])));
 * assert.ok(hill.closestPoint([1, 2, Math.sin(1) * Math.cos(2)]).distance < 1e-14);
 * ```
 */
export function fitNurbsSurface(points: readonly MatrixLike[], options: FitSurfaceOptions = {}): Nurbs {
  const caller = "fitNurbsSurface";
  const grid = asPointGrid(caller, points);
  checkOptions(caller, options, ["degrees", "controlCounts", "tolerance", "parameters"]);
  const { degrees, controlCounts, tolerance, parameters = ["chord", "chord"] } = options;
  for (const [name, pair] of Object.entries({ degrees, controlCounts, parameters })) {
    if (pair === undefined) continue;
    if (!isArrayLike(pair)) throw badArgument(caller, name, "a list with an entry for each direction", pair);
    checkLength(caller, name, pair, 2);
  }
  if (tolerance !== undefined) checkPositive(caller, "tolerance", tolerance);

  const fitDirection = (d: number, data: Matrix, table: Matrix): SplineFit => {
    const along = parametrise(caller, `parameters[${d}]`, data, parameters[d]);
    const samples = { parameters: along.parameters, points: table.selectRows(along.rows) };
    // A surface moves no further than its control points do, so the misses of the two directions at most add up.
    return fitAlong(caller, samples, {
      degree: degrees?.[d],
      controlCount: controlCounts?.[d],
      tolerance: tolerance && tolerance / 2,
    });
  };
  const first = fitDirection(0, grid, grid);
  const second = fitDirection(1, transposePoints(grid), transposePoints(first.control));
  const { data } = second.control;
  const bases = [first.basis, second.basis];
  return new Nurbs(
    bases.map(({ degree }) => degree),
    bases.map(({ knots }) => knots),
    new Matrix(data.length / 3, 3, data),
  );
}
