import { Block } from "../../backend/mod.ts";
import type { Random } from "../../core/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { eachDistances } from "./distances.ts";
import type { Samples } from "./samples.ts";

/** The slack lets the first of equally good candidates win on every backend, whatever its rounding. */
const EQUALLY_GOOD = 1 + 1e-8;

/** How many candidates compete for each centroid. */
export function candidateCount(k: number): number {
  return 2 + Math.floor(Math.log(k));
}

/** An index drawn in proportion to its weight; any index when all are 0. */
function draw(weights: Float64Array, total: number, random: Random): number {
  let rest = random.uniform() * total;
  for (let i = 0; i < weights.length; i++) {
    rest -= weights[i];
    if (rest < 0) return i;
  }
  return random.integer(weights.length);
}

/** Lowers each distance to `least` where that is smaller, and returns their sum. */
function lower(distances: Float64Array, least: Float64Array): number {
  let total = 0;
  for (let i = 0; i < least.length; i++) {
    distances[i] = Math.min(distances[i], least[i]);
    total += distances[i];
  }
  return total;
}

/** Greedy k-means++ (Arthur and Vassilvitskii, 2007): of a few samples drawn by squared distance, keep the best. */
export function seedCentroids(samples: Samples, k: number, random: Random): Matrix {
  const { x } = samples;
  const m = x.rows;
  const length = candidateCount(k);
  const distances = new Matrix(length, m);
  const bySample = Block.of(distances).transposed;
  const distancesTo = (c: number): Float64Array => distances.data.subarray(c * m, (c + 1) * m);

  const chosen: number[] = [];
  const least = new Float64Array(m).fill(Infinity);
  let total = 0;
  while (chosen.length < k) {
    const candidates = chosen.length ? Array.from({ length }, () => draw(least, total, random)) : [random.integer(m)];
    eachDistances(samples, x.selectRows(candidates), (batch, first) => {
      bySample.part(first, 0, batch.rows, batch.cols).assign(batch);
    });
    const totals = candidates.map((_, c) => lower(distancesTo(c), least));
    const lowest = Math.min(...totals);
    const best = totals.findIndex((sum) => sum <= lowest * EQUALLY_GOOD);
    least.set(distancesTo(best));
    total = totals[best];
    chosen.push(candidates[best]);
  }
  return x.selectRows(chosen);
}
