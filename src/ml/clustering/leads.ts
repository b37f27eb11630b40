import type { Matrix } from "../../matrix/mod.ts";
import { squaredDistance } from "./nearest.ts";
import type { Samples } from "./samples.ts";

/** The engine compiles a function that is called often far better than one long loop. */
const SAMPLES_PER_CALL = 1024;

/** For each class, the most that a lead can fall: ‖x‖·slope + constant. */
interface Fall {
  readonly slope: Float64Array;
  readonly constant: Float64Array;
}

/** The fall for a change of the placed centroids, whose squared norms before and after add up to `largest` at most. */
function fallOf(change: Matrix, largest: number, roundoff: number): Fall {
  const k = change.rows;
  const n = change.cols - 1;
  const moves = change.slice(0, k, 0, n);
  const slope = new Float64Array(k);
  for (let a = 0; a < k; a++) {
    for (let b = 0; b < a; b++) {
      const bound = 2 * Math.sqrt(squaredDistance(moves, a, moves, b, 1)) + 4 * roundoff * Math.sqrt(largest);
      slope[a] = Math.max(slope[a], bound);
      slope[b] = Math.max(slope[b], bound);
    }
  }
  const growth = change.column(n);
  const leastGrowth = growth.reduce((a, b) => Math.min(a, b));
  return { slope, constant: growth.map((value) => value - leastGrowth + 4 * roundoff * largest) };
}

/**
 * Bounds that spare most distances, in the manner of Hamerly (2010). A sample's lead is a lower bound on
 * ‖x − b‖² − ‖x − a‖² for its own centroid a and every other b. When the centroids move, the lead falls by at most
 * 2‖x‖·‖Δb − Δa‖ + Δ‖a‖² − Δ‖b‖², and only a sample whose lead is used up needs looking at.
 */
export class Leads {
  readonly values: Float64Array;
  readonly #classes: Int32Array;
  readonly #lengths: Float64Array;
  readonly #roundoff: number;
  readonly #doubtful: Int32Array;

  /** The leads of the classes in `classes`, which the caller keeps up to date. */
  constructor({ norms, roundoff }: Samples, classes: Int32Array) {
    this.values = new Float64Array(norms.length);
    this.#classes = classes;
    this.#lengths = norms.map(Math.sqrt);
    this.#roundoff = roundoff;
    this.#doubtful = new Int32Array(norms.length);
  }

  /** Lowers the leads for a change of the placed centroids, and lists the samples that have none left. */
  lower(change: Matrix, largest: number): Int32Array {
    const fall = fallOf(change, largest, this.#roundoff);
    const m = this.values.length;
    let count = 0;
    for (let first = 0; first < m; first += SAMPLES_PER_CALL) {
      count = this.#lowerRange(first, Math.min(first + SAMPLES_PER_CALL, m), fall, count);
    }
    return this.#doubtful.subarray(0, count);
  }

  /** Adds to a list of `count` samples, without a branch that would be mispredicted, and returns its new length. */
  #lowerRange(first: number, end: number, { slope, constant }: Fall, count: number): number {
    const { values } = this;
    const classes = this.#classes;
    const lengths = this.#lengths;
    const doubtful = this.#doubtful;
    for (let i = first; i < end; i++) {
      const c = classes[i];
      const lead = values[i] - (lengths[i] * slope[c] + constant[c]);
      values[i] = lead;
      doubtful[count] = i;
      count += 1 - +(lead > 0);
    }
    return count;
  }
}
