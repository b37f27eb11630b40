import { Block } from "../../backend/mod.ts";
import { ArgumentError, checkInteger, checkLength, checkOptions, Random } from "../../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike } from "../../matrix/mod.ts";
import type { Category } from "../../preprocessing/mod.ts";
import { asClassLabels, numberLabels, sortedClasses } from "../_labels.ts";
import { eachDistances } from "../clustering/distances.ts";
import { Samples } from "../clustering/samples.ts";

/** The options of {@linkcode silhouette}. */
export interface SilhouetteOptions {
  /** Average over this many samples, drawn at random, which saves time in proportion. Default: all. */
  sampleSize?: number;
  /** The seed of that draw. Default 0. */
  seed?: number;
}

const CALLER = "silhouette";

/** How many samples are scored in one pass over all of them. */
const SCORED_PER_PASS = 128;

/** Adds the roots of some samples' squared distances to the totals of their classes. */
function addDistances({ data, offset, rows }: Block, classes: Int32Array, totals: Block): void {
  for (let i = 0; i < rows; i++) totals.data[totals.at(classes[i])] += Math.sqrt(data[offset + i]);
}

/** For each point, a row of its total distance to the samples of each of k classes. */
function totalDistances(samples: Samples, classes: Int32Array, k: number, points: Matrix): Matrix {
  const totals = new Matrix(points.rows, k);
  eachDistances(samples, points, (distances, first) => {
    const batchClasses = classes.subarray(first);
    for (let p = 0; p < points.rows; p++) addDistances(distances.column(p), batchClasses, Block.of(totals).row(p));
  });
  return totals;
}

/** The silhouette of a sample of class `own`, from its total distance to each class. */
function silhouetteOf(totals: Float64Array, sizes: Int32Array, own: number): number {
  if (sizes[own] === 1) return 0;
  const within = totals[own] / (sizes[own] - 1);
  const between = totals.reduce((least, total, c) => c === own ? least : Math.min(least, total / sizes[c]), Infinity);
  return within === between ? 0 : (between - within) / Math.max(within, between);
}

/** The numbers of the samples to score, of m. */
function scoredSamples(m: number, options: SilhouetteOptions): Int32Array {
  checkOptions(CALLER, options, ["sampleSize", "seed"]);
  const { sampleSize = m, seed = 0 } = options;
  checkInteger(CALLER, "sampleSize", sampleSize, 1);
  return new Random(CALLER, seed).permutation(m).subarray(0, sampleSize).sort();
}

/**
 * How well classes are set apart, from −1 to 1 (Rousseeuw, 1987): the mean over the samples of (b − a)/max(a, b), where a
 * is a sample's mean distance to the rest of its class, and b the least to another class. A sample alone in its class
 * counts 0. The time grows as the square of the number of samples, unless `sampleSize` is given.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { silhouette } from "@sauro/sci/ml";
 * assert.equal(silhouette([[0], [0], [5], [5]], ["a", "a", "b", "b"]), 1);
 * ```
 */
export function silhouette(x: MatrixLike, labels: ArrayLike<Category>, options: SilhouetteOptions = {}): number {
  const matrix = asFiniteMatrix(CALLER, "x", x);
  checkLength(CALLER, "labels", asClassLabels(CALLER, "labels", labels), matrix.rows);
  const distinct = sortedClasses(CALLER, labels);
  const k = distinct.length;
  if (k < 2) throw new ArgumentError(`${CALLER}: labels must have at least two classes, but has ${k}`);
  if (matrix.cols === 0) throw new ArgumentError(`${CALLER}: x has no columns`);
  const scored = scoredSamples(matrix.rows, options);
  const classes = numberLabels(CALLER, "labels", labels, distinct);
  const sizes = new Int32Array(k);
  for (const c of classes) sizes[c]++;

  return Samples.with(CALLER, matrix, Math.min(SCORED_PER_PASS, scored.length), (samples) => {
    let sum = 0;
    for (let first = 0; first < scored.length; first += SCORED_PER_PASS) {
      const pass = scored.subarray(first, first + SCORED_PER_PASS);
      const totals = totalDistances(samples, classes, k, matrix.selectRows(pass));
      sum = pass.reduce((before, i, p) => before + silhouetteOf(totals.row(p), sizes, classes[i]), sum);
    }
    return sum / scored.length;
  });
}
