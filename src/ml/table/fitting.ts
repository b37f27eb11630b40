// The one algorithm behind TableModel.fit, TableModel.fitFile and crossValidate.

import { badArgument } from "../../core/mod.ts";
import { Table } from "../../io/mod.ts";
import { converting, type Passes, runInMemory } from "../linear/passes.ts";
import { chooseClasses, chooseFeatures } from "./choice.ts";
import { fitClassification } from "./classification.ts";
import { type Columns, spreadOverRows } from "./columns.ts";
import { positionsOf } from "./encoding.ts";
import type { Estimates, Fitted } from "./fitted.ts";
import type { Training } from "./layout.ts";
import { fitRegression } from "./regression.ts";
import type { Request } from "./request.ts";
import { type Survey, surveyRows, type TargetedRows } from "./survey.ts";

/** What regression and classification have in common. */
interface Start {
  request: Request;
  survey: Survey;
  training: Pick<Training, "caller" | "rows" | "features">;
}

function* estimateQuantity({ request, survey, training }: Start): Passes<Estimates, TargetedRows> {
  const target = survey.target.numbers;
  const targetsOf = (columns: Columns): Float64Array => columns.numbers(request.target);
  const estimates = yield* fitRegression({ ...training, target, outputs: 1, targetsOf }, request.lambda);
  return { ...estimates, nullMisfit: target.deviation * Math.sqrt(survey.rows) };
}

function* estimateClasses(
  { request, survey: { rows }, training }: Start,
  classes: [string, number][],
): Passes<Estimates, TargetedRows> {
  const positions = positionsOf(classes.map(([label]) => label));
  const targetsOf = (columns: Columns): Float64Array => {
    const labels = columns.labels(request.target);
    return spreadOverRows(labels, labels.levels.map((label) => positions.get(label)!));
  };
  const outputs = classes.length - 1;
  const target = { mean: outputs / 2, min: 0, max: outputs };
  const estimates = yield* fitClassification({ ...training, target, outputs, targetsOf }, request.lambda);
  const nullDeviance = classes.reduce((sum, [, count]) => sum - 2 * count * Math.log(count / rows), 0);
  return { ...estimates, nullMisfit: Math.sqrt(nullDeviance) };
}

function* fitTargetedRows(request: Request): Passes<Fitted, TargetedRows> {
  const { caller, target } = request;
  const survey = yield* surveyRows(request);
  const { rows, rowsWithoutTarget } = survey;
  const classes = chooseClasses(request, survey);
  const { features, leftOut } = chooseFeatures(request, survey);
  const start = { request, survey, training: { caller, rows, features } };
  const about = { target, features, leftOut, rows, rowsWithoutTarget };
  if (!classes) return { ...about, ...yield* estimateQuantity(start) };
  const labels = classes.map(([label]) => label);
  return {
    ...about,
    ...yield* estimateClasses(start, classes),
    classes: survey.isTargetNumeric ? labels.map(Number) : labels,
  };
}

/** The passes that fit a model to the batches of a table. */
export function fitBatches(request: Request): Passes<Fitted, Columns> {
  return converting((all: Columns) => {
    const columns = all.having(request.target);
    return { columns, rowsWithoutTarget: all.table.rowCount - columns.table.rowCount };
  }, fitTargetedRows(request));
}

/** Fits a table that is in memory. */
export function fitColumns(request: Request, columns: Columns): Fitted {
  return runInMemory(fitBatches(request), columns);
}

/** Requires a `Table`. */
export function checkTable(caller: string, table: unknown): asserts table is Table {
  if (table instanceof Table) return;
  throw badArgument(caller, "table", "a Table (from readTable or Table.fromRecords)", table);
}
