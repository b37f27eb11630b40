/**
 * Integrals of functions and of samples, and ordinary differential equations.
 *
 * @module
 */
export { quad, type QuadOptions, type QuadResult } from "./quad.ts";
export { simpson, trapezoid } from "./samples.ts";
export { solveOde } from "./solve_ode.ts";
export type * from "./ode/types.ts";
