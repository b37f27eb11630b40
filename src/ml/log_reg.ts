import { dgemm } from "../blas/mod.ts";
import { checkFunction, checkInteger, checkNonNegative, checkOptions, openSaved } from "../core/mod.ts";
import { Matrix, type MatrixLike } from "../matrix/mod.ts";
import type { Progress } from "../optimize/mod.ts";
import { isTable } from "./_arguments.ts";
import { adopt, evaluate, loadRegression, problemOf, startOf, trainedScores } from "./_regression_steps.ts";
import type { Data } from "./data.ts";
import { fitHeld } from "./linear/fit.ts";
import { LOGISTIC, sigmoid } from "./linear/losses.ts";
import type { Coefficients } from "./linear/problem.ts";
import { SEPARABLE_GAP } from "./logistic/line_search.ts";
import type { NewtonSettings } from "./logistic/newton.ts";
import { type BinaryFit, solveBinary } from "./logistic/solver.ts";
import { Regression } from "./regression.ts";
import type { RegressionOptions, TrialParams } from "./regression_options.ts";

/** The options of {@linkcode LogReg.train}. */
export interface NewtonOptions {
  /** Default 200. */
  maxIterations?: number;
  /** Stop once the Newton decrement √(gᵀ·H⁻¹·g), which has no units, has fallen to this. Default 1e-10. */
  tolerance?: number;
  /** Called after each iteration. Throw from it to cancel. */
  onProgress?: (progress: Progress) => void;
}

/** The result of {@linkcode LogReg.train}. */
export interface LogRegTraining {
  /** The cost at the end. */
  readonly minCost: number;
  /** The number of Newton steps. */
  readonly iterations: number;
  /**
   * Whether a plane separates the classes, with no samples on it or some, so that the cost has no minimum. The parameters
   * are then finite and classify correctly, but their size is arbitrary. A positive λ gives a minimum.
   */
  readonly separable: boolean;
}

/** The second derivatives of the logistic cost. */
export interface LogRegHessian {
  /** ∂²C/∂θ² = XᵀD/m + (λ/m)·I. */
  readonly H: Matrix;
  /** ∂²C/∂θ∂b = Xᵀd/m. */
  readonly v: Float64Array;
  /** ∂²C/∂b² = Σd/m. */
  readonly w: number;
  /** p·(1 − p) for each sample's probability p. */
  readonly d: Float64Array;
  /** X with each row multiplied by its d. */
  readonly D: Matrix;
}

/** Validates the options and fills in the defaults. */
export function newtonSettings(caller: string, options: NewtonOptions): NewtonSettings {
  checkOptions(caller, options, ["maxIterations", "tolerance", "onProgress"]);
  const { maxIterations = 200, tolerance = 1e-10, onProgress } = options;
  checkInteger(caller, "maxIterations", maxIterations, 1);
  checkNonNegative(caller, "tolerance", tolerance);
  if (onProgress !== undefined) checkFunction(caller, "onProgress", onProgress);
  return { maxIterations, tolerance, onProgress };
}

/** With a single class the bias alone takes the cost to 0. */
function fitSingleClass(nFeatures: number, label: number): BinaryFit {
  const bias = (1 - 2 * label) * Math.log(SEPARABLE_GAP);
  const minCost = LOGISTIC.cost(bias, label);
  return { theta: new Float64Array(nFeatures), bias, minCost, iterations: 0, separable: true };
}

/** Whether these are the parameters that training gives when no sample is of class 1. */
export function isFitOfNoClass({ theta, bias }: Coefficients): boolean {
  return bias === fitSingleClass(0, 0).bias && theta.every((value) => value === 0);
}

/** `LogReg.train` on behalf of `caller`. */
export function trainByNewton(caller: string, model: LogReg, settings: NewtonSettings): LogRegTraining {
  const problem = problemOf(caller, model);
  const { x, y, intercept } = problem;
  const isOneClass = Number.isInteger(y[0]) && y.every((label) => label === y[0]);
  const fit = intercept && isOneClass
    ? fitSingleClass(x.cols, y[0])
    : fitHeld(problem, startOf(problem, model.params), (linear, start) => solveBinary(linear, start, settings));
  adopt(model.params, fit);
  return { minCost: fit.minCost, iterations: fit.iterations, separable: fit.separable };
}

/**
 * Logistic regression for targets from 0 to 1, with the cost C = Σ(ln(1 + e^ℓ) − y·ℓ)/m + λ‖θ‖²/(2m).
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Data, LogReg } from "@sauro/sci/ml";
 * const model = new LogReg(Data.fromRawXY([[0, 0], [1, 1], [2, 0], [3, 1]]), { lambda: 1 });
 * model.train();
 * assert.equal(model.predict([1.5]).toFixed(6), "0.500000");
 * assert.deepEqual([...model.classify([[0], [3]])], [0, 1]);
 * ```
 */
export class LogReg extends Regression {
  /** An untrained model of data that has targets. */
  constructor(data: Data, options: RegressionOptions = {}) {
    super("LogReg", data, options);
    problemOf("LogReg", this);
  }

  /** The class of one sample: 1 if its probability is above ½, else 0. */
  classify(x: ArrayLike<number>): number;
  /** The class of each row. */
  classify(x: MatrixLike): Int32Array;
  classify(x: ArrayLike<number> | MatrixLike): number | Int32Array {
    const classes = new Int32Array(trainedScores("LogReg.classify", this.params, x).map((score) => +(score > 0)));
    return isTable(x) ? classes : classes[0];
  }

  /** The second derivatives of the cost, at the model's parameters or at trial ones. */
  hessian(trial: TrialParams = {}): LogRegHessian {
    const d = evaluate("LogReg.hessian", this, trial).scores.map((score) => sigmoid(score) * sigmoid(-score));
    const { x, lambda } = problemOf("LogReg.hessian", this);
    const { rows: m, cols: n } = x;
    const weights = new Matrix(m, 1, d);
    const D = x.mul(weights);
    const H = Matrix.identity(n);
    dgemm("T", "N", n, n, m, 1 / m, x.data, n, D.data, n, lambda / m, H.data, n);
    for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) H.data[j * n + i] = H.data[i * n + j];
    return { H, v: D.mean(0), w: weights.mean(), d, D };
  }

  /**
   * Trains by Newton's method with a line search, from the current θ and b, or from 0 if that costs less. The features'
   * units do not affect it, nor does a far sample on its own side. With collinear features θ is the shortest minimiser.
   *
   * @throws {ConvergenceError} at `maxIterations`, or when rounding decides the scores of far samples. The parameters
   * then stay as they were.
   */
  train(options: NewtonOptions = {}): LogRegTraining {
    return trainByNewton("LogReg.train", this, newtonSettings("LogReg.train", options));
  }

  /** Reads what `toJSON` wrote, as an object or as text. */
  static fromJSON(source: string | object): LogReg {
    return loadRegression(LogReg, openSaved("LogReg", source));
  }
}
