import type { FigureOptions } from "../figure.ts";
import { type Axis, isDrawable, scaleOf } from "./axis.ts";
import { colored } from "./coloring.ts";
import { horizontalGuide, horizontalOverhang, renderGuides, verticalGuide, verticalWidth } from "./guides.ts";
import { type Key, keyOf } from "./key.ts";
import { renderLayers } from "./marks.ts";
import { GREY } from "./palette.ts";
import { axisOf } from "./range.ts";
import type { Layer, Panel } from "./scene.ts";
import { formatCount, textElement, wrap } from "./text.ts";
import { binSide, MAX_LINE_POINTS, MAX_MARKERS, MAX_SPANS } from "./thinning.ts";

const EDGE = 12;
const LINE = 15;
const TITLE_LINE = 19;
const KEY_GAP = 14;

// Whatever the order of an overlay, filled shapes must not hide lines, nor lines points.
const DEPTHS = {
  image: 0,
  area: 0,
  faces: 0,
  rects: 0,
  band: 1,
  arrows: 1,
  reference: 2,
  line: 3,
  rules: 4,
  points: 5,
  text: 6,
};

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

/** Error bars stand where the values of bars would be written. */
function uncluttered(layers: Layer[]): Layer[] {
  if (!layers.some(({ kind }) => kind === "rules")) return layers;
  return layers.map((layer) => layer.kind === "rects" && layer.growth ? { ...layer, words: undefined } : layer);
}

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
    this.#layers = colored(uncluttered(panel.layers));
    this.#x = axisOf(panel, "x", options.xRange, options.xScale === "log");
    this.#y = axisOf(panel, "y", options.yRange, options.yScale === "log");
    this.#key = options.legend === false
      ? keyOf([], undefined, 0)
      : keyOf(this.#layers, panel.colorBar, options.width / 3.6);
    this.#crowded = this.#count((layer) => layer.kind === "points") > MAX_MARKERS;
    const ticks = verticalWidth(this.#y, panel.rulers?.y, options);
    const overhang = horizontalOverhang(this.#x, panel.rulers?.x, options);
    const label = wrap(options.yLabel ?? "", 12, this.#labelLength(), 2).length * LINE;
    this.margins = {
      left: panel.hideAxes ? EDGE : Math.ceil(Math.max(EDGE + label + ticks + 14, overhang.left)),
      right: Math.ceil(
        Math.max(EDGE + (this.#key.width && this.#key.width + KEY_GAP), panel.hideAxes ? 0 : overhang.right),
      ),
    };
  }

  #labelLength(): number {
    return this.#options.height * (this.#options.equalAxes ? 0.45 : 0.7);
  }

  #count(counts: (layer: Layer) => boolean): number {
    return this.#layers.reduce((sum, layer) => sum + (layer.isData && counts(layer) ? layer.x.length : 0), 0);
  }

  #notes(): string[] {
    const notes = [...this.#panel.notes ?? []];
    const long = this.#count(({ kind, x }) => kind === "line" && x.length > MAX_LINE_POINTS);
    const merged = this.#count(({ kind, x }) => kind === "rules" && x.length > MAX_SPANS);
    const points = formatCount(this.#count((layer) => layer.kind === "points"));
    if (this.#crowded) notes.push(`${points} points binned: darker bins hold more.`);
    if (long > 0) notes.push(`${formatCount(long)} points thinned, keeping the extremes.`);
    if (merged > 0) notes.push(`${formatCount(merged)} error bars merged, keeping the extremes.`);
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

  render({ left, right }: Margins): Picture {
    const options = this.#options;
    const { hideAxes, rulers } = this.#panel;
    const allNotes = this.#notes();
    const room = Math.max(80, options.width - left - right);
    const { depth } = horizontalGuide(this.#x, rulers?.x, room, options);
    const texts = (frameWidth: number): { heading: Picture; label: string[]; notes: string[]; rest: number } => {
      const total = left + frameWidth + right, heading = headingOf(options.title, total, 13);
      const label = hideAxes ? [] : wrap(options.xLabel ?? "", 12, frameWidth + 2 * Math.min(left, right) - EDGE, 2);
      const notes = allNotes.flatMap((note) => wrap(note, 11, total - 2 * EDGE, 3));
      const rest = heading.height + 2 * EDGE + (hideAxes ? 0 : depth) + (label.length + notes.length) * LINE;
      return { heading, label, notes, rest };
    };
    const { width, height, x, y } = this.#fit(room, Math.max(60, options.height - texts(room).rest));
    const { heading, label, notes, rest } = texts(width), top = heading.height + EDGE;
    const series = this.#layers.filter(({ kind, isData }) => kind === "points" && isData).length;
    const bin = this.#crowded ? binSide(width, height, series) : undefined;
    const frame = { width, height, x: scaleOf(x, 0, width), y: scaleOf(y, height, 0), bin };
    const axes = hideAxes ? { below: "", above: "" } : renderGuides(frame, [
      horizontalGuide(x, rulers?.x, width, options),
      verticalGuide(y, rulers?.y, height, options),
    ]);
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
      ...label.map((line, i) => textElement(line, width / 2, height + depth + (i + 1) * LINE, centred)),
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
