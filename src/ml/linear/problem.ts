import { columnStatistics, Matrix } from "../../matrix/mod.ts";
import { roughStatistics } from "../_statistics.ts";
import { momentsOf, type Range } from "./moments.ts";
import type { Samples } from "./passes.ts";

/** How a linear model is to be fitted. `lambda` is never negative. */
export interface Settings {
  caller: string;
  lambda: number;
  intercept: boolean;
}

/** A problem whose samples are all at hand. */
export interface HeldProblem extends Settings, Samples {}

/** What is known of a problem before its samples are read. */
export interface LinearProblem extends Settings {
  /** The number of samples, over all processes. */
  rows: number;
  /** The range of each feature. A rough one only costs a little conditioning. */
  features: readonly Range[];
  target: Range;
}

/** θ and b. */
export interface Coefficients {
  theta: Float64Array;
  bias: number;
}

/** The description of a problem that is at hand. */
export function describeProblem({ caller, lambda, intercept, x, y }: HeldProblem): LinearProblem {
  const features = momentsOf(roughStatistics(x));
  const [target] = momentsOf(columnStatistics(new Matrix(y.length, 1, y)));
  return { caller, lambda, intercept, rows: x.rows, features, target };
}

/** The problem of the listed features alone. */
export function restrictProblem(problem: LinearProblem, kept: readonly number[]): LinearProblem {
  return { ...problem, features: kept.map((j) => problem.features[j]) };
}

/** The samples of the listed features alone. */
export function restrictSamples({ x, y }: Samples, kept: readonly number[]): Samples {
  return { x: x.selectColumns(kept), y };
}

/** θ = 0 and b = 0. */
export function zeroCoefficients(features: number): Coefficients {
  return { theta: new Float64Array(features), bias: 0 };
}
