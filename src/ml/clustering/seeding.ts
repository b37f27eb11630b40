import type { Random } from "../../core/mod.ts";
import type { Matrix } from "../../matrix/mod.ts";
import { squaredDistance } from "./nearest.ts";
import type { Samples } from "./samples.ts";

/** How many candidates compete for each centroid. */
export function candidateCount(k: number): number {
  return 2 + Math.floor(Math.log(k));
}

/** An index drawn in proportion to its weight; any index when all are 0. */
function draw(weights: Float64Array, total: number, random: Random): number {
  let rest = random.uniform() * total;
  for (let i = 0; i < weights.length; i++) if ((rest -= weights[i]) < 0) return i;
  return random.integer(weights.length);
}

/** Writes the scaled squared distances from the samples to each point, to at least nine digits, as a row per point. */
function findDistances(samples: Samples, points: Matrix, to: Float64Array): void {
  const { x, norms, products, step, scale } = samples, placed = samples.place(points), trusted = 1e9 * samples.roundoff;
  samples.eachBlock(placed, 0, undefined, (first, end) => {
    for (let c = 0; c < points.rows; c++) {
      const norm = placed.get(c, x.cols);
      for (let i = first, p = c * step; i < end; i++, p++) {
        const distance = norms[i] + products[p];
        to[c * x.rows + i] = distance > trusted * (norms[i] + norm)
          ? distance
          : squaredDistance(x, i, points, c, scale);
      }
    }
  });
}

/** Lowers each distance to `least` where that is smaller, and returns their sum. */
function lower(distances: Float64Array, least: Float64Array): number {
  let total = 0;
  for (let i = 0; i < least.length; i++) total += distances[i] = Math.min(distances[i], least[i]);
  return total;
}

/** Greedy k-means++ (Arthur and Vassilvitskii, 2007): of a few samples drawn by squared distance, keep the best. */
export function seedCentroids(samples: Samples, k: number, random: Random): Matrix {
  const { x } = samples, m = x.rows, length = candidateCount(k), chosen: number[] = [];
  const least = new Float64Array(m).fill(Infinity), distances = new Float64Array(length * m);
  const row = (c: number): Float64Array => distances.subarray(c * m, (c + 1) * m);
  for (let total = 0; chosen.length < k;) {
    const candidates = chosen.length ? Array.from({ length }, () => draw(least, total, random)) : [random.integer(m)];
    findDistances(samples, x.selectRows(candidates), distances);
    const totals = candidates.map((_, c) => lower(row(c), least));
    // The slack lets the first of equally good candidates win on every backend, whatever its rounding.
    const lowest = Math.min(...totals), best = totals.findIndex((sum) => sum <= lowest * (1 + 1e-8));
    least.set(row(best));
    total = totals[best];
    chosen.push(candidates[best]);
  }
  return x.selectRows(chosen);
}
