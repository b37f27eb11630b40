import { ArgumentError, checkInteger, checkLength, copyVector } from "../../core/mod.ts";
import { quantile } from "../../stats/mod.ts";
import { chartOf } from "../_drawing.ts";
import { asStrings, figureOptions, SERIES_KEYS, seriesStyle } from "../_options.ts";
import { namesRuler } from "../_rulers.ts";
import { grouped } from "../_sampling.ts";
import type { Figure, SeriesOptions } from "../figure.ts";
import { extent } from "../render/axis.ts";
import { colorOf, INK } from "../render/palette.ts";
import type { Layer } from "../render/scene.ts";
import { namedSeries, oriented } from "./_categories.ts";
import { drawable, leftOut } from "./_sample.ts";

const MAX_BOXES = 2_000;
const HALF_WIDTH = 0.3;

/** The options of {@linkcode plotBoxes}. */
export interface PlotBoxesOptions extends SeriesOptions {
  /** The name of each value's group, such as a column of a table. Groups come in order of first appearance. */
  groups?: readonly string[];
  /** Puts the names down the side, which suits long ones. The values are then along x. */
  horizontal?: boolean;
}

/** The figures of one box, which stands at `place`. */
interface BoxFigures {
  place: number;
  lowest: number;
  lower: number;
  median: number;
  upper: number;
  highest: number;
  outliers: Float64Array;
}

/** The box of some finite values (Tukey, 1977). */
function figuresOf(sample: Float64Array, place: number): BoxFigures {
  const [lower, median, upper] = quantile(sample, [0.25, 0.5, 0.75]);
  const reach = 1.5 * (upper - lower);
  const isOutlier = (value: number): boolean => value < lower - reach || value > upper + reach;
  const [least, greatest] = extent(sample.filter((value) => !isOutlier(value)));
  const whiskers = { lowest: Math.min(least, lower), highest: Math.max(greatest, upper) };
  return { place, lower, median, upper, ...whiskers, outliers: sample.filter(isOutlier) };
}

function layersOf(boxes: BoxFigures[], { label, color = colorOf(0) }: SeriesOptions): Layer[] {
  const column = (name: Exclude<keyof BoxFigures, "outliers">): number[] => boxes.map((box) => box[name]);
  const places = column("place");
  const lefts = places.map((place) => place - HALF_WIDTH);
  const rights = places.map((place) => place + HALF_WIDTH);
  const body = { x: rights, y: column("upper"), opposite: { x: lefts, y: column("lower") } };
  const whisker = (end: "lowest" | "highest", hinge: "lower" | "upper"): Layer => (
    { kind: "rules", x: places, y: column(hinge), opposite: { x: places, y: column(end) }, color: INK, isData: true }
  );
  const medians = {
    x: boxes.flatMap((_, i) => [lefts[i], rights[i], NaN]),
    y: boxes.flatMap(({ median }) => [median, median, NaN]),
  };
  const outliers = {
    x: boxes.flatMap(({ place, outliers }) => Array.from(outliers, () => place)),
    y: boxes.flatMap(({ outliers }) => Array.from(outliers)),
  };
  return [
    { kind: "rects", ...body, label, color, opacity: 0.45, outline: INK },
    whisker("lowest", "lower"),
    whisker("highest", "upper"),
    { kind: "line", ...medians, color: INK },
    { kind: "points", ...outliers, color, radius: 2.5, isData: true },
  ];
}

function samplesOf(caller: string, values: unknown, groups?: readonly string[]): Map<string, Float64Array> {
  const named = namedSeries(caller, values);
  if (named && groups !== undefined) {
    throw new ArgumentError(`${caller}: groups is for one array of values, but values holds named ones`);
  }
  if (named) return named;
  const all = copyVector(caller, "values", values as ArrayLike<number>);
  if (groups === undefined) return new Map([["", all]]);
  const names = asStrings(caller, "groups", groups);
  checkLength(caller, "groups", names, all.length);
  const members = [...grouped(all.length, (i) => names[i])];
  return new Map(members.map(([name, rows]) => [name, Float64Array.from(rows, (i) => all[i])]));
}

/**
 * A box for each sample, from its lower to its upper quartile, with its median. Whiskers reach the farthest values
 * within 1.5 box lengths, and values beyond them are points.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { plotBoxes } from "@sauro/sci/plot";
 * const byName = plotBoxes({ control: [4, 5, 7], treated: [6, 9] });
 * const byColumn = plotBoxes([4, 6, 5, 9, 7], { groups: ["control", "treated", "control", "treated", "control"] });
 * assert.equal(byName.toSvg(), byColumn.toSvg());
 * ```
 */
export function plotBoxes(
  values: ArrayLike<number> | Readonly<Record<string, ArrayLike<number>>> | ReadonlyMap<string, ArrayLike<number>>,
  options: PlotBoxesOptions = {},
): Figure {
  const caller = "plotBoxes";
  const chosen = figureOptions(caller, options, [...SERIES_KEYS, "groups", "horizontal"]);
  const { groups, horizontal = false } = options;
  const samples = samplesOf(caller, values, groups);
  checkInteger(caller, "the number of groups", samples.size, 0, MAX_BOXES);
  const boxes: BoxFigures[] = [];
  let missing = 0;
  for (const [place, given] of [...samples.values()].entries()) {
    const sample = drawable(given);
    missing += given.length - sample.length;
    if (sample.length > 0) boxes.push(figuresOf(sample, place));
  }
  const upright = {
    layers: layersOf(boxes, seriesStyle(caller, options)),
    rulers: { x: namesRuler(caller, "groups", [...samples.keys()]) },
    notes: leftOut(missing),
  };
  return chartOf(caller, chosen, oriented(caller, upright, horizontal, 36 * samples.size));
}
