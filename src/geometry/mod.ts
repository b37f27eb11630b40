/**
 * Points and boxes, spatial search, splines and NURBS, transfinite maps and structured grids.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { factoryNurbs, Grid } from "@sauro/sci/geometry";
 * const ring = factoryNurbs.surf2dQuarterRing(0, 0, 1, 2);
 * const grid = Grid.fromNurbs(ring, [5, 9]);
 * for (const node of grid.boundary(11)) assert.ok(Math.abs(Math.hypot(...grid.node(node)) - 2) < 1e-14);
 * ```
 *
 * @module
 */
export type { Limits } from "./_coordinates.ts";
export type { GridAxis } from "./_grid_nodes.ts";
export { BezierQuad, type ClosestPoint } from "./bezier_quad.ts";
export { Bspline, type BsplinePointOptions } from "./bspline.ts";
export type { Basis, BsplineBasisDerivs, Domain, NurbsBasisDerivs, PointDerivs } from "./derivatives.ts";
/** Ready-made NURBS: circles, rings, a cylinder, a torus, a sphere's octant, solids and samples. */
export * as factoryNurbs from "./factory_nurbs.ts";
/** Ready-made transfinite maps: quadrilaterals, rings and boxes. */
export * as factoryTfinite from "./factory_tfinite.ts";
export { Grid } from "./grid.ts";
export { Metrics, type MetricsInput } from "./metrics.ts";
export { Nurbs, type NurbsIndex, type NurbsParameter } from "./nurbs.ts";
export { type EdgeFunction, type FaceDerivsFunction, type FaceFunction, Transfinite } from "./transfinite.ts";
