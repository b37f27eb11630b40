import { ChiSquared, FisherF, Normal, StudentT } from "../../stats/mod.ts";
import type { Coefficients } from "../linear/problem.ts";
import { allBut, type Feature, type Fitted, residualFreedom, termNames } from "./fitted.ts";
import type { CoefficientSummary, FeatureSummary, TableSummary } from "./summary_fields.ts";
import { formatSummary } from "./summary_text.ts";

type Figures = Pick<TableSummary, "adjustedRSquared" | "residualStandardError" | "fStatistic" | "pValue" | "aic">;

const NO_FIGURES: Figures = {
  adjustedRSquared: NaN,
  residualStandardError: NaN,
  fStatistic: NaN,
  pValue: NaN,
  aic: NaN,
};

/** The upper tail of a distribution, which unlike its `sf` passes on the NaN of a perfect fit's 0/0. */
function tailOf(distribution: { sf(x: number): number }, statistic: number): number {
  return Number.isNaN(statistic) ? NaN : distribution.sf(statistic);
}

function summariseCoefficients(fitted: Fitted, confidence: number): CoefficientSummary[] {
  const { classes, coefficients, standardErrors, aliased } = fitted;
  const names = termNames(fitted.features);
  const kept = allBut(names.length, aliased);
  const distribution = classes || !standardErrors ? new Normal(0, 1) : new StudentT(residualFreedom(fitted));
  const reach = distribution.upperQuantile((1 - confidence) / 2);
  const listed = ({ theta, bias }: Coefficients): number[] => [bias, ...kept.map((j) => theta[j])];
  return coefficients.flatMap((ofClass, k) => {
    const errors = standardErrors && listed(standardErrors[k]);
    return listed(ofClass).map((estimate, at) => {
      const standardError = errors?.[at] ?? NaN;
      const statistic = estimate / standardError;
      return {
        name: at === 0 ? "(intercept)" : names[kept[at - 1]],
        ...coefficients.length > 1 && { class: classes![k + 1] },
        estimate,
        standardError,
        statistic,
        pValue: 2 * tailOf(distribution, Math.abs(statistic)),
        low: estimate - reach * standardError,
        high: estimate + reach * standardError,
      };
    });
  });
}

function regressionFigures(fitted: Fitted, unexplained: number): Figures {
  const { rows, misfit } = fitted;
  const freedom = residualFreedom(fitted);
  if (freedom <= 0) return NO_FIGURES;
  const slopes = rows - freedom - 1;
  const fStatistic = slopes > 0 ? Math.max(0, 1 - unexplained) / slopes / (unexplained / freedom) : NaN;
  const logVariance = 2 * Math.log(misfit) - Math.log(rows);
  return {
    adjustedRSquared: 1 - unexplained * (rows - 1) / freedom,
    residualStandardError: misfit / Math.sqrt(freedom),
    fStatistic,
    pValue: slopes > 0 ? tailOf(new FisherF(slopes, freedom), fStatistic) : NaN,
    // The variance counts as a parameter.
    aic: rows * (Math.log(2 * Math.PI) + logVariance + 1) + 2 * (slopes + 2),
  };
}

function classificationFigures(fitted: Fitted): Figures {
  const { rows, misfit, nullMisfit, coefficients } = fitted;
  const parameters = rows - residualFreedom(fitted);
  const slopes = parameters - coefficients.length;
  const ratio = Math.max(0, nullMisfit ** 2 - misfit ** 2);
  const pValue = slopes > 0 ? tailOf(new ChiSquared(slopes), ratio) : NaN;
  return { ...NO_FIGURES, pValue, aic: misfit ** 2 + 2 * parameters };
}

function figuresOf(fitted: Fitted, unexplained: number): Figures {
  if (fitted.lambda > 0) return NO_FIGURES;
  return fitted.classes ? classificationFigures(fitted) : regressionFigures(fitted, unexplained);
}

function summariseFeature(feature: Feature): FeatureSummary {
  const { name, kind, missing } = feature;
  return kind === "category" ? { name, kind, missing, categories: [...feature.levels] } : { name, kind, missing };
}

/** The summary of a model, with intervals at a confidence level. */
export function summarise(fitted: Fitted, confidence: number): TableSummary {
  const { target, classes, rows, rowsWithoutTarget, lambda, separable, misfit, nullMisfit } = fitted;
  const names = termNames(fitted.features);
  const unexplained = nullMisfit > 0 ? (misfit / nullMisfit) ** 2 : NaN;
  const summary: TableSummary = {
    target,
    task: classes ? "classification" : "regression",
    classes: [...classes ?? []],
    rows,
    rowsWithoutTarget,
    features: fitted.features.map(summariseFeature),
    leftOut: fitted.leftOut.map((column) => ({ ...column })),
    coefficients: summariseCoefficients(fitted, confidence),
    aliased: fitted.aliased.map((j) => names[j]),
    confidence,
    lambda,
    separable,
    degreesOfFreedom: lambda > 0 ? NaN : residualFreedom(fitted),
    deviance: misfit ** 2,
    nullDeviance: nullMisfit ** 2,
    rSquared: 1 - unexplained,
    ...figuresOf(fitted, unexplained),
  };
  // These are not enumerable, so that the summary still compares, clones and serialises as plain data.
  const asText = { value: () => formatSummary(summary) };
  return Object.defineProperties(summary, { toString: asText, [Symbol.for("nodejs.util.inspect.custom")]: asText });
}
