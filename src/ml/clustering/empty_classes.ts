import type { Matrix } from "../../matrix/mod.ts";
import { type Clustering, squaredDistance } from "./nearest.ts";

function areEqual(a: Matrix, i: number, b: Matrix, c: number): boolean {
  const n = a.cols;
  for (let j = 0; j < n; j++) if (a.data[i * n + j] !== b.data[c * n + j]) return false;
  return true;
}

/** The classes that have no sample. */
function emptyClasses({ centroids, classes }: Clustering): number[] {
  const isUsed = new Uint8Array(centroids.rows);
  for (let i = 0; i < classes.length; i++) isUsed[classes[i]] = 1;
  return [...isUsed.keys()].filter((c) => !isUsed[c]);
}

/** The sample furthest from its centroid among those whose class holds a different one too, or −1. */
function spareSample(x: Matrix, { centroids, classes }: Clustering, distances: Float64Array): number {
  const firstMember = new Int32Array(centroids.rows).fill(-1);
  const isVaried = new Uint8Array(centroids.rows);
  classes.forEach((c, i) => {
    if (firstMember[c] < 0) firstMember[c] = i;
    else if (!isVaried[c] && !areEqual(x, i, x, firstMember[c])) isVaried[c] = 1;
  });
  let spare = -1;
  classes.forEach((c, i) => {
    const isFurther = spare < 0 || distances[i] > distances[spare];
    if (isFurther && isVaried[c] && !areEqual(x, i, centroids, c)) spare = i;
  });
  return spare;
}

/**
 * The centroids, with that of each empty class moved onto a sample that can be spared; undefined if none moved.
 * Distances are multiplied by `scale`.
 */
export function refillEmptyClasses(x: Matrix, clustering: Clustering, scale: number): Matrix | undefined {
  const empty = emptyClasses(clustering);
  if (empty.length === 0) return undefined;
  const centroids = clustering.centroids.clone();
  const classes = clustering.classes.slice();
  const distances = Float64Array.from(classes, (c, i) => squaredDistance(x, i, centroids, c, scale));
  let hasMoved = false;
  for (const c of empty) {
    const spare = spareSample(x, { centroids, classes }, distances);
    if (spare < 0) break;
    hasMoved = true;
    centroids.data.set(x.row(spare), c * x.cols);
    for (let i = 0; i < x.rows; i++) {
      const distance = squaredDistance(x, i, centroids, c, scale);
      if (distance > distances[i]) continue;
      distances[i] = distance;
      classes[i] = c;
    }
  }
  return hasMoved ? centroids : undefined;
}
