// The first pass over a table: a summary of each column that merges, and that is small however many rows there are.

import { DATE_ORDERS, type DateOrder } from "../../dates/mod.ts";
import { columnStatistics, Matrix } from "../../matrix/mod.ts";
import { mergeMoments, type Moments, momentsOf, NO_MOMENTS } from "../linear/moments.ts";
import type { Passes } from "../linear/passes.ts";
import { type Columns, type Dictionary, spreadOverRows } from "./columns.ts";
import { readingsOf } from "./dates.ts";
import type { Request } from "./request.ts";

/** The most categories of one column. A survey stops listing them at one more. */
export const MAX_CATEGORIES = 500;

/** What some rows of a column hold. It is plain JSON, so that it can travel between processes. */
export interface ColumnSurvey {
  name: string;
  numbers: Moments;
  hasFractions: boolean;
  /** The number of cells that are text, or labels. */
  texts: number;
  /** Each distinct text, and how often it comes. */
  levels: [string, number][];
  /** The moments of the days, for each order in which every text is a date. */
  dates: [DateOrder, Moments][];
  /** Whether some date reads differently in two orders. */
  dependsOnOrder: boolean;
}

/** What the rows that have a target hold. */
export interface Survey {
  rows: number;
  rowsWithoutTarget: number;
  /** Whether the target's cells are numbers. */
  isTargetNumeric: boolean;
  target: ColumnSurvey;
  /** The columns that may become features. */
  columns: ColumnSurvey[];
}

/** The rows of a batch that have a target, and how many others there were. */
export interface TargetedRows {
  columns: Columns;
  rowsWithoutTarget: number;
}

function emptySurvey(name: string): ColumnSurvey {
  const dates = DATE_ORDERS.map((order): [DateOrder, Moments] => [order, NO_MOMENTS]);
  return { name, numbers: NO_MOMENTS, hasFractions: false, texts: 0, levels: [], dates, dependsOnOrder: false };
}

function momentsOfColumn(values: Float64Array): Moments {
  return momentsOf(columnStatistics(new Matrix(values.length, 1, values), { ignoreNaN: true }))[0];
}

function surveyNumbers(name: string, values: Float64Array): ColumnSurvey {
  const hasFractions = values.some((value) => Math.abs(value % 1) > 0);
  return { ...emptySurvey(name), numbers: momentsOfColumn(values), hasFractions };
}

function surveyLabels(name: string, { levels, codes }: Dictionary): ColumnSurvey {
  const counts = new Float64Array(levels.length);
  for (let i = 0; i < codes.length; i++) if (codes[i] >= 0) counts[codes[i]]++;
  const listed = levels.slice(0, MAX_CATEGORIES + 1).map((level, code): [string, number] => [level, counts[code]]);
  return { ...emptySurvey(name), texts: counts.reduce((sum, count) => sum + count, 0), levels: listed };
}

function surveyText(name: string, columns: Columns): ColumnSurvey {
  const dictionary = columns.dictionary(name);
  const readings = readingsOf(dictionary.levels, columns.kinds?.dateOrders.get(name));
  return {
    ...surveyLabels(name, dictionary),
    dates: readings.map(([order, days]) => [order, momentsOfColumn(spreadOverRows(dictionary, days))]),
    dependsOnOrder: readings.some(([, days]) => days.some((day, code) => day !== readings[0][1][code])),
  };
}

function mergeLevels(a: [string, number][], b: [string, number][]): [string, number][] {
  const counts = new Map(a);
  for (const [level, count] of b) {
    if (counts.size > MAX_CATEGORIES) break;
    counts.set(level, (counts.get(level) ?? 0) + count);
  }
  return [...counts];
}

function mergeColumns(a: ColumnSurvey, b: ColumnSurvey): ColumnSurvey {
  const datesOfB = new Map(b.dates);
  const shared = a.dates.filter(([order]) => datesOfB.has(order));
  return {
    name: a.name,
    numbers: mergeMoments(a.numbers, b.numbers),
    hasFractions: a.hasFractions || b.hasFractions,
    texts: a.texts + b.texts,
    levels: mergeLevels(a.levels, b.levels),
    dates: shared.map(([order, moments]) => [order, mergeMoments(moments, datesOfB.get(order)!)]),
    dependsOnOrder: a.dependsOnOrder || b.dependsOnOrder,
  };
}

function mergeSurveys(a: Survey, b: Survey): Survey {
  return {
    rows: a.rows + b.rows,
    rowsWithoutTarget: a.rowsWithoutTarget + b.rowsWithoutTarget,
    isTargetNumeric: a.isTargetNumeric && b.isTargetNumeric,
    target: mergeColumns(a.target, b.target),
    columns: a.columns.map((column, j) => mergeColumns(column, b.columns[j])),
  };
}

function surveyBatch({ target, features, task }: Request, batch: TargetedRows, earlier: Survey | undefined): Survey {
  const { columns, rowsWithoutTarget } = batch;
  const names = features ?? columns.table.columns.filter((name) => name !== target);
  const surveys = names.map((name, j) => {
    const known = earlier?.columns[j];
    const isHopeless = known !== undefined && known.levels.length > MAX_CATEGORIES && known.dates.length === 0;
    if (isHopeless) return emptySurvey(name);
    return columns.isNumeric(name) ? surveyNumbers(name, columns.numbers(name)) : surveyText(name, columns);
  });
  const isTargetNumeric = columns.isNumeric(target);
  const isQuantity = task ? task === "regression" : isTargetNumeric;
  return {
    rows: columns.table.rowCount,
    rowsWithoutTarget,
    isTargetNumeric,
    target: isQuantity ? surveyNumbers(target, columns.numbers(target)) : surveyLabels(target, columns.labels(target)),
    columns: surveys,
  };
}

/** Surveys all the rows. Every process must see at least one batch, which may be empty. */
export function* surveyRows(request: Request): Passes<Survey, TargetedRows> {
  let own: Survey | undefined;
  const peers = yield (batch) => {
    const survey = surveyBatch(request, batch, own);
    own = own ? mergeSurveys(own, survey) : survey;
  };
  return peers.gatherText(JSON.stringify(own)).map((text): Survey => JSON.parse(text)).reduce(mergeSurveys);
}
