// Ahead of a front in a discretised field, values rise from 1e-300 and mean nothing. To follow each of them to its own
// relative tolerance would take many times the steps.

import type { State } from "./system.ts";

/** A front is at least this many components that rise steeply at once. */
const CROWD = 32;

/** A component rises steeply if it grows faster than this power of the time since the start. */
const STEEP_POWER = 6;

/** The components that are ahead of a front. Each leaves it as soon as its rise slows. */
export class Front {
  readonly #startTime: number;
  readonly #isAhead: Uint8Array;
  readonly #wasAhead: Uint8Array;
  #count = 0;
  /** The largest value of any component that was ever ahead. Others may be in any units, and play no part. */
  #height = 0;

  constructor({ t, y, slope }: State) {
    this.#startTime = t;
    this.#isAhead = Uint8Array.from(y, (value, i) => Number(value === 0 && slope[i] === 0));
    this.#wasAhead = this.#isAhead.slice();
    this.#count = this.#isAhead.reduce((count, flag) => count + flag, 0);
  }

  /** Adds this share of the front's height to the error allowed ahead of it, in a step to `next`. */
  allow(allowed: Float64Array, share: number, next: Float64Array): void {
    if (this.#count < CROWD) return;
    const floor = share * this.#heightWith(next);
    for (let i = 0; i < allowed.length; i++) allowed[i] += this.#isAhead[i] * floor;
  }

  #heightWith(y: Float64Array): number {
    let height = this.#height;
    for (let i = 0; i < y.length; i++) height = Math.max(height, this.#wasAhead[i] * Math.abs(y[i]));
    return height;
  }

  /** Takes note of a step from time `from`, before which the components had these peaks. */
  accept(from: number, { t, y }: State, peaks: Float64Array): void {
    if (y.length < CROWD) return;
    const steepGrowth = ((t - this.#startTime) / (from - this.#startTime)) ** STEEP_POWER;
    this.#count = 0;
    for (let i = 0; i < y.length; i++) {
      const isAhead = peaks[i] === 0 || Math.abs(y[i]) > steepGrowth * peaks[i];
      this.#isAhead[i] = Number(isAhead);
      this.#wasAhead[i] |= this.#isAhead[i];
      this.#count += this.#isAhead[i];
    }
    this.#height = this.#heightWith(y);
  }
}
