import { ArgumentError, badArgument, checkFunction, checkOptions, DimensionError } from "../../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../../matrix/mod.ts";
import { badMapping, Jacobian } from "./_jacobian.ts";
import type { CellType } from "./_layouts.ts";
import { asKind, type CellKind } from "./cell_kind.ts";
import { ruleNamed, ruleOfDegree } from "./quadrature.ts";

/** The choice of a quadrature rule. By default it is exact to twice the cell's degree, as a mass matrix needs. */
export interface QuadratureOptions {
  /** The name of a rule, or rows (r, s, t, w) of your own. */
  rule?: string | MatrixLike;
  /** Instead of `rule`: the degree, in reference coordinates, to which the rule must be exact. */
  degree?: number;
}

/** A cell at one point of a quadrature rule: all that the assembly of a finite element needs. */
export interface IntegrationPoint {
  /** The position in space. */
  x: Float64Array;
  /** The rule's weight times the Jacobian determinant. The weights sum to the cell's length, area or volume. */
  weight: number;
  /** The derivatives ∂xᵢ/∂rⱼ. */
  jacobian: Matrix;
  /** The value of each node's shape function. */
  shapeFunctions: Float64Array;
  /** Their gradients in space, a row for each node. In a line or surface they are the tangential gradients. */
  gradients: Matrix;
}

/** A point of a rule, with the shape functions and their reference gradients there. */
export interface Sample {
  weight: number;
  values: Float64Array;
  gradients: Float64Array;
}

/** The samples of named and default rules, which an assembly loop would otherwise work out again for every cell. */
const tabulated = new Map<string, Sample[]>();
const MAX_KEPT_SAMPLES = 125;

function tabulate(kind: CellKind, points: Matrix): Sample[] {
  return points.toArray().map((row) => ({
    weight: row[3],
    values: kind.shapeFunctions(row),
    gradients: kind.shapeGradients(row).data,
  }));
}

/** The samples of the rule that `options` choose. */
export function samplesOf(caller: string, kind: CellKind, { rule, degree }: QuadratureOptions): Sample[] {
  if (rule !== undefined && degree !== undefined) throw new ArgumentError(`${caller}: give rule or degree, not both`);
  if (rule !== undefined && typeof rule !== "string") {
    const points = asFiniteMatrix(caller, "rule", rule);
    if (points.cols === 4 && points.rows > 0) return tabulate(kind, points);
    throw new DimensionError(`${caller}: rule is ${shapeOf(points)}, but must have rows (r, s, t, w)`);
  }
  if (degree !== undefined && typeof degree !== "number") throw badArgument(caller, "degree", "a number", degree);
  const key = `${kind.type} ${degree} ${rule === undefined ? "" : `named ${rule}`}`;
  let samples = tabulated.get(key);
  if (!samples) {
    const { points } = rule === undefined
      ? ruleOfDegree(caller, kind.shape, degree ?? 2 * kind.degree)
      : ruleNamed(caller, "rule", kind.shape, rule);
    samples = tabulate(kind, points);
    if (samples.length <= MAX_KEPT_SAMPLES) tabulated.set(key, samples);
  }
  return samples;
}

/** Requires the value of an integrand to be a number. */
export function asIntegrand(caller: string, value: unknown): number {
  if (typeof value !== "number") throw badArgument(caller, "the value of f", "a number", value);
  return value;
}

/** The gradients of the reference coordinates, three numbers each: the basis dual to the tangents. */
function dualBasis({ tangents: t, normal }: Jacobian, axes: number, measure: number): number[] {
  if (axes === 1) return [0, 1, 2].map((i) => t[i] / measure / measure);
  const basis = [t.subarray(0, 3), t.subarray(3, 6), axes === 3 ? t.subarray(6) : normal.map((n) => n / measure)];
  const dual: number[] = [];
  for (let d = 0; d < axes; d++) {
    const a = basis[(d + 1) % 3], b = basis[(d + 2) % 3];
    for (let i = 0; i < 3; i++) {
      dual.push((a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]) / measure);
    }
  }
  return dual;
}

function pointsOf(
  caller: string,
  type: CellType,
  coordinates: MatrixLike,
  options: QuadratureOptions,
): IntegrationPoint[] {
  const kind = asKind(caller, "type", type), nodes = asFiniteMatrix(caller, "coordinates", coordinates);
  checkOptions(caller, options, ["rule", "degree"]);
  const count = kind.nodes.length, axes = kind.ndim, ndim = nodes.cols;
  if (nodes.rows !== count || ndim < axes || ndim > 3) {
    throw new DimensionError(
      `${caller}: coordinates is ${shapeOf(nodes)}, but a ${type} cell needs ${count} rows of ${axes} to 3 numbers`,
    );
  }
  const map = new Jacobian(kind, nodes.data, ndim), vertices = kind.nodes.map((_, i) => i);
  return samplesOf(caller, kind, options).map(({ weight, values, gradients: reference }) => {
    const measure = map.update(vertices, reference);
    if (!(measure > 0)) throw badMapping(caller, "the cell", measure);
    const dual = dualBasis(map, axes, measure), jacobian = new Matrix(ndim, axes), gradients = new Matrix(count, ndim);
    for (let i = 0; i < ndim; i++) {
      for (let d = 0; d < axes; d++) {
        jacobian.data[i * axes + d] = map.tangents[3 * d + i];
        for (let n = 0; n < count; n++) gradients.data[n * ndim + i] += reference[n * axes + d] * dual[3 * d + i];
      }
    }
    const x = map.position(vertices, values);
    return { x, weight: weight * measure, jacobian, shapeFunctions: values.slice(), gradients };
  });
}

/**
 * Maps a quadrature rule onto the cell whose nodes are the rows of `coordinates`. A line or a surface may lie in a
 * space of more dimensions.
 *
 * @throws {ArgumentError} when the cell is degenerate or inverted at one of the points.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { integrationPoints } from "@sauro/sci/mesh";
 * const [point] = integrationPoints("tri3", [[0, 0], [2, 0], [0, 4]], { degree: 1 });
 * assert.equal(point.weight, 4);
 * assert.deepEqual(point.gradients.toArray(), [[-0.5, -0.25], [0.5, 0], [0, 0.25]]);
 * ```
 */
export function integrationPoints(
  type: CellType,
  coordinates: MatrixLike,
  options: QuadratureOptions = {},
): IntegrationPoint[] {
  return pointsOf("integrationPoints", type, coordinates, options);
}

/**
 * The integral of `f` over the cell whose nodes are the rows of `coordinates`.
 *
 * @throws {ArgumentError} as {@linkcode integrationPoints} does.
 */
export function integrateCell(
  type: CellType,
  coordinates: MatrixLike,
  f: (x: Float64Array) => number,
  options: QuadratureOptions = {},
): number {
  checkFunction("integrateCell", "f", f);
  return pointsOf("integrateCell", type, coordinates, options)
    .reduce((sum, { x, weight }) => sum + weight * asIntegrand("integrateCell", f(x)), 0);
}
