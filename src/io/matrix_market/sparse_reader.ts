import { allocate } from "../../core/mod.ts";
import { readBytes, TEXT_LIMIT } from "../../file_access/mod.ts";
import { SparseMatrix } from "../../sparse/mod.ts";
import { decodeText, type FileContents } from "../_decoding.ts";
import { WordReader } from "../_word_reader.ts";
import { givenTwice, type Header, mirrorImage, readEntries, readHeader } from "./_parser.ts";

/** The most rows or columns of a `SparseMatrix`. */
const MAX_ORDER = 2 ** 27;

/** Entries in the order in which they came. */
class Triplets {
  readonly i: Int32Array;
  readonly j: Int32Array;
  readonly values: Float64Array;
  count = 0;

  constructor(caller: string, capacity: number) {
    this.values = allocate(caller, capacity);
    const indices = new Int32Array(allocate(caller, capacity).buffer);
    this.i = indices.subarray(0, capacity);
    this.j = indices.subarray(capacity);
  }

  add(i: number, j: number, value: number): void {
    this.i[this.count] = i;
    this.j[this.count] = j;
    this.values[this.count++] = value;
  }

  toMatrix({ rows, cols }: Header, values: Float64Array = this.values): SparseMatrix {
    const { i, j, count } = this;
    return SparseMatrix.fromTriplets(rows, cols, i.subarray(0, count), j.subarray(0, count), values.subarray(0, count));
  }
}

function checkNoPairIsGiven(reader: WordReader, header: Header, given: Triplets, lines: Int32Array): void {
  const { i, j, count } = given;
  const hasUpper = i.subarray(0, count).some((row, k) => row < j[k]);
  if (!hasUpper) return;
  const pattern = given.toMatrix(header, new Float64Array(count).fill(1));
  for (let k = count - 1; k >= 0; k--) {
    if (i[k] !== j[k] && pattern.get(j[k], i[k]) !== 0) throw givenTwice(reader, i[k], j[k], lines[k]);
  }
}

function addMirrorImages(triplets: Triplets, mirror: number): void {
  const { i, j, values, count } = triplets;
  for (let k = 0; k < count; k++) {
    if (i[k] !== j[k]) triplets.add(j[k], i[k], mirrorImage(values[k], mirror));
  }
}

function parse(caller: string, source: FileContents): SparseMatrix {
  const reader = new WordReader(caller, decodeText(caller, source).text);
  const header = readHeader(reader, MAX_ORDER);
  const { count, mirror, isCoordinate } = header;
  const triplets = new Triplets(caller, mirror === 0 ? count : 2 * count);
  const lines = new Int32Array(count);
  readEntries(reader, header, (i, j, value) => {
    if (value === 0 && !isCoordinate) return;
    lines[triplets.count] = reader.lineNumber;
    triplets.add(i, j, value);
  });
  if (mirror !== 0) {
    checkNoPairIsGiven(reader, header, triplets, lines);
    addMirrorImages(triplets, mirror);
  }
  const matrix = triplets.toMatrix(header);
  // Repeats have been added up, but a pattern's entries are all 1.
  if (header.field === "pattern") matrix.values.fill(1);
  return matrix;
}

/**
 * Parses a Matrix Market file as {@linkcode parseMatrixMarket} does, into a sparse matrix that has both triangles. Zeros
 * that a file of coordinates lists stay stored.
 *
 * @throws {ParseError} naming the line, if the file is malformed, complex, or too large to hold.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { parseSparseMatrixMarket } from "@sauro/sci/io";
 * const a = parseSparseMatrixMarket("%%MatrixMarket matrix coordinate real symmetric\n100000 100000 1\n7 1 -2\n");
 * assert.deepEqual([a.rows, a.get(6, 0), a.get(0, 6)], [100000, -2, -2]);
 * ```
 */
export function parseSparseMatrixMarket(source: FileContents): SparseMatrix {
  return parse("parseSparseMatrixMarket", source);
}

/** Reads a Matrix Market file; see {@linkcode parseSparseMatrixMarket}. */
export async function readSparseMatrixMarket(path: string | URL): Promise<SparseMatrix> {
  return parse("readSparseMatrixMarket", await readBytes("readSparseMatrixMarket", path, TEXT_LIMIT));
}
