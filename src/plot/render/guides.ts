// The ticks, labels and grid lines along an axis of numbers, dates or names.

import * as Plot from "@observablehq/plot";
import { type Axis, DAY, hasPowerTicks, scaleOf, ticksOf } from "./axis.ts";
import { renderMarks } from "./marks.ts";
import { GREY } from "./palette.ts";
import type { Frame, Ruler } from "./scene.ts";
import { printable, shortened, textWidth, wrap } from "./text.ts";

const SIZE = 11;
const LINE = 12;
const ONE_LINE_DEPTH = 20;
const LATEST_DATE = 8.64e15;
const STYLE = { tickSize: 4, fontSize: SIZE, label: null };
const IDENTITY: Plot.ScaleOptions = { type: "identity", axis: null };

/** The size of the whole panel, which bounds the room that names may take. */
interface Size {
  width: number;
  height: number;
}

/** The marks along one axis. */
export interface Guide {
  grid: Plot.Markish;
  axis: Plot.Markish;
  /** The scale of the marks, if they are not in pixels. */
  scale?: Plot.ScaleOptions;
}

function widest(labels: Iterable<string>): number {
  return [...labels].reduce((most, label) => Math.max(most, textWidth(label, SIZE)), 0);
}

const isWhole = (ruler?: Ruler): boolean => ruler?.kind === "counts" || ruler?.kind === "indices";

/** The names in view, by position. If they would be closer than `spacing` pixels, only every so many are kept. */
function namesInView(axis: Axis, names: readonly string[], length: number, spacing: number): Map<number, string> {
  const first = Math.max(0, Math.ceil(Math.min(axis.from, axis.to)));
  const last = Math.min(names.length - 1, Math.max(axis.from, axis.to));
  const stride = Math.ceil(spacing * Math.abs(axis.to - axis.from) / length);
  const shown = new Map<number, string>();
  for (let i = first; i <= last; i += stride) shown.set(i, printable(names[i]));
  return shown;
}

/** The names along the bottom: upright, on one or two lines, if they all fit, and else slanted. */
function namesAcross(
  axis: Axis,
  names: readonly string[],
  length: number,
  size: Size,
): { ticks: Map<number, string>; isSlanted: boolean; depth: number } {
  const shown = [...namesInView(axis, names, length, Math.SQRT2 * SIZE)];
  const room = length / Math.abs(axis.to - axis.from) - 6;
  const lines = shown.map(([, name]) => wrap(name, SIZE, room, 2));
  const isIntact = ([, name]: [number, string], i: number): boolean => lines[i].join(" ") === name;
  if (room >= SIZE && shown.every(isIntact)) {
    const ticks = new Map(shown.map(([at], i) => [at, lines[i].join("\n")]));
    return { ticks, isSlanted: false, depth: ONE_LINE_DEPTH + (lines.some(({ length }) => length > 1) ? LINE : 0) };
  }
  const longest = Math.min(0.35 * size.height, 0.25 * size.width);
  const ticks = new Map(shown.map(([at, name]) => [at, shortened(name, SIZE, longest)]));
  return { ticks, isSlanted: true, depth: Math.ceil(ONE_LINE_DEPTH + Math.SQRT1_2 * widest(ticks.values())) };
}

function ticksUp(axis: Axis, ruler: Ruler | undefined, length: number, size: Size): Map<number, string> {
  if (ruler?.kind !== "names") return ticksOf(axis, Math.max(3, length / 50), isWhole(ruler));
  const shown = [...namesInView(axis, ruler.names, length, SIZE)];
  return new Map(shown.map(([at, name]) => [at, shortened(name, SIZE, size.width / 3)]));
}

function guideOf(
  name: "x" | "y",
  ticks: Map<number, string>,
  scale: (value: number) => number,
  ruler: Ruler | undefined,
  tickRotate: number = 0,
): Guide {
  const places = [...ticks.keys()].map((value) => Math.round(scale(value)));
  const options = { ...STYLE, tickRotate, text: [...ticks.values()] };
  const grid = name === "x" ? Plot.gridX(places) : Plot.gridY(places);
  const axis = name === "x" ? Plot.axisX(places, options) : Plot.axisY(places, options);
  const hasCells = ruler !== undefined && "count" in ruler;
  return { grid: hasCells ? null : grid, axis };
}

/** The guide along the bottom of a frame `width` pixels wide, and the height that it takes. */
export function horizontalGuide(
  axis: Axis,
  ruler: Ruler | undefined,
  width: number,
  size: Size,
): Guide & { depth: number } {
  const scale = scaleOf(axis, 0, width);
  if (ruler?.kind === "names") {
    const { ticks, isSlanted, depth } = namesAcross(axis, ruler.names, width, size);
    return { ...guideOf("x", ticks, scale, ruler, isSlanted ? -45 : 0), depth };
  }
  if (ruler?.kind === "dates" && Math.max(Math.abs(axis.from), Math.abs(axis.to)) <= LATEST_DATE) {
    const days = Math.abs(axis.to - axis.from) / DAY;
    // Over a few days, ticks at noon would only clutter.
    const ticks = Math.max(2, Math.min(Math.round(width / 80), days >= 2 ? Math.floor(days) : Infinity));
    return {
      grid: Plot.gridX({ ticks }),
      axis: Plot.axisX({ ...STYLE, ticks }),
      scale: { type: "utc", domain: [new Date(axis.from), new Date(axis.to)], range: [0, width], axis: null },
      depth: ONE_LINE_DEPTH + LINE,
    };
  }
  const label = widest(ticksOf(axis, 5).values());
  // Ticks at powers are never closer than asked, as rounded steps can be.
  const spacing = hasPowerTicks(axis) ? Math.max(45, label + 20) : Math.max(70, 1.7 * label + 15);
  const ticks = ticksOf(axis, Math.max(2, width / spacing), isWhole(ruler));
  return { ...guideOf("x", ticks, scale, ruler), depth: ONE_LINE_DEPTH };
}

/** The guide up the side of a frame `height` pixels high. */
export function verticalGuide(axis: Axis, ruler: Ruler | undefined, height: number, size: Size): Guide {
  return guideOf("y", ticksUp(axis, ruler, height, size), scaleOf(axis, height, 0), ruler);
}

/** The width of the labels up the side, whatever the frame's height turns out to be. */
export function verticalWidth(axis: Axis, ruler: Ruler | undefined, size: Size): number {
  const heights = ruler?.kind === "names" ? [SIZE * Math.abs(axis.to - axis.from)] : [0, size.height * 50 / 45];
  return widest(heights.flatMap((height) => [...ticksUp(axis, ruler, height, size).values()]));
}

/** How far the labels along the bottom may reach past each side of the frame. */
export function horizontalOverhang(axis: Axis, ruler: Ruler | undefined, size: Size): { left: number; right: number } {
  if (ruler?.kind === "names") {
    const narrowest = size.width / 2;
    const { ticks, isSlanted } = namesAcross(axis, ruler.names, narrowest, size);
    const scale = scaleOf(axis, 0, narrowest);
    const reaches = [...ticks].map(([at, name]) => Math.SQRT1_2 * textWidth(name, SIZE) + 8 - scale(at));
    return { left: isSlanted ? Math.max(0, ...reaches) : 0, right: 0 };
  }
  const half = widest(ruler?.kind === "dates" ? ["May 30"] : ticksOf(axis, 5).values()) / 2 + 4;
  return { left: half, right: half };
}

/** What goes under the layers, and what goes over them. */
export function renderGuides({ width, height }: Frame, [x, y]: [Guide, Guide]): { below: string; above: string } {
  const render = (...marks: Plot.Markish[]): string =>
    renderMarks({ width, height, x: x.scale ?? IDENTITY, y: IDENTITY, marks });
  return { below: render(x.grid, y.grid), above: render(Plot.frame({ stroke: GREY }), x.axis, y.axis) };
}
