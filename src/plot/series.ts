import { checkLength, copyVector } from "../core/mod.ts";
import { chartOf } from "./_drawing.ts";
import { figureOptions, LINE_KEYS, lineStyle, POINT_KEYS, pointStyle } from "./_options.ts";
import { asPositions } from "./_rulers.ts";
import type { Figure, FigureOptions, LineOptions, PointOptions } from "./figure.ts";
import type { LineLayer, PointLayer } from "./render/scene.ts";

function seriesFigure(
  caller: string,
  chosen: FigureOptions,
  style: Omit<LineLayer, "x" | "y"> | Omit<PointLayer, "x" | "y">,
  x: ArrayLike<number> | ArrayLike<Date>,
  y: ArrayLike<number>,
): Figure {
  const { positions, ...axes } = asPositions(caller, x);
  const heights = copyVector(caller, "y", y);
  checkLength(caller, "y", heights, positions.length);
  return chartOf(caller, chosen, { layers: [{ ...style, x: positions, y: heights, isData: true }], ...axes });
}

/**
 * A line through the points in order, broken where one is not finite. Above 20,000 points it is thinned, and says so.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { plotLine } from "@sauro/sci/plot";
 * assert.match(plotLine([1, 2, 3], [1, 4, 9], { yLabel: "area" }).toSvg(), />area</);
 * ```
 */
export function plotLine(x: ArrayLike<number>, y: ArrayLike<number>, options?: LineOptions): Figure;
/** A line against dates, which are shown in UTC. */
export function plotLine(x: ArrayLike<number> | ArrayLike<Date>, y: ArrayLike<number>, options?: LineOptions): Figure;
export function plotLine(
  x: ArrayLike<number> | ArrayLike<Date>,
  y: ArrayLike<number>,
  options: LineOptions = {},
): Figure {
  const chosen = figureOptions("plotLine", options, LINE_KEYS);
  return seriesFigure("plotLine", chosen, lineStyle("plotLine", options), x, y);
}

/** A marker at each point. Above 10,000 points they are counted in small bins, and the figure says so. */
export function plotScatter(x: ArrayLike<number>, y: ArrayLike<number>, options?: PointOptions): Figure;
/** Points against dates, which are shown in UTC. */
export function plotScatter(
  x: ArrayLike<number> | ArrayLike<Date>,
  y: ArrayLike<number>,
  options?: PointOptions,
): Figure;
export function plotScatter(
  x: ArrayLike<number> | ArrayLike<Date>,
  y: ArrayLike<number>,
  options: PointOptions = {},
): Figure {
  const chosen = figureOptions("plotScatter", options, POINT_KEYS);
  return seriesFigure("plotScatter", chosen, pointStyle("plotScatter", options), x, y);
}
