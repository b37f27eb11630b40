import { ArgumentError } from "../core/mod.ts";
import { fitPolynomial, Polynomial } from "./_polynomial.ts";

/** A point on a curve y(x). */
export interface CurvePoint {
  /** The abscissa. */
  readonly x: number;
  /** The value there. */
  readonly y: number;
}

/**
 * The parabola y = a·x² + b·x + c, fitted to three conditions in any order of x. It is 0 until it is fitted or set.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { InterpQuad } from "@sauro/sci/interpolate";
 * assert.deepEqual(new InterpQuad().fit3points(0, 5, 1, 2, 4, 5).optimum(), { x: 2, y: 1 });
 * ```
 */
export class InterpQuad {
  /** A fit is singular when a denominator is this small, relative to the abscissae. */
  tolDen: number = 1e-15;
  #curve: Polynomial = new Polynomial([0, 0, 0]);

  /** The coefficient of x². */
  get a(): number {
    return this.#curve.expanded()[2];
  }

  set a(value: number) {
    this.#curve = this.#curve.with("InterpQuad.a", 2, value);
  }

  /** The coefficient of x. */
  get b(): number {
    return this.#curve.expanded()[1];
  }

  set b(value: number) {
    this.#curve = this.#curve.with("InterpQuad.b", 1, value);
  }

  /** The constant term. */
  get c(): number {
    return this.#curve.expanded()[0];
  }

  set c(value: number) {
    this.#curve = this.#curve.with("InterpQuad.c", 0, value);
  }

  /** The value at x. */
  f(x: number): number {
    return this.#curve.value("InterpQuad.f", x);
  }

  /** The derivative at x. */
  g(x: number): number {
    return this.#curve.slope("InterpQuad.g", x);
  }

  /**
   * The minimum if a > 0, or the maximum if a < 0.
   *
   * @throws {ArgumentError} if the curve is a straight line.
   */
  optimum(): CurvePoint {
    const [, linear, quadratic] = this.#curve.terms;
    if (quadratic === 0) throw new ArgumentError("InterpQuad.optimum: a is 0, and a straight line has no optimum");
    return this.#curve.pointAt(-linear / quadratic / 2);
  }

  /**
   * Passes through three points.
   *
   * @throws {ArgumentError} if an abscissa is repeated.
   */
  fit3points(x0: number, y0: number, x1: number, y1: number, x2: number, y2: number): this {
    this.#curve = fitPolynomial("InterpQuad.fit3points", [x0, y0, x1, y1, x2, y2], false, this.tolDen);
    return this;
  }

  /**
   * Passes through two points, with the derivative d2 at x2, which may be one of them.
   *
   * @throws {ArgumentError} if x0 = x1, or x2 is midway, where every parabola through the points has the same
   * derivative.
   */
  fit2pointsD(x0: number, y0: number, x1: number, y1: number, x2: number, d2: number): this {
    this.#curve = fitPolynomial("InterpQuad.fit2pointsD", [x0, y0, x1, y1, x2, d2], true, this.tolDen);
    return this;
  }
}
