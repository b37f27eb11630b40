import type { Matrix } from "../../matrix/mod.ts";
import { Leads } from "./leads.ts";
import { nearestCentroid } from "./nearest.ts";
import { Samples } from "./samples.ts";
import { NORM_FLOOR, type Ranking, type Screen } from "./screen.ts";

/** From this many classes and samples on, products repay copying the samples into a workspace. */
const MANY_CLASSES = 4;
const MANY_SAMPLES = 64;

/** Leads pay only with this many samples for each centroid, since the centroids' moves are compared in pairs. */
const SAMPLES_FOR_LEADS = 16;

/**
 * Each sample's nearest centroid, exactly as `nearestCentroid` finds it, while the centroids move. Four tests, each
 * dearer and sharper than the last, see only the samples that the one before left in doubt: the leads, the screen, a
 * product of doubles, and the differences themselves.
 */
export class Assignment {
  readonly classes: Int32Array;
  readonly #samples: Samples;
  readonly #leads: Leads;
  readonly #unsettled: Int32Array;
  #screen: Screen | undefined;
  #previous: Matrix | undefined;
  /** At least the largest ‖c‖² of the placed centroids. */
  #largest: number = 0;

  constructor(samples: Samples) {
    this.classes = new Int32Array(samples.x.rows);
    this.#samples = samples;
    this.#leads = new Leads(samples, this.classes);
    this.#unsettled = new Int32Array(samples.x.rows);
    this.#screen = samples.screen;
  }

  /** Brings `classes` up to date with the centroids. */
  update(centroids: Matrix): void {
    if (centroids.rows === 1) return;
    const placed = this.#samples.place(centroids);
    let doubtful = this.#followMove(placed);
    if (this.#screen) doubtful = this.#settleByScreen(this.#screen, doubtful, placed);
    doubtful = this.#settleByProduct(doubtful, placed);
    for (const i of doubtful) this.classes[i] = nearestCentroid(this.#samples.x, i, centroids);
  }

  /** Takes note of new centroids, and returns the samples whose class may have changed. */
  #followMove(placed: Matrix): Int32Array {
    const { all, x } = this.#samples;
    const previous = this.#previous;
    const largestBefore = this.#largest;
    this.#previous = placed;
    this.#largest = placed.column(x.cols).reduce((largest, norm) => Math.max(largest, norm), NORM_FLOOR);
    if (!previous || x.rows < SAMPLES_FOR_LEADS * placed.rows) return all;
    return this.#leads.lower(placed.sub(previous), largestBefore + this.#largest);
  }

  #settleByScreen(screen: Screen, doubtful: Int32Array, placed: Matrix): Int32Array {
    const samples = this.#samples;
    samples.withPoints(placed, (points) => screen.setCentroids(points, Math.sqrt(this.#largest)));
    const left = this.#settle(doubtful, placed.rows, (batch) => screen.rank(batch));
    // Sixteen bits cannot tell apart centroids that are close together, beside one that is far away.
    const isTooCoarse = left.length > samples.x.rows / 2;
    if (isTooCoarse) this.#screen = undefined;
    return left;
  }

  #settleByProduct(doubtful: Int32Array, placed: Matrix): Int32Array {
    if (doubtful.length === 0) return doubtful;
    const samples = this.#samples;
    return samples.withPoints(placed.slice(1).sub(placed.row(0)), (others) => {
      return this.#settle(doubtful, placed.rows, (batch) => samples.rank(batch, others));
    });
  }

  /** Takes classes and leads from a ranking of k centroids, and returns the samples for which it proves nothing. */
  #settle(doubtful: Int32Array, k: number, rank: (batch: Int32Array) => Ranking): Int32Array {
    const error = 4 * this.#samples.roundoff + 16 * k * Number.EPSILON;
    let count = 0;
    this.#samples.eachBatch(doubtful, (batch) => {
      count = this.#settleBatch(batch, rank(batch), error, count);
    });
    return this.#unsettled.subarray(0, count);
  }

  /** Adds to the list of `count` unsettled samples, which may be the one being read, and returns its new length. */
  #settleBatch(batch: Int32Array, { nearest, gaps }: Ranking, error: number, count: number): number {
    const { classes } = this;
    const { norms } = this.#samples;
    const leads = this.#leads.values;
    const largest = this.#largest;
    const { data, offset: nearestAt } = nearest;
    const gapsAt = gaps.offset;
    for (let at = 0; at < batch.length; at++) {
      const i = batch[at];
      const lead = data[gapsAt + at] - error * (norms[i] + largest);
      leads[i] = lead;
      classes[i] = data[nearestAt + at];
      if (!(lead > 0)) this.#unsettled[count++] = i;
    }
    return count;
  }
}

/** The nearest centroid of each sample, once. */
export function classify(caller: string, x: Matrix, centroids: Matrix): Int32Array {
  if (centroids.rows < MANY_CLASSES || x.rows < MANY_SAMPLES) {
    return new Int32Array(x.rows).map((_, i) => nearestCentroid(x, i, centroids));
  }
  return Samples.with(caller, x, centroids.rows, (samples) => {
    const assignment = new Assignment(samples);
    assignment.update(centroids);
    return assignment.classes;
  });
}
