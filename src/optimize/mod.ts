/**
 * Local minima, nonlinear least squares and curve fitting, and the roots of functions, systems and polynomials.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { minimize } from "@sauro/sci/optimize";
 * const { x } = minimize(([a, b]) => (1 - a) ** 2 + 100 * (b - a * a) ** 2, [-1.2, 1]);
 * assert.ok(Math.hypot(x[0] - 1, x[1] - 1) < 1e-5);
 * ```
 * @module
 */
export * from "./conjugate_gradient.ts";
export * from "./curve_fit.ts";
export * from "./find_root.ts";
export type * from "./fit_types.ts";
export * from "./gradient_descent.ts";
export * from "./lbfgs.ts";
export * from "./least_squares.ts";
export * from "./minimize.ts";
export * from "./polynomial_roots.ts";
export * from "./powell.ts";
export * from "./solve_nonlinear.ts";
export type * from "./types.ts";
