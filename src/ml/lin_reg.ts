import { openSaved } from "../core/mod.ts";
import { adopt, loadRegression, problemOf } from "./_regression_steps.ts";
import type { Data } from "./data.ts";
import { fitHeld } from "./linear/fit.ts";
import { solveLeastSquares } from "./linear/least_squares.ts";
import { zeroCoefficients } from "./linear/problem.ts";
import { Regression } from "./regression.ts";
import type { RegressionOptions } from "./regression_options.ts";

/** The result of {@linkcode LinReg.train}. */
export interface LinRegTraining {
  /** The number of independent features, not counting the intercept. A penalty makes them all independent. */
  readonly rank: number;
}

/**
 * Linear and ridge regression, with the cost C = (‖ℓ − y‖² + λ‖θ‖²)/(2m).
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Data, LinReg } from "@sauro/sci/ml";
 * const model = new LinReg(Data.fromRawXY([[0, 1], [1, 3], [2, 5]]));
 * model.train();
 * assert.deepEqual([model.params.theta[0], model.params.bias, model.predict([10])], [2, 1, 21]);
 * ```
 */
export class LinReg extends Regression {
  /** An untrained model of data that has targets. */
  constructor(data: Data, options: RegressionOptions = {}) {
    super("LinReg", data, options);
  }

  /** Finds the exact minimiser, whatever the features' units. With collinear features it is the one with the shortest θ. */
  train(): LinRegTraining {
    const problem = problemOf("LinReg.train", this);
    const fit = fitHeld(problem, zeroCoefficients(problem.x.cols), solveLeastSquares);
    adopt(this.params, fit);
    return { rank: fit.rank };
  }

  /** Reads what `toJSON` wrote, as an object or as text. */
  static fromJSON(source: string | object): LinReg {
    return loadRegression(LinReg, openSaved("LinReg", source));
  }
}
