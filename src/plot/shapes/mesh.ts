import { ArgumentError, badArgument, checkBoolean, checkLength, copyVector } from "../../core/mod.ts";
import { Mesh } from "../../mesh/mod.ts";
import { figureOf } from "../_drawing.ts";
import { CONTOUR_KEYS, figureOptions } from "../_options.ts";
import type { ContourOptions, Figure, ViewOptions } from "../figure.ts";
import { grouped } from "../_sampling.ts";
import { bandColor, Painter } from "./painter.ts";
import { EDGE_COLOR, runsOf, View, VIEW_KEYS } from "./surface.ts";
import { tessellate, type Tessellation } from "./tessellation.ts";

/** The options of {@linkcode plotMesh}. */
export interface PlotMeshOptions extends ContourOptions, ViewOptions {
  /** A value for each vertex, such as a solution, shown in colour. */
  values?: ArrayLike<number>;
  /** A value for each cell, instead of `values`. */
  cellValues?: ArrayLike<number>;
  /** Whether the edges of the cells are drawn. Default true. */
  edges?: boolean;
}

/** Validates what every figure of a mesh takes, and prepares to paint it. */
export function meshPainter(
  caller: string,
  mesh: Mesh,
  options: Pick<PlotMeshOptions, "values" | "edges"> & ViewOptions,
): { surface: Tessellation; painter: Painter } {
  if (!(mesh instanceof Mesh)) throw badArgument(caller, "mesh", "a Mesh", mesh);
  const { edges = true } = options;
  checkBoolean(caller, "edges", edges);
  const values = options.values === undefined ? undefined : copyVector(caller, "values", options.values);
  if (values) checkLength(caller, "values", values, mesh.vertices.rows);
  const view = new View(caller, options, [mesh.vertices]), surface = tessellate(mesh, values);
  return { surface, painter: new Painter(caller, surface, view, edges) };
}

/** Draws the cells that are lines, with their ends. */
export function paintRods(
  painter: Painter,
  { rods }: Tessellation,
  colorOf: (rod: Tessellation["rods"][number]) => string,
): void {
  for (const [color, members] of grouped(rods.length, (i) => colorOf(rods[i]))) {
    painter.layers.push({
      kind: "line",
      ...runsOf(painter.seen, members.map((i) => rods[i].line)),
      color,
      lineWidth: 3,
    });
  }
  const ends = [...new Set(rods.flatMap(({ line }) => [line[0], line[line.length - 1]]))];
  if (ends.length <= 2000) {
    painter.layers.push({ kind: "points", ...runsOf(painter.seen, [ends]), color: EDGE_COLOR, radius: 2.5 });
  }
}

/**
 * A mesh, and optionally a scalar over it. Cells of higher order are drawn curved, solids show their outer faces, and
 * disabled cells are left out.
 */
export function plotMesh(mesh: Mesh, options: PlotMeshOptions = {}): Figure {
  const caller = "plotMesh";
  const chosen = figureOptions(caller, options, [...CONTOUR_KEYS, ...VIEW_KEYS, "values", "cellValues", "edges"]);
  if (options.values !== undefined && options.cellValues !== undefined) {
    throw new ArgumentError(`${caller}: values and cellValues cannot both be given`);
  }
  const { surface, painter } = meshPainter(caller, mesh, options);
  if (options.cellValues !== undefined) {
    const values = copyVector(caller, "cellValues", options.cellValues);
    checkLength(caller, "cellValues", values, mesh.cells.length);
    const colorOf = painter.scale(values, options);
    painter.fill((tile) => colorOf(values[surface.owners[tile]]));
    paintRods(painter, surface, ({ cell }) => colorOf(values[cell]));
  } else if (options.values !== undefined) {
    painter.contour(surface.values, options);
    const mean = (line: number[]): number => line.reduce((sum, point) => sum + surface.values[point], 0) / line.length;
    paintRods(painter, surface, ({ line }) => bandColor(painter.colorBar!, mean(line)));
  } else {
    painter.fill();
    paintRods(painter, surface, () => EDGE_COLOR);
  }
  return figureOf(chosen, painter.panel());
}
