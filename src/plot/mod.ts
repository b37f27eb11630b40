/**
 * Figures of data, fields, models, geometry and meshes. A figure gives standalone SVG with no permission, saves as `.svg`
 * or `.html`, and displays itself in Deno's Jupyter kernel.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { plotLine, plotScatter } from "@sauro/sci/plot";
 * const figure = plotScatter([1, 2, 3], [2.1, 3.9, 6.2], { label: "measured" })
 *   .overlay(plotLine([1, 3], [2, 6], { label: "theory" }))
 *   .with({ xLabel: "load (kN)", yLabel: "stretch (mm)" });
 * assert.ok(figure.toSvg().startsWith("<svg"));
 * ```
 *
 * @module
 */
export * from "./arrange.ts";
export * from "./charts/bars.ts";
export * from "./charts/boxes.ts";
export * from "./charts/heat_map.ts";
export * from "./charts/histogram.ts";
export * from "./charts/sparsity.ts";
export * from "./charts/uncertainty.ts";
export * from "./contour.ts";
export * from "./diagnostics.ts";
export * from "./fields.ts";
export type * from "./figure.ts";
export * from "./foft.ts";
export * from "./images.ts";
export * from "./plotter.ts";
export * from "./series.ts";
export * from "./shapes/grid.ts";
export { plotMesh, type PlotMeshOptions } from "./shapes/mesh.ts";
export * from "./shapes/nurbs.ts";
export * from "./shapes/partition.ts";
export * from "./training.ts";
