/**
 * Local minimisation: L-BFGS, conjugate gradients, Powell's method and gradient descent.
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
export * from "./gradient_descent.ts";
export * from "./lbfgs.ts";
export * from "./minimize.ts";
export * from "./powell.ts";
export type * from "./types.ts";
