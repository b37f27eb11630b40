/**
 * Splines, interpolation in tables and on grids, parabolas and cubics through a few points, Chebyshev series and sinusoids.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { DataInterp } from "@sauro/sci/interpolate";
 * const table = new DataInterp([0, 1, 3], [10, 20, 0]);
 * assert.deepEqual([...table.p([0.5, 2, 4])], [15, 10, -10]);
 * ```
 *
 * @module
 */
export type { GridValues } from "./_grid_values.ts";
export { ChebSeries, type SeriesValue } from "./cheb_series.ts";
export { CubicSpline, type CubicSplineOptions } from "./cubic_spline.ts";
export { DataInterp, type DataInterpOptions } from "./data_interp.ts";
export { GridInterp, type GridInterpOptions } from "./grid_interp.ts";
export { type CriticalPoints, InterpCubic } from "./interp_cubic.ts";
export { type CurvePoint, InterpQuad } from "./interp_quad.ts";
export { Pchip } from "./pchip.ts";
export type { ExtrapolationOptions, PiecewiseCubic } from "./piecewise_cubic.ts";
export { Sinusoid } from "./sinusoid.ts";
