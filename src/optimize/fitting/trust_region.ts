// Levenberg–Marquardt steps in a trust region. Each unknown is measured by its effect on the residuals, so that its units
// play no part (Moré, Lecture Notes in Mathematics 630, 1978).

import { along, norm, times } from "../_vectors.ts";
import { differenceJacobian } from "./jacobian.ts";
import type { LinearModel, Step } from "./linear_model.ts";
import type { Problem, State } from "./problem.ts";

const MAX_TRIALS = 60;
const MAX_CORRECTIONS = 3;

/** The fraction of the sum of squares that was gained. */
export function gainBetween(from: State, to: State | undefined): number {
  return to ? 1 - (to.norm / from.norm) ** 2 : -Infinity;
}

/** The least fraction of the sum of squares that shows through the noise of the residuals. */
export function leastGainOf(state: State, noise: number): number {
  return 4 * noise / state.norm;
}

export class TrustRegion {
  /** How many trial steps have been refused. */
  refusals: number = 0;
  readonly #problem: Problem;
  /** The norm of each column, let fall only slowly so that an unknown whose effect fades does not run away. */
  readonly #scales: Float64Array;
  #radius: number;

  constructor(problem: Problem, state: State) {
    this.#problem = problem;
    this.#scales = new Float64Array(state.x.length);
    this.#radius = state.norm;
  }

  /** A lower point, or undefined if no step gains more than the `noise` of the residuals hides. `newton` is the undamped step. */
  advance(model: LinearModel, newton: Step, noise: number): State | undefined {
    const leastGain = leastGainOf(model.state, noise);
    this.#scales.forEach((scale, j) => this.#scales[j] = Math.max(scale / 2, model.columnNorms[j]));
    this.#limitByReach(model.state);
    const isComplete = !newton.spectrum?.s.includes(0);
    const initialRadius = this.#radius;
    for (let trial = 0; trial < MAX_TRIALS; trial++) {
      const isWithin = isComplete && this.#lengthOf(newton.move) <= this.#radius;
      const step = isWithin ? newton : model.step(this.#problem.box, this.#scales, this.#radius, 1e-100);
      const length = this.#lengthOf(step.move);
      const promised = model.gainOf(step.move);
      if (promised >= 0 && promised <= leastGain) break;
      const reached = promised > 0 ? this.#follow(model, step, promised) : undefined;
      const ratio = reached ? gainBetween(model.state, reached) / promised : -1;
      if (ratio < 0.25) this.#radius = Math.min(this.#radius, length) / (ratio < -10 ? 4 : 2);
      else if (ratio > 0.75) this.#radius = Math.max(this.#radius, (Math.abs(ratio - 1) < 0.01 ? 4 : 2) * length);
      if (ratio > 1e-3) return reached;
      this.refusals++;
      if (trial === 0 && !model.jacobian.hasReaches) {
        differenceJacobian(this.#problem, model.state, noise, true);
        this.#limitByReach(model.state);
      }
    }
    this.#radius = initialRadius;
    return undefined;
  }

  /** Keeps an unknown of little effect from being sent far beyond where that effect is linear. */
  #limitByReach({ norm }: State): void {
    this.#problem.reaches.forEach((reach, j) => this.#scales[j] = Math.max(this.#scales[j], norm / reach));
  }

  #lengthOf(move: Float64Array): number {
    return norm(times(this.#scales, move));
  }

  /** The end of a step, bent back into the valley if it falls well short of its promise. */
  #follow(model: LinearModel, step: Step, promised: number): State | undefined {
    const { state } = model;
    const stateAfter = (move: Float64Array): State | undefined =>
      this.#problem.stateAt(this.#problem.box.clip(along(state.x, 1, move)));
    let move = step.move;
    let best = stateAfter(move);
    for (let count = 0; best && count < MAX_CORRECTIONS; count++) {
      if (gainBetween(state, best) > 0.75 * promised) break;
      const correction = model.correction({ ...step, move }, best);
      if (!(this.#lengthOf(correction) < 0.5 * this.#lengthOf(step.move))) break;
      move = along(step.move, 1, correction);
      const corrected = stateAfter(move);
      if (!corrected || corrected.norm >= best.norm) break;
      best = corrected;
    }
    return best;
  }
}
