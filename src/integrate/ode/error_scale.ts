// The error that each component may make in a step. By default it is relative, so that units play no part. That cannot be
// met by a component that is rounding noise, or that is just leaving zero, and each such case has a floor of its own.

import { Front } from "./front.ts";
import { scatter, type State, type System } from "./system.ts";

/** A component is followed down to this share of its own peak, and the share rises when steps keep failing down there. */
const DEEPEST = 1e-30;
const SHALLOWEST = 1e-6;

/** Steps have collapsed when they are shorter than this share of the longest. */
const COLLAPSE = 1 / 8;

/** A component that has just left zero is only as exact as the clock: for this share of t, and to this many roundings. */
const YOUTH = 1e-9;
const CLOCK_ROUNDING = 32 * Number.EPSILON;

/** The nudge of y that measures the rounding in f, and the most that rounding may excuse, as a share of the largest peak. */
const NUDGE = 2 ** -36;
const MAX_NOISE = 1e-14;

/** What the scale needs to know of the problem. */
export interface ScaleSettings {
  relativeTolerance: number;
  absoluteTolerance: Float64Array | undefined;
  /** A time that is short for the problem, and stands in for t where that is zero. */
  shortTime: number;
}

/** The errors allowed, and the history of the solution on which they depend. */
export class ErrorScale {
  /** For the step last given to `prepare`. */
  readonly allowed: Float64Array;
  /** The component that decided the last `measure`. */
  worst = 0;
  readonly #system: System;
  readonly #settings: ScaleSettings;
  readonly #peaks: Float64Array;
  readonly #births: Float64Array;
  readonly #front: Front;
  #largest: number;
  #depth = DEEPEST;
  #longestStep = 0;
  /** The rounding error of each slope, while it may matter. */
  #noise: Float64Array | undefined;
  #isNoiseFelt = false;

  constructor(system: System, start: State, settings: ScaleSettings) {
    this.#system = system;
    this.#settings = settings;
    this.allowed = new Float64Array(system.size);
    this.#peaks = start.y.map(Math.abs);
    this.#births = new Float64Array(system.size).fill(-Infinity);
    this.#front = new Front(start);
    this.#largest = this.#peaks.reduce((a, b) => Math.max(a, b));
  }

  get relativeTolerance(): number {
    return this.#settings.relativeTolerance;
  }

  /** Sets `allowed` for a step of size h to `next`. `decay` is the rate at which each component forgets an error. */
  prepare(from: State, h: number, next: Float64Array, decay?: Float64Array): void {
    const { relativeTolerance, absoluteTolerance, shortTime } = this.#settings;
    const { t, y, slope } = from;
    const peaks = this.#peaks;
    for (let i = 0; i < y.length; i++) {
      const floor = absoluteTolerance ? absoluteTolerance[i] : relativeTolerance * this.#depth * peaks[i];
      let allowed = relativeTolerance * Math.max(Math.abs(y[i]), Math.abs(next[i])) + floor + 1e-305;
      if (peaks[i] === 0 || Math.abs(t - this.#births[i]) <= YOUTH * Math.abs(t)) {
        const speed = Math.max(Math.abs(slope[i]), Math.abs((next[i] - y[i]) / h));
        allowed += CLOCK_ROUNDING * Math.max(Math.abs(t), peaks[i] === 0 ? shortTime : 0) * speed;
      }
      this.allowed[i] = allowed;
    }
    if (!absoluteTolerance) this.#front.allow(this.allowed, relativeTolerance * SHALLOWEST, next);
    if (this.#noise) this.#allowForNoise(this.#noise, Math.abs(h), decay);
  }

  #allowForNoise(noise: Float64Array, duration: number, decay: Float64Array | undefined): void {
    this.#isNoiseFelt = false;
    for (let i = 0; i < noise.length; i++) {
      const memory = decay ? Math.min(duration, 1 / decay[i]) : duration;
      const floor = Math.min(64 * noise[i] * memory, MAX_NOISE * this.#largest);
      if (floor > 0.01 * this.allowed[i]) this.#isNoiseFelt = true;
      this.allowed[i] += floor;
    }
  }

  /** The first difference of f shows what the rounding of y costs, and the second what f's own does. */
  #measureNoise({ t, y, slope }: State): Float64Array | undefined {
    const [above, below] = [NUDGE, -NUDGE].map((nudge) => y.map((value, i) => value * (1 + nudge * scatter(i))));
    if (!this.#system.evaluate(t, above, above) || !this.#system.evaluate(t, below, below)) return undefined;
    return slope.map((value, i) => {
      const inherited = Math.abs(above[i] - below[i]) * Number.EPSILON / NUDGE;
      const own = Math.abs((above[i] - value) + (below[i] - value));
      // Roundings can cancel by chance, so the last measure fades only slowly.
      return Math.max(inherited + own, (this.#noise?.[i] ?? 0) / 2);
    });
  }

  /** The largest share of its allowance that a component of `error` takes. NaN counts as infinite. */
  measure(error: Float64Array): number {
    let largest = 0;
    for (let i = 0; i < error.length; i++) {
      const share = Math.abs(error[i]) / this.allowed[i];
      if (share <= largest) continue;
      this.worst = i;
      if (Number.isNaN(share)) return Infinity;
      largest = share;
    }
    return largest;
  }

  /** Takes note of a step that succeeded. */
  accept(from: State, end: State): void {
    const peaks = this.#peaks;
    this.#longestStep = Math.max(this.#longestStep, Math.abs(end.t - from.t));
    this.#front.accept(from.t, end, peaks);
    for (let i = 0; i < peaks.length; i++) {
      const size = Math.abs(end.y[i]);
      if (size <= peaks[i]) continue;
      if (peaks[i] === 0) this.#births[i] = end.t;
      peaks[i] = size;
      this.#largest = Math.max(this.#largest, size);
    }
    this.#noise = this.#noise && this.#isNoiseFelt ? this.#measureNoise(end) : undefined;
  }

  /** Takes note of a failed step of this size from `from`. A smooth solution fails now and then too, but not in these ways. */
  reject(from: State, size: number, retries: number): void {
    if (this.isFaded(from, this.worst)) {
      if (retries >= 2) this.#depth *= 2;
      if (size < COLLAPSE * this.#longestStep) this.#depth *= 4;
      this.#depth = Math.min(this.#depth, SHALLOWEST);
    }
    if (this.allowed[this.worst] < MAX_NOISE * this.#largest) this.#noise = this.#measureNoise(from);
  }

  /** Whether component i is far below its peak. */
  isFaded({ y }: State, i: number): boolean {
    return Math.abs(y[i]) < SHALLOWEST * this.#peaks[i];
  }

  /** Lets component i cross a jump in f at time t as exactly as the clock allows. False if it has been let already. */
  excuseJump(t: number, i: number): boolean {
    if (Math.abs(t - this.#births[i]) <= YOUTH * Math.abs(t)) return false;
    this.#births[i] = t;
    return true;
  }
}
