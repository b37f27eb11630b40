import { MAX_ELEMENTS } from "../../core/mod.ts";
import { readBytes, TEXT_LIMIT } from "../../file_access/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { decodeText, type FileContents } from "../_decoding.ts";
import { WordReader } from "../_word_reader.ts";
import { givenTwice, mirrorImage, readEntries, readHeader } from "./_parser.ts";

function parse(caller: string, source: FileContents): Matrix {
  const reader = new WordReader(caller, decodeText(caller, source).text);
  const header = readHeader(reader, MAX_ELEMENTS, MAX_ELEMENTS);
  const { rows, cols, field, mirror } = header;
  const matrix = new Matrix(rows, cols);
  const { data } = matrix;
  const givenBits = new Uint8Array(Math.ceil(data.length / 8));
  const isGiven = (place: number): boolean => (givenBits[place >> 3] & 1 << (place & 7)) !== 0;
  readEntries(reader, header, (i, j, value) => {
    const place = i * cols + j;
    data[place] = isGiven(place) && field !== "pattern" ? data[place] + value : value;
    givenBits[place >> 3] |= 1 << (place & 7);
    if (mirror === 0 || i === j) return;
    if (isGiven(j * cols + i)) throw givenTwice(reader, i, j);
    data[j * cols + i] = mirrorImage(data[place], mirror);
  });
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
  return parse("readMatrixMarket", await readBytes("readMatrixMarket", path, TEXT_LIMIT));
}
