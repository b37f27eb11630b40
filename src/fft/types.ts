import type { Matrix, MatrixLike } from "../matrix/mod.ts";

/** Complex numbers, as two arrays of one length. */
export interface ComplexVector {
  /** The real parts. */
  re: Float64Array;
  /** The imaginary parts. */
  im: Float64Array;
}

/** Complex numbers as two arrays of one length, or real numbers as one. */
export type ComplexVectorLike = ArrayLike<number> | { readonly re: ArrayLike<number>; readonly im: ArrayLike<number> };

/** A table of complex numbers, as two matrices of one shape. */
export interface ComplexMatrix {
  /** The real parts. */
  re: Matrix;
  /** The imaginary parts. */
  im: Matrix;
}

/** Complex numbers as two tables of one shape, or real numbers as one. */
export type ComplexMatrixLike = MatrixLike | { readonly re: MatrixLike; readonly im: MatrixLike };

/** The options of the transforms in one dimension. */
export interface TransformOptions {
  /** The length of the transform. The input is cut, or padded with zeros, at its end. */
  length?: number;
}

/** How a signal was sampled. */
export interface SamplingOptions {
  /** Samples per unit of time; per second, for frequencies in hertz. Default: 1. */
  sampleRate?: number;
}
