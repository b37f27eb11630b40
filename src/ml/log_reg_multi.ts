import {
  checkFinite,
  checkFunction,
  checkOptions,
  openSaved,
  type SavedObject,
  saveNumber,
  saveObject,
} from "../core/mod.ts";
import { Matrix, type MatrixLike } from "../matrix/mod.ts";
import type { Progress } from "../optimize/mod.ts";
import { asSamples, checkData, countClasses, isTable, MAX_CLASSES, notTrained, supervised } from "./_arguments.ts";
import { loadRegression, NUMERICAL_KEYS, regressionSettings } from "./_regression_steps.ts";
import { Data } from "./data.ts";
import { sigmoid } from "./linear/losses.ts";
import { scoresOf } from "./linear/objective.ts";
import { LogReg, type LogRegTraining, type NewtonOptions, newtonSettings, trainByNewton } from "./log_reg.ts";
import type { NumericalOptions, NumericalTraining, RegressionOptions } from "./regression.ts";

/** The progress callback of {@linkcode LogRegMulti}, which trains one class after another. */
export interface ClassProgressOptions {
  /** Called after each iteration, with the class in training. Throw from it to cancel. */
  onProgress?: (progress: Progress & { readonly class: number }) => void;
}

/**
 * One-versus-rest logistic regression, for targets that are the class numbers 0 … max(y).
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Data, LogRegMulti } from "@sauro/sci/ml";
 * const model = new LogRegMulti(Data.fromRawXY([[0, 0, 0], [4, 0, 1], [0, 4, 2]]), { lambda: 0.1 });
 * model.train();
 * assert.equal(model.predict([1, 5]).class, 2);
 * ```
 */
export class LogRegMulti {
  /** Whether training fits the biases. */
  readonly intercept: boolean;
  #lambda: number;
  #data: Data | undefined;
  #models: readonly LogReg[] = [];

  /** An untrained model of data that has targets. */
  constructor(data: Data, options: RegressionOptions = {}) {
    checkData("LogRegMulti", data);
    const { lambda, intercept } = regressionSettings("LogRegMulti", options);
    this.intercept = intercept;
    this.#lambda = lambda;
    this.#data = data;
    this.#countClasses("LogRegMulti");
  }

  #countClasses(caller: string): number {
    return countClasses(caller, "y", supervised(caller, this.#data).y, MAX_CLASSES);
  }

  /** The training data. A loaded model has none until it is assigned, and predicting needs none. */
  get data(): Data | undefined {
    return this.#data;
  }

  set data(data: Data | undefined) {
    if (data !== undefined) checkData("LogRegMulti.data", data);
    this.#data = data;
  }

  /** The weight λ of each class's penalty, for the next training. */
  get lambda(): number {
    return this.#lambda;
  }

  set lambda(lambda: number) {
    checkFinite("LogRegMulti.lambda", "lambda", lambda);
    this.#lambda = lambda;
  }

  /** The number of classes: those of the last training, or before it those of the data. */
  get nClasses(): number {
    return this.#models.length || this.#countClasses("LogRegMulti.nClasses");
  }

  /** Each class's model against the rest, without data. There are none before training. */
  get models(): readonly LogReg[] {
    return [...this.#models];
  }

  /** Checks the data, and forgets the training if it has other features or classes. Training does so by itself. */
  update(): void {
    const sameClasses = this.#countClasses("LogRegMulti.update") === this.#models.length;
    if (!sameClasses || this.#data!.nFeatures !== this.#models[0].params.theta.length) this.#models = [];
  }

  /** Trains new models, which replace the old ones only when all have succeeded. */
  #trainEach<T>(
    caller: string,
    { onProgress }: ClassProgressOptions,
    train: (model: LogReg, label: number, onProgress?: (progress: Progress) => void) => T,
  ): T[] {
    if (onProgress !== undefined) checkFunction(caller, "onProgress", onProgress);
    const length = this.#countClasses(caller), { x, y } = this.#data!, models: LogReg[] = [];
    const data = new Data(x, y.slice()), options = { lambda: this.#lambda, intercept: this.intercept };
    const results = Array.from({ length }, (_, label) => {
      y.forEach((value, i) => data.y[i] = +(value === label));
      const model = models[label] = new LogReg(data, options);
      const result = train(model, label, onProgress && ((progress) => onProgress({ ...progress, class: label })));
      model.data = undefined;
      return result;
    });
    this.#models = models;
    return results;
  }

  /** Trains each class as {@linkcode LogReg.train} does, and returns its result. */
  train(options: Omit<NewtonOptions, "onProgress"> & ClassProgressOptions = {}): LogRegTraining[] {
    const caller = "LogRegMulti.train", settings = newtonSettings(caller, options as NewtonOptions);
    return this.#trainEach(caller, options, (model, label, onProgress) => {
      const previous = this.#models[label]?.params;
      if (previous?.theta.length === model.params.theta.length) model.params.setParams(previous.theta, previous.bias);
      return trainByNewton(caller, model, { ...settings, onProgress });
    });
  }

  /** Trains each class from zero with a minimiser from `/optimize`, and returns its result. */
  trainNumerical(
    options: Omit<NumericalOptions, "theta" | "bias" | "onProgress"> & ClassProgressOptions = {},
  ): NumericalTraining[] {
    const caller = "LogRegMulti.trainNumerical";
    checkOptions<NumericalOptions>(caller, options as NumericalOptions, NUMERICAL_KEYS);
    return this.#trainEach(caller, options, (model, _, onProgress) => model.trainNumerical({ ...options, onProgress }));
  }

  #trained(caller: string): readonly LogReg[] {
    if (this.#models.length === 0) throw notTrained(caller);
    return this.#models;
  }

  /** The likeliest class of one sample (the lowest, in a tie), and each class's probability. They need not sum to 1. */
  predict(x: ArrayLike<number>): { class: number; probs: Float64Array };
  /** The same for each row. */
  predict(x: MatrixLike): { classes: Int32Array; probs: Matrix };
  predict(
    x: ArrayLike<number> | MatrixLike,
  ): { class: number; probs: Float64Array } | { classes: Int32Array; probs: Matrix } {
    const caller = "LogRegMulti.predict", models = this.#trained(caller);
    const samples = asSamples(caller, x, models[0].params.theta.length), { rows } = samples;
    const classes = new Int32Array(rows), probs = new Matrix(rows, models.length);
    // Scores still differ where the probabilities have all rounded to 0 or 1.
    const highest = new Float64Array(rows).fill(-Infinity);
    models.forEach(({ params }, label) => {
      scoresOf(caller, samples, params).forEach((score, i) => {
        probs.data[i * models.length + label] = sigmoid(score);
        if (score > highest[i]) highest[i] = score, classes[i] = label;
      });
    });
    return isTable(x) ? { classes, probs } : { class: classes[0], probs: probs.data };
  }

  /** The predicted class, and each class's probability, as functions of one sample. */
  getFunctionsForPlotting(): {
    classOf: (x: ArrayLike<number>) => number;
    probabilityOf: ((x: ArrayLike<number>) => number)[];
  } {
    const models = this.#trained("LogRegMulti.getFunctionsForPlotting");
    return { classOf: (x) => this.predict(x).class, probabilityOf: models.map((model) => (x) => model.predict(x)) };
  }

  /** The saved form: the parameters, exact to the bit, without the data. */
  toJSON(): SavedObject {
    const models = this.#trained("LogRegMulti.toJSON").map((model) => model.toJSON());
    return saveObject("LogRegMulti", { lambda: saveNumber(this.#lambda), intercept: this.intercept, models });
  }

  /** Reads what {@linkcode LogRegMulti.toJSON} wrote, as an object or as text. */
  static fromJSON(source: string | object): LogRegMulti {
    const fields = openSaved("LogRegMulti", source), saved = fields.objects("models");
    if (saved.length === 0) throw fields.invalid("models.length", "at least 1", 0);
    const nFeatures = saved[0].list("theta").length;
    for (const binary of saved) binary.list("theta", nFeatures);
    const model = new LogRegMulti(Data.zeros(1, 1), {
      lambda: fields.finite("lambda"),
      intercept: fields.boolean("intercept"),
    });
    model.#models = saved.map((binary) => loadRegression(LogReg, binary));
    model.#data = undefined;
    return model;
  }
}
