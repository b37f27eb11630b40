import {
  ArgumentError,
  asVector,
  badArgument,
  checkFinite,
  checkFunction,
  checkInteger,
  checkLength,
  checkOptions,
} from "../core/mod.ts";
import { asFiniteMatrix, type MatrixLike } from "../matrix/mod.ts";
import { Data, type DataMapper } from "../ml/mod.ts";
import { classRegions, ClassStyles, MAX_CLASS } from "./_classes.ts";
import { figureOf } from "./_drawing.ts";
import { asStrings, figureOptions, LINE_KEYS, lineStyle, POINT_KEYS, pointStyle } from "./_options.ts";
import { asResult, grouped, sampleBox, spaced } from "./_sampling.ts";
import type { Figure, FigureOptions, LineOptions, Marker, PointOptions } from "./figure.ts";
import { extent, padded } from "./render/axis.ts";
import { colorOf, INK } from "./render/palette.ts";
import type { Box, Layer, Trace } from "./render/scene.ts";
import { formatNumber } from "./render/text.ts";

/** A model of `/ml`, or any function of the features. */
export type PlottedModel = ((x: Float64Array) => number) | { predict(x: Float64Array): unknown };

/** The options of a {@linkcode Plotter}. Where a list is too short, the defaults fill in. */
export interface PlotterOptions {
  /** Maps the original features to those that the models take. The data's first columns are the original ones. */
  mapper?: DataMapper;
  /** The axis label of each feature. */
  featureNames?: readonly string[];
  /** The legend entry of each class. */
  classNames?: readonly string[];
  /** The CSS colour of each class. */
  classColors?: readonly string[];
  /** The marker of each class. */
  classMarkers?: readonly Marker[];
}

/** The options of {@linkcode Plotter.dataClass}. */
export interface DataClassOptions extends FigureOptions {
  /** The class of each sample. Default: the data's y. */
  classes?: ArrayLike<number>;
  /** The radius of the markers, in pixels. */
  radius?: number;
}

/** The options of a figure of a model, which is evaluated over `xRange` and `yRange`, or else over the data. */
export interface ModelOptions extends FigureOptions {
  /** The number of points along each varying feature. Default 101. */
  samples?: number;
}

/** The options of a figure of a model as a line. */
export interface ModelLineOptions extends ModelOptions, LineOptions {}

/**
 * Figures of a data set and its models, made to be overlaid. A model is drawn along one or two features, with the others
 * held at their means.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Data, LinReg } from "@sauro/sci/ml";
 * import { Plotter } from "@sauro/sci/plot";
 * const data = Data.fromRawXY([[0, 1], [1, 3], [2, 2], [3, 5]]), model = new LinReg(data), plotter = new Plotter(data);
 * model.train();
 * assert.match(plotter.dataY(0).overlay(plotter.modelY(model, 0)).toSvg(), />model</);
 * ```
 */
export class Plotter {
  readonly #data: Data;
  readonly #mapper: DataMapper | undefined;
  readonly #featureNames: string[];
  readonly #classes: ClassStyles;

  /** Each figure shows the data as it is when the figure is made. */
  constructor(data: Data, options: PlotterOptions = {}) {
    if (!(data instanceof Data)) throw badArgument("Plotter", "data", "a Data", data);
    checkOptions("Plotter", options, ["mapper", "featureNames", "classNames", "classColors", "classMarkers"]);
    const { mapper, featureNames = [] } = options;
    if (mapper !== undefined) {
      checkFunction("Plotter", "mapper.map", mapper?.map);
      checkInteger("Plotter", "mapper.numOriginalFeatures", mapper.numOriginalFeatures, 1, data.nFeatures);
    }
    this.#data = data;
    this.#mapper = mapper;
    this.#featureNames = asStrings("Plotter", "featureNames", featureNames);
    this.#classes = new ClassStyles("Plotter", options);
  }

  /** The data's y against one feature. */
  dataY(iFeature: number, options: PointOptions = {}): Figure {
    const caller = "Plotter.dataY", chosen = figureOptions(caller, options, POINT_KEYS);
    const defaults = this.#labels(caller, this.#data.nFeatures, { iFeature });
    const points = { x: this.#data.x.column(iFeature), y: this.#targets(caller).slice(), isData: true };
    return figureOf(chosen, { layers: [{ label: "data", ...pointStyle(caller, options), ...points }], defaults });
  }

  /** The samples along two features, with a colour and a marker for each class. */
  dataClass(iFeature: number, jFeature: number, options: DataClassOptions = {}): Figure {
    const caller = "Plotter.dataClass", chosen = figureOptions(caller, options, ["classes", "radius"]);
    const defaults = this.#labels(caller, this.#data.nFeatures, { iFeature, jFeature }),
      style = pointStyle(caller, options);
    const { classes: given = this.#targets(caller) } = options, classes = asVector(caller, "classes", given);
    checkLength(caller, "classes", classes, this.#data.nSamples);
    const x = this.#data.x.column(iFeature), y = this.#data.x.column(jFeature);
    const layers = [...grouped(classes.length, (i) => classes[i])].sort(([a], [b]) => a - b).map(([k, members]) => {
      checkInteger(caller, `the class of sample ${members[0]}`, k, 0, MAX_CLASS);
      return {
        ...style,
        ...this.#classes.of(k),
        x: members.map((i) => x[i]),
        y: members.map((i) => y[i]),
        isData: true,
      };
    });
    return figureOf(chosen, { layers, defaults });
  }

  /** The centroids of classes, one to a row, along two features. By default each has its class's colour. */
  centroids(centroids: MatrixLike, iFeature: number = 0, jFeature: number = 1, options: PointOptions = {}): Figure {
    const caller = "Plotter.centroids", chosen = figureOptions(caller, options, POINT_KEYS);
    const table = asFiniteMatrix(caller, "centroids", centroids),
      defaults = this.#labels(caller, table.cols, { iFeature, jFeature });
    checkInteger(caller, "the number of centroids", table.rows, 1, MAX_CLASS + 1);
    const { label = "centroids", radius = 5, ...style } = pointStyle(caller, options);
    const x = table.column(iFeature), y = table.column(jFeature);
    const rings: Layer = {
      kind: "points",
      x,
      y,
      color: "#ffffff",
      outline: INK,
      radius: radius + 4,
      opacity: 0.85,
      label,
    };
    const marks = Array.from(
      x,
      (_, k) => ({ ...this.#classes.of(k), label: undefined, radius, ...style, x: [x[k]], y: [y[k]] }),
    );
    return figureOf(chosen, { layers: [rings, ...marks], defaults });
  }

  /** A model's prediction against one feature. */
  modelY(model: PlottedModel, iFeature: number, options: ModelLineOptions = {}): Figure {
    const caller = "Plotter.modelY", chosen = figureOptions(caller, options, [...LINE_KEYS, "samples"]);
    const defaults = this.#labels(caller, this.#originalCount(), { iFeature }), { samples = 101 } = options;
    const [from, to] = Array.from(chosen.xRange ?? extent(this.#data.x.column(iFeature)));
    const x = spaced(caller, [from, to], samples), predict = this.#section(caller, "model", model, iFeature, iFeature);
    const style = { label: "model", color: colorOf(3), ...lineStyle(caller, options) };
    return figureOf(chosen, { layers: [{ ...style, x, y: x.map((at) => predict(at, at)), isData: true }], defaults });
  }

  /** The contour on which a model equals `level`, such as the decision boundary at a probability of ½. */
  modelC(
    model: PlottedModel,
    iFeature: number,
    jFeature: number,
    level: number = 0.5,
    options: ModelLineOptions = {},
  ): Figure {
    const caller = "Plotter.modelC", chosen = figureOptions(caller, options, [...LINE_KEYS, "samples"]);
    checkFinite(caller, "level", level);
    const { box, ...panel } = this.#plane(caller, iFeature, jFeature, chosen);
    const line = this.#contour(caller, this.#section(caller, "model", model, iFeature, jFeature), box, level, options);
    const label = `model = ${formatNumber(level)}`,
      notes = line.x.length > 0 ? [] : [`The model does not cross ${formatNumber(level)} in this range.`];
    return figureOf(chosen, {
      ...panel,
      layers: [{ color: INK, label, ...lineStyle(caller, options), ...line }],
      notes,
    });
  }

  /** The region that a model gives to each class. Its result is rounded, so a probability counts as class 0 or 1. */
  modelClass(model: PlottedModel, iFeature: number, jFeature: number, options: ModelOptions = {}): Figure {
    const caller = "Plotter.modelClass",
      chosen = figureOptions(caller, options, ["samples"]),
      { samples = 101 } = options;
    const { box, ...panel } = this.#plane(caller, iFeature, jFeature, chosen);
    const classOf = this.#section(caller, "model", model, iFeature, jFeature);
    return figureOf(chosen, { ...panel, layers: classRegions(caller, box, samples, classOf, this.#classes) });
  }

  /** For each class's model against all the others, the line on which its probability is ½. */
  modelClassOneVsAll(
    models: readonly PlottedModel[],
    iFeature: number,
    jFeature: number,
    options: ModelOptions = {},
  ): Figure {
    const caller = "Plotter.modelClassOneVsAll", chosen = figureOptions(caller, options, ["samples"]);
    if (!Array.isArray(models)) throw badArgument(caller, "models", "an array of models", models);
    checkInteger(caller, "the number of models", models.length, 1, MAX_CLASS + 1);
    const { box, ...panel } = this.#plane(caller, iFeature, jFeature, chosen);
    const layers = Array.from(models, (model, k): Layer => {
      const { color, label } = this.#classes.of(k),
        predict = this.#section(caller, `models[${k}]`, model, iFeature, jFeature);
      return {
        kind: "line",
        ...this.#contour(caller, predict, box, 0.5, options),
        color,
        dashed: true,
        label: `${label} v. all`,
      };
    });
    return figureOf(chosen, { ...panel, layers });
  }

  #originalCount(): number {
    return this.#mapper?.numOriginalFeatures ?? this.#data.nFeatures;
  }

  #targets(caller: string): Float64Array {
    if (!this.#data.hasY) throw new ArgumentError(`${caller}: the data has no y`);
    return this.#data.y;
  }

  /** Validates the features of the axes, and names them. */
  #labels(caller: string, count: number, features: Record<string, number>): FigureOptions {
    const [xLabel, yLabel = "y"] = Object.entries(features).map(([name, feature]) => {
      checkInteger(caller, name, feature, 0, count - 1);
      return this.#featureNames[feature] ?? `x${feature}`;
    });
    return { xLabel, yLabel };
  }

  #plane(
    caller: string,
    iFeature: number,
    jFeature: number,
    chosen: FigureOptions,
  ): { box: Box; boxes: Box[]; defaults: FigureOptions } {
    const defaults = this.#labels(caller, this.#originalCount(), { iFeature, jFeature });
    if (iFeature === jFeature) throw badArgument(caller, "jFeature", "other than iFeature", jFeature);
    const ends = (range: ArrayLike<number> | undefined, feature: number): [number, number] =>
      range ? [range[0], range[1]] : padded(extent(this.#data.x.column(feature)));
    const box = { x: ends(chosen.xRange, iFeature), y: ends(chosen.yRange, jFeature) };
    return { box, boxes: [box], defaults };
  }

  /** A model as a function of two features. */
  #section(caller: string, name: string, model: PlottedModel, i: number, j: number): (u: number, v: number) => number {
    if (typeof model !== "function" && typeof model?.predict !== "function") {
      throw badArgument(caller, name, "a function, or an object with a predict method", model);
    }
    const means = this.#data.stat.meanX.slice(0, this.#originalCount());
    return (u, v) => {
      const raw = means.slice();
      raw[i] = u;
      raw[j] = v;
      const x = this.#mapper?.map(raw) ?? raw, result = typeof model === "function" ? model(x) : model.predict(x);
      return asResult(caller, name, (result as { class?: number } | undefined)?.class ?? result);
    };
  }

  #contour(
    caller: string,
    f: (u: number, v: number) => number,
    box: Box,
    level: number,
    { samples = 101 }: ModelOptions,
  ): Trace {
    return sampleBox(caller, box, samples, f, { bisect: true }).isolines(level);
  }
}
