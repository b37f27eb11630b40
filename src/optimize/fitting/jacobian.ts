// Jacobians by differences. A step is chosen by its effect on the residuals, so that it is the same in any units and from
// any origin, and grows with their noise (Curtis and Reid, J. Inst. Maths Applics 13, 1974).

import { ArgumentError } from "../../core/mod.ts";
import { calibrate, representable, type Sample, type StepRange } from "../_calibrate.ts";
import { along, norm } from "../_vectors.ts";
import type { Problem, State } from "./problem.ts";

/** The columns of a Jacobian. */
export interface Jacobian {
  readonly columns: readonly Float64Array[];
  /** The largest relative error of a column that is not zero. */
  readonly error: number;
  /** Whether finding it has renewed the problem's reaches. */
  readonly hasReaches: boolean;
}

interface Difference extends Sample {
  readonly column?: Float64Array;
  /** The distance over which the column would change by as much as itself. */
  readonly reach: number;
  /** How much the residuals changed. */
  readonly effect: number;
  readonly error: number;
}

/** Where the residuals are linear, a step whose effect is this many times their noise is long enough. */
const AMPLE_EFFECT = 1e11;

/** A forward difference takes this fraction of the step of a central one. */
const FORWARD_FRACTION = 1 / 30;

/** The usual relative error of a forward difference. */
const FORWARD_ERROR = 1e-7;

function residualsAt(problem: Problem, { x }: State, j: number, move: number): Float64Array | undefined {
  return problem.stateAt(x.with(j, x[j] + move))?.residuals;
}

/** A column by a forward difference, if the step's effect is neither lost in noise nor large. */
function forwardColumn(problem: Problem, state: State, j: number, noise: number): Float64Array | undefined {
  const step = representable(state.x[j], FORWARD_FRACTION * problem.steps[j]);
  const column = problem.residualsAt(state.x.with(j, state.x[j] + step));
  if (!column) return undefined;
  const centre = state.residuals;
  const inverse = 1 / step;
  let sumOfSquares = 0;
  for (let i = 0; i < column.length; i++) {
    const change = column[i] - centre[i];
    sumOfSquares += change * change;
    column[i] = change * inverse;
  }
  const effect = Math.sqrt(sumOfSquares);
  const isFitting = effect > 1e5 * noise && effect < Math.min(AMPLE_EFFECT * noise, 0.1 * state.norm);
  return isFitting ? column : undefined;
}

function isSameColumn(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) {
    if (Math.abs(a[i] - b[i]) > FORWARD_ERROR * Math.abs(a[i])) return false;
  }
  return true;
}

/** A forward column. One that a step has left as it was, such as an offset's, is kept until a precise one is taken. */
function quickColumn(problem: Problem, state: State, j: number, noise: number): Float64Array | undefined {
  const last = problem.quickColumns.get(j);
  if (last?.isConstant) return last.column;
  const column = forwardColumn(problem, state, j, noise);
  if (!column) return undefined;
  problem.quickColumns.set(j, { column, isConstant: last !== undefined && isSameColumn(column, last.column) });
  return column;
}

/** The first and second differences over a step: central ones, or one-sided ones at the edge of the domain. */
function differences(problem: Problem, state: State, j: number, step: number): Float64Array[] | undefined {
  const centre = state.residuals;
  const ahead = residualsAt(problem, state, j, step);
  const behind = residualsAt(problem, state, j, -step);
  if (ahead && behind) {
    for (let i = 0; i < centre.length; i++) {
      const first = (ahead[i] - behind[i]) / 2;
      behind[i] = (ahead[i] - centre[i]) + (behind[i] - centre[i]);
      ahead[i] = first;
    }
    return [ahead, behind];
  }
  const side = ahead ? 1 : -1;
  const near = ahead ?? behind;
  const far = near && residualsAt(problem, state, j, 2 * side * step);
  if (!near || !far) return undefined;
  const second = far.map((value, i) => (value - near[i]) - (near[i] - centre[i]));
  return [near.map((value, i) => side * (value - centre[i] - second[i] / 2)), second];
}

/** A column by a second-order difference. Its size is 1 at the step that balances truncation against noise. */
function differenceOver(problem: Problem, state: State, j: number, wanted: number, noise: number): Difference {
  const step = representable(state.x[j], wanted);
  const [first, second] = differences(problem, state, j, step) ?? [];
  if (!first) return { step, size: Infinity, effect: Infinity, reach: Infinity, error: 0 };
  const bending = norm(second);
  // The noise may be underrated, and must not pass for curvature.
  const bend = bending > 20 * noise ? bending : 0;
  const change = norm(first);
  const effect = Math.max(change, bend);
  const truncation = bend > 0 ? (bend / effect) ** 2 : 0;
  const size = Math.max(truncation, 1 / AMPLE_EFFECT) * effect / noise;
  if (change <= 4 * noise) return { step, size, effect, reach: Infinity, error: 0 };
  for (let i = 0; i < first.length; i++) first[i] /= step;
  const error = truncation + noise / effect;
  const isLongEnough = size < 1 && error < 1e-9;
  return { step, size: isLongEnough ? 1 : size, effect, column: first, reach: step * effect / bend, error };
}

/** A column by the most accurate difference, which also renews the problem's step and reach for that unknown. */
function preciseColumn(problem: Problem, state: State, j: number, noise: number): Difference {
  const range: StepRange = {
    guess: problem.steps[j],
    shortest: Math.max(2 * Number.EPSILON * Math.abs(state.x[j]), 1e-300),
    // An unknown may have no effect here and much elsewhere, so the model is spared wild values of it.
    longest: Math.max(problem.steps[j], Math.abs(state.x[j]), 1),
    slack: 100,
  };
  const difference = calibrate((step) => differenceOver(problem, state, j, step, noise), range, 2);
  const clearEffect = Math.min(1e6 * noise, 1e-3 * state.norm);
  if (difference.effect < clearEffect / 1000 && difference.step < range.longest / 2) {
    // At a kink no step is short enough. A step with a clear effect gives the mean of the slopes on its two sides.
    const acrossKink = (step: number): Difference => {
      const found = differenceOver(problem, state, j, step, noise);
      return { ...found, size: found.effect / clearEffect, error: noise / clearEffect };
    };
    return calibrate(acrossKink, range, 1);
  }
  if (difference.column && difference.error < 0.01) {
    problem.steps[j] = difference.step;
    problem.reaches[j] = difference.reach;
  }
  return difference;
}

/** The Jacobian at a point by differences. Unless it must be `precise`, they are forward ones where that is safe. */
export function differenceJacobian(problem: Problem, state: State, noise: number, precise: boolean): Jacobian {
  const { lower, upper } = problem.box;
  if (precise) problem.quickColumns.clear();
  let error = 0;
  const columns = Array.from(state.x, (_, j) => {
    if (lower[j] === upper[j]) return new Float64Array(state.residuals.length);
    const quick = precise ? undefined : quickColumn(problem, state, j, noise);
    const difference = quick ? { column: quick, error: FORWARD_ERROR } : preciseColumn(problem, state, j, noise);
    error = Math.max(error, difference.error);
    return difference.column ?? new Float64Array(state.residuals.length);
  });
  return { columns, error, hasReaches: precise };
}

/** The user's Jacobian if there is one, and otherwise one by differences. */
export function jacobianAt(problem: Problem, state: State, noise: number, precise: boolean): Jacobian {
  if (!problem.hasJacobian) return differenceJacobian(problem, state, noise, precise);
  return { columns: problem.userColumns(state.x), error: Number.EPSILON, hasReaches: false };
}

/** Refuses a Jacobian of the user's that differences contradict, since the result and its errors would be wrong. */
export function checkJacobian(problem: Problem, state: State, noise: number): void {
  if (!problem.hasJacobian) return;
  const measured = differenceJacobian(problem, state, noise, true);
  problem.userColumns(state.x).forEach((given, j) => {
    const length = norm(measured.columns[j]);
    const mismatch = norm(along(given, -1, measured.columns[j])) / length;
    if (length === 0 || mismatch <= 1e-3 + 10 * Math.sqrt(measured.error)) return;
    throw new ArgumentError(
      `${problem.caller}: the Jacobian's column ${j} is off by ${(100 * mismatch).toPrecision(2)}% from the ` +
        `function's differences; correct it, or leave the jacobian option out`,
    );
  });
}
