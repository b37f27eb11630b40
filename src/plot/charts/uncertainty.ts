// Error bars and bands. Overlaid on a line or on points that they belong to, they take that series' colour.

import { ArgumentError, asVector, badArgument, checkLength, copyVector } from "../../core/mod.ts";
import { chartOf } from "../_drawing.ts";
import { figureOptions, SERIES_KEYS, seriesStyle } from "../_options.ts";
import { asPositions } from "../_rulers.ts";
import type { Figure, SeriesOptions } from "../figure.ts";
import { isDrawable } from "../render/axis.ts";
import type { Layer } from "../render/scene.ts";

interface Ends {
  low: Float64Array;
  high: Float64Array;
}

function givenEnds(caller: string, low: ArrayLike<number>, high: ArrayLike<number>, count: number): Ends {
  const ends = { low: copyVector(caller, "low", low), high: copyVector(caller, "high", high) };
  checkLength(caller, "low", ends.low, count);
  checkLength(caller, "high", ends.high, count);
  const i = ends.low.findIndex((value, i) => value > ends.high[i]);
  if (i >= 0) throw badArgument(caller, `high[${i}]`, `at least low[${i}] = ${ends.low[i]}`, ends.high[i]);
  return ends;
}

function endsAround(caller: string, y: Float64Array, errors: number | ArrayLike<number>): Ends {
  const sizes = typeof errors === "number" ? y.map(() => errors) : asVector(caller, "errors", errors);
  checkLength(caller, "errors", sizes, y.length);
  const i = sizes.findIndex((size) => size < 0);
  if (i >= 0) throw badArgument(caller, typeof errors === "number" ? "errors" : `errors[${i}]`, "≥ 0", sizes[i]);
  return { low: y.map((value, i) => value - sizes[i]), high: y.map((value, i) => value + sizes[i]) };
}

/** The upper ends, with NaN wherever the lower one cannot be drawn, so that the figure reports it. */
const upperEnds = ({ low, high }: Ends): Float64Array => high.map((value, i) => isDrawable(low[i]) ? value : NaN);

/**
 * A dot at each point, with a bar of ± its error, or from `low` to `high`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { plotErrorBars, plotLine } from "@sauro/sci/plot";
 * const figure = plotLine([1, 2], [5, 7]).overlay(plotErrorBars([1, 2], [5, 7], [0.5, 1], { label: "± sd" }));
 * assert.match(figure.toSvg(), />± sd</);
 * ```
 */
export function plotErrorBars(
  x: ArrayLike<number> | ArrayLike<Date>,
  y: ArrayLike<number>,
  errors: number | ArrayLike<number> | { low: ArrayLike<number>; high: ArrayLike<number> },
  options: SeriesOptions = {},
): Figure {
  const caller = "plotErrorBars";
  const chosen = figureOptions(caller, options, SERIES_KEYS);
  const { positions, ...axes } = asPositions(caller, x);
  const centres = copyVector(caller, "y", y);
  checkLength(caller, "y", centres, positions.length);
  const hasEnds = typeof errors === "object" && errors !== null && "low" in errors;
  const ends = hasEnds
    ? givenEnds(caller, errors.low, errors.high, centres.length)
    : endsAround(caller, centres, errors);
  const outside = centres.findIndex((value, i) => value < ends.low[i] || value > ends.high[i]);
  if (outside >= 0) {
    throw new ArgumentError(
      `${caller}: y[${outside}] is ${centres[outside]}, outside its bar from ${ends.low[outside]} to ` +
        `${ends.high[outside]}; low and high are the ends themselves, not distances from y`,
    );
  }
  const bars: Layer = {
    kind: "rules",
    ...seriesStyle(caller, options),
    x: positions,
    y: upperEnds(ends).map((value, i) => Number.isNaN(centres[i]) ? NaN : value),
    opposite: { x: positions, y: ends.low },
    centres,
    isData: true,
  };
  return chartOf(caller, chosen, { layers: [bars], ...axes });
}

/** The pale region from `low` to `high`, such as a confidence or prediction interval. x may be in any order. */
export function plotBand(
  x: ArrayLike<number> | ArrayLike<Date>,
  low: ArrayLike<number>,
  high: ArrayLike<number>,
  options: SeriesOptions = {},
): Figure {
  const caller = "plotBand";
  const chosen = figureOptions(caller, options, SERIES_KEYS);
  const { positions, ...axes } = asPositions(caller, x);
  const ends = givenEnds(caller, low, high, positions.length);
  const keys = positions.map((position) => isDrawable(position) ? position : Number.MAX_VALUE);
  const order = [...keys.keys()].sort((i, j) => keys[i] - keys[j]);
  const sorted = (values: Float64Array): Float64Array => values.map((_, i) => values[order[i]]);
  const ascending = sorted(positions);
  const band: Layer = {
    kind: "band",
    ...seriesStyle(caller, options),
    x: ascending,
    y: sorted(upperEnds(ends)),
    opposite: { x: ascending, y: sorted(ends.low) },
    opacity: 0.25,
    isData: true,
  };
  return chartOf(caller, chosen, { layers: [band], ...axes });
}
