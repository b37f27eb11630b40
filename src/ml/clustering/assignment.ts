import { activeBackend } from "../../backend/mod.ts";
import type { Matrix } from "../../matrix/mod.ts";
import { nearestCentroid, squaredDistance } from "./nearest.ts";
import { Samples } from "./samples.ts";

/** With more of the samples than this in doubt, gathering them costs more than the product that it saves. */
function maxDoubtful(): number {
  return activeBackend().name === "native" ? 0.45 : 0.7;
}

/** From this many classes on, `gemm` repays copying the samples into a workspace. */
const MANY_CLASSES = 4;

/**
 * Each sample's nearest centroid, exactly as `nearestCentroid` finds it, while the centroids move.
 *
 * A sample's lead is a lower bound on ‖x − b‖² − ‖x − a‖² for its own centroid a and every other b. When the centroids
 * move, the lead falls by at most 2‖x‖·‖Δb − Δa‖ + Δ‖a‖² − Δ‖b‖², and only a sample whose lead is used up needs looking at.
 */
export class Assignment {
  readonly classes: Int32Array;
  readonly #samples: Samples;
  readonly #leads: Float64Array;
  readonly #doubtful: Int32Array;
  #previous: Matrix | undefined;
  /** The largest ‖c‖² of the centroids, with a floor that stands for the error of products that underflow. */
  #largest: number = 0;

  constructor(samples: Samples) {
    this.#samples = samples;
    this.classes = new Int32Array(samples.x.rows);
    this.#leads = new Float64Array(samples.x.rows);
    this.#doubtful = new Int32Array(samples.x.rows);
  }

  /** Brings `classes` up to date with the centroids. */
  update(centroids: Matrix): void {
    const samples = this.#samples, { rows: k, cols: n } = centroids, m = samples.x.rows;
    if (k === 1) return;
    const placed = samples.place(centroids), before = this.#largest;
    this.#largest = placed.column(n).reduce((largest, norm) => Math.max(largest, norm), 1e-280);
    // Leads pay only if the samples far outnumber the centroids, whose moves are compared in pairs.
    const previous = 16 * k <= m ? this.#previous : undefined;
    const count = previous ? this.#findDoubtful(placed.sub(previous), before + this.#largest) : m;
    const subset = count <= maxDoubtful() * m ? this.#doubtful.subarray(0, count) : undefined;
    this.#previous = placed;
    // Measured from centroid 0, its own column is zero and need not be computed.
    samples.products.fill(0, 0, samples.step);
    samples.eachBlock(
      placed.slice(1).sub(placed.row(0)),
      1,
      subset,
      (first, end) => this.#settle(centroids, subset, first, end),
    );
  }

  /** Lowers the leads, lists the samples that have none left, and returns their number. */
  #findDoubtful(change: Matrix, largest: number): number {
    const { rows: k, cols: ld } = change, moves = change.slice(0, k, 0, ld - 1), growth = change.column(ld - 1);
    const { roundoff, x } = this.#samples, leastGrowth = growth.reduce((a, b) => Math.min(a, b));
    const constant = growth.map((value) => value - leastGrowth + 4 * roundoff * largest), slope = new Float64Array(k);
    for (let a = 0; a < k; a++) {
      for (let b = 0; b < a; b++) {
        const bound = 2 * Math.sqrt(squaredDistance(moves, a, moves, b, 1)) + 4 * roundoff * Math.sqrt(largest);
        slope[a] = Math.max(slope[a], bound), slope[b] = Math.max(slope[b], bound);
      }
    }
    let count = 0;
    for (let first = 0; first < x.rows; first += 1024) {
      count = this.#lowerLeads(first, Math.min(first + 1024, x.rows), slope, constant, count);
    }
    return count;
  }

  #lowerLeads(first: number, end: number, slope: Float64Array, constant: Float64Array, count: number): number {
    const { classes } = this, { norms } = this.#samples, leads = this.#leads, doubtful = this.#doubtful;
    for (let i = first; i < end; i++) {
      const lead = leads[i] -= Math.sqrt(norms[i]) * slope[classes[i]] + constant[classes[i]];
      doubtful[count] = i;
      count += 1 - +(lead > 0);
    }
    return count;
  }

  #settle(centroids: Matrix, subset: Int32Array | undefined, first: number, end: number): void {
    const { classes } = this, { x, norms, ranks, roundoff, step } = this.#samples, leads = this.#leads;
    const error = 4 * roundoff + 16 * centroids.rows * Number.EPSILON, largest = this.#largest;
    this.#samples.rank(end - first, centroids.rows);
    for (let at = 0; at < end - first; at++) {
      const i = subset ? subset[first + at] : first + at;
      const lead = leads[i] = ranks[step + at] - error * (norms[i] + largest);
      classes[i] = lead > 0 ? ranks[at] : nearestCentroid(x, i, centroids);
    }
  }
}

/** The nearest centroid of each sample, once. */
export function classify(caller: string, x: Matrix, centroids: Matrix): Int32Array {
  if (centroids.rows < MANY_CLASSES || x.rows < 64) {
    return new Int32Array(x.rows).map((_, i) => nearestCentroid(x, i, centroids));
  }
  return Samples.with(caller, x, centroids.rows, (samples) => {
    const assignment = new Assignment(samples);
    assignment.update(centroids);
    return assignment.classes;
  });
}
