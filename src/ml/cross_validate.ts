import { ArgumentError, checkInteger } from "../core/mod.ts";
import type { Table } from "../io/mod.ts";
import { accuracy } from "./metrics/classification.ts";
import { r2 } from "./metrics/regression.ts";
import { kFold } from "./splits.ts";
import { Columns } from "./table/columns.ts";
import { checkTable, fitColumns } from "./table/fitting.ts";
import { Predictor } from "./table/predictor.ts";
import { requestOf, type TableModelOptions } from "./table/request.ts";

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

function scoreOn(test: Columns, predictor: Predictor): number {
  const { target, classes } = predictor.fitted;
  const predicted = predictor.predictions(CALLER, test.table);
  if (!classes) return r2(test.numbers(target), predicted as number[]);
  const { levels, codes } = test.labels(target);
  return accuracy(Array.from(codes, (code) => levels[code]), predicted.map(String));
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

  // A fold may happen to hold only those cells of a text column that spell numbers.
  const whole = new Columns(CALLER, table);
  const used = request.features ? [request.target, ...request.features] : table.columns;
  const numeric = new Set(used.filter((name) => whole.isNumeric(name)));
  const all = new Columns(CALLER, table, numeric).having(request.target);
  const isRegression = request.task ? request.task === "regression" : numeric.has(request.target);
  const { rowCount } = all.table;
  const neededRows = isRegression ? 2 * folds : folds;
  if (rowCount < neededRows) {
    throw new ArgumentError(
      `${CALLER}: ${folds} folds need ${neededRows} rows with a target, but there are ${rowCount}`,
    );
  }

  const stratify = isRegression ? undefined : all.labels(request.target).codes;
  const part = (rows: Int32Array): Columns => new Columns(CALLER, all.table.selectRows(rows), numeric);
  const scores = Float64Array.from(kFold(rowCount, { folds, seed, stratify }), ({ train, test }) => {
    return scoreOn(part(test), new Predictor(fitColumns(request, part(train))));
  });
  return { scores, mean: scores.reduce((sum, score) => sum + score) / folds };
}
