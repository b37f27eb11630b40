import type { ColumnStatistics } from "../../matrix/mod.ts";
import { finiteStatistics } from "../_statistics.ts";
import type { Passes, Peers } from "./passes.ts";

/** Where the values of a column lie. */
export interface Range {
  mean: number;
  min: number;
  max: number;
}

/** A summary of a column that merges with that of other rows. The deviation divides by the count. */
export interface Moments extends Range {
  count: number;
  deviation: number;
}

/** The moments of no values. */
export const NO_MOMENTS: Moments = { count: 0, mean: 0, deviation: 0, min: 0, max: 0 };

const FIELDS = 5;

/** The largest absolute value. */
export function magnitudeOf({ min, max }: Range): number {
  return Math.max(max, -min);
}

/** The moments of each column. */
export function momentsOf({ count, mean, deviation, min, max }: ColumnStatistics): Moments[] {
  const moments: Moments[] = [];
  for (let j = 0; j < count.length; j++) {
    if (count[j] === 0) moments.push(NO_MOMENTS);
    else moments.push({ count: count[j], mean: mean[j], deviation: deviation[j], min: min[j], max: max[j] });
  }
  return moments;
}

/** The moments of two sets of rows together (Chan, Golub and LeVeque, 1979), arranged so that nothing overflows. */
export function mergeMoments(a: Moments, b: Moments): Moments {
  if (a.count === 0) return b;
  if (b.count === 0) return a;
  const count = a.count + b.count;
  const shareOfA = a.count / count;
  const shareOfB = b.count / count;
  const halfGap = b.mean / 2 - a.mean / 2;
  const between = 2 * Math.sqrt(shareOfA * shareOfB) * halfGap;
  return {
    count,
    mean: 2 * (a.mean / 2 + shareOfB * halfGap),
    deviation: Math.hypot(Math.sqrt(shareOfA) * a.deviation, Math.sqrt(shareOfB) * b.deviation, between),
    min: Math.min(a.min, b.min),
    max: Math.max(a.max, b.max),
  };
}

/** Merges the moments of each column with those of the other processes. */
export function shareMoments(peers: Peers, own: readonly Moments[]): Moments[] {
  const packed = own.flatMap(({ count, mean, deviation, min, max }) => [count, mean, deviation, min, max]);
  const shares = peers.gather(Float64Array.from(packed));
  return own.map((_, j) => {
    const parts = shares.map((share) => {
      const [count, mean, deviation, min, max] = share.subarray(FIELDS * j);
      return { count, mean, deviation, min, max };
    });
    return parts.reduce(mergeMoments);
  });
}

/** The exact moments of each of `count` features. */
export function* measureFeatures(caller: string, count: number): Passes<Moments[]> {
  let features = new Array<Moments>(count).fill(NO_MOMENTS);
  const peers = yield ({ x }) => {
    features = momentsOf(finiteStatistics(caller, x)).map((moments, j) => mergeMoments(features[j], moments));
  };
  return shareMoments(peers, features);
}
