// Newton's method for the logistic and softmax costs (Boyd and Vandenberghe, section 9.5).
//
// A small Newton decrement proves nothing here: while a far sample dominates the curvature, the decrement is tiny however
// wrong the other samples' fit. A full step that changes no score by much does prove that a minimum is near, because the
// curvature cannot change faster than the scores do (Bach, Electron. J. Stat. 4, 2010).

import { ConvergenceError } from "../../core/mod.ts";
import { matmul } from "../../linalg/mod.ts";
import type { Progress } from "../../optimize/mod.ts";
import { Frame } from "../linear/frame.ts";
import type { Passes } from "../linear/passes.ts";
import type { Coefficients } from "../linear/problem.ts";
import { Basis } from "./basis.ts";
import { type Curvature, findCurvature } from "./curvature.ts";
import { UNDERFLOW_GAP } from "./kernels.ts";
import { type NewtonStep, searchLine, SEPARABLE_GAP, STEADY_MOVEMENT } from "./line_search.ts";
import { newtonDirection } from "./pairs.ts";
import { isPenalised, type LogisticProblem, measure, penaltyAt, type Point } from "./point.ts";
import { provesSeparable } from "./separation.ts";

export interface NewtonSettings {
  maxIterations: number;
  tolerance: number;
  onProgress?: (progress: Progress) => void;
  /** Those of an earlier stage of the same training. */
  iterationsDone?: number;
}

/** Where Newton's method ended. */
export interface NewtonResult {
  /** For each class but the first. */
  coefficients: Coefficients[];
  basis: Basis;
  unknowns: Float64Array;
  /** The mean cost. */
  minCost: number;
  /** The part of that which is the penalty. */
  penalty: number;
  iterations: number;
  separable: boolean;
  /** Whether the cost does not depend on some unknown, as far as doubles can tell. */
  hasFlatUnknown: boolean;
}

/** A Hessian is used again until some score has moved this far, which changes its curvature by as much. */
const STALE_MOVEMENT = 0.05;

/** A decrement this small that has stopped falling is rounding error. */
const NOISY_DECREMENT = 1e-8;

/** Beyond this condition number of its factor, part of the Hessian is rounding error. */
const SINGULAR_CONDITION = 1e7;

/** The square root of the curvature at this gap is near the rounding error of a sample. */
const SATURATED_GAP = 60;

/** With no wider gap between scores, no sample is clear of a separating plane. */
const MIN_CLEAR_LEAD = 5;

/**
 * The curvature at the start, or at the origin if the start is a bad one. That is one that costs more, or whose scores
 * are so saturated that what is left of the curvature in some direction may be rounding error.
 */
function* begin(problem: LogisticProblem, basis: Basis, start: Coefficients[]): Passes<Curvature> {
  const unknowns = basis.toUnknowns(start);
  if (unknowns.some((value) => value !== 0)) {
    const point = yield* measure(problem, basis, unknowns, { withGrams: true });
    if (point.cost < problem.rows * Math.log(problem.classes)) {
      const curvature = yield* findCurvature(problem, point);
      const isSuspect = point.widestGap > SATURATED_GAP && curvature.point.basis !== basis;
      if (!isSuspect || isPenalised(problem)) return curvature;
    }
  }
  const origin = yield* measure(problem, basis, new Float64Array(unknowns.length), { withGrams: true });
  return yield* findCurvature(problem, origin);
}

function stepFrom(from: Point, curvature: Curvature): NewtonStep {
  const direction = newtonDirection(curvature, from.gradient);
  return { from, direction, gain: Math.max(0, -matmul(from.gradient, direction)) };
}

/** Whether the cost has levelled out because the classes are separable. */
function* hasSeparated(problem: LogisticProblem, { from, gain }: NewtonStep, curvature: Curvature): Passes<boolean> {
  if (isPenalised(problem) || from.widestGap < MIN_CLEAR_LEAD) return false;
  // The samples that are leaving a plane behind have about the gain as their cost, unless that has underflowed.
  const hasUnderflowed = curvature.hasFlatUnknown || curvature.condition > SINGULAR_CONDITION;
  if (hasUnderflowed && (yield* provesSeparable(problem, from, UNDERFLOW_GAP))) return true;
  const clearLead = Math.min(UNDERFLOW_GAP, Math.max(MIN_CLEAR_LEAD, -Math.log(gain) - 3));
  return yield* provesSeparable(problem, from, clearLead);
}

/** The error for a minimum that doubles cannot locate. */
export function lostInRounding(caller: string): ConvergenceError {
  return new ConvergenceError(
    `${caller}: some samples are so far from the rest that rounding decides their scores; ` +
      "if they hold fill values, replace those or leave the samples out",
  );
}

/** Minimises the cost of a design of full rank, from `start` for each class but the first. */
export function* minimiseCost(
  problem: LogisticProblem,
  start: Coefficients[],
  { maxIterations, tolerance, onProgress, iterationsDone = 0 }: NewtonSettings,
): Passes<NewtonResult> {
  const { caller, rows } = problem;
  const firstBasis = new Basis(new Frame(problem, problem.features), problem.ridge);
  let curvature = yield* begin(problem, firstBasis, start);
  let newton = stepFrom(curvature.point, curvature);
  let staleness = 0;
  let expectedMovement = Infinity;

  for (let iterations = iterationsDone + 1; iterations <= maxIterations; iterations++) {
    const trial = yield* searchLine(problem, newton, staleness + expectedMovement > STALE_MOVEMENT);
    if (!trial) throw lostInRounding(caller);
    let { point } = trial;
    const { movement } = point;
    staleness += movement;
    if (staleness > STALE_MOVEMENT || point.grams.length > 0 || trial.length !== 1) {
      curvature = yield* findCurvature(problem, point);
      point = curvature.point;
      staleness = 0;
    }
    const previousGain = newton.gain;
    newton = stepFrom(point, curvature);
    const { gain, direction } = newton;
    const isSteady = trial.length === 1 && movement <= STEADY_MOVEMENT;
    expectedMovement = trial.length === 1 ? movement * Math.sqrt(gain / previousGain) : Infinity;

    const isLevel = gain <= rows * SEPARABLE_GAP;
    const isOrdinary = isSteady && point.basis === firstBasis && !curvature.hasFlatUnknown;
    const separable = isLevel && !isOrdinary && (yield* hasSeparated(problem, newton, curvature));

    // On level ground a last step is taken unseen. It leaves of the decrement the relative error of the curvature.
    const takesLastStep = isSteady && isLevel && !separable;
    const decrement = Math.sqrt(gain / rows);
    const left = takesLastStep ? decrement * 2 * (staleness + Math.min(movement, expectedMovement || 0)) : decrement;
    const isNoise = decrement <= NOISY_DECREMENT && gain >= previousGain;
    const hasConverged = isSteady && (left <= tolerance || isNoise);
    const lastStep = Number(hasConverged && takesLastStep);
    const minCost = (point.cost - lastStep * gain / 2) / rows;
    onProgress?.({ iteration: iterations, cost: minCost });
    if (!separable && !hasConverged) continue;
    if (!separable && curvature.condition > SINGULAR_CONDITION) throw lostInRounding(caller);
    const unknowns = lastStep ? point.unknowns.map((value, j) => value + direction[j]) : point.unknowns;
    return {
      coefficients: point.basis.toCoefficients(unknowns),
      basis: point.basis,
      unknowns,
      minCost,
      penalty: penaltyAt(problem, point.basis, unknowns).cost / rows,
      iterations,
      separable,
      hasFlatUnknown: curvature.hasFlatUnknown,
    };
  }
  throw new ConvergenceError(
    `${caller}: no convergence in ${maxIterations} iterations; ` +
      "raise maxIterations or lambda, or look for fill values in x",
  );
}
