// What a fit to a table leaves behind: all that predicting, explaining and saving need.

import type { DateOrder } from "../../dates/mod.ts";
import type { Coefficients } from "../linear/problem.ts";
import type { UpperTriangle } from "../linear/upper_triangle.ts";

/** A column of numbers or dates. It is one term of the model, and `mean` stands in for a missing value. */
export interface QuantityFeature {
  kind: "number" | "date";
  name: string;
  /** How many training rows lacked a value. */
  missing: number;
  mean: number;
  /** How dates are written, if the training rows showed it. */
  order?: DateOrder;
}

/** A column of text. Each level but the first is a term that is 1 or 0, and its share stands in for a missing value. */
export interface CategoryFeature {
  kind: "category";
  name: string;
  missing: number;
  levels: readonly string[];
  shares: Float64Array;
}

export type Feature = QuantityFeature | CategoryFeature;

/** A column that a model does not use. */
export interface LeftOutColumn {
  /** The column's name. */
  readonly name: string;
  /** Why it is of no use, or cannot be read. */
  readonly reason: "empty" | "constant" | "identifier" | "free text" | "numbers mixed with text" | "ambiguous dates";
}

/** The Gram matrix of the terms that are not aliased, as RᵀR, for a column of ones and the terms less `centre`. */
export interface TermFactor {
  centre: Float64Array;
  r: UpperTriangle;
}

/** What a solver finds, in the columns' own units. */
export interface Estimates {
  /** One set for a regression, or one for each class but the first. An aliased term has 0. */
  coefficients: Coefficients[];
  /** In the same layout. A penalised fit has none. */
  standardErrors?: Coefficients[];
  /** The terms that follow from earlier ones. */
  aliased: number[];
  /** The penalty that was used. */
  lambda: number;
  /** Whether that penalty was taken because the classes are separable. */
  separable: boolean;
  /** The square root of the deviance, which for a regression is the residual's length. Unlike it, it cannot overflow. */
  misfit: number;
  /** The same for the intercept alone. */
  nullMisfit: number;
  /** For the prediction intervals of a regression without a penalty. */
  factor?: TermFactor;
}

export interface Fitted extends Estimates {
  target: string;
  /** The labels in order, for a classification. */
  classes?: readonly string[] | readonly number[];
  features: readonly Feature[];
  leftOut: readonly LeftOutColumn[];
  rows: number;
  rowsWithoutTarget: number;
}

/** The name of each term. */
export function termNames(features: readonly Feature[]): string[] {
  return features.flatMap((feature) => {
    return feature.kind === "category"
      ? feature.levels.slice(1).map((level) => `${feature.name}=${level}`)
      : feature.name;
  });
}

/** The numbers from 0 to `count` − 1 that are not listed. */
export function allBut(count: number, listed: readonly number[]): number[] {
  const excluded = new Set(listed);
  return Array.from({ length: count }, (_, j) => j).filter((j) => !excluded.has(j));
}

/** The rows, less the coefficients that are not aliased. */
export function residualFreedom({ rows, coefficients, aliased }: Fitted): number {
  return rows - coefficients.length * (1 + coefficients[0].theta.length - aliased.length);
}
