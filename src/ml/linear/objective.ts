import { stridedDot } from "../../backend/mod.ts";
import { dgemv } from "../../blas/mod.ts";
import { ArgumentError, findNonFinite, sumError } from "../../core/mod.ts";
import { asFiniteMatrix, type Matrix } from "../../matrix/mod.ts";
import type { Loss } from "./losses.ts";
import type { Coefficients, HeldProblem } from "./problem.ts";

/** b + x·θ for each row, in plain loops, so that a prediction is the same on every backend and in any batch. */
export function scoresOf(caller: string, { rows, cols, data }: Matrix, { theta, bias }: Coefficients): Float64Array {
  const scores = new Float64Array(rows);
  for (let i = 0; i < rows; i++) scores[i] = bias + stridedDot(cols, data, i * cols, 1, theta, 0, 1);
  const lost = scores.findIndex(Number.isNaN);
  if (lost >= 0) {
    throw new ArgumentError(`${caller}: x·θ is NaN for row ${lost}: its terms overflow, or θ is not finite`);
  }
  return scores;
}

/** The cost and its gradient at one θ and b, which share the scores. */
export class Evaluation {
  readonly scores: Float64Array;
  readonly #problem: HeldProblem;
  readonly #loss: Loss;
  readonly #theta: Float64Array;

  constructor(problem: HeldProblem, loss: Loss, { theta, bias }: Coefficients) {
    const { rows, cols, data } = problem.x;
    this.#problem = problem;
    this.#loss = loss;
    this.#theta = theta;
    this.scores = new Float64Array(rows).fill(bias);
    dgemv("N", rows, cols, 1, data, cols, theta, 1, 1, this.scores, 1);
    // The samples may have been written to since they were validated.
    if (findNonFinite(this.scores) >= 0) asFiniteMatrix(problem.caller, "x", problem.x);
  }

  cost(): number {
    const { y, lambda } = this.#problem;
    const theta = this.#theta;
    let total = lambda && lambda / 2 * stridedDot(theta.length, theta, 0, 1, theta, 0, 1);
    let lost = 0;
    for (let i = 0; i < y.length; i++) {
      const term = this.#loss.cost(this.scores[i], y[i]);
      const next = total + term;
      lost += sumError(total, term, next);
      total = next;
    }
    return (total + (lost || 0)) / y.length;
  }

  gradient(): Coefficients {
    const { x: { rows, cols, data }, y, lambda } = this.#problem;
    const theta = this.#theta.slice();
    const slopes = this.scores.map((score, i) => this.#loss.slope(score, y[i]));
    dgemv("T", rows, cols, 1 / rows, data, cols, slopes, 1, lambda / rows, theta, 1);
    return { theta, bias: slopes.reduce((sum, slope) => sum + slope, 0) / rows };
  }
}
