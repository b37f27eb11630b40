import { badArgument, checkFunction, checkInteger, copyVector } from "../core/mod.ts";
import { asMatrix } from "../matrix/mod.ts";
import type { Regression } from "../ml/mod.ts";
import type { History } from "../optimize/mod.ts";
import { bands } from "./_bands.ts";
import { figureOf } from "./_drawing.ts";
import { CONTOUR_KEYS, figureOptions, LINE_KEYS, lineStyle } from "./_options.ts";
import { asResult, sampleBox } from "./_sampling.ts";
import type { PlotContourOptions } from "./contour.ts";
import type { Figure, LineOptions } from "./figure.ts";
import { areApart, extent, multiples, roundStep } from "./render/axis.ts";
import { colorOf, INK } from "./render/palette.ts";
import type { Layer } from "./render/scene.ts";

/** The options of {@linkcode plotCost}. The cost is evaluated over `xRange` and `yRange`, or round the parameters. */
export interface PlotCostOptions extends PlotContourOptions {
  /** The path of `trainNumerical`, to be drawn on top. */
  history?: History;
}

const EVEN_LEVELS = 7;
const MAX_MARKED_STEPS = 60;

/** Round levels: even ones, and finer ones towards the least value, lest the bottom of a bowl be blank. */
function bowlLevels([low, high]: [number, number]): number[] | undefined {
  if (!(low < high && areApart(low, high))) return undefined;
  const step = roundStep((high - low) / EVEN_LEVELS);
  const even = multiples(step, Math.floor(low / step) + 1, Math.ceil(high / step));
  const finerSteps = [2, 5, 10].map((divisor) => roundStep(step / divisor));
  const neighbours = finerSteps.map((finer) => multiples(finer, Math.floor(low / finer), Math.floor(low / finer) + 1));
  const bottom = neighbours[neighbours.length - 1][0];
  return [...new Set([bottom, ...neighbours.map(([, above]) => above), ...even])].sort((a, b) => a - b);
}

/**
 * The contours of a regression's cost as two parameters vary, each an index into θ or −1 for the bias. The others keep
 * their values, and the model is not changed.
 */
export function plotCost(model: Regression, iParam: number, jParam: number, options: PlotCostOptions = {}): Figure {
  const caller = "plotCost", chosen = figureOptions(caller, options, [...CONTOUR_KEYS, "samples", "history"]);
  checkFunction(caller, "model.cost", model?.cost);
  const theta = copyVector(caller, "model.params.theta", model.params?.theta), count = theta.length;
  const current = [...theta, model.params.bias], { samples = 61, label = "cost", history } = options;
  const [i, j] = Object.entries({ iParam, jParam }).map(([name, index]) => {
    checkInteger(caller, name, index, model.intercept ? -1 : 0, count - 1);
    return index < 0 ? count : index;
  });
  if (i === j) throw badArgument(caller, "jParam", "other than iParam", jParam);
  const path = history === undefined ? undefined : asMatrix(caller, "history.points", history?.points);
  if (path) checkInteger(caller, "history.ndim", path.cols, Math.max(count, i + 1, j + 1), count + 1);
  const around = (range: ArrayLike<number> | undefined, k: number): [number, number] => {
    if (range) return [range[0], range[1]];
    const [low, high] = extent([current[k], ...path?.column(k) ?? []]);
    const margin = areApart(low, high) ? (high - low) / 3 : Math.max(1, Math.abs(low));
    return [low - margin, high + margin];
  };
  const box = { x: around(chosen.xRange, i), y: around(chosen.yRange, j) };
  const relief = sampleBox(caller, box, samples, (u, v) => {
    const trial = current.with(i, u).with(j, v);
    return asResult(caller, "model.cost", model.cost({ theta: trial.slice(0, count), bias: trial[count] }));
  });
  const { levels = bowlLevels(extent(relief.values)) } = options, panel = bands(caller, relief, { label, levels });
  if (path) {
    const steps = { x: path.column(i), y: path.column(j), color: colorOf(3), isData: true };
    panel.layers.push({ kind: "line", ...steps, lineWidth: 1.5, label: "path" });
    if (path.rows <= MAX_MARKED_STEPS) panel.layers.push({ kind: "points", ...steps, radius: 2.5 });
  }
  panel.layers.push({
    kind: "points",
    x: [current[i]],
    y: [current[j]],
    color: INK,
    marker: "star",
    radius: 5,
    label: "model",
  });
  const [xLabel, yLabel] = [i, j].map((k) => k === count ? "bias" : `θ${k}`);
  return figureOf(chosen, { ...panel, boxes: [box], defaults: { xLabel, yLabel } });
}

/** The cost at each iteration of a minimiser, or of `trainNumerical`, that was run with `history: true`. */
export function plotHistory(history: History, options: LineOptions = {}): Figure {
  const caller = "plotHistory", chosen = figureOptions(caller, options, LINE_KEYS);
  if (typeof history !== "object" || history === null) {
    throw badArgument(caller, "history", "the history of a run with the option history: true", history);
  }
  const y = copyVector(caller, "history.costs", history.costs);
  const line: Layer = { ...lineStyle(caller, options), x: y.map((_, i) => i), y, isData: true };
  const defaults = { xLabel: "iteration", yLabel: "cost" };
  return figureOf(chosen, { layers: [line], rulers: { x: { kind: "counts" } }, defaults });
}
