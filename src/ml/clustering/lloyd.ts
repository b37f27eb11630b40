import { stridedNrm2 } from "../../backend/mod.ts";
import type { Matrix } from "../../matrix/mod.ts";
import type { Progress } from "../../optimize/mod.ts";
import { Assignment } from "./assignment.ts";
import { ClassSums } from "./class_sums.ts";
import { refillEmptyClasses } from "./empty_classes.ts";
import { type Clustering, inertiaOf } from "./nearest.ts";
import type { Samples } from "./samples.ts";

/** A clustering, and the rounds that led to it. */
export interface Run extends Clustering {
  readonly rounds: number;
}

/** When the rounds stop, and who hears of each. */
export interface RoundOptions {
  readonly maxIterations: number;
  readonly tolerance: number;
  readonly onProgress: ((progress: Progress) => void) | undefined;
}

function longestMove(from: Matrix, to: Matrix): number {
  const { rows, cols, data } = to.sub(from);
  let longest = 0;
  for (let c = 0; c < rows; c++) longest = Math.max(longest, stridedNrm2(cols, data, c * cols, 1));
  return longest;
}

/**
 * Lloyd's rounds (1982), counted on from `rounds`, until no centroid moves more than the tolerance. An empty class keeps
 * its centroid. The classes are those of the final centroids.
 */
export function lloyd(samples: Samples, centroids: Matrix, options: RoundOptions, rounds: number = 0): Run {
  return samples.ws.scoped(() => {
    const { x } = samples;
    const sums = new ClassSums(samples, centroids.rows);
    const assignment = new Assignment(samples);
    const { classes } = assignment;
    assignment.update(centroids);
    while (rounds < options.maxIterations) {
      const next = sums.centroids(classes, centroids);
      const move = longestMove(centroids, next);
      centroids = next;
      rounds++;
      if (move > 0) assignment.update(centroids);
      options.onProgress?.({ iteration: rounds, cost: inertiaOf(x, { centroids, classes }) });
      if (move <= options.tolerance) break;
    }
    return { centroids, classes, rounds };
  });
}

/**
 * Gives new centroids to the classes that a run left empty, and carries on from there. Doing so only after a run leaves
 * alone a class that fills again by itself.
 */
export function withoutEmptyClasses(samples: Samples, run: Run, options: RoundOptions): Run {
  // An attempt uses up a round, or else fills a class for good, since then its centroid stays on its sample.
  const maxAttempts = options.maxIterations + run.centroids.rows;
  for (let attempt = 0; attempt < maxAttempts; attempt++) {
    const centroids = refillEmptyClasses(samples.x, run, samples.scale);
    if (!centroids) break;
    run = lloyd(samples, centroids, options, run.rounds);
  }
  return run;
}
