import {
  checkFinite,
  checkFunction,
  checkOptions,
  openSaved,
  type SavedFields,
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
import {
  isFitOfNoClass,
  LogReg,
  type LogRegTraining,
  type NewtonOptions,
  newtonSettings,
  trainByNewton,
} from "./log_reg.ts";
import type { NumericalOptions, NumericalTraining, RegressionOptions } from "./regression_options.ts";

/** The progress callback of {@linkcode LogRegMulti}, which trains one class after another. */
export interface ClassProgressOptions {
  /** Called after each iteration, with the class in training. Throw from it to cancel. */
  onProgress?: (progress: Progress & { readonly class: number }) => void;
}

/** The absent classes of a saved model. One saved without that list still shows them, if `train` gave it a bias. */
function readAbsent(fields: SavedFields, models: readonly LogReg[]): Set<number> {
  const labels = models.map((_, label) => label);
  const absent = fields.has("absent")
    ? [...fields.finiteNumbers("absent")]
    : labels.slice(0, -1).filter((label) => isFitOfNoClass(models[label].params));
  // The last class is the largest label of the data, so it is never absent.
  const stray = absent.find((label) => !labels.slice(0, -1).includes(label));
  if (stray !== undefined) throw fields.invalid("absent", `a list of class numbers below ${labels.length - 1}`, stray);
  return new Set(absent);
}

/**
 * One-versus-rest logistic regression, for targets that are the class numbers 0 … max(y). A class that no sample has is
 * never predicted.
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
  /** The classes that no sample of the last training had. */
  #absent: ReadonlySet<number> = new Set();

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
    const { y } = supervised(caller, this.#data);
    return countClasses(caller, "y", y, MAX_CLASSES, " (LabelEncoder numbers other labels)");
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
    const length = this.#countClasses(caller);
    const { x, y } = this.#data!;
    const models: LogReg[] = [];
    const data = new Data(x, y.slice());
    const options = { lambda: this.#lambda, intercept: this.intercept };
    const results = Array.from({ length }, (_, label) => {
      y.forEach((value, i) => data.y[i] = +(value === label));
      const model = new LogReg(data, options);
      models.push(model);
      const result = train(model, label, onProgress && ((progress) => onProgress({ ...progress, class: label })));
      model.data = undefined;
      return result;
    });
    const present = new Set(y);
    this.#models = models;
    this.#absent = new Set(models.map((_, label) => label).filter((label) => !present.has(label)));
    return results;
  }

  /** Trains each class as {@linkcode LogReg.train} does, and returns its result. */
  train(options: Omit<NewtonOptions, "onProgress"> & ClassProgressOptions = {}): LogRegTraining[] {
    const caller = "LogRegMulti.train";
    const settings = newtonSettings(caller, options as NewtonOptions);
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
    const caller = "LogRegMulti.predict";
    const models = this.#trained(caller);
    const samples = asSamples(caller, x, models[0].params.theta.length);
    const scores = models.map(({ params }) => scoresOf(caller, samples, params));
    const present = models.map((_, label) => label).filter((label) => !this.#absent.has(label));
    // Scores still differ where the probabilities have all rounded to 0 or 1.
    const classes = new Int32Array(samples.rows).map((_, i) => {
      return present.reduce((best, label) => scores[label][i] > scores[best][i] ? label : best);
    });
    const probs = Matrix.generate(samples.rows, models.length, (i, label) => {
      const probability = sigmoid(scores[label][i]);
      // Whoever takes the greatest probability must not find an absent class either.
      return this.#absent.has(label) ? Math.min(probability, sigmoid(scores[classes[i]][i]) / 2) : probability;
    });
    return isTable(x) ? { classes, probs } : { class: classes[0], probs: probs.data };
  }

  /** The predicted class, and each class's probability, as functions of one sample. */
  getFunctionsForPlotting(): {
    classOf: (x: ArrayLike<number>) => number;
    probabilityOf: ((x: ArrayLike<number>) => number)[];
  } {
    const models = this.#trained("LogRegMulti.getFunctionsForPlotting");
    const probabilityOf = models.map((model, label) => (x: ArrayLike<number>) => {
      return this.#absent.has(label) ? this.predict(x).probs[label] : model.predict(x);
    });
    return { classOf: (x) => this.predict(x).class, probabilityOf };
  }

  /** The saved form: the parameters, exact to the bit, without the data. */
  toJSON(): SavedObject {
    const models = this.#trained("LogRegMulti.toJSON").map((model) => model.toJSON());
    const saved = saveObject("LogRegMulti", { lambda: saveNumber(this.#lambda), intercept: this.intercept, models });
    return this.#absent.size > 0 ? { ...saved, absent: [...this.#absent] } : saved;
  }

  /** Reads what {@linkcode LogRegMulti.toJSON} wrote, as an object or as text. */
  static fromJSON(source: string | object): LogRegMulti {
    const fields = openSaved("LogRegMulti", source);
    const saved = fields.objects("models");
    if (saved.length === 0) throw fields.invalid("models.length", "at least 1", 0);
    const nFeatures = saved[0].list("theta").length;
    for (const binary of saved) binary.list("theta", nFeatures);
    const model = new LogRegMulti(Data.zeros(1, 1), {
      lambda: fields.finite("lambda"),
      intercept: fields.boolean("intercept"),
    });
    model.#models = saved.map((binary) => loadRegression(LogReg, binary));
    model.#absent = readAbsent(fields, model.#models);
    model.#data = undefined;
    return model;
  }
}
