// How well a model's predictions agree with the truth.

import { asVector, checkLength, copyVector } from "../core/mod.ts";
import { type Category, rocAuc, rocCurve, type RocOptions } from "../ml/mod.ts";
import { onBehalfOf } from "./_delegation.ts";
import { figureOf } from "./_drawing.ts";
import { figureOptions, LINE_KEYS, lineStyle, POINT_KEYS, pointStyle } from "./_options.ts";
import type { Figure, LineOptions, PointOptions } from "./figure.ts";
import { extent, padded } from "./render/axis.ts";
import { GREY, INK } from "./render/palette.ts";
import type { Layer } from "./render/scene.ts";

/** The options of {@linkcode plotRoc}. */
export interface PlotRocOptions extends LineOptions, RocOptions {}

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

/**
 * A classifier's ROC curve, with the area under it in the legend. Overlay several to compare them.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { plotRoc } from "@sauro/sci/plot";
 * assert.match(plotRoc(["no", "yes", "no", "yes"], [0.1, 0.3, 0.5, 0.9]).toSvg(), />AUC 0.750</);
 * ```
 */
export function plotRoc(actual: ArrayLike<Category>, scores: ArrayLike<number>, options: PlotRocOptions = {}): Figure {
  const caller = "plotRoc";
  const chosen = figureOptions(caller, options, [...LINE_KEYS, "positive"]);
  const style = lineStyle(caller, options);
  const { positive } = options;
  const { falsePositiveRate, truePositiveRate } = onBehalfOf(caller, () => rocCurve(actual, scores, { positive }));
  const area = `AUC ${rocAuc(actual, scores, { positive }).toFixed(3)}`;
  // The area comes first, since a long label is cut at its end.
  const label = style.label ? `${area}: ${style.label}` : area;
  const curve: Layer = { ...style, label, x: falsePositiveRate, y: truePositiveRate, isData: true };
  return figureOf(chosen, {
    layers: [diagonalThrough([0, 1], "chance"), curve],
    defaults: { xLabel: "false positive rate", yLabel: "true positive rate", equalAxes: true, height: 420 },
  });
}
