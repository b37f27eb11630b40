import {
  ArgumentError,
  asVector,
  between,
  checkInteger,
  checkLength,
  DimensionError,
  isArrayLike,
} from "../core/mod.ts";
import { asMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { arcLength } from "./_arc_length.ts";
import { closestPoint, type NurbsClosestPoint } from "./_closest_point.ts";
import {
  asBases,
  asControlPoints,
  blockIndices,
  boundaryNet,
  checkControlCount,
  checkRefinedSize,
  type ControlNet,
  layerRuns,
  product,
  refinedNet,
  selectPoints,
  splittingKnots,
} from "./_control_net.ts";
import { asCoordinates, type Limits, limitsOfRows, tabulate } from "./_coordinates.ts";
import { asParameter } from "./_knot_vector.ts";
import {
  asFlatIndex,
  asKnotLists,
  asKnotValues,
  basisAlong,
  type NurbsIndex,
  type NurbsParameter,
  sectionIndices,
} from "./_nurbs_arguments.ts";
import {
  evaluate,
  evaluateOnGrid,
  rationalBasis,
  rationalDerivs,
  supportIndices,
  weightedPoints,
} from "./_nurbs_evaluation.ts";
import type { Basis, Domain, NurbsBasisDerivs, PointDerivs } from "./derivatives.ts";

/**
 * A rational B-spline curve, surface or solid. Points have three coordinates, or the first two with `ndim = 2`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Nurbs } from "@sauro/sci/geometry";
 * const arc = new Nurbs([2], [[0, 0, 0, 1, 1, 1]], [[1, 0, 0, 1], [1, 1, 0, Math.SQRT1_2], [0, 1, 0, 1]]);
 * assert.ok(Math.abs(Math.hypot(...arc.point(0.3)) - 1) < 1e-15);
 * ```
 */
export class Nurbs {
  /** The number of directions: 1 for a curve, 2 for a surface, 3 for a solid. */
  readonly gnd: number;
  /** The degree along each direction. */
  readonly degrees: readonly number[];
  /** The number of basis functions that are non-zero on one element: ∏(degree + 1). */
  readonly elemNumBasis: number;
  #net: ControlNet;

  /**
   * Takes a degree and a knot vector for each direction. `control` has the rows (x, y, z, w), not multiplied by the
   * weight w > 0, with the first direction fastest; shorter rows get z = 0 and w = 1.
   */
  constructor(degrees: ArrayLike<number>, knots: readonly ArrayLike<number>[], control: MatrixLike) {
    const bases = asBases("Nurbs", degrees, knots), points = asControlPoints("Nurbs", "control", control);
    checkControlCount("Nurbs", bases, points.length / 4);
    this.#net = { bases, points };
    this.gnd = bases.length;
    this.degrees = Object.freeze(bases.map((basis) => basis.degree));
    this.elemNumBasis = product(this.degrees.map((degree) => degree + 1));
  }

  static #fromNet({ bases, points }: ControlNet): Nurbs {
    return new Nurbs(bases.map((basis) => basis.degree), bases.map((basis) => basis.knots), asRows(points));
  }

  /** A copy of the knots along a direction. */
  knots(dir: number): Float64Array {
    return basisAlong("Nurbs.knots", this.#net, dir).knots.slice();
  }

  /** The number of basis functions, and of control points, along a direction. */
  numBasis(dir: number): number {
    return basisAlong("Nurbs.numBasis", this.#net, dir).count;
  }

  /** The values that the parameter of a direction may take. */
  domain(dir: number): Domain {
    const { min, max } = basisAlong("Nurbs.domain", this.#net, dir);
    return { min, max };
  }

  /** The length of the domain of a direction. */
  uDelta(dir: number): number {
    const { min, max } = basisAlong("Nurbs.uDelta", this.#net, dir);
    return max - min;
  }

  /** The knot value that the reference coordinate −1 ≤ r ≤ 1 stands for. */
  uFromR(dir: number, r: number): number {
    const { min, max } = basisAlong("Nurbs.uFromR", this.#net, dir);
    return between(min, max, (1 + asParameter("Nurbs.uFromR", "r", r, -1, 1)) / 2);
  }

  /** A copy of the control points, as rows (x, y, z, w). */
  get control(): Matrix {
    return asRows(this.#net.points.slice());
  }

  /** The control points in homogeneous form, as rows (wx, wy, wz, w). */
  get weightedControl(): Matrix {
    return weightedPoints(this.#net.points);
  }

  /** Replaces the control points: by the rows of `vertices`, or by those that `indices` lists. */
  setControl(vertices: MatrixLike, indices?: ArrayLike<number>): void {
    const caller = "Nurbs.setControl", { bases } = this.#net;
    let points = asControlPoints(caller, "vertices", vertices);
    if (indices !== undefined) {
      const chosen = asVector(caller, "indices", indices);
      for (const index of chosen) checkInteger(caller, "each index", index, 0, points.length / 4 - 1);
      points = selectPoints(points, chosen);
    }
    checkControlCount(caller, bases, points.length / 4);
    this.#net = { bases, points };
  }

  /** A copy of one control point, (x, y, z, w). */
  controlPoint(index: NurbsIndex): Float64Array {
    return selectPoints(this.#net.points, [asFlatIndex("Nurbs.controlPoint", this.#net, index)]);
  }

  /** Replaces one control point. */
  setControlPoint(index: NurbsIndex, x: ArrayLike<number>): void {
    const caller = "Nurbs.setControlPoint";
    this.#net.points.set(
      asControlPoints(caller, "x", [asVector(caller, "x", x)]),
      4 * asFlatIndex(caller, this.#net, index),
    );
  }

  /** The bounding box of the control points, in three dimensions. It holds the whole shape. */
  controlLimits(): Limits {
    return limitsOfRows(this.#net.points, 4, 3);
  }

  /** The basis functions that can be non-zero at u, with the first direction fastest. */
  calcBasis(u: NurbsParameter): Basis {
    const { indices, values } = rationalBasis(this.#net, asKnotValues("Nurbs.calcBasis", this.#net, u), 0);
    return { indices, values };
  }

  /** Like {@linkcode Nurbs.calcBasis}, with derivatives. At a knot they are those of the span that starts there. */
  calcBasisAndDerivs(u: NurbsParameter): NurbsBasisDerivs {
    return rationalBasis(this.#net, asKnotValues("Nurbs.calcBasisAndDerivs", this.#net, u), 2);
  }

  /** One basis function at u. */
  getBasis(u: NurbsParameter, index: NurbsIndex): number {
    const { indices, values } = rationalBasis(this.#net, asKnotValues("Nurbs.getBasis", this.#net, u), 0);
    return values[indices.indexOf(asFlatIndex("Nurbs.getBasis", this.#net, index))] ?? 0;
  }

  /** The derivatives of one basis function at u, along each direction. */
  getDeriv(u: NurbsParameter, index: NurbsIndex): Float64Array {
    const { indices, first } = rationalBasis(this.#net, asKnotValues("Nurbs.getDeriv", this.#net, u), 1);
    const place = indices.indexOf(asFlatIndex("Nurbs.getDeriv", this.#net, index));
    return Float64Array.from(first, (derivatives) => derivatives[place] ?? 0);
  }

  /** One basis function at u, by the recursive definition: a slow cross-check on {@linkcode Nurbs.getBasis}. */
  recursiveBasis(u: NurbsParameter, index: NurbsIndex): number {
    const at = asKnotValues("Nurbs.recursiveBasis", this.#net, u), { bases, points } = this.#net;
    const terms = bases.reduce(
      (inner, basis, d) =>
        tabulate(basis.count, (i) => basis.recursive(at[d], i)).flatMap((n) => inner.map((m) => m * n)),
      [1],
    ).map((term, l) => term * points[4 * l + 3]);
    return terms[asFlatIndex("Nurbs.recursiveBasis", this.#net, index)] / terms.reduce((sum, term) => sum + term);
  }

  /** The point at u. */
  point(u: NurbsParameter, ndim: number = 3): Float64Array {
    checkInteger("Nurbs.point", "ndim", ndim, 2, 3);
    const x = new Float64Array(ndim);
    evaluate("Nurbs.point", "u", this.#net, new Float64Array(asKnotValues("Nurbs.point", this.#net, u)), x, ndim);
    return x;
  }

  /** The point at each row of `us`, one to a row. A curve also takes a plain list of parameters. */
  points(us: MatrixLike | ArrayLike<number>, ndim: number = 3): Matrix {
    const caller = "Nurbs.points";
    checkInteger(caller, "ndim", ndim, 2, 3);
    const table = this.gnd === 1 && isArrayLike(us) && !isArrayLike(us[0])
      ? new Matrix(us.length, 1, asVector(caller, "us", us as ArrayLike<number>))
      : asMatrix(caller, "us", us as MatrixLike);
    if (table.cols !== this.gnd && table.rows > 0) {
      throw new DimensionError(`${caller}: us is ${shapeOf(table)}, but must have ${this.gnd} columns`);
    }
    const result = new Matrix(table.rows, ndim);
    evaluate(caller, "each of us", this.#net, table.data, result.data, ndim);
    return result;
  }

  /** The point at every combination of one parameter from each axis, first axis fastest. Quicker than `points`. */
  pointsOnGrid(axes: readonly ArrayLike<number>[], ndim: number = 3): Matrix {
    const caller = "Nurbs.pointsOnGrid";
    checkInteger(caller, "ndim", ndim, 2, 3);
    const parameters = asKnotLists(caller, this.#net, "axes", axes)
      .map((axis, d) => axis.map((t) => this.#net.bases[d].parameter(caller, `each of axes[${d}]`, t)));
    const result = new Matrix(product(parameters.map((axis) => axis.length)), ndim);
    evaluateOnGrid(this.#net, parameters, result);
    return result;
  }

  /** The point at u, and the ndim×gnd matrix of ∂xᵢ/∂uʲ. */
  pointAndFirstDerivs(u: NurbsParameter, ndim: number = 3): { x: Float64Array; jacobian: Matrix } {
    checkInteger("Nurbs.pointAndFirstDerivs", "ndim", ndim, 2, 3);
    const { x, first } = rationalDerivs(this.#net, asKnotValues("Nurbs.pointAndFirstDerivs", this.#net, u), 1, ndim);
    return { x, jacobian: Matrix.fromColumns(first) };
  }

  /** The point at u, with its first and second derivatives with respect to the knot values. */
  pointAndDerivs(u: NurbsParameter, ndim: number = 3): PointDerivs {
    checkInteger("Nurbs.pointAndDerivs", "ndim", ndim, 2, 3);
    return rationalDerivs(this.#net, asKnotValues("Nurbs.pointAndDerivs", this.#net, u), 2, ndim);
  }

  /**
   * The place on the curve or surface, or in the solid, that is nearest to (x, y, z) or (x, y, 0). It is the nearest of
   * all, so it needs no first guess; of several that tie, it is any one.
   */
  closestPoint(x: ArrayLike<number>): NurbsClosestPoint {
    const target = new Float64Array(3);
    target.set(asCoordinates("Nurbs.closestPoint", "x", x));
    return closestPoint("Nurbs.closestPoint", this.#net, target);
  }

  /** The length of a curve between two parameters, in either order; by default, of the whole curve. */
  arcLength(from?: number, to?: number): number {
    const caller = "Nurbs.arcLength";
    if (this.gnd > 1) throw new ArgumentError(`${caller}: this NURBS has ${this.gnd} directions, but must be a curve`);
    const [basis] = this.#net.bases;
    const start = from === undefined ? basis.min : basis.parameter(caller, "from", from);
    const end = to === undefined ? basis.max : basis.parameter(caller, "to", to);
    return arcLength(caller, this.#net, Math.min(start, end), Math.max(start, end));
  }

  /** The knot indices (i, i + 1) of each span along a direction that is not empty. */
  nonZeroSpans(dir: number): Int32Array[] {
    return basisAlong("Nurbs.nonZeroSpans", this.#net, dir).elements();
  }

  /** Each element as its pairs of knot indices, (i, i + 1, j, j + 1, …), with the first direction fastest. */
  elements(): Int32Array[] {
    return this.#net.bases.map((basis) => basis.elements())
      .reduce((inner, spans) => spans.flatMap((span) => inner.map((rest) => Int32Array.of(...rest, ...span))));
  }

  /** The control points of one of the {@linkcode Nurbs.elements}, in the order of {@linkcode Nurbs.calcBasis}. */
  indBasis(element: ArrayLike<number>): Int32Array {
    const caller = "Nurbs.indBasis", pairs = asVector(caller, "element", element);
    checkLength(caller, "element", pairs, 2 * this.gnd);
    const spans = this.#net.bases.map(({ degree, count }, d) => {
      checkInteger(caller, `element[${2 * d}]`, pairs[2 * d], degree, count - 1);
      return pairs[2 * d];
    });
    return supportIndices(this.#net, spans);
  }

  /**
   * On a surface, the control points of span `iSpan0` along direction `iAlong`, in row `jAt` of the other direction.
   */
  indsAlongCurve(iAlong: number, iSpan0: number, jAt: number): Int32Array {
    return sectionIndices("Nurbs.indsAlongCurve", this.#net, [iAlong], jAt, [iSpan0]);
  }

  /** In a solid, the control points of a span along each of two directions, in layer `kAt`, with `jAlong` fastest. */
  indsAlongSurface(iAlong: number, jAlong: number, iSpan0: number, jSpan0: number, kAt: number): Int32Array {
    return sectionIndices("Nurbs.indsAlongSurface", this.#net, [jAlong, iAlong], kAt, [jSpan0, iSpan0]);
  }

  /** On a surface, the control points (x, y, z, w) along direction `iAlong`, in row `jAt` of the other direction. */
  cloneCtrlsAlongCurve(iAlong: number, jAt: number): Matrix {
    return asRows(
      selectPoints(this.#net.points, sectionIndices("Nurbs.cloneCtrlsAlongCurve", this.#net, [iAlong], jAt)),
    );
  }

  /** In a solid, the control points (x, y, z, w) of layer `kAt`, with `iAlong` fastest. */
  cloneCtrlsAlongSurface(iAlong: number, jAlong: number, kAt: number): Matrix {
    return asRows(
      selectPoints(this.#net.points, sectionIndices("Nurbs.cloneCtrlsAlongSurface", this.#net, [iAlong, jAlong], kAt)),
    );
  }

  /**
   * For each side of an element, the positions in {@linkcode Nurbs.indBasis} of its control points. A surface's sides
   * are v-min, u-max, v-max, u-min. A solid's faces, and their points, are ordered as by {@linkcode
   * Nurbs.extractSurfaces}.
   */
  elemBryLocalInds(): Int32Array[] {
    const counts = this.degrees.map((degree) => degree + 1);
    return [[], [2, 1, 3, 0], [0, 1, 2, 3, 4, 5]][this.gnd - 1]
      .map((side) => blockIndices(counts, layerRuns(counts, side >> 1, (side & 1) * this.degrees[side >> 1])));
  }

  /**
   * The boundary: the curves of a surface or the faces of a solid, as u-min, u-max, v-min, v-max, w-min, w-max. The
   * face across direction d runs along d + 1 and d + 2, modulo 3. A curve has none.
   */
  extractSurfaces(): Nurbs[] {
    const count = this.gnd > 1 ? 2 * this.gnd : 0;
    return tabulate(count, (side) => Nurbs.#fromNet(boundaryNet(this.#net, side >> 1, side & 1)));
  }

  /**
   * The same shape with more knots: `newKnots` has a list, which may be empty, for each direction. A new knot that
   * differs from another by rounding alone is made equal to it.
   */
  krefine(newKnots: readonly ArrayLike<number>[]): Nurbs {
    const added = asKnotLists("Nurbs.krefine", this.#net, "newKnots", newKnots);
    checkRefinedSize("Nurbs.krefine", this.#net, added.map((knots) => knots.length));
    return Nurbs.#fromNet(added.reduce((net, knots, d) => refinedNet("Nurbs.krefine", net, d, knots), this.#net));
  }

  /** The same shape with every element cut into `ndiv` equal parts along each direction. */
  krefineN(ndiv: number): Nurbs {
    const { bases } = this.#net;
    checkInteger("Nurbs.krefineN", "ndiv", ndiv, 1);
    checkRefinedSize("Nurbs.krefineN", this.#net, bases.map((basis) => basis.elements().length * (ndiv - 1)));
    return this.krefine(bases.map((basis) => splittingKnots(basis, ndiv)));
  }
}

function asRows(points: Float64Array): Matrix {
  return new Matrix(points.length / 4, 4, points);
}
