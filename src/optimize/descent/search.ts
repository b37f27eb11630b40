import {
  ArgumentError,
  asFiniteVector,
  checkFunction,
  checkLength,
  checkNumber,
  ConvergenceError,
  copyVector,
  findNonFinite,
  Random,
} from "../../core/mod.ts";
import { Box } from "../_box.ts";
import { along, maxAbs } from "../_vectors.ts";
import type { BoundOptions, GradientOptions, Objective } from "../types.ts";
import { firstStair } from "./stairs.ts";

/** A point and its cost. */
export interface Point {
  readonly x: Float64Array;
  readonly cost: number;
}

/** An unknown counts as zero below this fraction of the largest value that it has had. */
const VANISHED = 1e-6;

/** The least error ascribed to a cost, which keeps its multiples clear of underflow. */
const LEAST_NOISE = 1e-290;

/** What the minimisers share: the current point, guarded calls to the user's functions, and what is known of scale. */
export class Search implements Point {
  readonly caller: string;
  readonly box: Box;
  readonly start: Float64Array;
  readonly startCost: number;
  /** Whether the user gave the gradient. */
  readonly hasGradient: boolean;
  x: Float64Array;
  cost: number;
  /** The gradient at x. It stays empty until a method first moves with one. */
  gradient: Float64Array = new Float64Array(0);
  /** For each unknown, a step that changes the cost by little, but by well more than its noise. */
  readonly steps: Float64Array;
  /** Lengths, one for each unknown, over which the cost bends equally. Only their ratios matter. */
  readonly units: Float64Array;
  /** The lowest point seen since the last move. */
  lowest: Point;
  /** The largest change in an unknown over the last move. */
  lastMove: number = Infinity;
  /** The cost at which the ridges between kinks were last followed to their end. */
  ridgeEnd: number = Infinity;
  /** Set whenever a point is outside the objective's domain. */
  hasMetEdge: boolean = false;
  /** Whether an examination has ever ended beside a kink. */
  hasMetKink: boolean = false;
  /** Whether the method has ever paused for its point to be examined. */
  wasExamined: boolean = false;
  /** How many attempts to verify a point have gained more than the noise, but hardly. */
  creeps: number = 0;
  evaluations: number = 0;
  readonly #objective: Objective;
  readonly #userGradient: GradientOptions["gradient"];
  readonly #largest: Float64Array;
  readonly #random: Random;
  /** The noise that was last measured, and the cost at which that was. */
  #measured: { noise: number; cost: number } = { noise: 0, cost: 0 };
  /** A cost from which a point counts as outside the domain. */
  #ceiling: number = Infinity;

  constructor(caller: string, objective: Objective, start: ArrayLike<number>, options: GradientOptions & BoundOptions) {
    checkFunction(caller, "objective", objective);
    if (options.gradient !== undefined) checkFunction(caller, "gradient", options.gradient);
    const given = asFiniteVector(caller, "start", start).slice();
    if (given.length === 0) throw new ArgumentError(`${caller}: start is empty`);
    this.caller = caller;
    this.box = new Box(caller, given.length, options);
    this.hasGradient = options.gradient !== undefined;
    this.x = this.box.clip(given);
    this.start = this.x;
    this.steps = this.x.map((value) => 1e-6 * (Math.abs(value) || 1));
    this.units = new Float64Array(given.length).fill(1);
    this.lowest = { x: this.x, cost: Infinity };
    this.#objective = objective;
    this.#userGradient = options.gradient?.bind(options);
    this.#largest = this.x.map(Math.abs);
    this.#random = new Random(caller, 0);
    this.cost = this.costAt(this.x);
    this.startCost = this.cost;
    if (this.cost === Infinity) throw new ArgumentError(`${caller}: the objective is not finite at the start`);
  }

  /** The error for an objective that falls for ever. */
  unbounded(): ConvergenceError {
    return new ConvergenceError(`${this.caller}: the objective seems to have no minimum: it falls without bound`);
  }

  /** The objective, with Infinity for a point out of bounds. `x` must not be changed afterwards. */
  costAt(x: Float64Array): number {
    if (findNonFinite(x) >= 0 || !this.box.contains(x)) return Infinity;
    this.evaluations++;
    const cost = this.#objective(x.slice());
    checkNumber(this.caller, "the objective's value", cost);
    if (cost === -Infinity) throw this.unbounded();
    if (cost < this.lowest.cost) this.lowest = { x, cost };
    if (cost < this.#ceiling) return cost;
    this.hasMetEdge = true;
    return Infinity;
  }

  /** The user's gradient, which may not be finite. */
  userGradientAt(x: Float64Array): Float64Array {
    const gradient = copyVector(this.caller, "the gradient", this.#userGradient!(x.slice()));
    checkLength(this.caller, "the gradient", gradient, x.length);
    return gradient;
  }

  /** The point at `step` along a direction, bent to stay within the bounds. */
  pointAlong(step: number, direction: Float64Array): Point {
    const x = this.box.clip(along(this.x, step, direction));
    if (x.every((value, j) => value === this.lowest.x[j])) return this.lowest;
    return { x, cost: this.costAt(x) };
  }

  moveTo({ x, cost }: Point): void {
    this.lastMove = maxAbs(along(x, -1, this.x)) || this.lastMove;
    this.x = x;
    this.cost = cost;
    this.lowest = { x, cost };
    for (let j = 0; j < x.length; j++) this.#largest[j] = Math.max(this.#largest[j], Math.abs(x[j]));
  }

  /** The least change in unknown j that is more than rounding. */
  resolution(j: number, x: Float64Array = this.x): number {
    return Number.EPSILON * Math.max(Math.abs(x[j]), VANISHED * this.#largest[j]);
  }

  /** +1 or −1, from a fixed sequence without pattern. */
  nextSign(): number {
    return this.#random.uniform() < 0.5 ? -1 : 1;
  }

  /** The error to expect in the cost at a point near x, without calling the objective. */
  expectedNoise(point: Point): number {
    const { noise, cost } = this.#measured;
    const shrinkage = Math.abs(point.cost) < Math.abs(cost) ? Math.abs(point.cost / cost) : 1;
    return Math.max(this.#rounding(point), shrinkage * noise);
  }

  /** Whether a jump is too high for rounding, and so a penalty with which the user keeps the search out. */
  isWall(rise: number): boolean {
    return rise > 1e-3 * Math.max(Math.abs(this.cost), this.startCost - this.cost);
  }

  /** From now on, takes what lies beyond a wall as outside the domain. */
  markWall(rise: number): void {
    this.#ceiling = Math.min(this.#ceiling, this.cost + rise / 2);
  }

  /** The error in the cost at x: how much it changes when only the last bits of the unknowns do. */
  measureNoise(): number {
    const noise = this.#jitter();
    const harmless = Math.max(1e-20 * (this.startCost - this.cost), 100 * Number.EPSILON * Math.abs(this.cost));
    const hasVanished = (value: number, j: number): boolean => Math.abs(value) < VANISHED * this.#largest[j];
    if (noise <= harmless || !this.x.some(hasVanished)) return noise;
    // An unknown that still matters so much has not vanished, however far it has shrunk.
    this.#largest.set(this.x.map(Math.abs));
    return this.#jitter();
  }

  #jitter(): number {
    let noise = Number.EPSILON * Math.abs(this.cost) + LEAST_NOISE;
    const jitter = this.x.map((_, j) => this.nextSign() * this.resolution(j));
    const opposed = jitter.map((move, j) => j % 2 === 0 ? -2 * move : 2 * move);
    let isLevel = true;
    for (const direction of [jitter, opposed]) {
      const change = Math.abs(this.pointAlong(1, direction).cost - this.cost);
      isLevel &&= change === 0;
      if (change === Infinity) continue;
      const isJump = this.isWall(change) && this.pointAlong(64, direction).cost - this.cost < 2 * change;
      if (isJump) this.markWall(change);
      else noise = Math.max(noise, change);
    }
    if (isLevel) noise = Math.max(noise, this.#stair(jitter, noise));
    this.#measured = { noise, cost: this.cost };
    return noise;
  }

  /** The height of the stairs in which the cost moves, if that is far more than its rounding; or else 0. */
  #stair(jitter: Float64Array, rounding: number): number {
    const direction = jitter.map((move) => move || Number.EPSILON);
    const height = firstStair((move) => Math.abs(this.pointAlong(move, direction).cost - this.cost), 1000 * rounding);
    return this.isWall(height) ? 0 : height;
  }

  #rounding({ x, cost }: Point): number {
    let error = Number.EPSILON * Math.abs(cost) + LEAST_NOISE;
    for (let j = 0; j < this.gradient.length; j++) error += Math.abs(this.gradient[j]) * this.resolution(j, x);
    return error;
  }
}
