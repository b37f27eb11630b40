// Radau IIA with five stages (Hairer and Wanner, Solving Ordinary Differential Equations II, IV.8). The stages' increments Z
// solve A⁻¹·Z/h = f(y + Z). With A⁻¹ = T·Λ·T⁻¹, Newton's method falls apart into one real system and two complex ones.

import type { SparseMatrix } from "../../sparse/mod.ts";
import type { ErrorScale } from "./error_scale.ts";
import { jacobianAt, spectralRadius } from "./jacobian.ts";
import * as table from "./radau.generated.ts";
import { ShiftedSystem } from "./shifted_system.ts";
import { type Attempt, growthFor, Piece, type Stepper } from "./step.ts";
import { combine, type State, type System } from "./system.ts";
import type { OdeJacobian } from "./types.ts";

const STAGES = table.NODES.length;

/** The first stage and the number of stages in each block of Λ. */
const BLOCKS = [[0, 1], [1, 2], [3, 2]];
const MAX_ITERATIONS = 10;

/** The share of the allowed error that Newton's method may leave. */
const NEWTON_TOLERANCE = 0.01;

/** After a step that took more iterations than this, the Jacobian is renewed. */
const QUICK = 3;

/** A step size that could grow by less than this is kept, and its factors with it. */
const WORTHWHILE_GROWTH = 1.4;

/** A Jacobian, where it was taken, and what follows from it. */
interface Linearisation {
  at: State;
  matrix: SparseMatrix;
  decay: Float64Array;
  radius: number;
  /** The step size that the systems are factorised for, or NaN. */
  factorisedFor: number;
}

/** The implicit method of order 9. */
export class Radau implements Stepper {
  readonly name = "radau";
  readonly #system: System;
  readonly #scale: ErrorScale;
  readonly #jacobian: OdeJacobian | undefined;
  readonly #systems: ShiftedSystem[];
  readonly #increments: Float64Array[];
  readonly #transformed: Float64Array[];
  readonly #slopes: Float64Array[];
  readonly #corrections: Float64Array[];
  readonly #stage: Float64Array;
  readonly #next: Float64Array;
  #linear: Linearisation | undefined;
  #previous: Piece | undefined;

  constructor(system: System, scale: ErrorScale, jacobian: OdeJacobian | undefined) {
    this.#system = system;
    this.#scale = scale;
    this.#jacobian = jacobian;
    this.#systems = BLOCKS.map(([, parts]) => new ShiftedSystem(system.size, parts));
    this.#increments = system.vectors(STAGES);
    this.#transformed = system.vectors(STAGES);
    this.#slopes = system.vectors(STAGES);
    this.#corrections = system.vectors(STAGES);
    [this.#stage, this.#next] = system.vectors(2);
  }

  attempt(from: State, to: number): Attempt {
    const h = to - from.t;
    const linear = this.#linear ??= this.#linearise(from, h);
    const iterations = this.#factorise(linear, from, h) ? this.#iterate(linear, from, to) : undefined;
    if (iterations === undefined) {
      this.#previous = undefined;
      if (linear.at !== from) this.#linear = undefined;
      return { growth: 0.5 };
    }

    const error = this.#estimateError(from, h);
    const growth = growthFor(error, STAGES + 1);
    if (!(error <= 1)) return { growth };
    const end = { t: to, y: this.#next.slice(), slope: new Float64Array(from.y.length) };
    if (!this.#system.evaluate(to, end.y, end.slope)) return { growth: 0.2 };

    this.#previous = new Piece(from, h, 1, table.DENSE, this.#increments);
    if (iterations > QUICK) this.#linear = undefined;
    const keepsFactors = iterations <= QUICK && growth > 0.95 && growth < WORTHWHILE_GROWTH;
    const step = { end, piece: this.#previous, stiffness: Math.abs(h) * linear.radius };
    return { growth: keepsFactors ? 1 : growth, step };
  }

  /** The size of each component, as the tolerance sees it. One that is at rest at zero has none, and borrows the least. */
  #unitsAt(from: State, h: number): Float64Array {
    const { allowed, relativeTolerance } = this.#scale;
    this.#scale.prepare(from, h, from.y);
    const units = from.y.map((value, i) => {
      const size = Math.max(Math.abs(value), allowed[i] / Math.max(relativeTolerance, 1e-6));
      return value === 0 ? Math.max(size, Math.abs(h * from.slope[i])) : size;
    });
    const least = units.reduce((least, unit) => unit > 1e-290 ? Math.min(least, unit) : least, Infinity);
    return units.map((unit) => unit > 1e-290 ? unit : Math.min(least, 1));
  }

  #linearise(at: State, h: number): Linearisation {
    const units = this.#unitsAt(at, h);
    const matrix = jacobianAt(this.#system, this.#jacobian, at, (j) => units[j]);
    const decay = matrix.diagonal().map(Math.abs);
    return { at, matrix, decay, radius: spectralRadius(matrix, units), factorisedFor: NaN };
  }

  #factorise(linear: Linearisation, from: State, h: number): boolean {
    if (Math.abs(h / linear.factorisedFor - 1) < 1e-6) return true;
    const units = this.#unitsAt(from, h);
    const isRegular = BLOCKS.every(([first, parts], k) => {
      const rows = table.BLOCKS.slice(first, first + parts);
      const shift = rows.map((row) => row.slice(first, first + parts).map((entry) => entry / h));
      return this.#systems[k].factorise(shift, linear.matrix, units);
    });
    linear.factorisedFor = isRegular ? h : NaN;
    return isRegular;
  }

  /** Starts from the last step's polynomial, carried on. */
  #guess(from: State, h: number): void {
    for (const [k, increment] of this.#increments.entries()) {
      if (this.#previous) this.#previous.at(from.t + table.NODES[k] * h, increment);
      else increment.set(from.y);
      for (let i = 0; i < increment.length; i++) increment[i] -= from.y[i];
    }
  }

  /** Solves for the increments, and gives the number of iterations, or undefined if they do not converge. */
  #iterate(linear: Linearisation, from: State, to: number): number | undefined {
    this.#guess(from, to - from.t);
    let last = NaN;
    for (let iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
      const change = this.#improve(linear, from, to);
      if (change === Infinity) return undefined;
      if (change === 0) return iteration;
      const rate = change / last;
      if (rate < 1 && change * Math.max(0.01, rate / (1 - rate)) < NEWTON_TOLERANCE) return iteration;
      // Small changes that do not shrink are rounding, unless an outdated Jacobian is what makes them small.
      if (rate > 0.5 && change < (linear.at === from ? 0.1 : 1e-4)) return iteration;
      if (rate > 0.9 && iteration > 2) return undefined;
      last = change;
    }
    return undefined;
  }

  /** One iteration of Newton's method. Gives the size of its change, in allowed errors. */
  #improve(linear: Linearisation, from: State, to: number): number {
    const h = to - from.t;
    const increments = this.#increments;
    const corrections = this.#corrections;
    for (let k = 0; k < STAGES; k++) {
      const t = k === STAGES - 1 ? to : from.t + table.NODES[k] * h;
      if (!this.#system.evaluate(t, add(this.#stage, from.y, increments[k]), this.#slopes[k])) return Infinity;
      combine(this.#transformed[k], undefined, 1, table.INVERSE_TRANSFORM[k], increments); // W ← T⁻¹·Z
    }
    for (let k = 0; k < STAGES; k++) {
      combine(corrections[k], undefined, 1, table.INVERSE_TRANSFORM[k], this.#slopes);
      combine(corrections[k], corrections[k], -1 / h, table.BLOCKS[k], this.#transformed); // R ← T⁻¹·F − Λ·W/h
    }
    BLOCKS.forEach(([first], k) => this.#systems[k].solve(corrections, first)); //            ΔW ← (Λ/h − J)⁻¹·R

    const changes = this.#transformed;
    for (let k = 0; k < STAGES; k++) {
      add(increments[k], increments[k], combine(changes[k], undefined, 1, table.TRANSFORM[k], corrections));
    }
    this.#scale.prepare(from, h, add(this.#next, from.y, increments[STAGES - 1]), linear.decay);
    return changes.reduce((largest, change) => Math.max(largest, this.#scale.measure(change)), 0);
  }

  /**
   * The error follows from how far the stages' polynomial misses the equation at the start. A stiff component is right at the
   * nodes however long the step, so the miss between two nodes counts too, or the dense output would not be controlled.
   */
  #estimateError(from: State, h: number): number {
    const [slope] = this.#slopes;
    const errorFrom = (exact: Float64Array, weights: readonly number[]): number => {
      combine(this.#corrections[0], exact, -1 / h, weights, this.#increments);
      this.#systems[0].solve(this.#corrections, 0);
      return this.#scale.measure(this.#corrections[0]);
    };
    const atStart = errorFrom(from.slope, table.START_SLOPE);
    if (atStart > 1) return atStart;
    combine(this.#stage, from.y, 1, table.CHECK_VALUE, this.#increments);
    if (!this.#system.evaluate(from.t + table.CHECK_NODE * h, this.#stage, slope)) return Infinity;
    return Math.max(atStart, errorFrom(slope, table.CHECK_SLOPE));
  }
}

function add(out: Float64Array, a: Float64Array, b: Float64Array): Float64Array {
  for (let i = 0; i < out.length; i++) out[i] = a[i] + b[i];
  return out;
}
