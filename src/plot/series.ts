import { checkLength, copyVector } from "../core/mod.ts";
import { figureOf } from "./_drawing.ts";
import { figureOptions, LINE_KEYS, lineStyle, POINT_KEYS, pointStyle } from "./_options.ts";
import type { Figure, LineOptions, PointOptions } from "./figure.ts";
import { extent, padded } from "./render/axis.ts";
import { GREY } from "./render/palette.ts";
import type { Trace } from "./render/scene.ts";

function dataOf(caller: string, columns: Record<string, ArrayLike<number>>): Trace & { isData: true } {
  const [x, y] = Object.entries(columns).map(([name, values]) => copyVector(caller, name, values));
  checkLength(caller, Object.keys(columns)[1], y, x.length);
  return { x, y, isData: true };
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
export function plotLine(x: ArrayLike<number>, y: ArrayLike<number>, options: LineOptions = {}): Figure {
  const chosen = figureOptions("plotLine", options, LINE_KEYS);
  const line = { ...lineStyle("plotLine", options), ...dataOf("plotLine", { x, y }) };
  return figureOf(chosen, { layers: [line], defaults: { xLabel: "x", yLabel: "y" } });
}

/** A marker at each point. Above 10,000 points they are counted in small bins, and the figure says so. */
export function plotScatter(x: ArrayLike<number>, y: ArrayLike<number>, options: PointOptions = {}): Figure {
  const chosen = figureOptions("plotScatter", options, POINT_KEYS);
  const points = { ...pointStyle("plotScatter", options), ...dataOf("plotScatter", { x, y }) };
  return figureOf(chosen, { layers: [points], defaults: { xLabel: "x", yLabel: "y" } });
}

/** A model's predictions against the actual values, with the diagonal on which they would agree. */
export function plotPredicted(
  actual: ArrayLike<number>,
  predicted: ArrayLike<number>,
  options: PointOptions = {},
): Figure {
  const caller = "plotPredicted", chosen = figureOptions(caller, options, POINT_KEYS);
  const points = { ...pointStyle(caller, options), ...dataOf(caller, { actual, predicted }) };
  const log = chosen.xScale === "log" || chosen.yScale === "log";
  const range = extent([...extent(points.x, log), ...extent(points.y, log)]), ends = log ? range : padded(range);
  // The inner points remain if a log scale, chosen later, has no place for an end.
  const diagonal = range[0] <= range[1] ? [ends[0], ...range, ends[1]] : [];
  return figureOf(chosen, {
    layers: [points, {
      kind: "line",
      x: diagonal,
      y: diagonal,
      color: GREY,
      lineWidth: 1.2,
      dashed: true,
      label: "exact",
    }],
    boxes: log ? [] : [{ x: ends, y: ends }],
    defaults: { xLabel: "actual", yLabel: "predicted", equalAxes: true, height: 460 },
  });
}
