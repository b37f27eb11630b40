import { ArgumentError, asVector, checkBoolean, checkInteger, checkOptions, DimensionError } from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { KnotVector } from "./_knot_vector.ts";
import type { Basis, BsplineBasisDerivs, Domain } from "./derivatives.ts";

/** Options of {@linkcode Bspline.point}. */
export interface BsplinePointOptions {
  /** Sums every basis function by its recursive definition: slow, and meant as a cross-check. Default false. */
  recursive?: boolean;
}

/**
 * A B-spline basis and, once it has control points, a curve in any number of dimensions.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Bspline } from "@sauro/sci/geometry";
 * const arch = new Bspline([0, 0, 0, 1, 1, 1], 2, [[0, 0], [1, 2], [2, 0]]);
 * assert.deepEqual([...arch.point(0.5)], [1, 1]);
 * assert.deepEqual([...arch.calcBasis(0.5).values], [0.25, 0.5, 0.25]);
 * ```
 */
export class Bspline {
  /** The polynomial degree. */
  readonly degree: number;
  /** The number of basis functions, and so of control points: `knots.length − degree − 1`. */
  readonly numBasis: number;
  readonly #basis: KnotVector;
  #control: Matrix | undefined;

  /** The knots must not decrease, and need not be clamped. `control` has a row for each basis function. */
  constructor(knots: ArrayLike<number>, degree: number, control?: MatrixLike) {
    this.#basis = new KnotVector("Bspline", knots, degree);
    this.degree = degree;
    this.numBasis = this.#basis.count;
    if (control !== undefined) this.#setControl("Bspline", control);
  }

  /** A copy of the knots. */
  get knots(): Float64Array {
    return this.#basis.knots.slice();
  }

  /** The values that the parameter may take. */
  get domain(): Domain {
    return { min: this.#basis.min, max: this.#basis.max };
  }

  /** A copy of the control points, one to a row, if there are any. */
  get control(): Matrix | undefined {
    return this.#control?.clone();
  }

  /** Replaces the control points. */
  setControl(control: MatrixLike): void {
    this.#setControl("Bspline.setControl", control);
  }

  #setControl(caller: string, control: MatrixLike): void {
    const points = asFiniteMatrix(caller, "control", control);
    if (points.rows !== this.numBasis || points.cols === 0) {
      throw new DimensionError(
        `${caller}: control is ${shapeOf(points)}, but ${this.#basis.knots.length} knots of degree ${this.degree} ` +
          `need ${this.numBasis} control points`,
      );
    }
    this.#control = points.clone();
  }

  /** A spline of another degree on the same knots. It has another number of control points, so it keeps none. */
  withDegree(degree: number, control?: MatrixLike): Bspline {
    return new Bspline(this.#basis.knots, degree, control);
  }

  /** The knot indices (i, i + 1) of each span that is not empty. */
  elements(): Int32Array[] {
    return this.#basis.elements();
  }

  /** The degree + 1 basis functions that can be non-zero at t. */
  calcBasis(t: number): Basis {
    t = this.#basis.parameter("Bspline.calcBasis", "t", t);
    const span = this.#basis.span(t);
    const indices = new Int32Array(this.degree + 1).map((_, r) => span - this.degree + r);
    return { indices, values: this.#basis.values(span, t) };
  }

  /** Like {@linkcode Bspline.calcBasis}, with derivatives. At a knot they are those of the span that starts there. */
  calcBasisAndDerivs(t: number): BsplineBasisDerivs {
    t = this.#basis.parameter("Bspline.calcBasisAndDerivs", "t", t);
    const span = this.#basis.span(t);
    const first = this.#basis.derivatives(span, t, 1), second = this.#basis.derivatives(span, t, 2);
    return { ...this.calcBasis(t), first, second };
  }

  /** Basis function i at t. */
  getBasis(t: number, i: number): number {
    return this.#one("Bspline.getBasis", t, i, 0);
  }

  /** The derivative of basis function i at t. */
  getDeriv(t: number, i: number): number {
    return this.#one("Bspline.getDeriv", t, i, 1);
  }

  #one(caller: string, t: number, i: number, order: number): number {
    t = this.#basis.parameter(caller, "t", t);
    checkInteger(caller, "i", i, 0, this.numBasis - 1);
    const span = this.#basis.span(t);
    return this.#basis.derivatives(span, t, order)[i - span + this.degree] ?? 0;
  }

  /** Basis function i at t, by the recursive definition: a cross-check on {@linkcode Bspline.getBasis}. */
  recursiveBasis(t: number, i: number): number {
    checkInteger("Bspline.recursiveBasis", "i", i, 0, this.numBasis - 1);
    return this.#basis.recursive(this.#basis.parameter("Bspline.recursiveBasis", "t", t), i);
  }

  /** The point of the curve at t. */
  point(t: number, options: BsplinePointOptions = {}): Float64Array {
    checkOptions("Bspline.point", options, ["recursive"]);
    const { recursive = false } = options;
    checkBoolean("Bspline.point", "recursive", recursive);
    const control = this.#required("Bspline.point"), basis = this.#basis;
    t = basis.parameter("Bspline.point", "t", t);
    if (recursive) return blend(control, 0, new Float64Array(this.numBasis).map((_, i) => basis.recursive(t, i)));
    const span = basis.span(t);
    return blend(control, span - this.degree, basis.values(span, t));
  }

  /** The point of the curve at t, with its first and second derivatives. */
  pointAndDerivs(t: number): { x: Float64Array; first: Float64Array; second: Float64Array } {
    const control = this.#required("Bspline.pointAndDerivs");
    const { indices: [start], values, first, second } = this.calcBasisAndDerivs(
      this.#basis.parameter("Bspline.pointAndDerivs", "t", t),
    );
    const x = blend(control, start, values);
    return { x, first: blend(control, start, first), second: blend(control, start, second) };
  }

  /** The points of the curve at many parameters, one to a row. */
  points(ts: ArrayLike<number>): Matrix {
    const control = this.#required("Bspline.points"), parameters = asVector("Bspline.points", "ts", ts);
    const basis = this.#basis, result = new Matrix(parameters.length, control.cols);
    const values = new Float64Array(this.degree + 1);
    parameters.forEach((given, i) => {
      const t = basis.parameter("Bspline.points", "each of ts", given), span = basis.span(t);
      blend(control, span - this.degree, basis.values(span, t, values), result.data, i * control.cols);
    });
    return result;
  }

  #required(caller: string): Matrix {
    if (this.#control) return this.#control;
    throw new ArgumentError(`${caller}: this spline has no control points; pass them to the constructor or setControl`);
  }
}

/** Adds Σ factors[r]·(control point start + r) to `out`, from `offset` on. */
function blend(
  { cols, data }: Matrix,
  start: number,
  factors: Float64Array,
  out: Float64Array = new Float64Array(cols),
  offset: number = 0,
): Float64Array {
  for (let r = 0; r < factors.length; r++) {
    for (let c = 0; c < cols; c++) out[offset + c] += factors[r] * data[(start + r) * cols + c];
  }
  return out;
}
