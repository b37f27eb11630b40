// DOP853 (Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I, II.10), with the estimate of stiffness from
// volume II, IV.2.

import { DENSE, FIFTH_ORDER_ERROR, NODES, STAGES, THIRD_ORDER_ERROR } from "./dormand_prince.generated.ts";
import type { ErrorScale } from "./error_scale.ts";
import { type Attempt, growthFor, Piece, type Stepper } from "./step.ts";
import { combine, type State, type System } from "./system.ts";

/** The stage that is the end of the step. The one before it is at the same time. */
const END = 12;
const NOT_FINITE: Attempt = { growth: 0.2 };

/** A step that fails by this factor may hold a jump in f, at which the estimate falls up to `JUMP_CAUTION` times short. */
const GROSS_ERROR = 100;
const JUMP_CAUTION = 25;

/** The explicit method of order 8. */
export class DormandPrince implements Stepper {
  readonly name = "explicit";
  readonly #system: System;
  readonly #scale: ErrorScale;
  readonly #slopes: Float64Array[];
  readonly #stage: Float64Array;
  readonly #next: Float64Array;
  readonly #error: Float64Array;
  /** The end of the last step that failed grossly. */
  #suspectUntil = NaN;

  constructor(system: System, scale: ErrorScale) {
    this.#system = system;
    this.#scale = scale;
    this.#slopes = system.vectors(NODES.length);
    [this.#stage, this.#next, this.#error] = system.vectors(3);
  }

  attempt(from: State, to: number): Attempt {
    const h = to - from.t;
    const slopes = this.#slopes;
    slopes[0] = from.slope;
    if (!this.#evaluateStages(from, to, 1, END)) return NOT_FINITE;
    const next = combine(this.#next, from.y, h, STAGES[END], slopes);

    const error = this.#estimateError(from, h);
    if (error > GROSS_ERROR) this.#suspectUntil = to;
    const growth = growthFor(error, 8);
    if (!(error <= 1)) return { growth };

    if (!this.#system.evaluate(to, next, slopes[END])) return NOT_FINITE;
    const stiffness = Math.abs(h) * this.#fastestRate();
    if (!this.#evaluateStages(from, to, END + 1, NODES.length)) return NOT_FINITE;
    const end = { t: to, y: next.slice(), slope: slopes[END].slice() };
    return { growth, step: { end, piece: new Piece(from, h, h, DENSE, slopes), stiffness } };
  }

  #estimateError(from: State, h: number): number {
    this.#scale.prepare(from, h, this.#next);
    const third = this.#scale.measure(combine(this.#error, undefined, h, THIRD_ORDER_ERROR, this.#slopes));
    const fifth = this.#scale.measure(combine(this.#error, undefined, h, FIFTH_ORDER_ERROR, this.#slopes));
    if (fifth === 0) return 0;
    const error = fifth / Math.sqrt(1 + 0.01 * (third / fifth) ** 2);
    // Across a jump, a higher order gains little.
    const isJump = (this.#suspectUntil - from.t) / h > 0 && fifth > 0.03 * third;
    const canShrink = Math.abs(h) > 100 * Number.EPSILON * Math.abs(from.t);
    return isJump && canShrink ? JUMP_CAUTION * error : error;
  }

  #evaluateStages(from: State, to: number, first: number, end: number): boolean {
    const h = to - from.t;
    for (let k = first; k < end; k++) {
      const t = NODES[k] === 1 ? to : from.t + NODES[k] * h;
      combine(this.#stage, from.y, h, STAGES[k], this.#slopes);
      if (!this.#system.evaluate(t, this.#stage, this.#slopes[k])) return false;
    }
    return true;
  }

  /** How much f differs between the two stages at the end of the step, for their difference in y. */
  #fastestRate(): number {
    const { allowed } = this.#scale;
    let ofSlopes = 0;
    let ofStates = 0;
    for (let i = 0; i < allowed.length; i++) {
      ofSlopes = Math.max(ofSlopes, Math.abs(this.#slopes[END][i] - this.#slopes[END - 1][i]) / allowed[i]);
      ofStates = Math.max(ofStates, Math.abs(this.#next[i] - this.#stage[i]) / allowed[i]);
    }
    return ofStates > 0 ? ofSlopes / ofStates : 0;
  }
}
