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
const TILE_ROWS = 64;

/** A piece stays in the last level of cache while it is used, yet is worth a call of the system's BLAS. */
const PIECE_ELEMENTS = 2 ** 19;

/** With fewer rows, a wide fit would spend its time moving its Gram matrices. */
const MIN_PIECE_ROWS = 1024;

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

/** The position of each level of a feature. JSON's `true` is also the "True" or "TRUE" that pandas and R write. */
export function levelPositions(levels: readonly string[]): Map<string, number> {
  const positions = positionsOf(levels);
  levels.forEach((level, k) => {
    const spelling = level.toLowerCase();
    const isBoolean = spelling === "true" || spelling === "false";
    if (isBoolean && !positions.has(spelling)) positions.set(spelling, k);
  });
  return positions;
}

function categoryWriter(columns: Columns, { name, levels, shares }: CategoryFeature, firstLevel: number): Writer {
  const { levels: found, codes } = columns.dictionary(name);
  const positions = levelPositions(levels);
  const levelOf = Int32Array.from(found, (level) => positions.get(level) ?? -1);
  return (first, end, { data, cols }, at) => {
    for (let i = first, to = at; i < end; i++, to += cols) {
      const code = codes[i];
      writeLevel(shares, firstLevel, code < 0 ? -1 : levelOf[code], data, to);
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
  // In a typed array they stay doubles. As variables of the closure they are boxed, and so then is every value.
  const constants = Float64Array.of(feature.mean, unit);
  return (first, end, { data, cols }, at) => {
    const column = values;
    const mean = constants[0];
    const divisor = constants[1];
    for (let i = first, to = at; i < end; i++, to += cols) {
      const value = column[i];
      data[to] = (Number.isNaN(value) ? mean : value) / divisor;
    }
  };
}

/** Some consecutive rows of a table as numbers, and the first one's position. */
export interface Piece {
  first: number;
  x: Matrix;
}

/**
 * Turns tables into numbers, a piece at a time. Each piece overwrites the last, because encoding rows again costs less
 * than first touching the memory that would hold them all.
 */
export class TableEncoder {
  /** The rows of every piece but a table's last. */
  readonly pieceRows: number;
  readonly #encodings: readonly Encoding[];
  readonly #widths: readonly number[];
  readonly #cols: number;
  #room: Float64Array = new Float64Array(0);

  constructor(encodings: readonly Encoding[]) {
    this.#encodings = encodings;
    this.#widths = encodings.map(widthOf);
    this.#cols = this.#widths.reduce((sum, width) => sum + width, 0);
    this.pieceRows = Math.max(MIN_PIECE_ROWS, Math.floor(PIECE_ELEMENTS / Math.max(1, this.#cols)));
  }

  /** The pieces of a table, which can be gone through any number of times. */
  piecesOf(columns: Columns): Iterable<Piece> {
    const writers = this.#encodings.map(({ feature, firstLevel, unit }) => {
      if (feature.kind === "category") return categoryWriter(columns, feature, firstLevel);
      return quantityWriter(columns, feature, unit);
    });
    return { [Symbol.iterator]: () => this.#writePieces(writers, columns.table.rowCount) };
  }

  #zeros(rows: number): Matrix {
    const count = rows * this.#cols;
    if (this.#room.length < count) this.#room = new Float64Array(count);
    return new Matrix(rows, this.#cols, this.#room.subarray(0, count).fill(0));
  }

  *#writePieces(writers: readonly Writer[], rowCount: number): Generator<Piece> {
    for (let first = 0; first < rowCount; first += this.pieceRows) {
      const x = this.#zeros(Math.min(this.pieceRows, rowCount - first));
      for (let tile = 0; tile < x.rows; tile += TILE_ROWS) {
        const end = first + Math.min(x.rows, tile + TILE_ROWS);
        let at = tile * x.cols;
        writers.forEach((write, j) => {
          write(first + tile, end, x, at);
          at += this.#widths[j];
        });
      }
      yield { first, x };
    }
  }
}
