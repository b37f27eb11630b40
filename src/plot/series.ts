import { ArgumentError, checkInteger, checkLength, copyVector } from "../core/mod.ts";
import { ClassStyles, MAX_CLASS } from "./_classes.ts";
import { chartOf } from "./_drawing.ts";
import { asStrings, figureOptions, LINE_KEYS, lineStyle, POINT_KEYS, pointStyle } from "./_options.ts";
import { asPositions } from "./_rulers.ts";
import { grouped } from "./_sampling.ts";
import type { Figure, FigureOptions, LineOptions, PointOptions } from "./figure.ts";
import type { LineLayer, PointLayer } from "./render/scene.ts";

/** The options of {@linkcode plotScatter}. */
export interface PlotScatterOptions extends PointOptions {
  /** The name of each point's group, such as a column of a table. Each group has its own colour, marker and label. */
  groups?: readonly string[];
}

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

/** A layer of points for each group, in order of first appearance. */
function groupedFigure(
  caller: string,
  chosen: FigureOptions,
  options: PlotScatterOptions,
  x: ArrayLike<number> | ArrayLike<Date>,
  y: ArrayLike<number>,
): Figure {
  const style = pointStyle(caller, options);
  const clash = (["label", "color", "marker"] as const).find((key) => style[key] !== undefined);
  if (clash) throw new ArgumentError(`${caller}: each of the groups has its own ${clash}, so leave out ${clash}`);

  const { positions, ...axes } = asPositions(caller, x);
  const heights = copyVector(caller, "y", y);
  const names = asStrings(caller, "groups", options.groups!);
  checkLength(caller, "y", heights, positions.length);
  checkLength(caller, "groups", names, positions.length);
  const members = grouped(names.length, (i) => names[i]);
  checkInteger(caller, "the number of groups", members.size, 0, MAX_CLASS + 1);

  const styles = new ClassStyles(caller, { classNames: [...members.keys()] });
  const layers = [...members.values()].map((rows, k) => ({
    ...style,
    ...styles.of(k),
    x: rows.map((i) => positions[i]),
    y: rows.map((i) => heights[i]),
    isData: true,
  }));
  return chartOf(caller, chosen, { layers, ...axes });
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
/** Points in groups, or against dates, which are shown in UTC. */
export function plotScatter(
  x: ArrayLike<number> | ArrayLike<Date>,
  y: ArrayLike<number>,
  options?: PlotScatterOptions,
): Figure;
export function plotScatter(
  x: ArrayLike<number> | ArrayLike<Date>,
  y: ArrayLike<number>,
  options: PlotScatterOptions = {},
): Figure {
  const caller = "plotScatter";
  const chosen = figureOptions(caller, options, [...POINT_KEYS, "groups"]);
  if (options.groups !== undefined) return groupedFigure(caller, chosen, options, x, y);
  return seriesFigure(caller, chosen, pointStyle(caller, options), x, y);
}
