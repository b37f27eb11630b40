import { ArgumentError, checkInteger } from "../core/mod.ts";
import type { Table } from "../io/mod.ts";
import { accuracy } from "./metrics/classification.ts";
import { r2 } from "./metrics/regression.ts";
import { kFold } from "./splits.ts";
import { Columns } from "./table/columns.ts";
import { checkTable, fitColumns } from "./table/fitting.ts";
import { Predictor } from "./table/predictor.ts";
import { type Request, requestOf, type TableModelOptions } from "./table/request.ts";

/** What to fit, and how to deal the rows. */
export interface CrossValidateOptions extends TableModelOptions {
  /** Default 5. */
  folds?: number;
  /** Default 0. */
  seed?: number;
}

/** How well a model predicts rows that it has not seen: accuracy for classes, and R² for numbers. */
export interface CrossValidation {
  /** The score on each fold. */
  readonly scores: Float64Array;
  /** Their mean. */
  readonly mean: number;
}

const CALLER = "crossValidate";

function labelsOf(columns: Columns, target: string): string[] {
  const { levels, codes } = columns.labels(target);
  return Array.from(codes, (code) => levels[code]);
}

function scoreRegression(request: Request, train: Columns, test: Columns): number {
  const predicted = new Predictor(fitColumns(request, train)).predictions(CALLER, test.table);
  return r2(test.numbers(request.target), predicted as number[]);
}

function scoreClassification(request: Request, train: Columns, test: Columns): number {
  const actual = labelsOf(test, request.target);
  const { levels } = train.labels(request.target);
  // The other class has a single row, and it is in this fold.
  const isLeftAlone = levels.length === 1 && actual.some((label) => label !== levels[0]);
  if (isLeftAlone) return accuracy(actual, actual.map(() => levels[0]));
  const predicted = new Predictor(fitColumns(request, train)).predictions(CALLER, test.table);
  return accuracy(actual, predicted.map(String));
}

/**
 * Scores a `TableModel` on each fold of the rows after fitting it to the others. Every step is fitted inside the fold,
 * from the choice of columns to the means that fill gaps. Rows are dealt at random, and each class evenly.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Table } from "@sauro/sci/io";
 * import { crossValidate } from "@sauro/sci/ml";
 * const size = [1, 2, 3, 4, 11, 12, 13, 14];
 * const table = new Table({ size, kind: size.map((value) => value < 10 ? "small" : "large") });
 * assert.equal(crossValidate(table, { target: "kind", folds: 4 }).mean, 1);
 * ```
 */
export function crossValidate(table: Table, options: CrossValidateOptions): CrossValidation {
  checkTable(CALLER, table);
  const request = requestOf(CALLER, options, ["folds", "seed"]);
  const { folds = 5, seed = 0 } = options;
  checkInteger(CALLER, "folds", folds, 2);
  checkInteger(CALLER, "seed", seed, Number.MIN_SAFE_INTEGER);

  // A fold may happen to hold only those cells of a text column that spell numbers or dates, or none that tells the day
  // from the month.
  const used = request.features ? [request.target, ...request.features] : table.columns;
  const all = new Columns(CALLER, table).having(request.target);
  const kinds = all.kindsOf(used);
  const isRegression = request.task ? request.task === "regression" : kinds.numeric.has(request.target);
  const { rowCount } = all.table;
  const neededRows = isRegression ? 2 * folds : folds;
  if (rowCount < neededRows) {
    throw new ArgumentError(
      `${CALLER}: ${folds} folds need ${neededRows} rows with a target, but there are ${rowCount}`,
    );
  }

  const stratify = isRegression ? undefined : all.labels(request.target).codes;
  const part = (rows: Int32Array): Columns => new Columns(CALLER, all.table.selectRows(rows), kinds);
  const score = isRegression ? scoreRegression : scoreClassification;
  const scores = Float64Array.from(kFold(rowCount, { folds, seed, stratify }), ({ train, test }) => {
    return score(request, part(train), part(test));
  });
  return { scores, mean: scores.reduce((sum, value) => sum + value) / folds };
}
