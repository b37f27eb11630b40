// Quantiles and ranks of values that have been validated.

import { between, selectRanks } from "../core/mod.ts";

/** Where quantile p falls among the ranks 0 … count − 1. One within rounding of a rank is that rank. */
function positionOf(p: number, count: number): number {
  const position = p * (count - 1);
  const nearest = Math.round(position);
  return Math.abs(position - nearest) <= Number.EPSILON * nearest ? nearest : position;
}

/** Quantiles by linear interpolation: definition 7 of Hyndman and Fan (1996). */
export function quantilesOf(values: Float64Array, probabilities: ArrayLike<number>): Float64Array {
  const positions = Float64Array.from(probabilities, (p) => positionOf(p, values.length));
  const ranks = new Set<number>();
  for (const position of positions) ranks.add(Math.floor(position)).add(Math.ceil(position));
  const ordered = values.slice();
  selectRanks(ordered, [...ranks].sort((a, b) => a - b));
  return positions.map((position) =>
    between(ordered[Math.floor(position)], ordered[Math.ceil(position)], position % 1)
  );
}

/** How many of the ascending `sorted` are at most `value`. */
export function countUpTo(sorted: Float64Array, value: number): number {
  let low = 0;
  // The step is arithmetic, because a branch on each comparison would be mispredicted half the time.
  for (let size = sorted.length; size > 1;) {
    const half = size >> 1;
    low += half & -(sorted[low + half - 1] <= value);
    size -= half;
  }
  return low + +(sorted[low] <= value);
}

/** The ranks from 1, in which equal values share the mean of theirs. */
export function ranksOf(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  const rankOfLast = new Float64Array(values.length);
  for (let i = 0, first = 0; i < sorted.length; i++) {
    if (sorted[i] !== sorted[first]) first = i;
    rankOfLast[i] = (first + i) / 2 + 1;
  }
  const ranks = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) ranks[i] = rankOfLast[countUpTo(sorted, values[i]) - 1];
  return ranks;
}

/** For each distinct value of two samples, ascending, how many of each sample are at most that value. */
export function mergeCounts(x: Float64Array, y: Float64Array): { ofX: Int32Array; ofY: Int32Array } {
  const sortedX = x.toSorted();
  const sortedY = y.toSorted();
  const ofX = new Int32Array(x.length + y.length);
  const ofY = new Int32Array(x.length + y.length);
  let distinct = 0;
  let i = 0;
  let j = 0;
  while (i < x.length || j < y.length) {
    const value = Math.min(i < x.length ? sortedX[i] : Infinity, j < y.length ? sortedY[j] : Infinity);
    while (i < x.length && sortedX[i] === value) i++;
    while (j < y.length && sortedY[j] === value) j++;
    ofX[distinct] = i;
    ofY[distinct++] = j;
  }
  return { ofX: ofX.subarray(0, distinct), ofY: ofY.subarray(0, distinct) };
}
