import { matmul, qr, solve } from "../linalg/mod.ts";
import type { Data } from "./data.ts";

/** Linear regression by least squares. */
export class LinReg {
  /** The coefficients and the intercept. */
  readonly params: { theta: Float64Array; bias: number };
  readonly #data: Data;

  /** An untrained model of the data. */
  constructor(data: Data) {
    this.#data = data;
    this.params = { theta: new Float64Array(data.x.cols), bias: 0 };
  }

  /** Finds the parameters by QR of the centred samples. */
  train(): void {
    const { x, y } = this.#data, meanX = x.mean(0), meanY = y.reduce((sum, value) => sum + value) / y.length;
    const { q, r } = qr(x.sub(meanX));
    this.params.theta = solve(r, matmul(y.map((value) => value - meanY), q));
    this.params.bias = meanY - matmul(meanX, this.params.theta);
  }

  /** The prediction for one sample. */
  predict(x: ArrayLike<number>): number {
    return this.params.bias + matmul(x, this.params.theta);
  }
}
