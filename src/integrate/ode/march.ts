import { ConvergenceError, findNonFinite } from "../../core/mod.ts";
import { ErrorScale } from "./error_scale.ts";
import { MethodChoice } from "./method_choice.ts";
import type { Problem } from "./problem.ts";
import type { Step } from "./step.ts";
import { type State, System } from "./system.ts";

/** A step is calm if it is this many times the shortest. A slope that has grown since the last such step is blowing up. */
const CALM = 1e5;

/** A run of this many steps that adds less than this share to the time covered will never arrive. */
const RUN = 10_000;
const STANDSTILL = 1e-5;

function shortestStepAt(t: number): number {
  return Math.max(2 * Number.EPSILON * Math.abs(t), 1e-300);
}

/** A step in which no component changes by more than a hundredth. Too short costs little, since steps grow sixfold. */
function firstStepSize({ y, slope }: State, span: number): number {
  const quickest = y.reduce((time, value, i) => Math.min(time, Math.abs(value / slope[i]) || Infinity), Infinity);
  return Math.min(1e-4 * span, Math.max(0.01 * quickest, 1e-30 * span));
}

/** Advances a solution one step at a time, choosing the size and the method of each. */
export class March {
  readonly system: System;
  state: State;
  readonly #problem: Problem;
  readonly #scale: ErrorScale;
  readonly #choice: MethodChoice;
  #stepSize: number;
  #lastCalm: State;
  #steps = 0;
  #runStart: number;

  constructor(problem: Problem) {
    const { f, y0, t0, t1, relativeTolerance, absoluteTolerance } = problem;
    this.#problem = problem;
    this.system = new System(f, y0.length);
    this.state = this.#startAt(t0, y0);
    this.#lastCalm = this.state;
    this.#runStart = t0;
    this.#stepSize = firstStepSize(this.state, Math.abs(t1 - t0));
    const settings = { relativeTolerance, absoluteTolerance, shortTime: 100 * this.#stepSize };
    this.#scale = new ErrorScale(this.system, this.state, settings);
    this.#choice = new MethodChoice(this.system, this.#scale, problem.method, problem.jacobian);
  }

  #startAt(t: number, y: Float64Array): State {
    const slope = new Float64Array(y.length);
    if (this.system.evaluate(t, y, slope)) return { t, y, slope };
    const i = findNonFinite(slope);
    throw new ConvergenceError(`solveOde: f(t, y)[${i}] is ${slope[i]} at t = ${t}`);
  }

  /** Starts on the stretch that ends at `stop`. Either of its ends may be a break point. */
  headFor(stop: number): void {
    const { t0, t1 } = this.#problem;
    const { t, y } = this.state;
    const beyond = (t1 - t0) * Infinity;
    this.system.confine(t === t0 ? -beyond : t, stop === t1 ? beyond : stop);
    if (t === t0) return;
    this.state = this.#startAt(t, y);
    this.#lastCalm = this.state;
  }

  /** The method of the next step. */
  get method(): "explicit" | "radau" {
    return this.#choice.stepper.name;
  }

  /** Takes one step, which does not pass `stop`. */
  advance(stop: number): Step {
    this.#checkProgress();
    const from = this.state;
    const shortest = shortestStepAt(from.t);
    const remaining = Math.abs(stop - from.t);
    for (let retries = 0;; retries++) {
      const wanted = Math.max(shortest, Math.min(this.#stepSize, this.#problem.maxStepSize));
      const size = Math.min(wanted, remaining);
      const to = size === remaining ? stop : from.t + Math.sign(stop - from.t) * size;
      this.system.wasNotFinite = false;
      const { step, growth } = this.#choice.stepper.attempt(from, to);
      this.#stepSize = size * (retries > 0 ? Math.min(growth, 1) : growth);
      if (step) {
        if (size < wanted) this.#stepSize = Math.max(this.#stepSize, wanted);
        if (size > CALM * shortest) this.#lastCalm = step.end;
        this.state = step.end;
        if (to === this.#problem.t1) this.#checkEnd(from);
        this.#steps++;
        this.#scale.accept(from, step.end);
        this.#choice.observe(step, Math.abs(this.#problem.t1 - to) / size);
        return step;
      }
      this.#scale.reject(from, size, retries);
      if (size <= shortest) this.#excuseJumpOrFail();
    }
  }

  /** Where even the shortest step fails, f jumps, or the solution ends. */
  #excuseJumpOrFail(): void {
    const { t, y, slope } = this.state;
    const i = this.#scale.worst;
    const hasGrown = Math.abs(slope[i]) > 10 * Math.abs(this.#lastCalm.slope[i]);
    const isBlowingUp = hasGrown && !this.#scale.isFaded(this.state, i);
    if (isBlowingUp || y.some((value) => Math.abs(value) > 1e300)) {
      throw new ConvergenceError(`solveOde: the solution blows up at ${this.#place()}`);
    }
    if (this.system.wasNotFinite) {
      throw new ConvergenceError(`solveOde: f is NaN or infinite just after ${this.#place()}`);
    }
    if (!this.#scale.excuseJump(t, i)) throw this.#standstill();
  }

  /** The errors of the steps move a pole by about the tolerance, so one at the very end would seem to lie just beyond it. */
  #checkEnd(before: State): void {
    const { t0, t1, relativeTolerance } = this.#problem;
    const blur = Math.min(relativeTolerance, 1e-6) * (t1 - t0);
    const growthOf = ({ y, slope }: State, i: number): number => blur * slope[i] / y[i];
    for (let i = 0; i < before.y.length; i++) {
      const earlier = growthOf(before, i);
      const isRunningAway = earlier > 0.5 && growthOf(this.state, i) > Math.max(1, earlier);
      // The slope of a stiff or noisy component can be anything, but it does not follow it.
      const hasFollowed = this.state.y[i] / before.y[i] > 1 + 0.5 * earlier * (t1 - before.t) / blur;
      if (!isRunningAway || !hasFollowed) continue;
      this.#scale.worst = i;
      throw new ConvergenceError(`solveOde: the solution blows up at ${this.#place()}`);
    }
  }

  #checkProgress(): void {
    const { maxSteps, method, t0 } = this.#problem;
    const { t } = this.state;
    if (this.#steps === maxSteps) {
      const remedy = method === "explicit"
        ? 'leave method as "auto" if the problem is stiff'
        : "loosen the tolerances, or smooth an f that switches back and forth";
      throw new ConvergenceError(
        `solveOde: ${maxSteps} steps reached only ${this.#place()}; raise maxSteps, or ${remedy}`,
      );
    }
    if (this.#steps % RUN !== 0) return;
    if (Math.abs(t - this.#runStart) < STANDSTILL * Math.abs(t - t0)) throw this.#standstill();
    this.#runStart = t;
  }

  #standstill(): ConvergenceError {
    return new ConvergenceError(
      `solveOde: the steps shrink to nothing at ${this.#place()}; f is singular there, or switches back and forth as ` +
        "dry friction does, which a terminal event or a smooth f avoids",
    );
  }

  #place(): string {
    const { t, y, slope } = this.state;
    const i = this.#scale.worst;
    return `t = ${t}, where y[${i}] = ${y[i]} and its slope is ${slope[i]}`;
  }
}
