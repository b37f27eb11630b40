import { asFiniteVector, checkLength } from "../core/mod.ts";
import { asFiniteMatrix, type Matrix, type MatrixLike } from "../matrix/mod.ts";

/** Samples and their targets. */
export class Data {
  /** A row per sample. */
  readonly x: Matrix;
  /** A target per sample. */
  readonly y: Float64Array;

  /** Samples x with targets y. */
  constructor(x: MatrixLike, y: ArrayLike<number>) {
    this.x = asFiniteMatrix("Data", "x", x);
    this.y = asFiniteVector("Data", "y", y);
    checkLength("Data", "y", this.y, this.x.rows);
  }
}
