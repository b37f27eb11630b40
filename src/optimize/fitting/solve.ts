// The loop that minimises a sum of squares. It ends when the Gauss–Newton step, on a precise Jacobian of full rank, is
// negligible. Any other resting point goes to the verification that the minimisers use.

import { checkFunction, checkInteger, checkNonNegative, ConvergenceError } from "../../core/mod.ts";
import { along } from "../_vectors.ts";
import type { Progress } from "../types.ts";
import { checkJacobian, jacobianAt } from "./jacobian.ts";
import { LinearModel, type Step } from "./linear_model.ts";
import type { Problem, State } from "./problem.ts";
import { examineSquares, hasIdleUnknown, isWithinTolerance, stalledError } from "./resting_point.ts";
import { gainBetween, leastGainOf, TrustRegion } from "./trust_region.ts";

/** The evaluations, for each unknown, that may go on restarting a search from points where it had come to rest. */
const RESCUE_EVALUATIONS = 5000;

/** A simple zero at the origin is reached in fewer iterations than this. */
const SLOW = 40;

/** How many iterations may pass between two measurements of the noise. */
const NOISE_LIFETIME = 10;

/** Residuals that have fallen to this fraction of what they were, and can fall no further, are zero. */
export const NEGLIGIBLE_FALL = 1e-24;

/** At residuals this small, the search ends before the residuals can underflow to a false zero. */
const UNDERFLOWING = 1e-150;

/** The settings of the loop. */
export interface Settings {
  readonly maxIterations: number;
  readonly tolerance: number;
  readonly onProgress: (progress: Progress) => void;
}

/** Where the loop ended. The model is that of a point too close to differ. */
export interface Solution {
  readonly state: State;
  readonly model: LinearModel;
  readonly iterations: number;
  /** The share of the sum of squares that the model still promises, although the residuals do not give it. */
  readonly unmet: number;
}

/** Validates the options and fills in the defaults. */
export function settingsOf(caller: string, options: Partial<Settings>): Settings {
  const { maxIterations = 1000, tolerance = 1e-8, onProgress = () => {} } = options;
  checkInteger(caller, "maxIterations", maxIterations, 1);
  checkNonNegative(caller, "tolerance", tolerance);
  checkFunction(caller, "onProgress", onProgress);
  return { maxIterations, tolerance, onProgress };
}

class Solver {
  readonly #problem: Problem;
  readonly #settings: Settings;
  readonly #startNorm: number;
  /** The largest magnitude that each unknown has had. */
  readonly #largest: Float64Array;
  #state: State;
  #region: TrustRegion;
  /** The norm of the error in the residuals, and the norm that they had when it was measured. */
  #noise: number = 0;
  #measuredNorm: number = Infinity;
  /** Whether the Jacobian must be precise, as it must near the end and wherever steps fail. */
  #precise: boolean;
  /** The effect of the last Gauss–Newton step that was too small for the sum of squares to judge. */
  #lastBlindEffect: number = Infinity;
  #spentOnRescues: number = 0;
  #iterations: number;

  constructor(problem: Problem, state: State, settings: Settings, iterations: number) {
    this.#iterations = iterations;
    this.#problem = problem;
    this.#settings = settings;
    this.#startNorm = state.norm;
    this.#largest = state.x.map(Math.abs);
    this.#state = state;
    this.#region = new TrustRegion(problem, state);
    this.#precise = problem.hasJacobian;
  }

  run(): Solution {
    while (this.#iterations < this.#settings.maxIterations) {
      const solution = this.#iterate();
      this.#iterations++;
      this.#state.x.forEach((value, j) => this.#largest[j] = Math.max(this.#largest[j], Math.abs(value)));
      this.#settings.onProgress({ iteration: this.#iterations, cost: this.#state.norm ** 2 });
      if (solution) return { ...solution, state: this.#state, iterations: this.#iterations };
    }
    throw new ConvergenceError(
      `${this.#problem.caller}: no convergence in ${this.#iterations} iterations, which took the sum of squares from ` +
        `${this.#startNorm ** 2} to ${this.#state.norm ** 2}; try another start, or raise maxIterations`,
    );
  }

  #linearise(): LinearModel {
    const state = this.#state;
    if (this.#iterations % NOISE_LIFETIME === 0 || state.norm < this.#measuredNorm / 100) {
      this.#noise = Math.max(this.#problem.roundingAt(state), this.#problem.roughness);
      this.#measuredNorm = state.norm;
    }
    let jacobian = jacobianAt(this.#problem, state, this.#noise, this.#precise);
    if (jacobian.error > 0.01 && this.#findsMoreNoise()) jacobian = jacobianAt(this.#problem, state, this.#noise, true);
    return new LinearModel(this.#problem.caller, state, jacobian);
  }

  #iterate(): Pick<Solution, "model" | "unmet"> | undefined {
    const problem = this.#problem;
    const model = this.#linearise();
    const { state } = model;
    if (state.norm <= UNDERFLOWING * Math.min(this.#startNorm, 1)) return { model, unmet: 0 };
    const newton = model.step(problem.box, model.columnNorms, Infinity, model.rankThreshold);
    if (this.#iterations > SLOW && this.#hasVanished(newton, 1e-32, Number.EPSILON)) return { model, unmet: 0 };

    // Once their gain is lost in the noise, steps are trusted for as long as they shrink.
    const effect = model.effectOf(newton.move);
    const promised = (effect / state.norm) ** 2;
    const leastGain = leastGainOf(state, this.#noise);
    const isNegligible = effect <= this.#noise || isWithinTolerance(model, newton.move, this.#settings.tolerance);
    const isResting = isNegligible || promised <= leastGain;
    const hasMoved = isResting ? this.#stepBlindly(newton.move, effect, leastGain) : this.#step(model, newton);
    if (hasMoved && !isNegligible) {
      const isNear = promised * state.residuals.length < 0.01;
      if (isNear || this.#region.refusals > 2) this.#precise = true;
      return undefined;
    }

    // Only a Jacobian that is as good as can be may end the search.
    if (!this.#precise || (!isNegligible && this.#findsMoreNoise())) {
      this.#precise = true;
      this.#lastBlindEffect = Infinity;
      return undefined;
    }
    if (this.#spentOnRescues === 0) checkJacobian(problem, this.#state, this.#noise);
    const isExact = this.#state.norm <= 4 * this.#noise;
    const isRegular = !newton.spectrum?.s.includes(0) && !hasIdleUnknown(problem, model);
    if (isExact || (isResting && isRegular)) return { model, unmet: 0 };
    return this.#rescue(newton, leastGain) ? undefined : { model, unmet: isResting ? 0 : promised };
  }

  /**
   * Whether the residuals have fallen to the fraction `fall` of what they were, and the step to the fraction `nearness`
   * of the unknowns at their largest. That ends the approach to a multiple zero at the origin, as rounding never would.
   */
  #hasVanished({ move }: Step, fall: number, nearness: number): boolean {
    // Differences from data are zero only when they reach the data's own rounding.
    if (this.#problem.leastNoise > 0 || this.#state.norm > fall * this.#startNorm) return false;
    return move.every((change, j) => Math.abs(change) <= nearness * this.#largest[j]);
  }

  #step(model: LinearModel, newton: Step): boolean {
    const lower = this.#region.advance(model, newton, this.#noise);
    if (lower) this.#state = lower;
    return lower !== undefined;
  }

  #stepBlindly(move: Float64Array, effect: number, leastGain: number): boolean {
    if (!(effect < 0.95 * this.#lastBlindEffect)) return false;
    this.#lastBlindEffect = this.#precise ? effect : Infinity;
    const next = this.#problem.stateAt(this.#problem.box.clip(along(this.#state.x, 1, move)));
    if (!next || gainBetween(this.#state, next) < -leastGain) return false;
    this.#state = next;
    return true;
  }

  /** Measures the noise over longer steps, and says whether it had been underrated. */
  #findsMoreNoise(): boolean {
    const roughness = this.#problem.roughnessAt(this.#state);
    const signal = this.#problem.leastNoise / Number.EPSILON || this.#startNorm;
    // Anything larger is a jump in the model itself.
    if (roughness < 10 * this.#noise || roughness > 1e-4 * signal) return false;
    this.#problem.roughness = roughness;
    this.#noise = roughness;
    this.#region = new TrustRegion(this.#problem, this.#state);
    return true;
  }

  /** Looks for a lower point without the Jacobian, and says whether it found one. If not, the point is a minimum. */
  #rescue(newton: Step, leastGain: number): boolean {
    const problem = this.#problem;
    const before = problem.evaluations;
    const { verdict, lowest } = examineSquares(problem, this.#state);
    this.#spentOnRescues += problem.evaluations - before;
    if (gainBetween(this.#state, lowest) <= Math.max(10 * leastGain, 1e-10)) {
      if (verdict === "minimum" || this.#hasVanished(newton, NEGLIGIBLE_FALL, 1e-6)) return false;
      throw stalledError(problem, this.#state, verdict);
    }
    const isExhausted = this.#spentOnRescues > RESCUE_EVALUATIONS * lowest.x.length;
    if (verdict === "runaway" || isExhausted) throw stalledError(problem, lowest, verdict);
    this.#state = lowest;
    this.#region = new TrustRegion(problem, lowest);
    this.#measuredNorm = Infinity;
    this.#lastBlindEffect = Infinity;
    return true;
  }
}

/** Minimises the sum of squares from a state, counting on from the `iterations` that led to it. */
export function minimizeSquares(problem: Problem, state: State, settings: Settings, iterations: number = 0): Solution {
  return new Solver(problem, state, settings, iterations).run();
}
