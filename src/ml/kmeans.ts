import {
  ArgumentError,
  checkFunction,
  checkInteger,
  checkNonNegative,
  checkOptions,
  DimensionError,
  MAX_ITEMS,
  NotFittedError,
  openSaved,
  type SavedObject,
  saveNumber,
  saveNumbers,
  saveObject,
} from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import type { Progress } from "../optimize/mod.ts";
import { asSamples, attached, checkData, countClasses, isTable } from "./_arguments.ts";
import { classify } from "./clustering/assignment.ts";
import { classMeans } from "./clustering/class_sums.ts";
import { inertiaOf } from "./clustering/nearest.ts";
import { trainClusters } from "./clustering/training.ts";
import { Data } from "./data.ts";

/** How {@linkcode Kmeans} chooses its first centroids when it is given none. */
export interface KmeansOptions {
  /** The seed of k-means++. Default 0. */
  seed?: number;
  /** How many starts to train from; the one with the least inertia wins. Default 10. */
  restarts?: number;
}

/** The options of {@linkcode Kmeans.train}. */
export interface KmeansTrainOptions {
  /** The most rounds from each start. Reaching it is no error. Default 300. */
  maxIterations?: number;
  /** Stop once no centroid moves further than this, in the data's units. Default 0: until nothing moves. */
  tolerance?: number;
  /** Called after each round, with the inertia as the cost and the number of the start, from 0. Throw to cancel. */
  onProgress?: (progress: Progress & { readonly restart: number }) => void;
}

const MAX_RESTARTS = 10_000;

/**
 * K-means clustering by Lloyd's algorithm, in any dimension. Ties go to the lowest class.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Data, Kmeans } from "@sauro/sci/ml";
 * const model = new Kmeans(Data.fromRawX([[0, 0], [0, 2], [9, 0], [9, 2]]), 2);
 * model.train();
 * assert.equal(model.inertia, 4);
 * assert.deepEqual([...model.centroids.row(model.predict([8, 8]))], [9, 1]);
 * ```
 */
export class Kmeans {
  /** The number of classes. */
  readonly nClasses: number;
  readonly #seed: number;
  readonly #restarts: number;
  #data: Data | undefined;
  #centroids: Matrix | undefined;
  /** The classes, and the revision of the data that they belong to. */
  #assigned: { classes: Int32Array; revision: number } | undefined;
  /** What a loaded model knows of its training, while it has no data. */
  #saved: { nMembers: Int32Array; inertia: number } | undefined;

  /** A model without centroids. */
  constructor(data: Data, nClasses: number, options: KmeansOptions = {}) {
    checkData("Kmeans", data);
    checkInteger("Kmeans", "nClasses", nClasses, 1, MAX_ITEMS);
    checkOptions("Kmeans", options, ["seed", "restarts"]);
    const { seed = 0, restarts = 10 } = options;
    checkInteger("Kmeans", "seed", seed, Number.MIN_SAFE_INTEGER);
    checkInteger("Kmeans", "restarts", restarts, 1, MAX_RESTARTS);
    this.nClasses = nClasses;
    this.#seed = seed;
    this.#restarts = restarts;
    this.#data = data;
  }

  /** The training data. A loaded model has none until it is assigned, and predicting needs none. */
  get data(): Data | undefined {
    return this.#data;
  }

  set data(data: Data | undefined) {
    if (data !== undefined) checkData("Kmeans.data", data);
    this.#saved = data ? undefined : this.#summary();
    this.#data = data;
    this.#assigned = undefined;
  }

  /** A copy of the centroids, a row per class. */
  get centroids(): Matrix {
    return this.#placed("Kmeans.centroids").clone();
  }

  /** The class of each sample. It is found anew once the data changes or centroids are set. */
  get classes(): Int32Array {
    return this.#clustering("Kmeans.classes").classes;
  }

  /** The number of samples in each class. */
  get nMembers(): Int32Array {
    if (this.#saved) return this.#saved.nMembers.slice();
    const { classes } = this.#clustering("Kmeans.nMembers");
    const counts = new Int32Array(this.nClasses);
    for (const c of classes) counts[c]++;
    return counts;
  }

  /** The sum of the squared distances from the samples to their classes' centroids. */
  get inertia(): number {
    if (this.#saved) return this.#saved.inertia;
    const clustering = this.#clustering("Kmeans.inertia");
    return inertiaOf(clustering.x, clustering);
  }

  #summary(): { nMembers: Int32Array; inertia: number } | undefined {
    const measurable = this.#data && this.#centroids?.cols === this.#data.nFeatures;
    return measurable ? { nMembers: this.nMembers, inertia: this.inertia } : this.#saved;
  }

  #placed(caller: string): Matrix {
    if (!this.#centroids) {
      throw new NotFittedError(`${caller}: there are no centroids; call train or setCentroids first`);
    }
    return this.#centroids;
  }

  #clustering(caller: string): { x: Matrix; centroids: Matrix; classes: Int32Array } {
    const centroids = this.#placed(caller);
    const { x, revision } = attached(caller, this.#data);
    if (this.#assigned?.revision !== revision) {
      this.#assigned = { classes: classify(caller, asSamples(caller, x, centroids.cols), centroids), revision };
    }
    return { x, centroids, classes: this.#assigned.classes };
  }

  /** Forgets the classes, and the centroids too if the data has another number of features. Training does so by itself. */
  update(): void {
    if (attached("Kmeans.update", this.#data).nFeatures !== this.#centroids?.cols) this.#centroids = undefined;
    this.#assigned = undefined;
  }

  /** Copies centroids to start from, a row per class. */
  setCentroids(centroids: MatrixLike): void {
    const caller = "Kmeans.setCentroids";
    const given = asFiniteMatrix(caller, "centroids", centroids);
    const nFeatures = this.#data?.nFeatures ?? this.#placed(caller).cols;
    if (given.rows !== this.nClasses || given.cols !== nFeatures) {
      throw new DimensionError(`${caller}: centroids is ${shapeOf(given)}, but must be ${this.nClasses}×${nFeatures}`);
    }
    this.#centroids = given.clone();
    this.#assigned = undefined;
    this.#saved = undefined;
  }

  /** The first half of a round: puts each sample in the class of its nearest centroid. */
  findClosestCentroids(): void {
    this.#assigned = undefined;
    this.#clustering("Kmeans.findClosestCentroids");
  }

  /** The second half of a round: moves each centroid to the mean of its class, unless that is empty. */
  computeCentroids(): void {
    const caller = "Kmeans.computeCentroids";
    const { x, centroids, classes } = this.#clustering(caller);
    countClasses(caller, "classes", classes, this.nClasses);
    this.#centroids = classMeans(caller, x, { centroids, classes });
  }

  /**
   * Trains from the current centroids, or without any from the best of several k-means++ starts. The same seed gives the
   * same result on every backend. A class ends empty only if there are fewer distinct samples than classes.
   *
   * @returns the number of rounds done from the winning start.
   */
  train(options: KmeansTrainOptions = {}): number {
    const caller = "Kmeans.train";
    checkOptions(caller, options, ["maxIterations", "tolerance", "onProgress"]);
    const { maxIterations = 300, tolerance = 0, onProgress } = options;
    checkInteger(caller, "maxIterations", maxIterations, 1);
    checkNonNegative(caller, "tolerance", tolerance);
    if (onProgress !== undefined) checkFunction(caller, "onProgress", onProgress);
    const { x, revision } = attached(caller, this.#data);
    const { nClasses } = this;
    const start = this.#centroids?.cols === x.cols ? this.#centroids : undefined;
    if (!start && nClasses > x.rows) {
      throw new ArgumentError(`${caller}: nClasses is ${nClasses}, but there are only ${x.rows} samples`);
    }
    const starts = { nClasses, start, seed: this.#seed, restarts: this.#restarts };
    const { centroids, classes, rounds } = trainClusters(caller, x, {
      ...starts,
      maxIterations,
      tolerance,
      onProgress,
    });
    this.#centroids = centroids;
    this.#assigned = { classes, revision };
    return rounds;
  }

  /** The class of the centroid nearest to one sample. */
  predict(x: ArrayLike<number>): number;
  /** The same for each row. */
  predict(x: MatrixLike): Int32Array;
  predict(x: ArrayLike<number> | MatrixLike): number | Int32Array {
    const caller = "Kmeans.predict";
    const centroids = this.#placed(caller);
    const classes = classify(caller, asSamples(caller, x, centroids.cols), centroids);
    return isTable(x) ? classes : classes[0];
  }

  /** The saved form: the centroids, exact to the bit, with the class sizes and the inertia but without the data. */
  toJSON(): SavedObject {
    const { rows, cols, data } = this.#placed("Kmeans.toJSON");
    const summary = this.#summary();
    return saveObject("Kmeans", {
      nClasses: rows,
      nFeatures: cols,
      seed: this.#seed,
      restarts: this.#restarts,
      centroids: saveNumbers(data),
      ...summary && { nMembers: [...summary.nMembers], inertia: saveNumber(summary.inertia) },
    });
  }

  /** Reads what {@linkcode Kmeans.toJSON} wrote, as an object or as text. */
  static fromJSON(source: string | object): Kmeans {
    const fields = openSaved("Kmeans", source);
    const k = fields.integer("nClasses", 1, MAX_ITEMS);
    const n = fields.integer("nFeatures", 1);
    const seed = fields.integer("seed", Number.MIN_SAFE_INTEGER);
    const restarts = fields.integer("restarts", 1, MAX_RESTARTS);
    const model = new Kmeans(Data.zeros(1, 1), k, { seed, restarts });
    const centroids = fields.finiteNumbers("centroids", k * n);
    model.#centroids = new Matrix(k, n, centroids);
    model.#data = undefined;
    if (fields.has("nMembers") || fields.has("inertia")) {
      const counts = fields.numbers("nMembers", k);
      const inertia = fields.number("inertia");
      if (!counts.every((count) => count === (count | 0) && count >= 0)) throw fields.invalid("nMembers", "counts");
      if (!(inertia >= 0)) throw fields.invalid("inertia", "a number ≥ 0");
      model.#saved = { nMembers: new Int32Array(counts), inertia };
    }
    return model;
  }
}
