import { badArgument, checkBoolean, checkLength, copyVector } from "../../core/mod.ts";
import { Grid } from "../../geometry/mod.ts";
import { figureOf } from "../_drawing.ts";
import { CONTOUR_KEYS, figureOptions } from "../_options.ts";
import { quadsOf } from "../_sampling.ts";
import type { ContourOptions, Figure, ViewOptions } from "../figure.ts";
import { Painter } from "./painter.ts";
import { type Surface, View, VIEW_KEYS } from "./surface.ts";

/** The options of {@linkcode plotGrid}. */
export interface PlotGridOptions extends ContourOptions, ViewOptions {
  /** A value for each node, such as a solution, shown in colour. */
  values?: ArrayLike<number>;
  /** Whether the lines between the nodes are drawn. Default true. */
  edges?: boolean;
}

/** A 2D grid's one sheet of nodes, or the six faces of a 3D grid. */
function surfaceOf(grid: Grid): Surface {
  const sheets = grid.ndim === 2
    ? [{ nodes: new Int32Array(grid.size).map((_, i) => i), columns: grid.npts(0) }]
    : [0, 1, 2, 3, 4, 5].map((face) => ({ nodes: grid.face(face), columns: grid.npts(face < 2 ? 1 : 0) }));
  const parts = sheets.map(({ nodes, columns }) => {
    const rows = nodes.length / columns, node = (i: number, j: number): number => nodes[i + columns * j];
    const across = Array.from({ length: rows }, (_, j) => Array.from({ length: columns }, (_, i) => node(i, j)));
    return {
      tiles: quadsOf(columns, rows, node),
      lines: [...across, ...across[0].map((_, i) => across.map((row) => row[i]))],
    };
  });
  return {
    points: grid.nodes(),
    tiles: parts.flatMap(({ tiles }) => tiles),
    lines: parts.flatMap(({ lines }) => lines),
  };
}

/**
 * A structured grid, and optionally a scalar over it. A 3D grid shows its outer faces.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Grid } from "@sauro/sci/geometry";
 * import { plotGrid } from "@sauro/sci/plot";
 * const grid = Grid.fromBox([0, 0], [1, 1], [2, 2]);
 * assert.match(plotGrid(grid, { values: [0, 1, 1, 2], label: "heat" }).toSvg(), />heat</);
 * ```
 */
export function plotGrid(grid: Grid, options: PlotGridOptions = {}): Figure {
  const caller = "plotGrid",
    chosen = figureOptions(caller, options, [...CONTOUR_KEYS, ...VIEW_KEYS, "values", "edges"]);
  if (!(grid instanceof Grid)) throw badArgument(caller, "grid", "a Grid", grid);
  const { edges = true } = options;
  checkBoolean(caller, "edges", edges);
  const values = options.values === undefined ? undefined : copyVector(caller, "values", options.values);
  if (values) checkLength(caller, "values", values, grid.size);
  const surface = surfaceOf(grid),
    painter = new Painter(caller, surface, new View(caller, options, [surface.points]), edges);
  if (values) painter.contour(values, options);
  else painter.fill();
  return figureOf(chosen, painter.panel());
}
