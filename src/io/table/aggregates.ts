// Statistics of groups of rows, and of whole columns. Missing values take no part in them.

import {
  ArgumentError,
  badArgument,
  between,
  checkChoice,
  describe,
  findNonFinite,
  selectRanks,
} from "../../core/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { mean as finiteMean, standardDeviation } from "../../stats/mod.ts";
import { Column } from "../_column.ts";
import { type Columns, findColumn, findColumns, rowCountOf } from "./_lookup.ts";
import { groupRows, rankColumn } from "./ordering.ts";
import { isRecord } from "./records.ts";

/**
 * What to compute for each group: `"count"` for its number of rows, or a column and a statistic of the values that are
 * not missing. `"std"` divides by n − 1. Of no values, the count and the sum are 0 and the others are missing.
 */
export type Aggregate =
  | "count"
  | readonly [
    column: string,
    statistic: "count" | "sum" | "mean" | "std" | "min" | "median" | "max" | ((values: Float64Array) => number),
  ];

type Statistic = (values: Float64Array) => number;

function sum(values: Float64Array): number {
  return new Matrix(1, values.length, values).sum();
}

// A table may hold infinities, which /stats refuses.
function mean(values: Float64Array): number {
  return findNonFinite(values) < 0 ? finiteMean(values) : sum(values);
}

function std(values: Float64Array): number {
  return findNonFinite(values) < 0 ? standardDeviation(values) : NaN;
}

/** Reorders the values. */
function quantile(values: Float64Array, p: number): number {
  const place = p * (values.length - 1);
  const below = Math.floor(place);
  selectRanks(values, place === below ? [below] : [below, below + 1]);
  return place === below ? values[below] : between(values[below], values[below + 1], place - below);
}

/** The statistic, made missing where there are too few values for it. */
function needing(count: number, statistic: Statistic): Statistic {
  return (values) => values.length < count ? NaN : statistic(values);
}

const STATISTICS: Readonly<Record<string, Statistic>> = {
  sum,
  mean: needing(1, mean),
  std: needing(2, std),
  min: needing(1, (values) => values.reduce((a, b) => Math.min(a, b))),
  median: needing(1, (values) => quantile(values, 0.5)),
  max: needing(1, (values) => values.reduce((a, b) => Math.max(a, b))),
};

const DESCRIPTION: Readonly<Record<string, Statistic>> = {
  mean: STATISTICS.mean,
  std: STATISTICS.std,
  min: STATISTICS.min,
  lowerQuartile: needing(1, (values) => quantile(values, 0.25)),
  median: STATISTICS.median,
  upperQuartile: needing(1, (values) => quantile(values, 0.75)),
  max: STATISTICS.max,
};

/** The values of the listed rows that are not missing, in an array of their own. */
function presentValues(values: Float64Array, rows: Iterable<number>, rowCount: number): Float64Array {
  const present = new Float64Array(rowCount);
  let count = 0;
  for (const row of rows) if (!Number.isNaN(values[row])) present[count++] = values[row];
  return present.subarray(0, count);
}

function columnOver<Item>(items: readonly Item[], valueOf: (item: Item) => number): Column {
  return new Column({ values: Float64Array.from(items, (item) => valueOf(item)) });
}

/** The column, with a row for each group, that an aggregate asks for. */
function aggregateColumn(
  caller: string,
  name: string,
  aggregate: Aggregate,
  groups: readonly Int32Array[],
  columns: Columns,
): Column {
  if (aggregate === "count") return columnOver(groups, (rows) => rows.length);
  const label = `the aggregate ${describe(name)}`;
  if (!Array.isArray(aggregate) || aggregate.length !== 2) {
    throw badArgument(caller, label, '"count" or a pair such as ["mass", "mean"]', aggregate);
  }
  const [source, choice] = aggregate;
  const column = findColumn(caller, columns, source);
  if (typeof choice !== "function") {
    checkChoice(caller, `the statistic of ${label}`, choice, ["count", ...Object.keys(STATISTICS)]);
  }
  if (choice === "count") {
    const isMissing = column.missing();
    return columnOver(groups, (rows) => rows.filter((row) => !isMissing[row]).length);
  }
  const statistic = typeof choice === "function" ? choice : STATISTICS[choice];
  const values = column.numbers(caller, source);
  return columnOver(groups, (rows) => {
    const result: unknown = statistic(presentValues(values, rows, rows.length));
    if (typeof result !== "number") throw badArgument(caller, `the result of ${label}`, "a number", result);
    return result;
  });
}

/** The columns of a table that has a row for each group: the keys, and then the aggregates. */
export function aggregateGroups(
  caller: string,
  columns: Columns,
  names: readonly string[],
  aggregates: Readonly<Record<string, Aggregate>>,
): Map<string, Column> {
  const keys = findColumns(caller, columns, names);
  if (!isRecord(aggregates)) throw badArgument(caller, "aggregates", 'an object such as { n: "count" }', aggregates);
  const groups = groupRows(rowCountOf(columns), keys.map((column, j) => rankColumn(caller, names[j], column)));
  const firstRows = Int32Array.from(groups, (rows) => rows[0]);
  const result = new Map(keys.map((column, j) => [names[j], column.select(firstRows)]));
  for (const [name, aggregate] of Object.entries(aggregates)) {
    if (result.has(name)) throw new ArgumentError(`${caller}: the aggregate ${describe(name)} has the name of a key`);
    result.set(name, aggregateColumn(caller, name, aggregate, groups, columns));
  }
  return result;
}

/** The columns of a table that has a row for each of these. A column of text has only its counts. */
export function describeColumns(caller: string, columns: Columns): Map<string, Column> {
  const names = [...columns.keys()];
  const summaries = [...columns].map(([name, column]) => {
    const missing = column.missing().filter(Boolean).length;
    const values = column.isNumeric ? column.numbers(caller, name) : new Float64Array(0);
    const present = presentValues(values, values.keys(), values.length);
    const distinct = rankColumn(caller, name, column).count - 1;
    const statistics = Object.values(DESCRIPTION).map((statistic) => statistic(present));
    return [column.length - missing, missing, distinct, ...statistics];
  });
  const result = new Map([["column", new Column({ cells: () => names, isText: true })]]);
  for (const [j, heading] of ["count", "missing", "distinct", ...Object.keys(DESCRIPTION)].entries()) {
    result.set(heading, columnOver(summaries, (summary) => summary[j]));
  }
  return result;
}
