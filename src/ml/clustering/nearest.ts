import { normalisingScale } from "../../dense/mod.ts";
import type { Matrix } from "../../matrix/mod.ts";

/** Centroids, and the class of each sample. */
export interface Clustering {
  readonly centroids: Matrix;
  readonly classes: Int32Array;
}

/** ‖scale·(row i of a − row c of b)‖². Halving first keeps the difference of two huge values finite. */
export function squaredDistance(a: Matrix, i: number, b: Matrix, c: number, scale: number): number {
  const { cols: n, data: x } = a;
  const y = b.data;
  const factor = 2 * scale;
  let sum = 0;
  for (let j = 0; j < n; j++) {
    const difference = (x[i * n + j] * 0.5 - y[c * n + j] * 0.5) * factor;
    sum += difference * difference;
  }
  return sum;
}

/** The sum of the squared distances from the samples to their centroids, each distance multiplied by `scale`. */
export function inertiaOf(x: Matrix, { centroids, classes }: Clustering, scale: number = 1): number {
  let total = 0;
  for (let i = 0; i < x.rows; i++) total += squaredDistance(x, i, centroids, classes[i], scale);
  return total;
}

/** The least, over the centroids, of the largest difference from row i in any feature. */
function nearestExtent(x: Matrix, i: number, { rows: k, cols: n, data }: Matrix): number {
  let least = Number.MAX_VALUE;
  for (let c = 0; c < k; c++) {
    let extent = 0;
    for (let j = 0; j < n; j++) extent = Math.max(extent, Math.abs(x.data[i * n + j] - data[c * n + j]));
    least = Math.min(least, extent);
  }
  return least;
}

/** The centroid nearest to row i, and the lowest one in a tie, from the differences themselves. */
export function nearestCentroid(x: Matrix, i: number, centroids: Matrix, scale: number = 1): number {
  let nearest = 0;
  let least = Infinity;
  for (let c = 0; c < centroids.rows; c++) {
    const distance = squaredDistance(x, i, centroids, c, scale);
    if (distance < least) {
      nearest = c;
      least = distance;
    }
  }
  const isInRange = least > 1e-290 && least < Infinity;
  if (isInRange || scale !== 1) return nearest;
  // The squares underflowed or overflowed, so compare them again in units of the nearest distance.
  return nearestCentroid(x, i, centroids, normalisingScale(nearestExtent(x, i, centroids) || Number.MIN_VALUE));
}
