// Sorting and grouping of rows. Each key becomes small integers first, so that text is compared once for each distinct
// cell, and the rows are then put in order by counting (Knuth, The Art of Computer Programming 3, §5.2).

import { checkBoolean, checkFits, checkLength, checkOptions, MAX_ITEMS } from "../../core/mod.ts";
import type { Column } from "../_column.ts";
import { type Columns, findColumns, rowCountOf } from "./_lookup.ts";
import { exactNumbers } from "./records.ts";

/** How to sort rows. */
export interface SortOptions {
  /** Whether the largest come first: for every key, or for each in turn. Default false. */
  descending?: boolean | readonly boolean[];
}

/** The place of each row's cell among the column's distinct cells. Missing ones share the last place. */
export interface Ranking {
  ranks: Int32Array;
  count: number;
}

function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** Ranks numbers by value, and text by its UTF-16 code units. */
export function rankColumn(caller: string, name: string, column: Column, descending: boolean = false): Ranking {
  checkFits(caller, "a key", column.length, MAX_ITEMS);
  const values = column.isNumeric ? column.numbers(caller, name) : undefined;
  const keys: ArrayLike<number | string> = exactNumbers(caller, name, column) ?? column.cells;
  const isMissing = column.missing();

  const identifiers = new Map<number | string, number>();
  const firstRows: number[] = [];
  const ranks = new Int32Array(column.length).fill(-1);
  for (let row = 0; row < ranks.length; row++) {
    if (isMissing[row]) continue;
    let identifier = identifiers.get(keys[row]);
    if (identifier === undefined) {
      identifier = firstRows.push(row) - 1;
      identifiers.set(keys[row], identifier);
    }
    ranks[row] = identifier;
  }

  const direction = descending ? -1 : 1;
  const compareRows = (a: number, b: number): number => {
    if (values && values[a] !== values[b]) return values[a] - values[b];
    // Long integers that round to one double get here too, and their digits decide.
    const sign = values && values[a] < 0 ? -1 : 1;
    return sign * compareText(keys[a] as string, keys[b] as string);
  };
  const rankOf = new Int32Array(firstRows.length);
  firstRows.sort((a, b) => direction * compareRows(a, b)).forEach((row, rank) => rankOf[ranks[row]] = rank);
  return {
    ranks: ranks.map((identifier) => identifier < 0 ? rankOf.length : rankOf[identifier]),
    count: rankOf.length + 1,
  };
}

function sortByRank(rows: Int32Array, { ranks, count }: Ranking): Int32Array {
  const starts = new Int32Array(count + 1);
  for (const rank of ranks) starts[rank + 1]++;
  for (let rank = 1; rank < count; rank++) starts[rank] += starts[rank - 1];
  const sorted = new Int32Array(rows.length);
  for (const row of rows) sorted[starts[ranks[row]]++] = row;
  return sorted;
}

/** The rows in the order of the first key, then of the second, and so on. Rows that tie keep their order. */
function sortRows(rowCount: number, keys: readonly Ranking[]): Int32Array {
  return keys.reduceRight<Int32Array>(sortByRank, new Int32Array(rowCount).map((_, row) => row));
}

/** The rows in the order of the named columns. */
export function sortedRows(
  caller: string,
  columns: Columns,
  names: readonly string[],
  options: SortOptions,
): Int32Array {
  const keys = findColumns(caller, columns, names);
  checkOptions(caller, options, ["descending"]);
  const { descending = false } = options;
  const directions = Array.isArray(descending) ? descending : names.map(() => descending);
  checkLength(caller, "descending", directions, names.length);
  for (const direction of directions) checkBoolean(caller, "descending", direction);
  return sortRows(rowCountOf(columns), keys.map((column, j) => rankColumn(caller, names[j], column, directions[j])));
}

/** The rows of each group that agrees on every key, in the order of the keys. */
export function groupRows(rowCount: number, keys: readonly Ranking[]): Int32Array[] {
  const rows = sortRows(rowCount, keys);
  const groups: Int32Array[] = [];
  let start = 0;
  for (let end = 1; end <= rowCount; end++) {
    if (end < rowCount && keys.every(({ ranks }) => ranks[rows[end]] === ranks[rows[start]])) continue;
    groups.push(rows.subarray(start, end));
    start = end;
  }
  return groups;
}
