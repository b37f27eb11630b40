// Compressed rows from dense tables and from diagonals.

import { allocate, asVector, badArgument, checkLength } from "../core/mod.ts";
import type { Matrix } from "../matrix/mod.ts";
import { type Compressed, compressTriplets } from "./_compressed.ts";

/** The elements that are not zero. */
export function compressDense({ rows, cols, data }: Matrix): Compressed {
  const count = data.reduce((total, value) => value === 0 ? total : total + 1, 0);
  const rowStarts = new Int32Array(rows + 1);
  const columnIndices = new Int32Array(count);
  const values = new Float64Array(count);
  let filled = 0;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) {
      if (data[i * cols + j] === 0) continue;
      columnIndices[filled] = j;
      values[filled++] = data[i * cols + j];
    }
    rowStarts[i + 1] = filled;
  }
  return { rows, cols, rowStarts, columnIndices, values };
}

interface Diagonal {
  firstRow: number;
  firstCol: number;
  length: number;
  elements: number | Float64Array;
}

function readDiagonal(caller: string, rows: number, cols: number, pair: unknown): Diagonal {
  const isPair = Array.isArray(pair) && pair.length === 2;
  if (!isPair) throw badArgument(caller, "each diagonal", "a pair [offset, values]", pair);
  const [offset, given] = pair;
  if (!Number.isInteger(offset)) throw badArgument(caller, "each offset", "an integer", offset);
  const firstRow = Math.max(0, -offset);
  const firstCol = Math.max(0, offset);
  const length = Math.max(0, Math.min(rows - firstRow, cols - firstCol));
  if (typeof given === "number") return { firstRow, firstCol, length, elements: given };
  const elements = asVector(caller, `diagonal ${offset}`, given);
  checkLength(caller, `diagonal ${offset}`, elements, length);
  return { firstRow, firstCol, length, elements };
}

/** Validates pairs of an offset and its values, and adds up their diagonals. */
export function compressDiagonals(caller: string, rows: number, cols: number, pairs: readonly unknown[]): Compressed {
  if (!Array.isArray(pairs)) throw badArgument(caller, "diagonals", "an array of pairs [offset, values]", pairs);
  const diagonals = Array.from(pairs, (pair) => readDiagonal(caller, rows, cols, pair));
  const values = allocate(caller, diagonals.reduce((total, { length }) => total + length, 0));
  const i = new Int32Array(values.length);
  const j = new Int32Array(values.length);
  let filled = 0;
  for (const { firstRow, firstCol, length, elements } of diagonals) {
    for (let k = 0; k < length; k++) {
      i[filled] = firstRow + k;
      j[filled] = firstCol + k;
      values[filled++] = typeof elements === "number" ? elements : elements[k];
    }
  }
  return compressTriplets(rows, cols, i, j, values);
}
