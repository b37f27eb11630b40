// Sums, products and selections of compressed rows.

import { allocate, checkFits } from "../core/mod.ts";
import { Matrix } from "../matrix/mod.ts";
import type { Compressed, Pattern } from "./_compressed.ts";

/** y ← A·x. */
export function multiplyVector(a: Compressed, x: Float64Array, y: Float64Array): Float64Array {
  const { rows, rowStarts, columnIndices, values } = a;
  for (let i = 0; i < rows; i++) {
    const end = rowStarts[i + 1];
    let sum = 0;
    for (let p = rowStarts[i]; p < end; p++) sum += values[p] * x[columnIndices[p]];
    y[i] = sum;
  }
  return y;
}

/** A·B for a dense B. */
export function multiplyDense({ rows, rowStarts, columnIndices, values }: Compressed, b: Matrix): Matrix {
  const { cols, data } = b;
  const product = new Matrix(rows, cols);
  const sums = product.data;
  for (let i = 0; i < rows; i++) {
    for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) {
      const value = values[p];
      const source = columnIndices[p] * cols;
      for (let j = 0; j < cols; j++) sums[i * cols + j] += value * data[source + j];
    }
  }
  return product;
}

/** Where the rows of A·B start. */
function productRowStarts(caller: string, a: Pattern, b: Pattern): Int32Array {
  const rowStarts = new Int32Array(a.rows + 1);
  const lastRow = new Int32Array(b.cols).fill(-1);
  let count = 0;
  for (let i = 0; i < a.rows; i++) {
    for (let p = a.rowStarts[i]; p < a.rowStarts[i + 1]; p++) {
      const k = a.columnIndices[p];
      for (let q = b.rowStarts[k]; q < b.rowStarts[k + 1]; q++) {
        if (lastRow[b.columnIndices[q]] !== i) count++;
        lastRow[b.columnIndices[q]] = i;
      }
    }
    checkFits(caller, "the product", count);
    rowStarts[i + 1] = count;
  }
  return rowStarts;
}

/** A·B, a row at a time (Gustavson, 1978). */
export function multiplySparse(caller: string, a: Compressed, b: Compressed): Compressed {
  const rowStarts = productRowStarts(caller, a, b);
  const values = allocate(caller, rowStarts[a.rows]);
  const columnIndices = new Int32Array(values.length);
  const lastRow = new Int32Array(b.cols).fill(-1);
  const sums = new Float64Array(b.cols);
  for (let i = 0; i < a.rows; i++) {
    let end = rowStarts[i];
    for (let p = a.rowStarts[i]; p < a.rowStarts[i + 1]; p++) {
      const k = a.columnIndices[p];
      for (let q = b.rowStarts[k]; q < b.rowStarts[k + 1]; q++) {
        const j = b.columnIndices[q];
        if (lastRow[j] !== i) {
          lastRow[j] = i;
          columnIndices[end++] = j;
          sums[j] = 0;
        }
        sums[j] += a.values[p] * b.values[q];
      }
    }
    columnIndices.subarray(rowStarts[i], end).sort();
    for (let p = rowStarts[i]; p < end; p++) values[p] = sums[columnIndices[p]];
  }
  return { rows: a.rows, cols: b.cols, rowStarts, columnIndices, values };
}

/** A + factor·B, with an entry wherever either has one. */
export function addScaled(caller: string, a: Compressed, factor: number, b: Compressed): Compressed {
  const { rows, cols } = a;
  const values = allocate(caller, a.values.length + b.values.length);
  const columnIndices = new Int32Array(values.length);
  const rowStarts = new Int32Array(rows + 1);
  let filled = 0;
  for (let i = 0; i < rows; i++) {
    let p = a.rowStarts[i];
    let q = b.rowStarts[i];
    while (p < a.rowStarts[i + 1] || q < b.rowStarts[i + 1]) {
      const nextOfA = p < a.rowStarts[i + 1] ? a.columnIndices[p] : cols;
      const nextOfB = q < b.rowStarts[i + 1] ? b.columnIndices[q] : cols;
      if (nextOfA <= nextOfB) values[filled] += a.values[p++];
      if (nextOfB <= nextOfA) values[filled] += factor * b.values[q++];
      columnIndices[filled++] = Math.min(nextOfA, nextOfB);
    }
    rowStarts[i + 1] = filled;
  }
  return { rows, cols, rowStarts, columnIndices: columnIndices.slice(0, filled), values: values.slice(0, filled) };
}

/** The listed rows, in the order given. */
export function pickRows(caller: string, a: Compressed, chosen: Int32Array): Compressed {
  const count = chosen.reduce((total, i) => total + a.rowStarts[i + 1] - a.rowStarts[i], 0);
  const values = allocate(caller, count);
  const columnIndices = new Int32Array(count);
  const rowStarts = new Int32Array(chosen.length + 1);
  let filled = 0;
  for (let k = 0; k < chosen.length; k++) {
    for (let p = a.rowStarts[chosen[k]]; p < a.rowStarts[chosen[k] + 1]; p++) {
      columnIndices[filled] = a.columnIndices[p];
      values[filled++] = a.values[p];
    }
    rowStarts[k + 1] = filled;
  }
  return { rows: chosen.length, cols: a.cols, rowStarts, columnIndices, values };
}
