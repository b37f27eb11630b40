// A small Newton decrement proves nothing here: while a far sample dominates the curvature, the decrement is tiny however
// wrong the other samples' fit. A full step that changes no score by much does prove that a minimum is near, because the
// curvature cannot change faster than the scores do (Bach, Electron. J. Stat. 4, 2010).

import { Frame } from "../linear/frame.ts";
import type { Passes } from "../linear/passes.ts";
import type { Coefficients } from "../linear/problem.ts";
import { Basis } from "./basis.ts";
import { type Curvature, findCurvature } from "./curvature.ts";
import { UNDERFLOW_GAP } from "./kernels.ts";
import { type NewtonStep, searchLine, SEPARABLE_GAP, STEADY_MOVEMENT } from "./line_search.ts";
import { newtonDirection } from "./pairs.ts";
import { isPenalised, type LogisticProblem, measure, type Point, slopeAlong } from "./point.ts";
import { provesSeparable } from "./separation.ts";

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
  return { from, direction, gain: Math.max(0, -slopeAlong(from, direction)) };
}

/** The state of Newton's method, and what can be concluded from it. */
export class Descent {
  readonly #problem: LogisticProblem;
  readonly #firstBasis: Basis;
  #curvature: Curvature;
  /** The step to take next. */
  #newton: NewtonStep;
  #previousGain: number = Infinity;
  /** How far the scores have moved since the curvature was measured. */
  #staleness: number = 0;
  /** How far the next step is likely to move them. */
  #expectedMovement: number = Infinity;
  /** Whether the last step was a full one that moved them little. */
  #isSteady: boolean = false;

  private constructor(problem: LogisticProblem, firstBasis: Basis, curvature: Curvature) {
    this.#problem = problem;
    this.#firstBasis = firstBasis;
    this.#curvature = curvature;
    this.#newton = stepFrom(curvature.point, curvature);
  }

  /** At `start`, which has coefficients for each class but the first. */
  static *from(problem: LogisticProblem, start: Coefficients[]): Passes<Descent> {
    const basis = new Basis(new Frame(problem, problem.features), problem.ridge);
    return new Descent(problem, basis, yield* begin(problem, basis, start));
  }

  get point(): Point {
    return this.#newton.from;
  }

  /** Whether the cost does not depend on some unknown, as far as doubles can tell. */
  get hasFlatUnknown(): boolean {
    return this.#curvature.hasFlatUnknown;
  }

  /** Whether part of the Hessian is rounding error. */
  get isSingular(): boolean {
    return this.#curvature.condition > SINGULAR_CONDITION;
  }

  /** √(gᵀ·H⁻¹·g) for the mean cost, which has no units. */
  get decrement(): number {
    return Math.sqrt(this.#newton.gain / this.#problem.rows);
  }

  /** The unknowns after the next step, if it is taken in full and unseen. */
  get nextUnknowns(): Float64Array {
    const { from, direction } = this.#newton;
    return from.unknowns.map((value, j) => value + direction[j]);
  }

  get #isLevel(): boolean {
    return this.#newton.gain <= this.#problem.rows * SEPARABLE_GAP;
  }

  /** Takes a step, unless none lowers the cost. */
  *advance(): Passes<boolean> {
    const needsGrams = this.#staleness + this.#expectedMovement > STALE_MOVEMENT;
    const trial = yield* searchLine(this.#problem, this.#newton, needsGrams);
    if (!trial) return false;
    let { point } = trial;
    const { movement } = point;
    const isFull = trial.length === 1;
    this.#staleness += movement;
    if (needsGrams || !isFull || this.#staleness > STALE_MOVEMENT) {
      this.#curvature = yield* findCurvature(this.#problem, point);
      this.#staleness = 0;
      point = this.#curvature.point;
    }
    this.#previousGain = this.#newton.gain;
    this.#newton = stepFrom(point, this.#curvature);
    const shrinkage = Math.sqrt(this.#newton.gain / this.#previousGain) || 0;
    this.#expectedMovement = isFull ? movement * Math.min(1, shrinkage) : Infinity;
    this.#isSteady = isFull && movement <= STEADY_MOVEMENT;
    return true;
  }

  /** Whether the cost has levelled out because the classes are separable. */
  *hasSeparated(): Passes<boolean> {
    const { point } = this;
    const problem = this.#problem;
    const isOrdinary = this.#isSteady && point.basis === this.#firstBasis && !this.hasFlatUnknown;
    if (isOrdinary || !this.#isLevel) return false;
    if (isPenalised(problem) || point.widestGap < MIN_CLEAR_LEAD) return false;
    // The samples that are leaving a plane behind have about the gain as their cost, unless that has underflowed.
    const hasUnderflowed = this.hasFlatUnknown || this.isSingular;
    if (hasUnderflowed && (yield* provesSeparable(problem, point, UNDERFLOW_GAP))) return true;
    const clearLead = Math.min(UNDERFLOW_GAP, Math.max(MIN_CLEAR_LEAD, -Math.log(this.#newton.gain) - 3));
    return yield* provesSeparable(problem, point, clearLead);
  }

  /** The minimum and its cost, if they are known to the tolerance. */
  minimum(tolerance: number): { unknowns: Float64Array; cost: number } | undefined {
    if (!this.#isSteady) return undefined;
    const { from, gain } = this.#newton;
    const { decrement } = this;
    if (!this.#isLevel) return decrement <= tolerance ? from : undefined;
    // On level ground the last step is taken unseen. It leaves of the decrement the relative error of the curvature.
    const left = decrement * 2 * (this.#staleness + this.#expectedMovement);
    const isNoise = decrement <= NOISY_DECREMENT && gain >= this.#previousGain;
    if (!(left <= tolerance || isNoise)) return undefined;
    return { unknowns: this.nextUnknowns, cost: from.cost - gain / 2 };
  }
}
