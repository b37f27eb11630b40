// The ways to colour a surface: plain, by values at its points, and by groups of tiles.

import { checkFits } from "../../core/mod.ts";
import { bandOf, bands, colorScale } from "../_bands.ts";
import { outline, Relief } from "../_contours.ts";
import { fan, grouped } from "../_sampling.ts";
import type { ContourOptions } from "../figure.ts";
import { isDrawable } from "../render/axis.ts";
import { INK } from "../render/palette.ts";
import type { ColorBar, Layer, Panel } from "../render/scene.ts";
import { BODY_COLOR, EDGE_COLOR, painted, type Projection, runsOf, type Surface, type View } from "./surface.ts";

const MAX_TILES = 2 ** 21, MAX_TILES_IN_SPACE = 2 ** 16, MAX_SEGMENTS = 100_000;
const MAX_BOLD_SEGMENTS = 2_000;

/** The colour of the band that holds a value; white for one that is not finite. */
export function bandColor(colorBar: ColorBar, value: number): string {
  return isDrawable(value) ? colorBar.colors[bandOf(colorBar, value)] : "#ffffff";
}

/** Builds the panel of a surface: one fill, then anything else, then `panel()`. */
export class Painter {
  readonly seen: Projection;
  readonly layers: Layer[] = [];
  colorBar: ColorBar | undefined;
  notes: string[] = [];
  readonly #caller: string;
  readonly #surface: Surface;
  readonly #view: View;
  readonly #segments: number;

  constructor(caller: string, surface: Surface, view: View, edges: boolean) {
    checkFits(caller, "drawing this shape", surface.tiles.length, view.isFlat ? MAX_TILES : MAX_TILES_IN_SPACE);
    this.#segments = surface.lines.reduce((sum, line) => sum + line.length - 1, 0);
    const tooMany = edges && this.#segments > MAX_SEGMENTS;
    if (tooMany) this.notes.push("The edges are left out: there are too many to tell apart.");
    this.#surface = edges && !tooMany ? surface : { ...surface, lines: [] };
    this.#caller = caller;
    this.#view = view;
    this.seen = view.project(surface.points);
  }

  /** Fills each tile with its own colour. */
  fill(colorOf: (tile: number) => string = () => BODY_COLOR): void {
    const { tiles } = this.#surface;
    if (!this.#view.isFlat) {
      // Colours that stand for values must stay near to those of the colour bar.
      return void this.layers.push(painted(this.#surface, this.seen, colorOf, this.colorBar ? 0.1 : 0.35));
    }
    for (const [color, members] of grouped(tiles.length, colorOf)) {
      this.layers.push({ kind: "area", color, ...outline(this.seen, members.map((i) => tiles[i])) });
    }
  }

  /** Sets the colour bar to suit some values, and returns the colour of any value. */
  scale(values: ArrayLike<number>, options: ContourOptions): (value: number) => string {
    const { colorBar, notes } = colorScale(this.#caller, values, options);
    this.colorBar = colorBar;
    this.notes.push(...notes);
    return (value) => bandColor(colorBar, value);
  }

  /** Fills by the values at the points: with contours if flat, and else each tile by its mean. */
  contour(values: ArrayLike<number>, options: ContourOptions): void {
    const { tiles } = this.#surface;
    if (!this.#view.isFlat) {
      const colorOf = this.scale(values, options);
      return this.fill((i) => colorOf(tiles[i].reduce((sum, point) => sum + values[point], 0) / tiles[i].length));
    }
    const { layers, colorBar, notes = [] } = bands(
      this.#caller,
      new Relief(this.seen, tiles.flatMap(fan), values),
      options,
    );
    this.layers.push(...layers);
    this.colorBar = colorBar;
    this.notes.push(...notes);
  }

  /** Draws round some tiles, if the surface is flat. */
  border(tiles: readonly number[][]): void {
    if (this.#view.isFlat) this.layers.push({ kind: "line", ...outline(this.seen, tiles), color: INK, lineWidth: 1.2 });
  }

  panel(): Omit<Panel, "options"> {
    const { colorBar, notes, layers } = this, { lines, tiles } = this.#surface;
    if (this.#view.isFlat) {
      const isFine = this.#segments > 5000;
      // Edges must show on the darkest band, but many of them must not hide the colours.
      const style = colorBar && this.#segments <= MAX_BOLD_SEGMENTS
        ? { color: INK, lineWidth: 0.7, opacity: 0.75 }
        : { color: EDGE_COLOR, lineWidth: isFine ? 0.3 : 0.6, opacity: colorBar ? 0.45 : 0.8 };
      layers.unshift({ kind: "line", ...runsOf(this.seen, lines), ...style });
    }
    this.border(tiles);
    return { ...this.#view.panel(layers), colorBar, notes };
  }
}
