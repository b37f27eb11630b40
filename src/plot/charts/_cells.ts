// A matrix as coloured cells. A large one is gathered into blocks, so that the size of the figure has a bound.

import { encodePng } from "../_png.ts";
import { channelsOf, INK } from "../render/palette.ts";
import type { Layer } from "../render/scene.ts";

/** No more blocks than a frame has pixels, or a viewer would drop some. */
const MAX_BLOCKS_ALONG = 200;
const MAX_RECTANGLES = 1_000;

/** The division of a matrix into `rows` × `cols` blocks, each of `height` × `width` entries. */
export class Blocks {
  readonly height: number;
  readonly width: number;
  readonly rows: number;
  readonly cols: number;
  readonly count: number;

  constructor({ rows, cols }: { rows: number; cols: number }) {
    this.height = Math.max(1, Math.ceil(rows / MAX_BLOCKS_ALONG));
    this.width = Math.max(1, Math.ceil(cols / MAX_BLOCKS_ALONG));
    this.rows = Math.ceil(rows / this.height);
    this.cols = Math.ceil(cols / this.width);
    this.count = this.rows * this.cols;
  }

  /** Whether each block is one entry. */
  get areEntries(): boolean {
    return this.height * this.width === 1;
  }

  /** The block, counted row by row, that holds an entry. */
  indexOf(row: number, col: number): number {
    return Math.floor(row / this.height) * this.cols + Math.floor(col / this.width);
  }

  /** Few blocks get several pixels each, since some viewers blur a bitmap that they enlarge. */
  #png(shades: Uint8Array, palette: string[]): Uint8Array {
    const across = Math.floor(MAX_BLOCKS_ALONG / this.cols);
    const down = Math.floor(MAX_BLOCKS_ALONG / this.rows);
    const width = across * this.cols;
    const height = down * this.rows;
    const bitmap = new Uint8Array(width * height).map((_, pixel) => {
      const row = Math.floor(pixel / width / down);
      const col = Math.floor(pixel % width / across);
      return shades[row * this.cols + col];
    });
    return encodePng(width, height, bitmap, palette.map(channelsOf));
  }

  /** The blocks in the colours `palette[shades[k]]`, with their words if they are few. Shade 0 is the background. */
  layer(shades: Uint8Array, palette: string[], wordOf?: (block: number) => string): Layer {
    const { rows, cols, height, width } = this;
    // Words cannot be written on a bitmap, and without them only the coloured blocks need a rectangle.
    const shown = [...shades.keys()].filter((block) => wordOf !== undefined || shades[block] > 0);
    if (!this.areEntries || shown.length > MAX_RECTANGLES) {
      const png = this.#png(shades, palette);
      return { kind: "image", x: [-0.5, cols * width - 0.5], y: [rows * height - 0.5, -0.5], png, color: INK };
    }
    const corners = (offset: number): { x: number[]; y: number[] } => ({
      x: shown.map((block) => block % cols + offset),
      y: shown.map((block) => Math.floor(block / cols) + offset),
    });
    const fills = shown.map((block) => palette[shades[block]]);
    const words = wordOf && shown.map(wordOf);
    return { kind: "rects", ...corners(0.5), opposite: corners(-0.5), fills, words, outline: "#ffffff", color: INK };
  }
}
