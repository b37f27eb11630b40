import { NotFittedError } from "../core/mod.ts";
import { asFiniteMatrix, type Matrix, type MatrixLike } from "../matrix/mod.ts";

/** Scales each column to mean 0 and standard deviation 1. */
export class StandardScaler {
  #fitted: { mean: Float64Array; std: Float64Array } | undefined;

  /** Learns each column's mean and deviation. */
  fit(x: MatrixLike): this {
    const matrix = asFiniteMatrix("StandardScaler.fit", "x", x), mean = matrix.mean(0), centred = matrix.sub(mean);
    this.#fitted = { mean, std: centred.mul(centred).mean(0).map((variance) => Math.sqrt(variance) || 1) };
    return this;
  }

  /** (x − mean) / deviation. */
  transform(x: MatrixLike): Matrix {
    if (!this.#fitted) throw new NotFittedError("StandardScaler.transform: call fit first");
    return asFiniteMatrix("StandardScaler.transform", "x", x).sub(this.#fitted.mean).div(this.#fitted.std);
  }
}
