// The Matrix Market exchange format: a banner, a line of sizes, and one entry to a line (Boisvert, Pozo and Remington,
// NISTIR 5935, 1996).

import { describe, type ParseError } from "../../core/mod.ts";
import { parseNumber } from "../_number_text.ts";
import type { WordReader } from "../_word_reader.ts";

const MIRRORS: Readonly<Record<string, number>> = { general: 0, symmetric: 1, "skew-symmetric": -1, hermitian: 1 };

interface Banner {
  isCoordinate: boolean;
  field: string;
  /** What an entry is multiplied by to give its mirror image; 0 when the matrix has no symmetry. */
  mirror: number;
}

/** What a file says before its entries. */
export interface Header extends Banner {
  rows: number;
  cols: number;
  /** How many entries the file lists. */
  count: number;
}

/** Takes an entry, whose row and column count from 0. */
export type EntryVisitor = (i: number, j: number, value: number) => void;

function readBanner(reader: WordReader): Banner {
  let line = reader.line();
  while (line === "") line = reader.line();
  const [mark, object, layout, field, symmetry] = (line ?? "").toLowerCase().split(/\s+/);
  if (!/^%%?matrixmarket$/.test(mark)) {
    throw reader.error(`the file must start with %%MatrixMarket, but starts with ${describe(line ?? "")}`);
  }
  const expect = (name: string, word: string | undefined, choices: string[]): void => {
    if (choices.includes(word!)) return;
    throw reader.error(`the ${name} must be ${choices.join(" or ")}, but is ${word ? describe(word) : "missing"}`);
  };
  const isCoordinate = layout === "coordinate";
  expect("object", object, ["matrix"]);
  expect("layout", layout, ["array", "coordinate"]);
  expect("field", field, ["real", "double", "integer", "unsigned-integer", ...isCoordinate ? ["pattern"] : []]);
  expect("symmetry", symmetry, Object.keys(MIRRORS));
  return { isCoordinate, field, mirror: MIRRORS[symmetry] };
}

/** Reads the banner and the sizes. `maxElements` bounds rows × columns, for a matrix that will be dense. */
export function readHeader(reader: WordReader, maxOrder: number, maxElements: number = Infinity): Header {
  const banner = readBanner(reader);
  const { isCoordinate, mirror } = banner;
  const sizes = reader.words() ?? [];
  if (sizes.length !== (isCoordinate ? 3 : 2)) {
    const expected = isCoordinate ? "rows, columns and entries" : "rows and columns";
    throw reader.error(`the size line must give the numbers of ${expected}, but is ${describe(sizes.join(" "))}`);
  }
  const rows = reader.integer("the number of rows", sizes[0], 0, maxOrder);
  const cols = reader.integer("the number of columns", sizes[1], 0, maxOrder);
  if (rows * cols > maxElements) {
    const remedy = isCoordinate ? "; use readSparseMatrixMarket" : "";
    throw reader.error(`a dense ${rows}×${cols} matrix is over the limit of ${maxElements} elements${remedy}`);
  }
  if (mirror !== 0 && rows !== cols) {
    throw reader.error(`a matrix with symmetry must be square, but is ${rows}×${cols}`);
  }
  const elements = mirror === 0 ? rows * cols : rows * (rows + mirror) / 2;
  const count = isCoordinate ? reader.integer("the number of entries", sizes[2], 0, Number.MAX_SAFE_INTEGER) : elements;
  if (2 * count - 1 > reader.remaining) throw reader.error(`the file is too short for its ${count} entries`);
  return { ...banner, rows, cols, count };
}

function readValue(reader: WordReader, word: string, field: string): number {
  const value = parseNumber(word);
  if (Number.isNaN(value) && !/^[+-]?nan$/i.test(word)) throw reader.error(`${describe(word)} is not a number`);
  if (field.endsWith("integer") && !Number.isSafeInteger(value)) {
    throw reader.error(`the field is ${field}, but ${describe(word)} is not an integer that a double holds exactly`);
  }
  return value;
}

function readEntry(reader: WordReader, index: number, count: number, length: number): string[] {
  const words = reader.words();
  if (!words) throw reader.error(`the file ends after ${index} of its ${count} entries`);
  if (words.length !== length) throw reader.error(`an entry must have ${length} field(s), but has ${words.length}`);
  return words;
}

function readArray(reader: WordReader, { field, mirror, rows, count }: Header, visit: EntryVisitor): void {
  const belowDiagonal = mirror === -1 ? 1 : 0;
  let index = 0;
  for (let j = 0; index < count; j++) {
    for (let i = mirror === 0 ? 0 : j + belowDiagonal; i < rows; i++) {
      const [word] = readEntry(reader, index++, count, 1);
      visit(i, j, readValue(reader, word, field));
    }
  }
}

function readCoordinates(reader: WordReader, { field, mirror, rows, cols, count }: Header, visit: EntryVisitor): void {
  const isPattern = field === "pattern";
  for (let index = 0; index < count; index++) {
    const words = readEntry(reader, index, count, isPattern ? 2 : 3);
    const i = reader.integer("the row", words[0], 1, rows) - 1;
    const j = reader.integer("the column", words[1], 1, cols) - 1;
    const value = isPattern ? 1 : readValue(reader, words[2], field);
    if (mirror === -1 && i === j && value !== 0) {
      throw reader.error("a skew-symmetric matrix must have a zero diagonal");
    }
    visit(i, j, value);
  }
}

/** Visits each entry that the file lists, without its mirror image, and checks that the file ends there. */
export function readEntries(reader: WordReader, header: Header, visit: EntryVisitor): void {
  if (header.isCoordinate) readCoordinates(reader, header, visit);
  else readArray(reader, header, visit);
  if (reader.words()) throw reader.error(`the file goes on after its ${header.count} entries`);
}

/** The mirror image of a value. Subtracting from zero, unlike negating, does not make −0. */
export function mirrorImage(value: number, mirror: number): number {
  return mirror === 1 ? value : 0 - value;
}

/** Either triangle may stand for a symmetric matrix, but a pair given in both would be counted twice. */
export function givenTwice(reader: WordReader, i: number, j: number, line?: number): ParseError {
  return reader.error(
    `entry (${i + 1}, ${j + 1}) and its mirror image are both given; declare the matrix general`,
    line,
  );
}
