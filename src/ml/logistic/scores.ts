import { stridedDot } from "../../backend/mod.ts";
import type { Matrix } from "../../matrix/mod.ts";
import type { Passes, Samples } from "../linear/passes.ts";
import type { Coefficients } from "../linear/problem.ts";
import { shareOf } from "./pairs.ts";

/** It changes a probability by up to a quarter of this. */
const MAX_SCORE_ERROR = 0.01;

/** A class that is this far behind has a probability of no account. */
const DECISIVE_LEAD = 20;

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

/** Writes, for each class, the sum of the magnitudes of the terms of row i's score. Its rounding error goes with that. */
export function sizeRow(coefficients: readonly Coefficients[], x: Matrix, i: number, sizes: Float64Array): void {
  coefficients.forEach(({ theta, bias }, k) => {
    let size = Math.abs(bias);
    for (let j = 0; j < x.cols; j++) size += Math.abs(theta[j] * x.data[i * x.cols + j]);
    sizes[k + 1] = size;
  });
}

/** Whether rounding could move a score that matters to row i's probabilities by more than `MAX_SCORE_ERROR`. */
function isBlurred(coefficients: readonly Coefficients[], x: Matrix, i: number): boolean {
  const scores = new Float64Array(coefficients.length + 1);
  const sizes = new Float64Array(scores.length);
  scoreRow(coefficients, x, i, scores);
  sizeRow(coefficients, x, i, sizes);
  const top = topOf(scores);
  return scores.some((score, k) => {
    const error = Number.EPSILON * (sizes[top] + sizes[k]);
    return k !== top && error > MAX_SCORE_ERROR && scores[top] - score < error + DECISIVE_LEAD;
  });
}

/** Whether rounding decides the probabilities of some sample. */
export function* hasBlurredSample(coefficients: readonly Coefficients[]): Passes<boolean> {
  let found = false;
  const peers = yield ({ x }) => {
    for (let i = 0; i < x.rows && !found; i++) found = isBlurred(coefficients, x, i);
  };
  return peers.sum(Float64Array.of(Number(found)))[0] > 0;
}
