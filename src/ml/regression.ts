import { checkOptions, type SavedObject } from "../core/mod.ts";
import type { MatrixLike } from "../matrix/mod.ts";
import { checkData, isTable, notTrained, supervised } from "./_arguments.ts";
import {
  adopt,
  evaluate,
  lossOf,
  minimizeAs,
  NUMERICAL_KEYS,
  problemOf,
  regressionSettings,
  startOf,
  trainedScores,
  trialOf,
} from "./_regression_steps.ts";
import type { Data } from "./data.ts";
import type { Coefficients } from "./linear/problem.ts";
import { Evaluation } from "./linear/objective.ts";
import { ParamsReg } from "./params_reg.ts";
import type { NumericalOptions, NumericalTraining, RegressionOptions, TrialParams } from "./regression_options.ts";

/** What `LinReg` and `LogReg` share. Both work on the score ℓ = b + x·θ of each of the m samples. */
export abstract class Regression {
  /** The name of the model's class. */
  readonly type: "LinReg" | "LogReg";
  /** θ, b and λ. */
  readonly params: ParamsReg;
  /** Whether training fits the bias. */
  readonly intercept: boolean;
  #data: Data | undefined;

  /** Only the two models call this. */
  protected constructor(type: "LinReg" | "LogReg", data: Data, options: RegressionOptions) {
    checkData(type, data);
    const { lambda, intercept } = regressionSettings(type, options);
    this.type = type;
    this.intercept = intercept;
    this.params = new ParamsReg(supervised(type, data).nFeatures);
    this.params.lambda = lambda;
    this.#data = data;
  }

  /** The training data. A loaded model has none until it is assigned, and predicting needs none. */
  get data(): Data | undefined {
    return this.#data;
  }

  set data(data: Data | undefined) {
    if (data !== undefined) checkData(`${this.type}.data`, data);
    this.#data = data;
  }

  /** Checks the data, and resets θ and b if it has another number of features. Training does so by itself. */
  update(): void {
    const { x } = problemOf(`${this.type}.update`, this);
    if (x.cols !== this.params.theta.length) this.params.reset(x.cols);
  }

  /**
   * The prediction for one sample: ℓ for `LinReg`, and the probability of class 1 for `LogReg`.
   *
   * @throws {NotFittedError} until the model is trained or given parameters.
   */
  predict(x: ArrayLike<number>): number;
  /** The prediction for each row. */
  predict(x: MatrixLike): Float64Array;
  predict(x: ArrayLike<number> | MatrixLike): number | Float64Array {
    const predictions = trainedScores(`${this.type}.predict`, this.params, x).map(lossOf(this).predict);
    return isTable(x) ? predictions : predictions[0];
  }

  /** The cost C on the data, penalty included, at the model's parameters or at trial ones. */
  cost(trial: TrialParams = {}): number {
    return evaluate(`${this.type}.cost`, this, trial).cost();
  }

  /** ∂C/∂θ and ∂C/∂b, at the model's parameters or at trial ones. */
  gradients(trial: TrialParams = {}): { theta: Float64Array; bias: number } {
    return evaluate(`${this.type}.gradients`, this, trial).gradient();
  }

  /**
   * Trains with a minimiser from `/optimize` (default L-BFGS), from the given or the current θ and b.
   *
   * @throws {ConvergenceError} at `maxIterations`; the parameters then stay as they were.
   */
  trainNumerical(options: NumericalOptions = {}): NumericalTraining {
    const caller = `${this.type}.trainNumerical`;
    checkOptions(caller, options, ["theta", "bias", ...NUMERICAL_KEYS]);
    const { theta, bias, ...control } = options;
    const problem = problemOf(caller, this);
    const n = problem.x.cols;
    const pack = ({ theta, bias }: Coefficients): number[] => this.intercept ? [...theta, bias] : [...theta];
    const unpack = (point: Float64Array): Coefficients => ({ theta: point.subarray(0, n), bias: point[n] ?? 0 });
    const start = pack(trialOf(problem, { theta, bias }, startOf(problem, this.params)));
    let last: { point: Float64Array; evaluation: Evaluation } | undefined;
    const at = (point: Float64Array): Evaluation => {
      if (!last?.point.every((value, j) => value === point[j])) {
        last = { point, evaluation: new Evaluation(problem, lossOf(this), unpack(point)) };
      }
      return last!.evaluation;
    };
    const gradient = (point: Float64Array): number[] => pack(at(point).gradient());
    const { x, evaluations: _, ...training } = minimizeAs(caller, (point) => at(point).cost(), start, {
      ...control,
      gradient,
    });
    adopt(this.params, unpack(x));
    return training;
  }

  /** The saved form: the parameters, exact to the bit, without the data. */
  toJSON(): SavedObject {
    if (!this.params.assigned) throw notTrained(`${this.type}.toJSON`);
    return { ...this.params.toJSON(), type: this.type, intercept: this.intercept };
  }
}
