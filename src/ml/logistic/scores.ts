import { stridedDot } from "../../backend/mod.ts";
import type { Matrix } from "../../matrix/mod.ts";
import type { Passes, Samples } from "../linear/passes.ts";
import type { Coefficients } from "../linear/problem.ts";
import { shareOf } from "./pairs.ts";

/** Writes each class's score for row i of x. The first class has no coefficients, and scores 0. */
export function scoreRow(coefficients: readonly Coefficients[], x: Matrix, i: number, scores: Float64Array): void {
  scores[0] = 0;
  for (let k = 0; k < coefficients.length; k++) {
    const { theta, bias } = coefficients[k];
    scores[k + 1] = bias + stridedDot(x.cols, x.data, i * x.cols, 1, theta, 0, 1);
  }
}

/** The position of the highest score; the first, in a tie. */
export function topOf(scores: Float64Array): number {
  let top = 0;
  for (let k = 1; k < scores.length; k++) {
    if (scores[k] > scores[top]) top = k;
  }
  return top;
}

/** Turns scores into probabilities that sum to 1, in place. */
export function softmax(scores: Float64Array): void {
  const highest = scores[topOf(scores)];
  let total = 0;
  for (let k = 0; k < scores.length; k++) {
    scores[k] = scores[k] === highest ? 1 : Math.exp(scores[k] - highest);
    total += scores[k];
  }
  for (let k = 0; k < scores.length; k++) scores[k] /= total;
}

/** The cost of one sample, from its features as they are. */
export function costOfRow(coefficients: readonly Coefficients[], { x, y }: Samples, i: number): number {
  const scores = new Float64Array(coefficients.length + 1);
  scoreRow(coefficients, x, i, scores);
  const top = topOf(scores);
  let others = 0;
  let cost = 0;
  scores.forEach((score, k) => {
    if (k === top) return;
    const gap = scores[top] - score;
    const share = shareOf(scores.length, y[i], k);
    others += Math.exp(-gap);
    if (share > 0) cost += share * gap;
  });
  return cost + Math.log1p(others);
}

/** The cost of all the samples, from their features as they are. */
export function* costOfSamples(coefficients: readonly Coefficients[]): Passes<number> {
  let cost = 0;
  const peers = yield (samples) => {
    for (let i = 0; i < samples.x.rows; i++) cost += costOfRow(coefficients, samples, i);
  };
  return peers.sum(Float64Array.of(cost))[0];
}
