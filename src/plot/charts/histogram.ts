import { asVector, checkBoolean, checkInteger, checkPositive, isArrayLike } from "../../core/mod.ts";
import { type Histogram, histogram } from "../../stats/mod.ts";
import { onBehalfOf } from "../_delegation.ts";
import { chartOf } from "../_drawing.ts";
import { asRange, figureOptions, SERIES_KEYS, seriesStyle } from "../_options.ts";
import type { Figure, SeriesOptions } from "../figure.ts";
import { extent } from "../render/axis.ts";
import type { Box, Layer, Panel } from "../render/scene.ts";
import { drawable, leftOut } from "./_sample.ts";

const MAX_BINS = 10_000;

/** More bins than this would be thinner than a pixel or two. */
const MAX_DEFAULT_BINS = 300;

/** The options of {@linkcode plotHistogram}. */
export interface PlotHistogramOptions extends SeriesOptions {
  /**
   * The number of equal bins, or their ascending edges. By default the number suits the data. With `xScale: "log"`
   * the bins are equal in ratio.
   */
  bins?: number | ArrayLike<number>;
  /** The first and last edges of equal bins. By default they cover the data. */
  range?: ArrayLike<number>;
  /** Scales the bars to an area of 1, so that a probability density can be overlaid. */
  density?: boolean;
}

type Binning = { bins?: number | ArrayLike<number>; range?: [number, number] };

function counted(sample: Float64Array, { bins, range }: Binning): Histogram {
  const needsRange = sample.length === 0 && !isArrayLike(bins);
  const result = histogram(sample, { bins, range: range ?? (needsRange ? [0, 1] : undefined) });
  const isTooFine = bins === undefined && result.counts.length > MAX_DEFAULT_BINS;
  return isTooFine ? histogram(sample, { bins: MAX_DEFAULT_BINS, range }) : result;
}

/** By default, whole numbers get a bin each where narrower bins would leave gaps and join the last two. */
function countedEvenly(sample: Float64Array, binning: Binning): Histogram {
  const result = counted(sample, binning);
  const [least, greatest] = extent(sample);
  const span = greatest - least;
  const isFine = binning.bins === undefined && binning.range === undefined && span <= result.counts.length;
  const isWhole = sample.length > 0 && sample.every((value) => Number.isInteger(value) && Math.abs(value) < 1e12);
  return isFine && isWhole ? histogram(sample, { bins: span + 1, range: [least - 0.5, greatest + 0.5] }) : result;
}

/** Counts positive values in bins that are equally wide on a log axis. */
function countedByRatio(sample: Float64Array, { bins, range }: Binning): Histogram {
  const logRange = range?.map(Math.log10) as Binning["range"];
  const powers = counted(sample.map(Math.log10), { bins, range: logRange }).edges;
  // Rounding must not push the extreme values out.
  powers[0] -= 1e-12;
  powers[powers.length - 1] += 1e-12;
  // At the ends of the range of doubles, edges overflow or coincide.
  const edges = new Set(powers.map((power) => Math.min(10 ** power, Number.MAX_VALUE)));
  return histogram(sample, { bins: [...edges] });
}

/**
 * How many values lie in each bin. The bars are translucent, so histograms can be overlaid.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { plotHistogram } from "@sauro/sci/plot";
 * assert.match(plotHistogram([1, 2, 2, 3, NaN], { bins: 3 }).toSvg(), /1 value left out/);
 * ```
 */
export function plotHistogram(values: ArrayLike<number>, options: PlotHistogramOptions = {}): Figure {
  const caller = "plotHistogram";
  const chosen = figureOptions(caller, options, [...SERIES_KEYS, "bins", "range", "density"]);
  const { bins, density = false } = options;
  checkBoolean(caller, "density", density);
  if (isArrayLike(bins)) checkInteger(caller, "the number of edges in bins", bins.length, 2, MAX_BINS + 1);
  else if (bins !== undefined) checkInteger(caller, "bins", bins, 1, MAX_BINS);
  const range = options.range === undefined ? undefined : asRange(caller, "range", options.range);
  const log = chosen.xScale === "log";
  if (log && range) checkPositive(caller, "range[0], on a log axis,", range[0]);
  const given = asVector(caller, "values", values);
  const sample = drawable(given, log);
  const count = log && !isArrayLike(bins) ? countedByRatio : countedEvenly;
  const result = onBehalfOf(caller, () => count(sample, { bins, range }));

  const { edges } = result;
  const heights = density ? result.density : result.counts;
  const filled = [...heights.keys()].filter((i) => heights[i] > 0);
  const bars: Layer = {
    kind: "rects",
    ...seriesStyle(caller, options),
    x: filled.map((i) => edges[i + 1]),
    y: filled.map((i) => heights[i]),
    opposite: { x: filled.map((i) => edges[i]), y: filled.map(() => 0) },
    growth: "y",
    leastHeight: 1.5,
    opacity: 0.65,
    outline: "#ffffff",
    isData: true,
  };
  const notes = [
    ...leftOut(given.length - sample.length, log ? "not finite, or not positive on a log axis" : undefined),
    ...leftOut(result.below + result.above, "outside the bins"),
  ];
  const rulers: Panel["rulers"] = density ? {} : { y: { kind: "counts" } };
  const hasOwnEnds = range !== undefined || isArrayLike(bins);
  const boxes: Box[] = hasOwnEnds ? [{ x: [edges[0], edges[edges.length - 1]], y: [NaN, NaN] }] : [];
  const defaults = { xLabel: "value", yLabel: density ? "density" : "count" };
  return chartOf(caller, chosen, { layers: [bars], boxes, rulers, notes, defaults });
}
