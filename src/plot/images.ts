import { ArgumentError, badArgument, checkBoolean, checkFinite, checkFits, checkInteger, Random } from "../core/mod.ts";
import { writeAtomically } from "../file_access/mod.ts";
import { asFiniteMatrix, type Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { Drawing, extensionOf, stacked } from "./_drawing.ts";
import { figureOptions } from "./_options.ts";
import { encodePng } from "./_png.ts";
import type { Figure, FigureOptions } from "./figure.ts";
import type { Box } from "./render/scene.ts";

/** The options of {@linkcode plotImages}. */
export interface PlotImagesOptions extends FigureOptions {
  /** The number of rows to show. Default: all, up to 100. */
  count?: number;
  /** Shows rows drawn at random, not the first ones. */
  random?: boolean;
  /** The seed of that draw. Default 0. */
  seed?: number;
  /** The pixels across one image. Default ⌊√N⌋ for N values; the height is ⌊N/imageWidth⌋. */
  imageWidth?: number;
  /** Whether the values run down each column of an image, not along each row. */
  columnMajor?: boolean;
  /** The value shown as black. Default: the least one shown. */
  min?: number;
  /** The value shown as white. Default: the greatest one shown. */
  max?: number;
  /** The white pixels round each image. Default 1. */
  padding?: number;
  /** Whether each image has a grey frame, one pixel wide. */
  frames?: boolean;
}

/** A figure of grey images, which is also a bitmap. */
export interface ImageSheet extends Figure {
  /** The bitmap's width. */
  readonly width: number;
  /** The bitmap's height. */
  readonly height: number;
  /** The rows of the data that it shows, in order. */
  readonly rows: Int32Array;
  /** The bitmap as a PNG file, a pixel for each value. */
  toPng(): Uint8Array;
  /** Writes a `.png`, `.svg` or `.html` file, as the path's extension says. */
  save(path: string | URL): Promise<void>;
}

const MAX_PIXELS = 2 ** 22, WHITE = 255, FRAME_LEVEL = 128;
const KEYS = ["count", "random", "seed", "imageWidth", "columnMajor", "min", "max", "padding", "frames"] as const;

class Sheet extends Drawing implements ImageSheet {
  readonly #png: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly rows: Int32Array,
    levels: Uint8Array,
    options: FigureOptions,
  ) {
    const box: Box = { x: [0, width], y: [0, height] }, png = encodePng(width, height, levels);
    const defaults = { equalAxes: true, height: 460 };
    super(stacked(options, { layers: [{ kind: "image", ...box, png }], boxes: [box], hideAxes: true, defaults }));
    this.#png = png;
  }

  toPng(): Uint8Array {
    return this.#png.slice();
  }

  override async save(path: string | URL): Promise<void> {
    await (extensionOf(path) === "png" ? writeAtomically("ImageSheet.save", path, this.#png) : super.save(path));
  }
}

/** The level ⌊255(v − min)/(max − min)⌋ of each value, clamped. Images of one value are black. */
function greyLevels(images: Matrix, options: PlotImagesOptions): Uint8Array {
  const { min = images.min(), max = images.max() } = options;
  checkFinite("plotImages", "min", min);
  checkFinite("plotImages", "max", max);
  if (max < min) throw badArgument("plotImages", "max", `at least min = ${min}`, max);
  // An exact scaling keeps the product from overflowing, and whole levels whole.
  const scale = Math.max(-min, max) > 1 ? 2 ** -10 : 1, span = max * scale - min * scale;
  const level = (value: number): number => Math.floor(WHITE * (value * scale - min * scale) / span);
  return new Uint8Array(images.data.map((value) => value <= min ? 0 : value >= max ? WHITE : level(value)));
}

/**
 * Rows of a data matrix as a sheet of grey images, ⌊√count⌋ to a row.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { plotImages } from "@sauro/sci/plot";
 * const sheet = plotImages([[0, 1, 1, 0], [1, 0, 0, 1]], { padding: 0 });
 * assert.deepEqual([sheet.width, sheet.height], [2, 4]);
 * ```
 */
export function plotImages(x: MatrixLike, options: PlotImagesOptions = {}): ImageSheet {
  const caller = "plotImages", chosen = figureOptions(caller, options, KEYS), data = asFiniteMatrix(caller, "x", x);
  if (data.data.length === 0) throw new ArgumentError(`${caller}: x must hold an image, but is ${shapeOf(data)}`);
  const { count = Math.min(data.rows, 100), imageWidth = Math.floor(Math.sqrt(data.cols)), padding = 1 } = options;
  const { random = false, seed = 0, columnMajor = false, frames = false } = options;
  checkInteger(caller, "count", count, 1, data.rows);
  checkInteger(caller, "imageWidth", imageWidth, 1, data.cols);
  checkInteger(caller, "padding", padding);
  for (const [name, flag] of Object.entries({ random, columnMajor, frames })) checkBoolean(caller, name, flag);
  const imageHeight = Math.floor(data.cols / imageWidth),
    columns = Math.floor(Math.sqrt(count)),
    border = frames ? 1 : 0;
  const across = imageWidth + 2 * border + padding, down = imageHeight + 2 * border + padding;
  const width = columns * across + padding, height = Math.ceil(count / columns) * down + padding;
  checkFits(caller, `a sheet of ${width}×${height} pixels`, width * height, MAX_PIXELS);
  const generator = new Random(caller, seed);
  const rows = random ? generator.permutation(data.rows).slice(0, count) : new Int32Array(count).map((_, i) => i);
  const levels = greyLevels(data.selectRows(rows), options), sheet = new Uint8Array(width * height).fill(WHITE);
  for (let k = 0; k < count; k++) {
    const corner = (Math.floor(k / columns) * down + padding + border) * width + k % columns * across + padding +
      border;
    for (let i = -border; i < imageHeight + border; i++) {
      for (let j = -border; j < imageWidth + border; j++) {
        const inside = i >= 0 && i < imageHeight && j >= 0 && j < imageWidth;
        const index = columnMajor ? j * imageHeight + i : i * imageWidth + j;
        sheet[corner + i * width + j] = inside ? levels[k * data.cols + index] : FRAME_LEVEL;
      }
    }
  }
  return new Sheet(width, height, rows, sheet, chosen);
}
