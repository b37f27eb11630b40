import * as Plot from "@observablehq/plot";
import type { FigureOptions } from "../figure.ts";
import { type Axis, axisOf, isDrawable, scaleOf, ticksOf } from "./axis.ts";
import { type Key, keyOf } from "./key.ts";
import { type Frame, renderLayers, renderMarks } from "./marks.ts";
import { colorOf, GREY } from "./palette.ts";
import type { Layer, Panel } from "./scene.ts";
import { formatCount, textElement, textWidth, wrap } from "./text.ts";
import { binSide, MAX_LINE_POINTS, MAX_MARKERS } from "./thinning.ts";

const EDGE = 12, LINE = 15, TITLE_LINE = 19, TICK_SIZE = 11, KEY_GAP = 14;

// Whatever the order of an overlay, filled shapes must not hide lines, nor lines points.
const DEPTHS = { image: 0, area: 0, faces: 0, arrows: 1, line: 2, points: 3, text: 4 };

/** The space on each side of the frame. */
export interface Margins {
  left: number;
  right: number;
}

/** Some SVG elements, and the size that they fill. */
export interface Picture {
  width: number;
  height: number;
  markup: string;
}

/** The lines of a heading, with their height. */
export function headingOf(title: string | undefined, width: number, size: number): Picture {
  // Bold letters are wider.
  const lines = wrap(title ?? "", 1.08 * size, width - 2 * EDGE, 3), style = `font-size="${size}" font-weight="bold"`;
  const markup = lines.map((line, i) => textElement(line, EDGE, EDGE + 11 + i * TITLE_LINE, style)).join("");
  return { width, height: lines.length === 0 ? 0 : lines.length * TITLE_LINE + 8, markup };
}

function colored(layers: readonly Layer[]): Layer[] {
  const taken = new Set(layers.map(({ color }) => color));
  let next = 0;
  return layers.map((layer) => {
    while (next < 7 && taken.has(colorOf(next))) next++;
    return layer.color === undefined ? { ...layer, color: colorOf(next++) } : layer;
  });
}

const widest = (labels: Iterable<string>): number =>
  Math.max(0, ...[...labels].map((text) => textWidth(text, TICK_SIZE)));

/** Lays out and draws one panel. Its margins can be read first, so that neighbours can line up. */
export class PanelLayout {
  readonly margins: Margins;
  readonly #panel: Panel;
  readonly #options: FigureOptions & { width: number; height: number };
  readonly #layers: Layer[];
  readonly #x: Axis;
  readonly #y: Axis;
  readonly #key: Key;
  readonly #crowded: boolean;

  constructor(panel: Panel) {
    const options = this.#options = { width: 640, height: 400, ...panel.defaults, ...panel.options };
    this.#panel = panel;
    this.#layers = colored(panel.layers);
    this.#x = axisOf(panel, "x", options.xRange, options.xScale === "log");
    this.#y = axisOf(panel, "y", options.yRange, options.yScale === "log");
    this.#key = options.legend === false
      ? keyOf([], undefined, 0)
      : keyOf(this.#layers, panel.colorBar, options.width / 3.6);
    this.#crowded = this.#count((layer) => layer.kind === "points") > MAX_MARKERS;
    const ticks = [3, options.height / 45].flatMap((count) => [...ticksOf(this.#y, count).values()]);
    const overhang = widest(ticksOf(this.#x, 5).values()) / 2 + 4;
    const label = wrap(options.yLabel ?? "", 12, this.#labelLength(), 2).length * LINE;
    this.margins = {
      left: panel.hideAxes ? EDGE : Math.ceil(Math.max(EDGE + label + widest(ticks) + 14, overhang)),
      right: Math.ceil(Math.max(EDGE + (this.#key.width && this.#key.width + KEY_GAP), panel.hideAxes ? 0 : overhang)),
    };
  }

  #labelLength(): number {
    return this.#options.height * (this.#options.equalAxes ? 0.45 : 0.7);
  }

  #count(counts: (layer: Layer) => boolean): number {
    return this.#layers.reduce((sum, layer) => sum + (layer.isData && counts(layer) ? layer.x.length : 0), 0);
  }

  #notes(): string[] {
    const notes = [...this.#panel.notes ?? []],
      long = this.#count((l) => l.kind === "line" && l.x.length > MAX_LINE_POINTS);
    const points = formatCount(this.#count((layer) => layer.kind === "points"));
    if (this.#crowded) notes.push(`${points} points binned: darker bins hold more.`);
    if (long > 0) notes.push(`${formatCount(long)} points thinned, keeping the extremes.`);
    let missing = 0;
    for (const { x, y } of this.#layers.filter(({ isData }) => isData)) {
      for (let i = 0; i < x.length; i++) {
        if (!isDrawable(x[i], this.#x.log) || !isDrawable(y[i], this.#y.log)) missing++;
      }
    }
    const reason = this.#x.log || this.#y.log ? "not finite, or not positive on a log axis" : "not finite";
    if (missing > 0) notes.push(`${formatCount(missing)} ${missing === 1 ? "point" : "points"} left out: ${reason}.`);
    if (notes.length === 0 && this.#layers.every(({ x }) => x.length === 0)) notes.push("There is nothing to draw.");
    return [...new Set(notes)];
  }

  /** The frame's size and axes. Equal axes trim the frame, and lengthen an axis rather than leave a sliver. */
  #fit(width: number, height: number): { width: number; height: number; x: Axis; y: Axis } {
    const x = this.#x, y = this.#y;
    if (!this.#options.equalAxes || x.log || y.log) return { width, height, x, y };
    const unit = Math.max(Math.abs(x.to - x.from) / width, Math.abs(y.to - y.from) / height);
    const fit = (axis: Axis, room: number): [number, Axis] => {
      const length = Math.round(Math.max(Math.abs(axis.to - axis.from) / unit, 0.45 * room));
      const extra = (Math.sign(axis.to - axis.from) * length * unit - (axis.to - axis.from)) / 2;
      return [length, Math.abs(extra) < unit ? axis : { from: axis.from - extra, to: axis.to + extra, log: false }];
    };
    const across = fit(x, width), up = fit(y, height);
    return { width: across[0], x: across[1], height: up[0], y: up[1] };
  }

  #axes(frame: Frame, x: Axis, y: Axis): { below: string; above: string } {
    const { width, height } = frame, room = widest(ticksOf(x, 5).values());
    const across = ticksOf(x, Math.max(2, width / Math.max(70, 1.7 * room + 15)), this.#panel.wholeX);
    const up = ticksOf(y, Math.max(3, height / 50));
    const place = (ticks: Map<number, string>, scale: (value: number) => number): [number[], string[]] => [
      [...ticks.keys()].map((value) => Math.round(scale(value))),
      [...ticks.values()],
    ];
    const [xs, xLabels] = place(across, frame.x), [ys, yLabels] = place(up, frame.y);
    const style = { tickSize: 4, fontSize: TICK_SIZE, label: null },
      identity: Plot.ScaleOptions = { type: "identity", axis: null };
    const render = (...marks: Plot.Markish[]): string =>
      renderMarks({ width, height, x: identity, y: identity, marks });
    return {
      below: render(Plot.gridX(xs), Plot.gridY(ys)),
      above: render(
        Plot.frame({ stroke: GREY }),
        Plot.axisX(xs, { ...style, text: xLabels }),
        Plot.axisY(ys, { ...style, text: yLabels }),
      ),
    };
  }

  render({ left, right }: Margins): Picture {
    const options = this.#options, { hideAxes } = this.#panel, allNotes = this.#notes();
    const texts = (frameWidth: number): { heading: Picture; label: string[]; notes: string[]; rest: number } => {
      const total = left + frameWidth + right, heading = headingOf(options.title, total, 13);
      const label = hideAxes ? [] : wrap(options.xLabel ?? "", 12, frameWidth + 2 * Math.min(left, right) - EDGE, 2);
      const notes = allNotes.flatMap((note) => wrap(note, 11, total - 2 * EDGE, 3));
      const rest = heading.height + 2 * EDGE + (hideAxes ? 0 : 20) + (label.length + notes.length) * LINE;
      return { heading, label, notes, rest };
    };
    const room = Math.max(80, options.width - left - right);
    const { width, height, x, y } = this.#fit(room, Math.max(60, options.height - texts(room).rest));
    const { heading, label, notes, rest } = texts(width), top = heading.height + EDGE;
    const series = this.#layers.filter(({ kind, isData }) => kind === "points" && isData).length;
    const bin = this.#crowded ? binSide(width, height, series) : undefined;
    const frame = { width, height, x: scaleOf(x, 0, width), y: scaleOf(y, height, 0), bin };
    const axes = hideAxes ? { below: "", above: "" } : this.#axes(frame, x, y);
    const sideways = hideAxes ? [] : wrap(options.yLabel ?? "", 12, Math.min(this.#labelLength(), height + 2 * top), 2);
    const layers = [...this.#layers].sort((a, b) => DEPTHS[a.kind] - DEPTHS[b.kind]), centred = 'text-anchor="middle"';
    const markup = [
      heading.markup,
      ...sideways.map((line, i) =>
        textElement(line, -top - height / 2, EDGE + 9 + i * LINE, `transform="rotate(-90)" ${centred}`)
      ),
      `<g transform="translate(${left},${top})">${axes.below}`,
      // An inner <svg> clips with no id, which could clash with another figure's on the same page.
      `<svg width="${width}" height="${height}" overflow="hidden">${renderLayers(layers, frame)}</svg>${axes.above}`,
      ...label.map((line, i) => textElement(line, width / 2, height + 35 + i * LINE, centred)),
      `<g transform="translate(${width + KEY_GAP})" aria-label="legend">${
        this.#key.render(hideAxes ? height - 6 : height)
      }</g></g>`,
      ...notes.map((line, i) =>
        textElement(line, EDGE, height + rest - 8 - (notes.length - 1 - i) * LINE, `font-size="11" fill="${GREY}"`)
      ),
    ].join("");
    return { width: left + width + right, height: height + rest, markup };
  }
}
