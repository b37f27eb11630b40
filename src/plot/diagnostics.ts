// How well a model's predictions agree with the truth.

import { asVector, checkLength, copyVector } from "../core/mod.ts";
import { figureOf } from "./_drawing.ts";
import { figureOptions, POINT_KEYS, pointStyle } from "./_options.ts";
import type { Figure, PointOptions } from "./figure.ts";
import { extent, padded } from "./render/axis.ts";
import { GREY, INK } from "./render/palette.ts";
import type { Layer } from "./render/scene.ts";

function diagonalThrough(values: number[], label: string): Layer {
  return { kind: "line", x: values, y: values, color: GREY, lineWidth: 1.2, dashed: true, label };
}

/** A model's predictions against the actual values, with the diagonal on which they would agree. */
export function plotPredicted(
  actual: ArrayLike<number>,
  predicted: ArrayLike<number>,
  options: PointOptions = {},
): Figure {
  const caller = "plotPredicted";
  const chosen = figureOptions(caller, options, POINT_KEYS);
  const style = pointStyle(caller, options);
  const x = copyVector(caller, "actual", actual);
  const y = copyVector(caller, "predicted", predicted);
  checkLength(caller, "predicted", y, x.length);
  const log = chosen.xScale === "log" || chosen.yScale === "log";
  const range = extent([...extent(x, log), ...extent(y, log)]);
  const ends = log ? range : padded(range);
  // The inner points remain if a log scale, chosen later, has no place for an end.
  const diagonal = range[0] <= range[1] ? [ends[0], ...range, ends[1]] : [];
  return figureOf(chosen, {
    layers: [{ ...style, x, y, isData: true }, diagonalThrough(diagonal, "exact")],
    boxes: log ? [] : [{ x: ends, y: ends }],
    defaults: { xLabel: "actual", yLabel: "predicted", equalAxes: true, height: 460 },
  });
}

/** The residuals, actual − predicted, against the predictions. A curve or a funnel shows what the model misses. */
export function plotResiduals(
  actual: ArrayLike<number>,
  predicted: ArrayLike<number>,
  options: PointOptions = {},
): Figure {
  const caller = "plotResiduals";
  const chosen = figureOptions(caller, options, POINT_KEYS);
  const truth = asVector(caller, "actual", actual);
  const x = copyVector(caller, "predicted", predicted);
  checkLength(caller, "predicted", x, truth.length);
  const points: Layer = { ...pointStyle(caller, options), x, y: truth.map((value, i) => value - x[i]), isData: true };
  const zero: Layer = { kind: "reference", x: [NaN], y: [0], color: INK };
  return figureOf(chosen, { layers: [points, zero], defaults: { xLabel: "predicted", yLabel: "actual − predicted" } });
}
