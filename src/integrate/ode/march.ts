import { ConvergenceError, findNonFinite } from "../../core/mod.ts";
import { ErrorScale } from "./error_scale.ts";
import { MethodChoice } from "./method_choice.ts";
import type { Problem } from "./problem.ts";
import type { Step } from "./step.ts";
import { type State, System } from "./system.ts";

/** A step is calm if it is this many times the shortest. A slope that has grown since the last such step is blowing up. */
const CALM = 1e5;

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

  constructor(problem: Problem) {
    const { f, y0, t0, t1, relativeTolerance, absoluteTolerance } = problem;
    this.#problem = problem;
    this.system = new System(f, y0.length);
    const slope = new Float64Array(y0.length);
    if (!this.system.evaluate(t0, y0, slope)) {
      const i = findNonFinite(slope);
      throw new ConvergenceError(`solveOde: f(t, y)[${i}] is ${slope[i]} at the start, t = ${t0}`);
    }
    this.state = { t: t0, y: y0, slope };
    this.#lastCalm = this.state;
    this.#stepSize = firstStepSize(this.state, Math.abs(t1 - t0));
    const settings = { relativeTolerance, absoluteTolerance, shortTime: 100 * this.#stepSize };
    this.#scale = new ErrorScale(this.system, this.state, settings);
    this.#choice = new MethodChoice(this.system, this.#scale, problem.method, problem.jacobian);
  }

  /** The method of the next step. */
  get method(): "explicit" | "radau" {
    return this.#choice.stepper.name;
  }

  /** Takes one step, which does not pass `stop`. */
  advance(stop: number): Step {
    const from = this.state;
    const shortest = shortestStepAt(from.t);
    const remaining = Math.abs(stop - from.t);
    this.system.notFiniteAt = undefined;
    for (let isRetry = false;; isRetry = true) {
      const wanted = Math.max(shortest, Math.min(this.#stepSize, this.#problem.maxStepSize));
      const size = Math.min(wanted, remaining);
      const to = size === remaining ? stop : from.t + Math.sign(stop - from.t) * size;
      const { step, growth } = this.#choice.stepper.attempt(from, to);
      this.#stepSize = size * (isRetry ? Math.min(growth, 1) : growth);
      if (step) {
        if (size < wanted) this.#stepSize = Math.max(this.#stepSize, wanted);
        if (size > CALM * shortest) this.#lastCalm = step.end;
        this.state = step.end;
        this.#scale.accept(step.end);
        this.#choice.observe(step, Math.abs(this.#problem.t1 - to) / size);
        return step;
      }
      this.#scale.reject(from);
      if (size <= shortest) this.#excuseJumpOrFail();
    }
  }

  /** Where even the shortest step fails, f jumps, or the solution ends. */
  #excuseJumpOrFail(): void {
    const { t, y, slope } = this.state;
    const i = this.#scale.worst;
    const hasGrown = Math.abs(slope[i]) > 10 * Math.abs(this.#lastCalm.slope[i]);
    const isBlowingUp = hasGrown && !this.#scale.isFaded(this.state, i);
    const where = `t = ${t}, where y[${i}] = ${y[i]} and its slope is ${slope[i]}`;
    if (isBlowingUp || Math.abs(y[i]) > 1e300) throw new ConvergenceError(`solveOde: the solution blows up at ${where}`);
    if (this.system.notFiniteAt !== undefined) {
      throw new ConvergenceError(`solveOde: f is NaN or infinite just after ${where}`);
    }
    if (!this.#scale.excuseJump(t, i)) {
      throw new ConvergenceError(`solveOde: no step is short enough at ${where}; f is singular or switches without end`);
    }
  }

  /** The error for a solution that has used up its steps. */
  exhaustion(): ConvergenceError {
    const { maxSteps, method } = this.#problem;
    const remedy = method === "explicit" ? 'leave method as "auto" if the problem is stiff' : "give an absoluteTolerance";
    return new ConvergenceError(
      `solveOde: ${maxSteps} steps reached only t = ${this.state.t}, where y[${this.#scale.worst}] holds them to ` +
        `${this.#stepSize.toPrecision(2)}; raise maxSteps, ${remedy}, or smooth f if it switches without end`,
    );
  }
}
