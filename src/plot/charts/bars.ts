import * as Plot from "@observablehq/plot";
import { ArgumentError, checkFinite, checkInteger, checkLength, checkString, copyVector } from "../../core/mod.ts";
import { chartOf } from "../_drawing.ts";
import { figureOptions, SERIES_KEYS, seriesStyle } from "../_options.ts";
import { namesRuler } from "../_rulers.ts";
import type { Figure, SeriesOptions } from "../figure.ts";
import { INK } from "../render/palette.ts";
import type { Layer, RectLayer } from "../render/scene.ts";
import { formatValue } from "../render/text.ts";
import { namedSeries, oriented } from "./_categories.ts";

const MAX_BARS = 10_000;

/** The options of {@linkcode plotBars}. `label` and `color` are for a single series. */
export interface PlotBarsOptions extends SeriesOptions {
  /** Puts the names down the side, which suits long ones. The values are then along x. */
  horizontal?: boolean;
  /** A value marked by a dashed line. On a log axis the bars start there, so ratios above and below it point apart. */
  reference?: number;
  /** That line's entry in the legend. */
  referenceLabel?: string;
}

/** A bar for each value, from `left` to `right` of its name's place. */
function barsOf(values: Float64Array, left: number, right: number): RectLayer {
  return {
    kind: "rects",
    x: values.map((_, i) => i + right),
    y: values,
    opposite: { x: values.map((_, i) => i + left), y: new Float64Array(values.length) },
    words: Array.from(values, (value) => formatValue(value, 3)),
    growth: "y",
    isData: true,
  };
}

/**
 * A bar for each name, or a group of bars if `values` holds several named series. Values are written at the tips if
 * there is room.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { plotBars } from "@sauro/sci/plot";
 * const ratios = { before: [0.5, 2], after: [1.25, 8] };
 * const figure = plotBars(["sum", "solve"], ratios, { horizontal: true, xScale: "log", reference: 1 });
 * assert.match(figure.toSvg(), />1.25</);
 * ```
 */
export function plotBars(
  names: readonly string[],
  values: ArrayLike<number> | Readonly<Record<string, ArrayLike<number>>> | ReadonlyMap<string, ArrayLike<number>>,
  options: PlotBarsOptions = {},
): Figure {
  const caller = "plotBars";
  const chosen = figureOptions(caller, options, [...SERIES_KEYS, "horizontal", "reference", "referenceLabel"]);
  const { horizontal = false, reference, referenceLabel = "" } = options;
  if (reference !== undefined) checkFinite(caller, "reference", reference);
  checkString(caller, "referenceLabel", referenceLabel);
  const style = seriesStyle(caller, options);
  const ruler = namesRuler(caller, "names", names);
  const named = namedSeries(caller, values);
  if (named && Object.keys(style).length > 0) {
    throw new ArgumentError(`${caller}: label and color are for a single series, but values holds named ones`);
  }
  const series = named ? [...named] : [[undefined, copyVector(caller, "values", values as ArrayLike<number>)] as const];
  checkInteger(caller, "the number of bars", series.length * Math.max(1, ruler.count), 0, MAX_BARS);

  const domain = series.map((_, k) => k);
  const slots = Plot.scale({ x: { type: "band", domain, range: [-0.4, 0.4], padding: 0, round: false } });
  const logBase = reference !== undefined && reference > 0 ? reference : undefined;
  const layers = series.map(([label, heights], k): Layer => {
    checkLength(caller, label === undefined ? "values" : `values[${JSON.stringify(label)}]`, heights, ruler.count);
    const left = slots.apply(k);
    return { ...barsOf(heights, left, left + slots.bandwidth!), label, ...style, logBase };
  });
  if (reference !== undefined) {
    layers.push({ kind: "reference", x: [NaN], y: [reference], color: INK, label: referenceLabel });
  }
  const rowsHeight = ruler.count * (8 + 16 * series.length);
  return chartOf(
    caller,
    chosen,
    oriented(caller, { layers, rulers: { x: ruler } }, horizontal, rowsHeight),
  );
}
