import { stridedNrm2 } from "../../backend/mod.ts";
import type { Matrix } from "../../matrix/mod.ts";
import type { Progress } from "../../optimize/mod.ts";
import { Assignment } from "./assignment.ts";
import { ClassSums } from "./class_sums.ts";
import { squaredDistance } from "./nearest.ts";
import type { Samples } from "./samples.ts";

/** Centroids, and the class of each sample. */
export interface Clustering {
  centroids: Matrix;
  classes: Int32Array;
}

/** The sum of the squared distances from the samples to their centroids, each distance multiplied by `scale`. */
export function inertiaOf(x: Matrix, { centroids, classes }: Clustering, scale: number = 1): number {
  let total = 0;
  for (let i = 0; i < x.rows; i++) total += squaredDistance(x, i, centroids, classes[i], scale);
  return total;
}

function longestMove(from: Matrix, to: Matrix): number {
  const { rows, cols, data } = to.sub(from);
  let longest = 0;
  for (let c = 0; c < rows; c++) longest = Math.max(longest, stridedNrm2(cols, data, c * cols, 1));
  return longest;
}

/** Lloyd's rounds, until no centroid moves more than `tolerance`. The classes are those of the final centroids. */
export function lloyd(
  samples: Samples,
  centroids: Matrix,
  maxIterations: number,
  tolerance: number,
  onProgress?: (progress: Progress) => void,
): Clustering & { rounds: number } {
  const { x } = samples, sums = new ClassSums(x, centroids.rows), assignment = new Assignment(samples);
  const { classes } = assignment;
  assignment.update(centroids);
  for (let rounds = 1;; rounds++) {
    const next = sums.centroids(classes, centroids), move = longestMove(centroids, next);
    centroids = next;
    if (move > 0) assignment.update(centroids);
    onProgress?.({ iteration: rounds, cost: inertiaOf(x, { centroids, classes }) });
    if (move <= tolerance || rounds === maxIterations) return { centroids, classes, rounds };
  }
}
