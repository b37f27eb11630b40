import { ArgumentError, describe, DimensionError } from "../../core/mod.ts";
import { unescapeFormula } from "./_cells.ts";
import { chooseDecimalMarks, type DecimalMarks, type Need, needOf } from "./_decimal_mark.ts";
import type { Layout } from "./_layout.ts";
import type { Rows } from "./_rows.ts";

/** What the rows of a file settle for all of it: the columns, and how their numbers are written. */
export interface Schema {
  /** The name of each column; undefined for one that is left out because it has no name and no value. */
  names: readonly (string | undefined)[];
  marks: DecimalMarks;
}

/** A distinct name for each column: `column3` for a third one that has none, and `x_2` for a second `x`. */
function makeDistinct(headings: readonly string[]): string[] {
  const taken = new Set(headings);
  const used = new Set<string>();
  const lastSuffix = new Map<string, number>();
  return headings.map((heading, column) => {
    const stem = heading || `column${column + 1}`;
    let name = stem;
    while (used.has(name) || (name !== heading && taken.has(name))) {
      lastSuffix.set(stem, (lastSuffix.get(stem) ?? 1) + 1);
      name = `${stem}_${lastSuffix.get(stem)}`;
    }
    used.add(name);
    return name;
  });
}

function nameColumns(rows: Rows, { caller, header, options }: Layout): (string | undefined)[] {
  const headings = rows.scanners.map((_, column) => header?.cells[column] ?? "");
  const isEmpty = rows.scanners.map(({ cells }, column) => !headings[column] && cells?.every((cell) => cell === ""));
  // Without a header, columns are known by their places, so that only those at the end can go.
  const placed = Math.max(isEmpty.findLastIndex((empty) => !empty) + 1, options.names?.length ?? 0);
  const isKept = isEmpty.map((empty, column) => header ? !empty : column < placed);
  const keptCount = isKept.filter(Boolean).length;
  if (options.names && options.names.length !== keptCount) {
    throw new DimensionError(`${caller}: names has length ${options.names.length}, but there are ${keptCount} columns`);
  }
  const found = makeDistinct(options.escapeFormulas === false ? headings : headings.map(unescapeFormula));
  let place = 0;
  return found.map((name, column) => isKept[column] ? options.names?.[place++] ?? name : undefined);
}

/** What each column needs for a decimal mark. Those declared as text need none. */
export function findNeeds(rows: Rows, names: Schema["names"], layout: Layout): Need[] {
  const text = new Set<string | undefined>(layout.options.textColumns);
  rows.loadCells([...names.keys()].filter((column) => !rows.scanners[column].values));
  return names.map((name, column) => text.has(name) ? undefined : needOf(rows, column, layout));
}

/** Judges the schema from some rows, and also gives what their columns need. */
export function judgeSchema(rows: Rows, layout: Layout): { schema: Schema; needs: Need[] } {
  const names = nameColumns(rows, layout);
  const unknown = layout.options.textColumns?.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new ArgumentError(`${layout.caller}: textColumns has ${describe(unknown)}, but there is no such column`);
  }
  const needs = findNeeds(rows, names, layout);
  return { schema: { names, marks: chooseDecimalMarks(rows, needs, layout) }, needs };
}
