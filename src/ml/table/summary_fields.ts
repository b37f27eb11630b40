import type { LeftOutColumn } from "./fitted.ts";
import type { Task } from "./request.ts";

/** One coefficient, in its column's own units. In a penalised fit all but the estimate are NaN. */
export interface CoefficientSummary {
  /** "(intercept)", the name of a column of numbers or dates, or "column=category". */
  readonly name: string;
  /** Of more than two classes, the one whose log-odds against the first this belongs to. */
  readonly class?: string | number;
  /** The change for each unit or day, or against the column's first category. */
  readonly estimate: number;
  /** The estimate's standard deviation. */
  readonly standardError: number;
  /** The estimate over its standard error: t for a regression, z for a classification. */
  readonly statistic: number;
  /** The two-sided p-value of that statistic. */
  readonly pValue: number;
  /** The lower end of the confidence interval. */
  readonly low: number;
  /** Its upper end. */
  readonly high: number;
}

/** A column that a model uses. */
export interface FeatureSummary {
  /** The column's name. */
  readonly name: string;
  /** What a record must give for it. A date counts as its days since 1970. */
  readonly kind: "number" | "date" | "category";
  /** How many training rows lacked a value, and got the mean. */
  readonly missing: number;
  /** A category's values, in order. The first is the one that the others are compared with. */
  readonly categories?: readonly string[];
}

/** What a model has found, and what it did to the table. A figure that does not apply to the fit is NaN. */
export interface TableSummary {
  /** The column that is predicted. */
  readonly target: string;
  /** Whether that is a number or a class. */
  readonly task: Task;
  /** The labels in order; none for a regression. */
  readonly classes: readonly (string | number)[];
  /** The number of rows that were fitted. */
  readonly rows: number;
  /** The number that were left out for having no target. */
  readonly rowsWithoutTarget: number;
  /** The columns that are used. */
  readonly features: readonly FeatureSummary[];
  /** Those that are not, and why. */
  readonly leftOut: readonly LeftOutColumn[];
  /** The intercept and then the features in order, for each class but the first in turn. */
  readonly coefficients: readonly CoefficientSummary[];
  /** The terms that follow from earlier ones, and so have no coefficient. */
  readonly aliased: readonly string[];
  /** The confidence level of the intervals. */
  readonly confidence: number;
  /** The penalty that was used. */
  readonly lambda: number;
  /** Whether the classes are separable, or are but for rounding, so that a penalty was taken though none was asked for. */
  readonly separable: boolean;
  /** The rows less the coefficients. */
  readonly degreesOfFreedom: number;
  /** The residual sum of squares, or for classes −2 times the log-likelihood. */
  readonly deviance: number;
  /** The same for the intercept alone. */
  readonly nullDeviance: number;
  /** 1 − deviance/nullDeviance, which for classes is McFadden's pseudo-R². */
  readonly rSquared: number;
  /** A regression's R², corrected for its number of coefficients. */
  readonly adjustedRSquared: number;
  /** The standard deviation of a regression's errors. */
  readonly residualStandardError: number;
  /** The F statistic of a regression against the intercept alone. */
  readonly fStatistic: number;
  /** The p-value of the model against the intercept alone: of F, or for classes of the likelihood ratio. */
  readonly pValue: number;
  /** Akaike's criterion, as R gives it. */
  readonly aic: number;
  /** All of this as text, in the manner of R's `summary.lm`. `console.log` shows it. */
  toString(): string;
}
