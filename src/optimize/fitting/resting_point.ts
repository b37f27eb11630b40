// What to make of a point at which the Gauss–Newton steps have come to rest.

import { ConvergenceError } from "../../core/mod.ts";
import { Search } from "../descent/search.ts";
import { type Verdict, verify } from "../verification/verify.ts";
import type { LinearModel } from "./linear_model.ts";
import type { Problem, State } from "./problem.ts";

/** The evaluations that one examination may spend on steps that converge slowly. */
const BUDGET = 1000;

/** Whether a step is small both next to each unknown, or its standard error, and next to the scatter of the data. */
export function isWithinTolerance(model: LinearModel, move: Float64Array, tolerance: number): boolean {
  const { state, columnNorms } = model;
  const deviation = state.norm / Math.sqrt(state.residuals.length);
  const inDeviations = model.effectOf(move) / deviation;
  if (inDeviations <= tolerance) return true;
  const isSmall = (change: number, j: number): boolean =>
    Math.abs(change) <= tolerance * Math.max(Math.abs(state.x[j]), deviation / columnNorms[j]);
  return inDeviations <= Math.min(1000 * tolerance, 0.1) && move.every(isSmall);
}

/** Whether an unknown has no effect, or has never moved, as on a line of symmetry that may lead to a saddle. */
export function hasIdleUnknown({ box, start }: Problem, { state, columnNorms }: LinearModel): boolean {
  return columnNorms.some((length, j) => {
    if (box.lower[j] === box.upper[j]) return false;
    return length * Math.abs(state.x[j] - start[j]) <= 1e-6 * state.norm;
  });
}

/** Examines the sum of squares as the minimisers do, without the Jacobian, and returns the lowest state found. */
export function examineSquares(problem: Problem, state: State): { verdict: Verdict; lowest: State } {
  const relativeCost = (x: Float64Array): number => ((problem.stateAt(x)?.norm ?? Infinity) / state.norm) ** 2;
  const search = new Search(problem.caller, relativeCost, state.x, problem.box);
  const verdict = verify(search, 0, BUDGET);
  return { verdict, lowest: problem.stateAt(search.x) ?? state };
}

export function stalledError({ caller }: Problem, state: State, verdict: Verdict): ConvergenceError {
  const remedy = verdict === "edge" ? "give bounds that keep it inside the domain" : "try another start";
  return new ConvergenceError(
    `${caller}: the search has stalled at a sum of squares of ${state.norm ** 2}, ` +
      `at a point that cannot be shown to be a minimum; ${remedy}`,
  );
}
