import type { CoefficientSummary, TableSummary } from "./summary_fields.ts";

const STARS: readonly [limit: number, mark: string][] = [[0.001, "***"], [0.01, "**"], [0.05, "*"], [0.1, "."]];

/** Users' text on one line, with no control character to move a terminal's cursor. */
function plain(text: string | number): string {
  return String(text).replace(/\p{Cc}/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function figure(value: number, digits: number = 5): string {
  if (Number.isNaN(value)) return "NA";
  const isTiny = value !== 0 && Math.abs(value) < 1e-4;
  return isTiny ? value.toExponential(digits - 1) : value.toPrecision(digits);
}

function probability(p: number): string {
  return p < 2e-16 ? "<2e-16" : figure(p, 3);
}

/** The first column to the left, and the others to the right. */
function align(rows: string[][]): string[] {
  const widths = rows[0].map((_, j) => rows.reduce((width, row) => Math.max(width, row[j].length), 0));
  const pad = (cell: string, j: number): string => j === 0 ? cell.padEnd(widths[j]) : cell.padStart(widths[j]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}

function hasErrors({ coefficients }: TableSummary): boolean {
  return !Number.isNaN(coefficients[0].standardError);
}

function coefficientTable(summary: TableSummary, coefficients: readonly CoefficientSummary[]): string[] {
  if (!hasErrors(summary)) {
    return align([["", "Estimate"], ...coefficients.map(({ name, estimate }) => [plain(name), figure(estimate)])]);
  }
  const letter = summary.task === "regression" ? "t" : "z";
  const ends = [1 - summary.confidence, 1 + summary.confidence].map((end) => `${Number((50 * end).toPrecision(6))}%`);
  const rows = coefficients.map(({ name, estimate, standardError, statistic, pValue, low, high }) => {
    const stars = STARS.find(([limit]) => pValue < limit)?.[1] ?? "";
    const test = [figure(statistic, 4), probability(pValue), stars.padEnd(3)];
    return [plain(name), figure(estimate), figure(standardError), ...test, figure(low), figure(high)];
  });
  return align([["", "Estimate", "Std. Error", `${letter} value`, `Pr(>|${letter}|)`, "", ...ends], ...rows]);
}

function coefficientLines(summary: TableSummary): string[] {
  const { classes: [first, ...others], coefficients } = summary;
  if (summary.task === "regression") return ["", "Coefficients:", ...coefficientTable(summary, coefficients)];
  return others.flatMap((label) => {
    const own = coefficients.filter((coefficient) => (coefficient.class ?? label) === label);
    return [
      "",
      `Coefficients, as log-odds of ${plain(label)} against ${plain(first)}:`,
      ...coefficientTable(summary, own),
    ];
  });
}

function legend(summary: TableSummary): string[] {
  if (hasErrors(summary)) {
    return [
      "---",
      `Signif. codes: ${STARS.map(([limit, mark]) => `${mark} p < ${limit}`).join(", ")}`,
    ];
  }
  if (summary.lambda === 0) return ["---", "The rows do not determine standard errors."];
  const cause = summary.separable ? "The classes are separable, so the fit took a penalty" : "The fit has a penalty";
  return ["---", `${cause}, lambda = ${summary.lambda}. A penalised fit has no standard errors or p-values.`];
}

function regressionLines(summary: TableSummary): string[] {
  const { degreesOfFreedom: freedom, fStatistic, rows } = summary;
  const rSquared = `Multiple R-squared: ${figure(summary.rSquared, 4)}`;
  if (!hasErrors(summary)) return [rSquared];
  const lines = [
    `Residual standard error: ${figure(summary.residualStandardError, 4)} on ${freedom} degrees of freedom`,
    `${rSquared}, Adjusted R-squared: ${figure(summary.adjustedRSquared, 4)}`,
  ];
  if (Number.isNaN(fStatistic)) return lines;
  const test = `${figure(fStatistic, 4)} on ${rows - freedom - 1} and ${freedom} DF`;
  return [...lines, `F-statistic: ${test}, p-value: ${probability(summary.pValue)}`];
}

function classificationLines(summary: TableSummary): string[] {
  const { degreesOfFreedom, rows, classes } = summary;
  const nullDeviance = `Null deviance: ${figure(summary.nullDeviance)}`;
  const deviance = `Residual deviance: ${figure(summary.deviance)}`;
  if (!hasErrors(summary)) return [nullDeviance, deviance];
  return [
    `${nullDeviance} on ${rows - classes.length + 1} degrees of freedom`,
    `${deviance} on ${degreesOfFreedom} degrees of freedom`,
    `AIC: ${figure(summary.aic)}, likelihood-ratio p-value: ${probability(summary.pValue)}`,
  ];
}

/** What was done to the table. */
function preparationLines({ features, leftOut, aliased, rowsWithoutTarget }: TableSummary): string[] {
  const categories = features.filter(({ kind }) => kind === "category");
  const notes: [string, string[]][] = [
    ["Aliased, as they follow from earlier terms", [...aliased]],
    ["Categories are compared with", categories.map(({ name, categories }) => `${name}=${categories![0]}`)],
    ["Dates, as days since 1970", features.filter(({ kind }) => kind === "date").map(({ name }) => name)],
    [
      "Missing values filled with the mean",
      features.filter(({ missing }) => missing > 0).map(({ name, missing }) => `${name} (${missing})`),
    ],
    ["Columns left out", leftOut.map(({ name, reason }) => `${name} (${reason})`)],
    ["Rows left out for having no target", rowsWithoutTarget > 0 ? [`${rowsWithoutTarget}`] : []],
  ];
  const lines = notes.filter(([, items]) => items.length > 0).map(([title, items]) =>
    `${title}: ${plain(items.join(", "))}`
  );
  return lines.length > 0 ? ["", ...lines] : [];
}

function modelName({ task, classes }: TableSummary): string {
  if (task === "regression") return "Linear";
  return classes.length === 2 ? "Logistic" : "Softmax";
}

/** A summary in the manner of R's `summary.lm` and `summary.glm`. */
export function formatSummary(summary: TableSummary): string {
  return [
    `${modelName(summary)} regression of ${plain(summary.target)} on ${summary.rows} rows`,
    ...coefficientLines(summary),
    ...legend(summary),
    "",
    ...summary.task === "regression" ? regressionLines(summary) : classificationLines(summary),
    ...preparationLines(summary),
  ].join("\n");
}
