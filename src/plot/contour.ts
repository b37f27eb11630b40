import { checkFunction } from "../core/mod.ts";
import { bands } from "./_bands.ts";
import { figureOf } from "./_drawing.ts";
import { asRange, CONTOUR_KEYS, figureOptions } from "./_options.ts";
import { asResult, sampleBox } from "./_sampling.ts";
import type { ContourOptions, Figure } from "./figure.ts";

/** The options of {@linkcode plotContour}. */
export interface PlotContourOptions extends ContourOptions {
  /** The number of points along each side, up to 500. Default 81. */
  samples?: number;
}

/** The filled contours of any function of two numbers, over the ranges x and y. */
export function plotContour(
  f: (x: number, y: number) => number,
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  options: PlotContourOptions = {},
): Figure {
  const caller = "plotContour", chosen = figureOptions(caller, options, [...CONTOUR_KEYS, "samples"]);
  checkFunction(caller, "f", f);
  const box = { x: asRange(caller, "x", x), y: asRange(caller, "y", y) }, { samples = 81 } = options;
  const relief = sampleBox(caller, box, samples, (u, v) => asResult(caller, "f", f(u, v)));
  return figureOf(chosen, { ...bands(caller, relief, options), boxes: [box], defaults: { xLabel: "x", yLabel: "y" } });
}
