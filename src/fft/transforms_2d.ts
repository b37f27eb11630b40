// A transform in two dimensions is one of every row, and then one of every column.

import { checkOptions } from "../core/mod.ts";
import { Matrix, type MatrixLike } from "../matrix/mod.ts";
import { asComplexMatrix, asImage, checkNoOverflow, checkTransformLength, evenLengthOf } from "./_operands.ts";
import { withComplexTransform } from "./engine/complex_transform.ts";
import { termCount, withRealTransform } from "./engine/real_transform.ts";
import type { ComplexMatrix, ComplexMatrixLike, ComplexVector } from "./types.ts";

type Direction = "forward" | "inverse";

function rowView(a: Matrix, i: number): Float64Array {
  return a.data.subarray(i * a.cols, (i + 1) * a.cols);
}

function complexRowView(z: ComplexMatrix, i: number): ComplexVector {
  return { re: rowView(z.re, i), im: rowView(z.im, i) };
}

function transposed(z: ComplexMatrix): ComplexMatrix {
  return { re: z.re.transpose(), im: z.im.transpose() };
}

function transformRowsInPlace(caller: string, direction: Direction, z: ComplexMatrix): void {
  const { rows, cols } = z.re;
  withComplexTransform(caller, cols, rows, (transform) => {
    for (let i = 0; i < rows; i++) {
      const row = complexRowView(z, i);
      transform[direction](row, row);
    }
  });
}

function transformColumns(caller: string, direction: Direction, z: ComplexMatrix): ComplexMatrix {
  const columns = transposed(z);
  transformRowsInPlace(caller, direction, columns);
  return transposed(columns);
}

function transformMatrix(caller: string, direction: Direction, z: ComplexMatrixLike): ComplexMatrix {
  const result = transformColumns(caller, direction, asComplexMatrix(caller, "z", z));
  transformRowsInPlace(caller, direction, result);
  checkNoOverflow(caller, result.re.data, result.im.data);
  return result;
}

/**
 * The discrete Fourier transform in two dimensions.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { fft2 } from "@sauro/sci/fft";
 * assert.deepEqual(fft2([[1, 2], [3, 5]]).re.toArray(), [[11, -3], [-5, 1]]);
 * ```
 */
export function fft2(z: ComplexMatrixLike): ComplexMatrix {
  return transformMatrix("fft2", "forward", z);
}

/** The inverse of {@linkcode fft2}. */
export function ifft2(z: ComplexMatrixLike): ComplexMatrix {
  return transformMatrix("ifft2", "inverse", z);
}

/** The first ⌊cols/2⌋ + 1 columns of the transform of a real table. The others follow by symmetry. */
export function rfft2(x: MatrixLike): ComplexMatrix {
  const image = asImage("rfft2", "x", x);
  const { rows, cols } = image;
  const halves = { re: new Matrix(rows, termCount(cols)), im: new Matrix(rows, termCount(cols)) };
  withRealTransform("rfft2", cols, rows, (transform) => {
    for (let i = 0; i < rows; i++) transform.forward(rowView(image, i), complexRowView(halves, i));
  });
  const result = transformColumns("rfft2", "forward", halves);
  checkNoOverflow("rfft2", result.re.data, result.im.data);
  return result;
}

/**
 * The inverse of {@linkcode rfft2}. `cols` is the width of the result, which must be given if it is odd.
 *
 * @throws {ArgumentError} when `cols` is left out and the last column cannot come from an even width.
 */
export function irfft2(z: ComplexMatrixLike, options: { cols?: number } = {}): Matrix {
  checkOptions("irfft2", options, ["cols"]);
  const halves = transformColumns("irfft2", "inverse", asComplexMatrix("irfft2", "z", z));
  const terms = { re: halves.re.data, im: halves.im.data };
  checkNoOverflow("irfft2", terms.re, terms.im);
  const { cols = evenLengthOf("irfft2", "cols", terms, halves.re.cols) } = options;
  checkTransformLength("irfft2", "cols", cols);
  const result = new Matrix(halves.re.rows, cols);
  withRealTransform("irfft2", cols, result.rows, (transform) => {
    for (let i = 0; i < result.rows; i++) transform.inverse(complexRowView(halves, i), rowView(result, i));
  });
  checkNoOverflow("irfft2", result.data);
  return result;
}
