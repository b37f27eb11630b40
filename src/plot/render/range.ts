// Where an axis starts and ends.

import { areApart, type Axis, DAY, extent, padded } from "./axis.ts";
import type { Layer, Panel, RectLayer } from "./scene.ts";

/** The share of an axis that is added for the numbers at the tips of bars. */
const WORD_ROOM = { x: 0.1, y: 0.06 };

type Interval = [number, number];

const growsAlong = (layer: Layer, name: "x" | "y"): layer is RectLayer =>
  layer.kind === "rects" && layer.growth === name;

/** The extremes of what a layer draws. */
function reachOf(layer: Layer, name: "x" | "y", log: boolean): number[] {
  const own = extent(layer[name], log);
  // Without a base, the shortest bar on a log axis needs some length.
  if (log && growsAlong(layer, name)) return [...own, layer.logBase ?? own[0] / 2];
  if (!("opposite" in layer)) return own;
  const centres = layer.kind === "rules" && name === "y" ? layer.centres ?? [] : [];
  return [...own, ...extent(layer.opposite[name], log), ...extent(centres, log)];
}

/** Leaves room beyond the tips of bars, and none under their feet. `data` and `loose` are logarithms on a log axis. */
function aroundBars(bars: RectLayer[], name: "x" | "y", log: boolean, data: Interval, loose: Interval): Interval {
  if (!areApart(...data)) return log || data[0] !== 0 ? loose : [0, 1];
  const room = bars.some(({ words }) => words) ? WORD_ROOM[name] * (data[1] - data[0]) : 0;
  const isFoot = (end: number): boolean => !log && end === 0;
  return [isFoot(data[0]) ? 0 : loose[0] - room, isFoot(data[1]) ? 0 : loose[1] + room];
}

/** The axis that covers a panel's layers, unless the user gave its range. */
export function axisOf(panel: Panel, name: "x" | "y", range: ArrayLike<number> | undefined, log: boolean): Axis {
  if (range) return { from: range[0], to: range[1], log };
  const warp = (ends: number[]): Interval => extent(extent(ends, log).map((end) => log ? Math.log10(end) : end));
  const data = warp(panel.layers.flatMap((layer) => reachOf(layer, name, log)));
  const ruler = panel.rulers?.[name];
  if (ruler && "count" in ruler) {
    // The last block of a large matrix may reach past its edge.
    const beyond = ruler.kind === "names" ? panel.layers.filter(({ kind }) => kind !== "image") : [];
    const ends = beyond.flatMap((layer) => reachOf(layer, name, false));
    const [first, last] = extent([-0.5, Math.max(ruler.count, 1) - 0.5, ...ends]);
    return name === "x" ? { from: first, to: last, log } : { from: last, to: first, log };
  }
  if (ruler?.kind === "dates" && data[0] <= data[1] && data[1] - data[0] < 2) {
    return { from: data[0] - DAY, to: data[1] + DAY, log };
  }
  const box = warp((panel.boxes ?? []).flatMap((box) => box[name]));
  const bars = panel.layers.filter((layer) => growsAlong(layer, name));
  const covering = padded(extent([...data, ...box]));
  const loose = bars.length > 0 && data[0] <= data[1] ? aroundBars(bars, name, log, data, covering) : covering;
  const slack = 1e-9 * (box[1] - box[0]);
  const exact = slack > 0 && areApart(...box);
  const from = exact && data[0] >= box[0] - slack ? box[0] : loose[0];
  const to = exact && data[1] <= box[1] + slack ? box[1] : loose[1];
  return log ? { from: 10 ** Math.max(from, -323), to: 10 ** Math.min(to, 308), log } : { from, to, log };
}
