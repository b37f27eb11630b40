import { Random } from "../../core/mod.ts";
import type { Matrix } from "../../matrix/mod.ts";
import type { Progress } from "../../optimize/mod.ts";
import { lloyd, type RoundOptions, type Run, withoutEmptyClasses } from "./lloyd.ts";
import { inertiaOf } from "./nearest.ts";
import { Samples } from "./samples.ts";
import { candidateCount, seedCentroids } from "./seeding.ts";

/** The validated settings of one training. */
export interface Training {
  readonly nClasses: number;
  /** The centroids to start from. Without them there are `restarts` starts by k-means++. */
  readonly start: Matrix | undefined;
  readonly seed: number;
  readonly restarts: number;
  readonly maxIterations: number;
  readonly tolerance: number;
  readonly onProgress: ((progress: Progress & { readonly restart: number }) => void) | undefined;
}

function roundOptions({ maxIterations, tolerance, onProgress }: Training, restart: number): RoundOptions {
  return { maxIterations, tolerance, onProgress: onProgress && ((progress) => onProgress({ ...progress, restart })) };
}

/** The run with the least inertia, and the number of its start. */
function bestRun(samples: Samples, training: Training, random: Random): { run: Run; restart: number } {
  const { nClasses, start } = training;
  const starts = start ? 1 : training.restarts;
  const runFrom = (restart: number): { run: Run; restart: number; inertia: number } => {
    const run = lloyd(samples, start ?? seedCentroids(samples, nClasses, random), roundOptions(training, restart));
    return { run, restart, inertia: starts > 1 ? inertiaOf(samples.x, run, samples.scale) : 0 };
  };
  let best = runFrom(0);
  for (let restart = 1; restart < starts; restart++) {
    const other = runFrom(restart);
    if (other.inertia < best.inertia) best = other;
  }
  return best;
}

/** Clusters the rows of x. */
export function trainClusters(caller: string, x: Matrix, training: Training): Run {
  const random = new Random(caller, training.seed);
  const maxPoints = Math.max(training.nClasses, candidateCount(training.nClasses));
  return Samples.with(caller, x, maxPoints, (samples) => {
    const { run, restart } = bestRun(samples, training, random);
    return withoutEmptyClasses(samples, run, roundOptions(training, restart));
  });
}
