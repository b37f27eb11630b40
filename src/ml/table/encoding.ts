import { describe, ParseError } from "../../core/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { type Columns, spreadOverRows } from "./columns.ts";
import { daysOf } from "./dates.ts";
import type { CategoryFeature, Feature, QuantityFeature } from "./fitted.ts";

/** How one feature becomes columns of a matrix. */
export interface Encoding {
  feature: Feature;
  /** The first level that has a column: 1, or 0 to give every level one. */
  firstLevel: number;
  /** A quantity is divided by this. */
  unit: number;
}

/** Writes one feature's columns for the rows from `first` up to `end`, the first of them at `at`. */
type Writer = (first: number, end: number, x: Matrix, at: number) => void;

/** Features are written a few rows at a time, which stay in cache from one feature to the next. */
const TILE_ROWS = 128;

/** The encoding whose columns are the terms of a model, in their own units. */
export function termsOf(features: readonly Feature[]): Encoding[] {
  return features.map((feature) => ({ feature, firstLevel: 1, unit: 1 }));
}

/** The number of columns of a feature. */
export function widthOf({ feature, firstLevel }: Encoding): number {
  return feature.kind === "category" ? feature.levels.length - firstLevel : 1;
}

/** Writes the columns of a category, which are 0 to begin with. A level of −1 is a missing one. */
export function writeLevel(
  shares: Float64Array,
  firstLevel: number,
  level: number,
  row: Float64Array,
  at: number,
): void {
  if (level < 0) row.set(shares.subarray(firstLevel), at);
  else if (level >= firstLevel) row[at + level - firstLevel] = 1;
}

/** The position of each level. */
export function positionsOf(levels: readonly (string | number)[]): Map<string, number> {
  return new Map(levels.map((level, k) => [String(level), k]));
}

function categoryWriter(columns: Columns, { name, levels, shares }: CategoryFeature, firstLevel: number): Writer {
  const { levels: found, codes } = columns.dictionary(name);
  const positions = positionsOf(levels);
  const levelOf = Int32Array.from(found, (level) => positions.get(level) ?? -1);
  return (first, end, { data, cols }, at) => {
    for (let i = first; i < end; i++) {
      writeLevel(shares, firstLevel, codes[i] < 0 ? -1 : levelOf[codes[i]], data, at + (i - first) * cols);
    }
  };
}

function readDays(columns: Columns, { name, order }: QuantityFeature): Float64Array {
  const dictionary = columns.dictionary(name);
  const days = dictionary.levels.map((level) => daysOf(level, order));
  const stray = days.findIndex(Number.isNaN);
  if (stray < 0) return spreadOverRows(dictionary, days);
  throw new ParseError(
    `${columns.caller}: row ${dictionary.codes.indexOf(stray)}, column ${describe(name)}: ` +
      `${describe(dictionary.levels[stray])} is not a date, or could be either of two`,
  );
}

function quantityWriter(columns: Columns, feature: QuantityFeature, unit: number): Writer {
  const values = feature.kind === "date" ? readDays(columns, feature) : columns.numbers(feature.name);
  const { mean } = feature;
  return (first, end, { data, cols }, at) => {
    for (let i = first; i < end; i++) {
      data[at + (i - first) * cols] = (Number.isNaN(values[i]) ? mean : values[i]) / unit;
    }
  };
}

/** The rows of a table as numbers, in consecutive matrices of at most `maxElements` elements, and where each starts. */
export function* encodeRows(
  columns: Columns,
  encodings: readonly Encoding[],
  maxElements: number,
): Generator<{ first: number; x: Matrix }> {
  const { rowCount } = columns.table;
  const widths = encodings.map(widthOf);
  const cols = widths.reduce((sum, width) => sum + width, 0);
  const writers = encodings.map(({ feature, firstLevel, unit }) => {
    if (feature.kind === "category") return categoryWriter(columns, feature, firstLevel);
    return quantityWriter(columns, feature, unit);
  });
  const pieceRows = Math.max(TILE_ROWS, Math.floor(maxElements / Math.max(1, cols)));
  for (let first = 0; first < rowCount; first += pieceRows) {
    const x = new Matrix(Math.min(pieceRows, rowCount - first), cols);
    for (let tile = 0; tile < x.rows; tile += TILE_ROWS) {
      const end = first + Math.min(x.rows, tile + TILE_ROWS);
      let at = tile * cols;
      writers.forEach((write, j) => {
        write(first + tile, end, x, at);
        at += widths[j];
      });
    }
    yield { first, x };
  }
}
