import { asVector, DimensionError } from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { asCoordinates, difference, dot, norm, tabulate } from "./_coordinates.ts";
import { asParameter } from "./_knot_vector.ts";

/** The place on a curve that is nearest to a given point. */
export interface ClosestPoint {
  /** Its parameter. */
  t: number;
  /** Its position. */
  x: Float64Array;
  /** Its distance from the given point. */
  distance: number;
}

/**
 * The quadratic Bézier curve C(t) = (1 − t)²Q₀ + 2t(1 − t)Q₁ + t²Q₂, for 0 ≤ t ≤ 1.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { BezierQuad } from "@sauro/sci/geometry";
 * assert.equal(new BezierQuad([[0, 0], [1, 2], [2, 0]]).distPoint([1, 3]), 2);
 * ```
 */
export class BezierQuad {
  #control: Matrix;

  /** `control` has the three rows Q₀, Q₁, Q₂, in 2 or 3 coordinates. */
  constructor(control: MatrixLike) {
    this.#control = asControl("BezierQuad", control);
  }

  /** A copy of the control points, one to a row. */
  get control(): Matrix {
    return this.#control.clone();
  }

  /** Replaces the control points. */
  setControl(control: MatrixLike): void {
    this.#control = asControl("BezierQuad.setControl", control);
  }

  /** The point at t. */
  point(t: number): Float64Array {
    const at = asParameter("BezierQuad.point", "t", t, 0, 1);
    return new Float64Array(this.#control.cols).map((_, c) => this.#coordinate(at, c));
  }

  /** The points at many parameters, one to a row. */
  points(ts: ArrayLike<number>): Matrix {
    const at = asVector("BezierQuad.points", "ts", ts).map((t) =>
      asParameter("BezierQuad.points", "each of ts", t, 0, 1)
    );
    return Matrix.generate(at.length, this.#control.cols, (i, c) => this.#coordinate(at[i], c));
  }

  #coordinate(t: number, c: number): number {
    const { cols, data } = this.#control, s = 1 - t;
    return s * s * data[c] + 2 * s * t * data[cols + c] + t * t * data[2 * cols + c];
  }

  /** The distance from x to the nearest point of the curve. */
  distPoint(x: ArrayLike<number>): number {
    return this.#closest("BezierQuad.distPoint", x).distance;
  }

  /** The point of the curve, ends included, that is nearest to x. */
  closestPoint(x: ArrayLike<number>): ClosestPoint {
    return this.#closest("BezierQuad.closestPoint", x);
  }

  #closest(caller: string, given: ArrayLike<number>): ClosestPoint {
    const target = asCoordinates(caller, "x", given, this.#control.cols);
    const [q0, q1, q2] = tabulate(3, (i) => this.#control.row(i)), leg = difference(q1, q0);
    // C(t) − x = t²a + 2tb + c, scaled so that products neither overflow nor vanish.
    const terms = [difference(difference(q2, q1), leg), leg, difference(q0, target)];
    const scale = Math.max(...terms.map(norm)) || 1, [a, b, c] = terms.map((term) => term.map((v) => v / scale));
    // The squared distance changes as (C − x)·C′. Left unexpanded, this cubic stays accurate where the curve turns
    // back.
    const slope = (t: number): number =>
      a.reduce((sum, ak, k) => sum + ((t * ak + 2 * b[k]) * t + c[k]) * (t * ak + b[k]), 0);
    const turns = quadraticRoots(3 * dot(a, a), 6 * dot(a, b), 2 * dot(b, b) + dot(a, c));
    const ends = [0, ...turns.filter((t) => t > 0 && t < 1).sort((s, t) => s - t), 1];
    const minima = ends.slice(1).map((end, i) => risingZero(slope, ends[i], end));
    return [...ends, ...minima].map((t) => {
      const x = this.point(t);
      return { t, x, distance: norm(difference(x, target)) };
    }).reduce((best, candidate) => candidate.distance < best.distance ? candidate : best);
  }
}

function asControl(caller: string, control: MatrixLike): Matrix {
  const points = asFiniteMatrix(caller, "control", control);
  if (points.rows === 3 && (points.cols === 2 || points.cols === 3)) return points.clone();
  throw new DimensionError(`${caller}: control is ${shapeOf(points)}, but must be 3×2 or 3×3`);
}

/** The roots of at² + bt + c, without cancellation. One that does not exist is NaN or infinite. */
function quadraticRoots(a: number, b: number, c: number): number[] {
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  return [q / a, c / q];
}

/** Where a monotonic f rises through zero, by bisection; if it does not, some other point of the interval. */
function risingZero(f: (t: number) => number, low: number, high: number): number {
  for (let step = 0; step < 64; step++) {
    const middle = (low + high) / 2;
    if (f(middle) < 0) low = middle;
    else high = middle;
  }
  return high;
}
