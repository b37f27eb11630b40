// What NURBS, grids and meshes have in common once they are ready to draw.

import { checkFinite } from "../../core/mod.ts";
import type { Matrix } from "../../matrix/mod.ts";
import type { ViewOptions } from "../figure.ts";
import { extent } from "../render/axis.ts";
import { GREY, tint } from "../render/palette.ts";
import type { Layer, Panel, Trace } from "../render/scene.ts";

/** Small flat polygons, and the lines to draw along their sides, as indices of points. */
export interface Surface {
  points: Matrix;
  tiles: number[][];
  lines: number[][];
}

/** Points as the viewer sees them. `depth` grows towards the viewer. */
export interface Projection extends Trace {
  depth: ArrayLike<number>;
}

export const VIEW_KEYS = ["azimuth", "elevation"] as const;
export const EDGE_COLOR = "#33414d", BODY_COLOR = "#d6e8f5";

/** The given runs of points as one trace. */
export function runsOf({ x, y }: Trace, runs: readonly (readonly number[])[]): Trace {
  const order = runs.flatMap((run) => [...run, -1]);
  return { x: order.map((i) => x[i] ?? NaN), y: order.map((i) => y[i] ?? NaN) };
}

/** Looks straight down on points that share one z, and from an angle, without perspective, on any others. */
export class View {
  readonly isFlat: boolean;
  /** The directions of the picture's x, y and depth. */
  readonly #basis: number[][];

  constructor(caller: string, options: ViewOptions, tables: readonly Matrix[]) {
    const { azimuth = 35, elevation = 25 } = options;
    checkFinite(caller, "azimuth", azimuth);
    checkFinite(caller, "elevation", elevation);
    const [low, high] = extent(tables.flatMap((points) => points.cols > 2 ? extent(points.column(2)) : [0]));
    const [left, right] = extent(tables.flatMap((points) => extent(points.column(0))));
    this.isFlat = !(high - low > 1e-12 * (right - left)) && VIEW_KEYS.every((key) => options[key] === undefined);
    const [ca, sa, ce, se] = [azimuth, elevation].flatMap((
      angle,
    ) => [Math.cos(angle % 360 * Math.PI / 180), Math.sin(angle % 360 * Math.PI / 180)]);
    this.#basis = this.isFlat
      ? [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
      : [[-sa, ca, 0], [-ca * se, -sa * se, ce], [ca * ce, sa * ce, se]];
  }

  /** Projects the first three columns. */
  project({ rows, cols, data }: Matrix): Projection {
    const [x, y, depth] = this.#basis.map((direction) =>
      new Float64Array(rows).map((_, i) => {
        let sum = 0;
        for (let d = 0; d < Math.min(cols, 3); d++) sum += direction[d] * data[i * cols + d];
        return sum;
      })
    );
    return { x, y, depth };
  }

  /** The panel of some projected layers: with axes if it is flat, and else with a small tripod at its lower left. */
  panel(layers: Layer[]): Omit<Panel, "options"> {
    const defaults = { xLabel: "x", yLabel: "y", equalAxes: true, height: 460 };
    if (this.isFlat) return { layers, defaults };
    const [[left, right], [bottom, top]] = (["x", "y"] as const).map((axis) =>
      extent(layers.flatMap((layer) => extent(layer[axis])))
    );
    const size = 0.1 * Math.max(right - left, top - bottom) || 1, x0 = left - 1.9 * size, y0 = bottom + size;
    const tips = (axis: number, origin: number, reach: number): number[] =>
      this.#basis[axis].map((part) => origin + reach * size * part);
    const arms = (axis: number, origin: number): number[] => tips(axis, origin, 1).flatMap((tip) => [origin, tip, NaN]);
    const tripod: Layer[] = [
      { kind: "line", x: arms(0, x0), y: arms(1, y0), color: GREY, lineWidth: 1.2 },
      { kind: "text", x: tips(0, x0, 1.35), y: tips(1, y0, 1.35), words: ["x", "y", "z"], color: GREY },
    ];
    return { layers: [...layers, ...tripod], defaults, hideAxes: true };
  }
}

/** How squarely a tile faces a light above the viewer's left shoulder, from 0 to 1. */
function brightness({ x, y, depth }: Projection, tile: readonly number[]): number {
  const [a, b, c, d = a] = tile;
  const [u, v] = [[a, c], [b, d]].map(([from, to]) => [x[to] - x[from], y[to] - y[from], depth[to] - depth[from]]);
  const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  return Math.abs(-0.35 * normal[0] + 0.55 * normal[1] + 0.75 * normal[2]) / Math.hypot(...normal) || 0;
}

/** A surface in space: tiles from the farthest to the nearest, each followed by its part of the lines. */
export function painted(
  { tiles, lines }: Surface,
  seen: Projection,
  colorOf: (tile: number) => string,
  shading: number,
): Layer {
  const side = (a: number, b: number): number => Math.min(a, b) * seen.x.length + Math.max(a, b);
  const marked = new Set(lines.flatMap((line) => line.slice(1).map((point, k) => side(line[k], point))));
  const depths = tiles.map((tile) => tile.reduce((sum, point) => sum + seen.depth[point], 0) / tile.length);
  const runs: number[][] = [], fills: string[] = [];
  for (const i of [...tiles.keys()].sort((i, j) => depths[i] - depths[j])) {
    runs.push([...tiles[i], tiles[i][0]]);
    fills.push(tint(colorOf(i), -shading * (1 - brightness(seen, tiles[i]))));
    const stretches: number[][] = [];
    tiles[i].forEach((from, k, tile) => {
      const to = tile[(k + 1) % tile.length];
      if (!marked.has(side(from, to))) return;
      if (stretches.at(-1)?.at(-1) === from) stretches.at(-1)!.push(to);
      else stretches.push([from, to]);
    });
    for (const stretch of stretches) {
      runs.push(stretch);
      fills.push("none");
    }
  }
  return { kind: "faces", ...runsOf(seen, runs), fills, color: EDGE_COLOR };
}
