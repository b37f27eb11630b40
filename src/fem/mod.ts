/**
 * Finite elements on a `Mesh`: diffusion, linear elasticity, their modes, and the assembly of elements of your own.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Diffusion } from "@sauro/sci/fem";
 * import { genRing2d } from "@sauro/sci/mesh";
 * // −∇²u = 4 in the unit disc, with u = 0 on its rim, has the solution 1 − r².
 * const disc = genRing2d("qua9", 4, 24, 0, 1, 2 * Math.PI);
 * const u = new Diffusion(disc, { source: 4, fixed: { 20: 0 } }).solve();
 * assert.ok(Math.abs(u[0] - 1) < 1e-4);
 * ```
 *
 * @module
 */
export type { ByTag, Coefficient, SpatialValue, SpatialVector } from "./coefficients.ts";
export { assembleMatrix, type AssembleOptions, assembleVector } from "./assemble.ts";
export { Diffusion, type DiffusionModes, type DiffusionOptions } from "./diffusion.ts";
export { Elasticity, type ElasticityOptions, type Stress, type VibrationModes } from "./elasticity.ts";
export type { SystemOptions } from "./system.ts";
