import { ArgumentError, asFiniteVector, ConvergenceError, DimensionError, findNonFinite } from "../../core/mod.ts";
import { asFiniteMatrix, type MatrixLike, shapeOf } from "../../matrix/mod.ts";
import { Box } from "../_box.ts";
import { along, norm, times } from "../_vectors.ts";
import type { BoundOptions } from "../types.ts";

/** The user's functions. */
export interface Definition extends BoundOptions {
  /** What the messages call one residual. */
  readonly noun: string;
  /** It must return a new array, and may keep or change its argument. */
  readonly residuals: (x: Float64Array) => Float64Array;
  readonly jacobian?: (x: Float64Array) => MatrixLike;
}

/** A point, with its weighted residuals and their norm. */
export interface State {
  readonly x: Float64Array;
  readonly residuals: Float64Array;
  readonly norm: number;
}

function stateOf(x: Float64Array, residuals: Float64Array): State | undefined {
  const length = norm(residuals);
  return Number.isFinite(length) ? { x, residuals, norm: length } : undefined;
}

/** A sum of squares to minimise: guarded calls to the user's functions, and what is known of their scale. */
export class Problem {
  readonly caller: string;
  readonly box: Box;
  readonly start: Float64Array;
  /** The residuals at the start, without weights. */
  readonly startResiduals: Float64Array;
  /** For each unknown, the step of a central difference. */
  readonly steps: Float64Array;
  /** For each unknown, the distance over which its effect was last found to be linear. */
  readonly reaches: Float64Array;
  /** For each unknown, its last column by a forward difference, and whether that was the same as the one before. */
  readonly quickColumns: Map<number, { column: Float64Array; isConstant: boolean }> = new Map();
  /** A factor for each residual. */
  factors: Float64Array | undefined;
  /** The norm of the error in the weighted residuals that is known without measuring. */
  leastNoise: number = 0;
  /** The norm of their error over longer steps, once that has been found to exceed rounding. */
  roughness: number = 0;
  evaluations: number = 1;
  readonly #definition: Definition;

  constructor(caller: string, definition: Definition, start: ArrayLike<number>) {
    const given = asFiniteVector(caller, "start", start).slice();
    if (given.length === 0) throw new ArgumentError(`${caller}: start is empty`);
    this.caller = caller;
    this.box = new Box(caller, given.length, definition);
    this.start = this.box.clip(given);
    this.steps = this.start.map((value) => 1e-5 * (Math.abs(value) || 1));
    this.reaches = this.start.map(() => Infinity);
    this.#definition = definition;
    this.startResiduals = definition.residuals(this.start.slice());
    if (this.startResiduals.length === 0) throw new ArgumentError(`${caller}: there is no ${definition.noun}`);
    const i = findNonFinite(this.startResiduals);
    if (i >= 0) {
      throw new ArgumentError(`${caller}: ${definition.noun} ${i} is ${this.startResiduals[i]} at the start`);
    }
  }

  get hasJacobian(): boolean {
    return this.#definition.jacobian !== undefined;
  }

  startState(): State {
    const state = stateOf(this.start, this.#weigh(this.startResiduals));
    if (state) return state;
    throw new ArgumentError(`${this.caller}: the weighted residuals overflow at the start`);
  }

  /** The state at x, or undefined outside the domain. */
  stateAt(x: Float64Array): State | undefined {
    const residuals = this.residualsAt(x);
    return residuals && stateOf(x, residuals);
  }

  /** The weighted residuals, finite or not; undefined outside the bounds, or where the user's own solver gives up. */
  residualsAt(x: Float64Array): Float64Array | undefined {
    if (findNonFinite(x) >= 0 || !this.box.contains(x)) return undefined;
    this.evaluations++;
    let residuals: Float64Array;
    try {
      residuals = this.#definition.residuals(x.slice());
    } catch (error) {
      if (error instanceof ConvergenceError) return undefined;
      throw error;
    }
    if (residuals.length !== this.startResiduals.length) {
      throw new DimensionError(
        `${this.caller}: the function gave ${this.startResiduals.length} values at the start, ` +
          `but ${residuals.length} later`,
      );
    }
    return this.#weigh(residuals);
  }

  /** The columns of the user's Jacobian, weighted. */
  userColumns(x: Float64Array): Float64Array[] {
    const jacobian = asFiniteMatrix(this.caller, "the Jacobian", this.#definition.jacobian!(x.slice()));
    const rows = this.startResiduals.length;
    if (jacobian.rows !== rows || jacobian.cols !== x.length) {
      throw new DimensionError(`${this.caller}: the Jacobian is ${shapeOf(jacobian)}, but must be ${rows}×${x.length}`);
    }
    return Array.from(x, (_, j) => this.factors ? times(this.factors, jacobian.column(j)) : jacobian.column(j));
  }

  /** The norm of the error in the residuals: how much they change when only the last bits of the unknowns do. */
  roundingAt(state: State): number {
    const jitter = state.x.map((value, j) => (j % 2 === 0 ? 1 : -2) * Number.EPSILON * value);
    const moved = this.stateAt(this.box.clip(along(state.x, 1, jitter)));
    const change = moved ? norm(along(moved.residuals, -1, state.residuals)) : 0;
    return Math.max(change, Number.EPSILON * state.norm, this.leastNoise, 1e-300);
  }

  /** The error that shows only over longer steps, such as a solver's: a fourth difference, in which smooth terms cancel. */
  roughnessAt(state: State): number {
    const { x } = state;
    const hasRoom = (j: number, reach: number): boolean =>
      this.box.allows(j, x[j] - reach) && this.box.allows(j, x[j] + reach);
    const spacing = this.steps.map((step, j) => hasRoom(j, 10 * step) ? (4 + Math.sin(j)) * step : 0);
    let difference: Float64Array = state.residuals.map((value) => 6 * value);
    for (const [multiple, weight] of [[-2, 1], [-1, -4], [1, -4], [2, 1]]) {
      const moved = this.stateAt(along(x, multiple, spacing));
      if (!moved) return 0;
      difference = along(difference, weight, moved.residuals);
    }
    return norm(difference) / Math.sqrt(70);
  }

  #weigh(plain: Float64Array): Float64Array {
    return this.factors ? times(this.factors, plain) : plain;
  }
}
