// Each Newton step is a pass over all the samples, so a good start is worth some work on a few of them.

import { ConvergenceError } from "../../core/mod.ts";
import { type Passes, runInMemory } from "../linear/passes.ts";
import { type Coefficients, zeroCoefficients } from "../linear/problem.ts";
import { Descent } from "./descent.ts";
import type { LogisticProblem } from "./point.ts";
import type { Subsample } from "./subsample.ts";

const MAX_ROUGH_STEPS = 12;

/** One more step from here leaves an error below that of sampling. */
const ROUGH_DECREMENT = 0.05;

/** Times a feature's range, a penalty that barely moves a rough fit, but bounds it where the subsample is separable. */
const GENTLE_RIDGE = 0.1;

/** Trusting least squares further could saturate the scores. */
const MAX_R_SQUARED = 0.8;

/** All coefficients 0. */
export function originOf({ classes, features }: LogisticProblem): Coefficients[] {
  return Array.from({ length: classes - 1 }, () => zeroCoefficients(features.length));
}

function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/**
 * Fisher's discriminant for two classes, which is the least-squares fit of the labels, stretched (Hastie, Tibshirani and
 * Friedman, The Elements of Statistical Learning, section 4.3). The factor has that fit already.
 */
function discriminant(problem: LogisticProblem, { factor, samples: { y } }: Subsample): Coefficients[] {
  if (!factor || problem.classes > 2 || !problem.intercept) return originOf(problem);
  const { design: { frame, targetScale }, r, projected } = factor;
  const prior = sumOf(y) / y.length;
  const variance = prior * (1 - prior);
  if (!(variance > 0)) return originOf(problem);
  // Without its first element, the projection gives the fit less its mean.
  const centred = projected.map((value, j) => j === 0 ? 0 : value / targetScale);
  const explained = centred.reduce((sum, value) => sum + value * value, 0) / y.length;
  const rSquared = Math.min(MAX_R_SQUARED, explained / variance);
  const stretch = 1 / (variance * (1 - rSquared));
  const unknowns = r.solve(centred).map((value) => stretch * value);
  unknowns[0] += Math.log(prior / (1 - prior)) - stretch * rSquared * (1 - 2 * prior) / 2;
  return [frame.toCoefficients(unknowns)];
}

/** A few of Newton's steps, with no proof of where they end. */
function* descendRoughly(problem: LogisticProblem, start: Coefficients[]): Passes<Coefficients[]> {
  const descent = yield* Descent.from(problem, start);
  for (let steps = 0; steps < MAX_ROUGH_STEPS && descent.decrement > ROUGH_DECREMENT; steps++) {
    if (!(yield* descent.advance())) break;
  }
  return descent.point.basis.toCoefficients(descent.nextUnknowns);
}

/** The discriminant, improved by fitting the subsample when there are many more samples than that. */
export function roughFit(whole: LogisticProblem, subsample: Subsample): Coefficients[] {
  const { problem, samples } = subsample;
  const start = discriminant(whole, subsample);
  if (problem.rows === whole.rows) return start;
  const ridge = Float64Array.from(problem.features, ({ min, max }) => {
    const gentle = GENTLE_RIDGE * max - GENTLE_RIDGE * min || Math.abs(max) || 1;
    return Math.hypot(Math.sqrt(problem.lambda), gentle);
  });
  try {
    return runInMemory(descendRoughly({ ...problem, classes: whole.classes, ridge }, start), samples);
  } catch (error) {
    if (error instanceof ConvergenceError) return start;
    throw error;
  }
}
