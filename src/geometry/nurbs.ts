import {
  ArgumentError,
  asFiniteVector,
  asVector,
  badArgument,
  checkInteger,
  checkLength,
  DimensionError,
  isArrayLike,
} from "../core/mod.ts";
import { asMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import {
  asBases,
  asControlPoints,
  blockIndices,
  boundaryNet,
  checkControlCount,
  checkRefinedSize,
  type ControlNet,
  countsOf,
  layerRuns,
  product,
  refinedNet,
  type Run,
  selectPoints,
  splittingKnots,
} from "./_control_net.ts";
import { between, type Limits, limitsOfRows, tabulate } from "./_coordinates.ts";
import { asParameter, type KnotVector } from "./_knot_vector.ts";
import {
  evaluate,
  evaluateOnGrid,
  rationalBasis,
  rationalDerivs,
  supportIndices,
  weightedPoints,
} from "./_nurbs_evaluation.ts";
import type { Basis, Domain, NurbsBasisDerivs, PointDerivs } from "./derivatives.ts";

/** A knot value for each direction. A curve also takes a plain number. */
export type NurbsParameter = number | ArrayLike<number>;

/** A control point or basis function: (i, j, k), or the flat index i + j·n₀ + k·n₀·n₁. */
export type NurbsIndex = number | ArrayLike<number>;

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
    return this.#basis("Nurbs.knots", dir).knots.slice();
  }

  /** The number of basis functions, and of control points, along a direction. */
  numBasis(dir: number): number {
    return this.#basis("Nurbs.numBasis", dir).count;
  }

  /** The values that the parameter of a direction may take. */
  domain(dir: number): Domain {
    const { min, max } = this.#basis("Nurbs.domain", dir);
    return { min, max };
  }

  /** The length of the domain of a direction. */
  uDelta(dir: number): number {
    const { min, max } = this.#basis("Nurbs.uDelta", dir);
    return max - min;
  }

  /** The knot value that the reference coordinate −1 ≤ r ≤ 1 stands for. */
  uFromR(dir: number, r: number): number {
    const { min, max } = this.#basis("Nurbs.uFromR", dir);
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
    return selectPoints(this.#net.points, [this.#flat("Nurbs.controlPoint", index)]);
  }

  /** Replaces one control point. */
  setControlPoint(index: NurbsIndex, x: ArrayLike<number>): void {
    const caller = "Nurbs.setControlPoint";
    this.#net.points.set(asControlPoints(caller, "x", [asVector(caller, "x", x)]), 4 * this.#flat(caller, index));
  }

  /** The bounding box of the control points, in three dimensions. It holds the whole shape. */
  controlLimits(): Limits {
    return limitsOfRows(this.#net.points, 4, 3);
  }

  /** The basis functions that can be non-zero at u, with the first direction fastest. */
  calcBasis(u: NurbsParameter): Basis {
    const { indices, values } = rationalBasis(this.#net, this.#parameter("Nurbs.calcBasis", u), 0);
    return { indices, values };
  }

  /** Like {@linkcode Nurbs.calcBasis}, with derivatives. At a knot they are those of the span that starts there. */
  calcBasisAndDerivs(u: NurbsParameter): NurbsBasisDerivs {
    return rationalBasis(this.#net, this.#parameter("Nurbs.calcBasisAndDerivs", u), 2);
  }

  /** One basis function at u. */
  getBasis(u: NurbsParameter, index: NurbsIndex): number {
    const { indices, values } = rationalBasis(this.#net, this.#parameter("Nurbs.getBasis", u), 0);
    return values[indices.indexOf(this.#flat("Nurbs.getBasis", index))] ?? 0;
  }

  /** The derivatives of one basis function at u, along each direction. */
  getDeriv(u: NurbsParameter, index: NurbsIndex): Float64Array {
    const { indices, first } = rationalBasis(this.#net, this.#parameter("Nurbs.getDeriv", u), 1);
    const place = indices.indexOf(this.#flat("Nurbs.getDeriv", index));
    return Float64Array.from(first, (derivatives) => derivatives[place] ?? 0);
  }

  /** One basis function at u, by the recursive definition: a slow cross-check on {@linkcode Nurbs.getBasis}. */
  recursiveBasis(u: NurbsParameter, index: NurbsIndex): number {
    const at = this.#parameter("Nurbs.recursiveBasis", u), { bases, points } = this.#net;
    const terms = bases.reduce(
      (inner, basis, d) =>
        tabulate(basis.count, (i) => basis.recursive(at[d], i)).flatMap((n) => inner.map((m) => m * n)),
      [1],
    ).map((term, l) => term * points[4 * l + 3]);
    return terms[this.#flat("Nurbs.recursiveBasis", index)] / terms.reduce((sum, term) => sum + term);
  }

  /** The point at u. */
  point(u: NurbsParameter, ndim: number = 3): Float64Array {
    checkInteger("Nurbs.point", "ndim", ndim, 2, 3);
    const x = new Float64Array(ndim);
    evaluate("Nurbs.point", "u", this.#net, new Float64Array(this.#parameter("Nurbs.point", u)), x, ndim);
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
    const parameters = this.#perDirection(caller, "axes", axes)
      .map((axis, d) => axis.map((t) => this.#net.bases[d].parameter(caller, `each of axes[${d}]`, t)));
    const result = new Matrix(product(parameters.map((axis) => axis.length)), ndim);
    evaluateOnGrid(this.#net, parameters, result);
    return result;
  }

  /** The point at u, and the ndim×gnd matrix of ∂xᵢ/∂uʲ. */
  pointAndFirstDerivs(u: NurbsParameter, ndim: number = 3): { x: Float64Array; jacobian: Matrix } {
    checkInteger("Nurbs.pointAndFirstDerivs", "ndim", ndim, 2, 3);
    const { x, first } = rationalDerivs(this.#net, this.#parameter("Nurbs.pointAndFirstDerivs", u), 1, ndim);
    return { x, jacobian: Matrix.fromColumns(first) };
  }

  /** The point at u, with its first and second derivatives with respect to the knot values. */
  pointAndDerivs(u: NurbsParameter, ndim: number = 3): PointDerivs {
    checkInteger("Nurbs.pointAndDerivs", "ndim", ndim, 2, 3);
    return rationalDerivs(this.#net, this.#parameter("Nurbs.pointAndDerivs", u), 2, ndim);
  }

  /** The knot indices (i, i + 1) of each span along a direction that is not empty. */
  nonZeroSpans(dir: number): Int32Array[] {
    return this.#basis("Nurbs.nonZeroSpans", dir).elements();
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

  /** On a surface, the control points of span `iSpan0` along direction `iAlong`, in row `jAt` of the other direction. */
  indsAlongCurve(iAlong: number, iSpan0: number, jAt: number): Int32Array {
    return this.#section("Nurbs.indsAlongCurve", [iAlong], jAt, [iSpan0]);
  }

  /** In a solid, the control points of a span along each of two directions, in layer `kAt`, with `jAlong` fastest. */
  indsAlongSurface(iAlong: number, jAlong: number, iSpan0: number, jSpan0: number, kAt: number): Int32Array {
    return this.#section("Nurbs.indsAlongSurface", [jAlong, iAlong], kAt, [jSpan0, iSpan0]);
  }

  /** On a surface, the control points (x, y, z, w) along direction `iAlong`, in row `jAt` of the other direction. */
  cloneCtrlsAlongCurve(iAlong: number, jAt: number): Matrix {
    return asRows(selectPoints(this.#net.points, this.#section("Nurbs.cloneCtrlsAlongCurve", [iAlong], jAt)));
  }

  /** In a solid, the control points (x, y, z, w) of layer `kAt`, with `iAlong` fastest. */
  cloneCtrlsAlongSurface(iAlong: number, jAlong: number, kAt: number): Matrix {
    return asRows(selectPoints(this.#net.points, this.#section("Nurbs.cloneCtrlsAlongSurface", [iAlong, jAlong], kAt)));
  }

  /**
   * For each side of an element, the positions in {@linkcode Nurbs.indBasis} of its control points. A surface's sides are
   * v-min, u-max, v-max, u-min. A solid's faces, and their points, are ordered as by {@linkcode Nurbs.extractSurfaces}.
   */
  elemBryLocalInds(): Int32Array[] {
    const counts = this.degrees.map((degree) => degree + 1);
    return [[], [2, 1, 3, 0], [0, 1, 2, 3, 4, 5]][this.gnd - 1]
      .map((side) => blockIndices(counts, layerRuns(counts, side >> 1, (side & 1) * this.degrees[side >> 1])));
  }

  /**
   * The boundary: the curves of a surface or the faces of a solid, as u-min, u-max, v-min, v-max, w-min, w-max. The face
   * across direction d runs along d + 1 and d + 2, modulo 3. A curve has none.
   */
  extractSurfaces(): Nurbs[] {
    const count = this.gnd > 1 ? 2 * this.gnd : 0;
    return tabulate(count, (side) => Nurbs.#fromNet(boundaryNet(this.#net, side >> 1, side & 1)));
  }

  /** The same shape with more knots: `newKnots` has a list, which may be empty, for each direction. */
  krefine(newKnots: readonly ArrayLike<number>[]): Nurbs {
    const added = this.#perDirection("Nurbs.krefine", "newKnots", newKnots);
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

  #basis(caller: string, dir: number): KnotVector {
    checkInteger(caller, "the direction", dir, 0, this.gnd - 1);
    return this.#net.bases[dir];
  }

  #parameter(caller: string, u: NurbsParameter): number[] {
    const { bases } = this.#net;
    if (typeof u === "number" && this.gnd === 1) return [bases[0].parameter(caller, "u", u)];
    if (!isArrayLike(u)) throw badArgument(caller, "u", `a list of ${this.gnd} knot values`, u);
    checkLength(caller, "u", u, this.gnd);
    return bases.map((basis, d) => basis.parameter(caller, `u[${d}]`, u[d]));
  }

  #perDirection(caller: string, name: string, lists: readonly ArrayLike<number>[]): Float64Array[] {
    if (!Array.isArray(lists)) throw badArgument(caller, name, "a list of knot values for each direction", lists);
    checkLength(caller, name, lists, this.gnd);
    return Array.from(lists, (list, d) => asFiniteVector(caller, `${name}[${d}]`, list));
  }

  #flat(caller: string, index: NurbsIndex): number {
    const counts = countsOf(this.#net);
    if (!isArrayLike(index)) {
      checkInteger(caller, "index", index, 0, product(counts) - 1);
      return index;
    }
    if (index.length !== 3) checkLength(caller, "index", index, this.gnd);
    return Array.from(index).reduceRight((flat, i, d) => {
      checkInteger(caller, `index[${d}]`, i, 0, (counts[d] ?? 1) - 1);
      return flat * (counts[d] ?? 1) + i;
    }, 0);
  }

  /** The indices in layer `at`, along all directions but one: the whole layer, or the part on the given spans. */
  #section(caller: string, along: number[], at: number, spans?: number[]): Int32Array {
    if (this.gnd !== along.length + 1) {
      const [actual, needed] = [this.gnd - 1, along.length].map((k) => ["curve", "surface", "solid"][k]);
      throw new ArgumentError(`${caller}: this NURBS is a ${actual}, but must be a ${needed}`);
    }
    const counts = countsOf(this.#net),
      runs = along.map((direction, k): Run => {
        const { degree, count } = this.#basis(caller, direction);
        if (!spans) return { direction, start: 0, length: count };
        checkInteger(caller, `the span along direction ${direction}`, spans[k], degree, count - 1);
        return { direction, start: spans[k] - degree, length: degree + 1 };
      });
    if (along[0] === along[1]) throw new ArgumentError(`${caller}: iAlong and jAlong are both ${along[0]}`);
    const direction = counts.findIndex((_, d) => !along.includes(d));
    checkInteger(caller, `the index along direction ${direction}`, at, 0, counts[direction] - 1);
    return blockIndices(counts, [...runs, { direction, start: at, length: 1 }]);
  }
}

function asRows(points: Float64Array): Matrix {
  return new Matrix(points.length / 4, 4, points);
}
