import { between, selectRanks } from "../core/mod.ts";

/** The rank at or below quantile i/parts of `count` values, in integers, so that one that falls on a value is exact. */
function rankOf(i: number, count: number, parts: number): number {
  return (i * (count - 1) - i * (count - 1) % parts) / parts;
}

/** The ascending ranks that {@linkcode innerQuantiles} interpolates between. */
export function ranksOfQuantiles(count: number, parts: number): number[] {
  const ranks = new Set<number>();
  for (let i = 1; i < parts && count > 0; i++) {
    ranks.add(rankOf(i, count, parts)).add(Math.min(count - 1, rankOf(i, count, parts) + 1));
  }
  return [...ranks];
}

/**
 * The values that cut finite `values` into `parts` groups of equal size, without the minimum and maximum. They are
 * interpolated linearly, as in NumPy. The array is reordered. If it holds only some of `count` values, `placeOf` turns a
 * rank among them all into a rank within it.
 */
export function innerQuantiles(
  values: Float64Array,
  parts: number,
  count: number = values.length,
  placeOf: (rank: number) => number = (rank) => rank,
): Float64Array {
  selectRanks(values, ranksOfQuantiles(count, parts).map(placeOf));
  return new Float64Array(parts - 1).map((_, k) => {
    const rank = rankOf(k + 1, count, parts);
    const share = (k + 1) * (count - 1) % parts / parts;
    return between(values[placeOf(rank)], values[placeOf(Math.min(count - 1, rank + 1))], share);
  });
}
