import { fitPolynomial, Polynomial } from "./_polynomial.ts";
import type { CurvePoint } from "./interp_quad.ts";

/** The critical points of a cubic. Each is undefined when the curve has none. */
export interface CriticalPoints {
  /** The local minimum. */
  readonly minimum: CurvePoint | undefined;
  /** The local maximum. */
  readonly maximum: CurvePoint | undefined;
  /** The point of inflection, which exists whenever a ≠ 0. */
  readonly inflection: CurvePoint | undefined;
}

/**
 * The cubic y = a·x³ + b·x² + c·x + d, fitted to four conditions in any order of x. It is 0 until it is fitted or set.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { InterpCubic } from "@sauro/sci/interpolate";
 * const cubic = new InterpCubic().fit4points(0, 0, 1, -2, 2, 2, 3, 18); // x³ − 3x
 * assert.deepEqual(cubic.critical().minimum, { x: 1, y: -2 });
 * ```
 */
export class InterpCubic {
  /** A fit is singular when a denominator is this small, relative to the abscissae. */
  tolDen: number = 1e-15;
  #curve: Polynomial = new Polynomial([0, 0, 0, 0]);

  /** The coefficient of x³. */
  get a(): number {
    return this.#curve.expanded()[3];
  }

  set a(value: number) {
    this.#curve = this.#curve.with("InterpCubic.a", 3, value);
  }

  /** The coefficient of x². */
  get b(): number {
    return this.#curve.expanded()[2];
  }

  set b(value: number) {
    this.#curve = this.#curve.with("InterpCubic.b", 2, value);
  }

  /** The coefficient of x. */
  get c(): number {
    return this.#curve.expanded()[1];
  }

  set c(value: number) {
    this.#curve = this.#curve.with("InterpCubic.c", 1, value);
  }

  /** The constant term. */
  get d(): number {
    return this.#curve.expanded()[0];
  }

  set d(value: number) {
    this.#curve = this.#curve.with("InterpCubic.d", 0, value);
  }

  /** The value at x. */
  f(x: number): number {
    return this.#curve.value("InterpCubic.f", x);
  }

  /** The derivative at x. */
  g(x: number): number {
    return this.#curve.slope("InterpCubic.g", x);
  }

  /** The local extremes and the inflection. With a = 0 they are those of the parabola. */
  critical(): CriticalPoints {
    // The derivative is A·u² + 2B·u + C, where u is the distance from the curve's origin.
    const [, C, B, cubic] = this.#curve.terms, A = 3 * cubic;
    const at = (u: number): CurvePoint | undefined => Number.isFinite(u) ? this.#curve.pointAt(u) : undefined;
    const inflection = at(-B / A);
    // √(B² − AC), scaled by a power of 2 so that the products cannot overflow.
    const mean = Math.sqrt(Math.abs(A)) * Math.sqrt(Math.abs(C));
    const scale = 2 ** Math.floor(Math.log2(Math.max(Math.abs(B), mean)));
    const root = scale * Math.sqrt((B / scale) ** 2 - (mean === 0 ? 0 : A / scale * (C / scale)));
    if (!(root > 0)) return { minimum: undefined, maximum: undefined, inflection };
    // The roots are q/A and C/q, in which nothing cancels. At the second, the curvature has the sign of B.
    const q = B < 0 ? root - B : -root - B, far = at(q / A), near = at(C / q);
    return B < 0 ? { minimum: far, maximum: near, inflection } : { minimum: near, maximum: far, inflection };
  }

  /**
   * Passes through four points.
   *
   * @throws {ArgumentError} if an abscissa is repeated.
   */
  fit4points(x0: number, y0: number, x1: number, y1: number, x2: number, y2: number, x3: number, y3: number): this {
    this.#curve = fitPolynomial("InterpCubic.fit4points", [x0, y0, x1, y1, x2, y2, x3, y3], false, this.tolDen);
    return this;
  }

  /**
   * Passes through three points, with the derivative d3 at x3, which may be one of them.
   *
   * @throws {ArgumentError} if an abscissa is repeated, or every cubic through the points has the same derivative at
   * x3.
   */
  fit3pointsD(x0: number, y0: number, x1: number, y1: number, x2: number, y2: number, x3: number, d3: number): this {
    this.#curve = fitPolynomial("InterpCubic.fit3pointsD", [x0, y0, x1, y1, x2, y2, x3, d3], true, this.tolDen);
    return this;
  }
}
