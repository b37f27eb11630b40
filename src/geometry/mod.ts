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
export type { SavedObject } from "../core/mod.ts";
export type { VtkField, VtkOptions } from "../vtk_writer/mod.ts";
export type { NurbsClosestPoint } from "./_closest_point.ts";
export type { Limits } from "./_coordinates.ts";
export type { FitParameters } from "./_fit_parameters.ts";
export type { GridAxis } from "./_grid_nodes.ts";
export type { NurbsIndex, NurbsParameter } from "./_nurbs_arguments.ts";
export type { NurbsExchangeData, PointExchangeData } from "./_patch_json.ts";
export { XDELZERO } from "./_search_space.ts";
export { BezierQuad, type ClosestPoint } from "./bezier_quad.ts";
export type { Bin, BinEntry } from "./bin.ts";
export { Bins, type ClosestEntry, type FindAndAppendOptions, type PointsDiffFn } from "./bins.ts";
export { BoxN, distPointBoxN } from "./box_n.ts";
export { Bspline, type BsplinePointOptions } from "./bspline.ts";
export type { Basis, BsplineBasisDerivs, Domain, NurbsBasisDerivs, PointDerivs } from "./derivatives.ts";
/** Ready-made NURBS: circles, rings, a cylinder, a torus, a sphere's octant, solids and samples. */
export * as factoryNurbs from "./factory_nurbs.ts";
/** Ready-made transfinite maps: quadrilaterals, rings and boxes. */
export * as factoryTfinite from "./factory_tfinite.ts";
export { Grid } from "./grid.ts";
export { formatGridVtk, writeGridVtk } from "./grid_vtk.ts";
export { Metrics, type MetricsInput } from "./metrics.ts";
export { Nurbs } from "./nurbs.ts";
export { type FitCurveOptions, fitNurbsCurve, fitNurbsSurface, type FitSurfaceOptions } from "./nurbs_fitting.ts";
export { NurbsPatch, type NurbsPatchOptions } from "./nurbs_patch.ts";
export { Octree, type OctreeItem } from "./octree.ts";
export { readNurbsPatch, writeNurbsPatch } from "./patch_files.ts";
export { Point, type PointLike } from "./point.ts";
export { distPointPointN, PointN, type PointNLike } from "./point_n.ts";
export {
  distPointLine,
  distPointPoint,
  isPointIn,
  isPointInLine,
  type PointInLineOptions,
  pointsLims,
} from "./point_queries.ts";
export { Segment } from "./segment.ts";
export { type EdgeFunction, type FaceDerivsFunction, type FaceFunction, Transfinite } from "./transfinite.ts";
export { vecAdd, vecDot, vecNorm, vecScale } from "./vectors.ts";
