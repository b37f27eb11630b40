import {
  ArgumentError,
  asFiniteVector,
  badArgument,
  checkBoolean,
  checkChoice,
  checkInteger,
  checkLength,
  checkOptions,
  checkString,
} from "../core/mod.ts";
import type { FigureOptions, LineOptions, PointOptions, SeriesOptions } from "./figure.ts";
import { areApart, isDrawable } from "./render/axis.ts";
import { isColor, MARKERS } from "./render/palette.ts";
import type { LineLayer, PointLayer } from "./render/scene.ts";

const FIGURE_KEYS = [
  "title",
  "xLabel",
  "yLabel",
  "width",
  "height",
  "xRange",
  "yRange",
  "xScale",
  "yScale",
  "equalAxes",
  "legend",
] as const;
export const SERIES_KEYS = ["label", "color"] as const;
export const LINE_KEYS = ["label", "color", "lineWidth", "dashed"] as const;
export const POINT_KEYS = ["label", "color", "marker", "radius"] as const;
export const CONTOUR_KEYS = ["label", "levels"] as const;

/** The two ends of an interval, in either order. */
export function asRange(caller: string, name: string, range: ArrayLike<number>): [number, number] {
  const ends = asFiniteVector(caller, name, range);
  checkLength(caller, name, ends, 2);
  if (areApart(ends[0], ends[1]) && isDrawable(ends[0]) && isDrawable(ends[1])) return [ends[0], ends[1]];
  throw new ArgumentError(
    `${caller}: ${name} must have two distinct ends within ±1e300, but is ${ends[0]} to ${ends[1]}`,
  );
}

/** Requires a range on a log axis to be positive. The two options may come from different calls. */
export function checkLogRanges(caller: string, options: FigureOptions): void {
  for (const axis of ["x", "y"] as const) {
    const range = options[`${axis}Range`];
    if (!range || options[`${axis}Scale`] !== "log" || (range[0] > 0 && range[1] > 0)) continue;
    throw new ArgumentError(
      `${caller}: ${axis}Range must be positive on a log axis, but is ${range[0]} to ${range[1]}`,
    );
  }
}

/** A validated copy of the options that every figure takes. `others` are the further keys that this one allows. */
export function figureOptions<Options extends FigureOptions>(
  caller: string,
  options: Options,
  others: readonly (keyof Options & string)[] = [],
): FigureOptions {
  checkOptions(caller, options, [...others, ...FIGURE_KEYS]);
  const entries = FIGURE_KEYS.filter((key) => options[key] !== undefined).map((key) => {
    const value = options[key];
    if (key === "xRange" || key === "yRange") return [key, asRange(caller, key, options[key]!)];
    if (key === "width" || key === "height") checkInteger(caller, key, value, key === "width" ? 240 : 140, 4000);
    else if (key === "xScale" || key === "yScale") checkChoice(caller, key, value, ["linear", "log"]);
    else if (key === "equalAxes" || key === "legend") checkBoolean(caller, key, value);
    else checkString(caller, key, value);
    return [key, value];
  });
  checkLogRanges(caller, options);
  return Object.fromEntries(entries);
}

/** A validated copy of a list of strings. */
export function asStrings(caller: string, name: string, values: readonly string[]): string[] {
  if (!Array.isArray(values)) throw badArgument(caller, name, "an array of strings", values);
  return Array.from(values, (value, i) => {
    checkString(caller, `${name}[${i}]`, value);
    return value;
  });
}

/** Requires a CSS colour. */
export function checkColor(caller: string, name: string, color: unknown): void {
  if (!isColor(color)) throw badArgument(caller, name, 'a CSS colour, such as "teal" or "#0072b2"', color);
}

function checkPixels(caller: string, name: string, value: number | undefined): void {
  if (value === undefined || (typeof value === "number" && value > 0 && value <= 100)) return;
  throw badArgument(caller, name, "a number of pixels above 0 and up to 100", value);
}

/** The properties that are not undefined, so that they can be spread over defaults. */
function defined<T extends object>(values: T): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}

function checkSeries(caller: string, { label, color }: SeriesOptions): void {
  if (label !== undefined) checkString(caller, "label", label);
  if (color !== undefined) checkColor(caller, "color", color);
}

/** The validated label and colour of a series. */
export function seriesStyle(caller: string, options: SeriesOptions): { label?: string; color?: string } {
  checkSeries(caller, options);
  return defined({ label: options.label, color: options.color });
}

/** The validated style of a line. */
export function lineStyle(caller: string, options: LineOptions): Omit<LineLayer, "x" | "y"> {
  const { label, color, lineWidth, dashed } = options;
  checkSeries(caller, options);
  checkPixels(caller, "lineWidth", lineWidth);
  if (dashed !== undefined) checkBoolean(caller, "dashed", dashed);
  return defined({ kind: "line", label, color, lineWidth, dashed });
}

/** The validated style of some points. */
export function pointStyle(caller: string, options: PointOptions): Omit<PointLayer, "x" | "y"> {
  const { label, color, marker, radius } = options;
  checkSeries(caller, options);
  checkPixels(caller, "radius", radius);
  if (marker !== undefined) checkChoice(caller, "marker", marker, MARKERS);
  return defined({ kind: "points", label, color, marker, radius });
}
