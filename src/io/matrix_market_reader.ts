import { describe, MAX_ELEMENTS } from "../core/mod.ts";
import { readBytes } from "../file_access/mod.ts";
import { Matrix } from "../matrix/mod.ts";
import { decodeText, type FileContents } from "./_decoding.ts";
import { parseNumber } from "./_number_text.ts";
import { WordReader } from "./_word_reader.ts";

interface Banner {
  coordinate: boolean;
  field: string;
  /** What an entry is multiplied by to give its mirror image; 0 when the matrix has no symmetry. */
  mirror: number;
}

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
  const coordinate = layout === "coordinate";
  expect("object", object, ["matrix"]);
  expect("layout", layout, ["array", "coordinate"]);
  expect("field", field, ["real", "double", "integer", "unsigned-integer", ...coordinate ? ["pattern"] : []]);
  expect("symmetry", symmetry, ["general", "symmetric", "skew-symmetric", "hermitian"]);
  return { coordinate, field, mirror: symmetry === "general" ? 0 : symmetry === "skew-symmetric" ? -1 : 1 };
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

function readArray(reader: WordReader, { field, mirror }: Banner, count: number, { rows, cols, data }: Matrix): void {
  for (let j = 0, k = 0; k < count; j++) {
    for (let i = mirror === 0 ? 0 : mirror === 1 ? j : j + 1; i < rows; i++) {
      const value = data[i * cols + j] = readValue(reader, readEntry(reader, k++, count, 1)[0], field);
      if (mirror !== 0) data[j * cols + i] = mirror === 1 ? value : 0 - value;
    }
  }
}

function readCoordinates(reader: WordReader, { field, mirror }: Banner, count: number, matrix: Matrix): void {
  const { rows, cols, data } = matrix, pattern = field === "pattern";
  // Either triangle may stand for a symmetric matrix, but a pair given in both would be counted twice.
  const given = new Uint8Array(Math.ceil(data.length / 8));
  const isGiven = (p: number): boolean => (given[p >> 3] & 1 << (p & 7)) !== 0;
  for (let k = 0; k < count; k++) {
    const words = readEntry(reader, k, count, pattern ? 2 : 3);
    const i = reader.integer("the row", words[0], 1, rows) - 1, j = reader.integer("the column", words[1], 1, cols) - 1;
    const value = pattern ? 1 : readValue(reader, words[2], field), p = i * cols + j;
    data[p] = isGiven(p) && !pattern ? data[p] + value : value;
    given[p >> 3] |= 1 << (p & 7);
    if (mirror === -1 && i === j && value !== 0) {
      throw reader.error("a skew-symmetric matrix must have a zero diagonal");
    }
    if (mirror === 0 || i === j) continue;
    if (isGiven(j * cols + i)) {
      throw reader.error(`entry (${i + 1}, ${j + 1}) and its mirror image are both given; declare the matrix general`);
    }
    data[j * cols + i] = mirror === 1 ? data[p] : 0 - data[p];
  }
}

function parse(caller: string, source: FileContents): Matrix {
  const reader = new WordReader(caller, decodeText(caller, source).text), banner = readBanner(reader);
  const { coordinate, mirror } = banner, size = reader.words() ?? [];
  if (size.length !== (coordinate ? 3 : 2)) {
    const expected = coordinate ? "rows, columns and entries" : "rows and columns";
    throw reader.error(`the size line must give the numbers of ${expected}, but is ${describe(size.join(" "))}`);
  }
  const rows = reader.integer("the number of rows", size[0], 0, MAX_ELEMENTS);
  const cols = reader.integer("the number of columns", size[1], 0, MAX_ELEMENTS);
  if (rows * cols > MAX_ELEMENTS) {
    throw reader.error(`a dense ${rows}×${cols} matrix is over the limit of ${MAX_ELEMENTS} elements`);
  }
  if (mirror !== 0 && rows !== cols) {
    throw reader.error(`a matrix with symmetry must be square, but is ${rows}×${cols}`);
  }
  const stored = mirror === 0 ? rows * cols : rows * (rows + mirror) / 2;
  const count = coordinate ? reader.integer("the number of entries", size[2], 0, Number.MAX_SAFE_INTEGER) : stored;
  if (2 * count - 1 > reader.remaining) throw reader.error(`the file is too short for its ${count} entries`);
  const matrix = new Matrix(rows, cols);
  (coordinate ? readCoordinates : readArray)(reader, banner, count, matrix);
  if (reader.words()) throw reader.error(`the file goes on after its ${count} entries`);
  return matrix;
}

/**
 * Parses a Matrix Market file into a dense matrix: array or coordinate; real, integer or pattern; general, symmetric or
 * skew-symmetric. Repeated coordinates add up, and a pattern's entries are 1.
 *
 * @throws {ParseError} naming the line, if the file is malformed, complex, or too large to hold.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { parseMatrixMarket } from "@sauro/sci/io";
 * const text = "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 4\n2 1 -1\n";
 * assert.deepEqual(parseMatrixMarket(text).toArray(), [[4, -1], [-1, 0]]);
 * ```
 */
export function parseMatrixMarket(source: FileContents): Matrix {
  return parse("parseMatrixMarket", source);
}

/** Reads a Matrix Market file; see {@linkcode parseMatrixMarket}. */
export async function readMatrixMarket(path: string | URL): Promise<Matrix> {
  return parse("readMatrixMarket", await readBytes("readMatrixMarket", path));
}
