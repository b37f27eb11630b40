const SORT_BELOW = 16;
const SAMPLE_ABOVE = 600;

/**
 * Moves the elements of [left, right] that are below `pivot` to its front, and returns where the others start. It always
 * swaps, because a branch on each comparison would be mispredicted half the time.
 */
function moveBelow(values: Float64Array, left: number, right: number, pivot: number): number {
  let split = left | 0;
  for (let i = split; i <= right; i++) {
    const value = values[i];
    values[i] = values[split];
    values[split] = value;
    split = split + +(value < pivot) | 0;
  }
  return split;
}

/** Likewise for the elements that equal `pivot`. */
function moveEqual(values: Float64Array, left: number, right: number, pivot: number): number {
  let split = left;
  for (let i = left; i <= right; i++) {
    if (values[i] !== pivot) continue;
    values[i] = values[split];
    values[split++] = pivot;
  }
  return split;
}

/**
 * Puts the element of rank k within [left, right] at index k, with nothing larger before it and nothing smaller after. As
 * in Floyd and Rivest (1975), the pivot is selected from a sample, a little to the side of k that leaves least to do.
 */
function select(values: Float64Array, left: number, right: number, k: number): void {
  // Sorting ends a run of bad pivots, so that no input takes quadratic time.
  for (let rounds = 0; right - left >= SORT_BELOW && rounds < 48; rounds++) {
    const n = right - left + 1;
    if (n > SAMPLE_ABOVE) {
      const size = Math.cbrt(n * n) / 2, share = (k - left) / n, shift = Math.sign(share - 0.5) * Math.sqrt(size);
      const low = Math.max(left, Math.min(k, Math.floor(k - share * size + shift)));
      select(values, low, Math.min(right, Math.max(k, Math.floor(low + size))), k);
    }
    const pivot = values[k], split = moveBelow(values, left, right, pivot);
    if (k < split) right = split - 1;
    else if (split > left) left = split;
    else if (k < (left = moveEqual(values, left, right, pivot))) return;
  }
  values.subarray(left, right + 1).sort();
}

/** Selects each of the ascending `ranks`, the middle one first, since it halves the work of the others. */
function selectAll(values: Float64Array, left: number, right: number, ranks: readonly number[]): void {
  if (ranks.length === 0) return;
  const middle = ranks.length >> 1, k = ranks[middle];
  select(values, left, right, k);
  selectAll(values, left, k - 1, ranks.slice(0, middle));
  selectAll(values, k + 1, right, ranks.slice(middle + 1));
}

/** The point a share t of the way from a to b: exact at both ends, monotonic, and finite even if b − a is not. */
export function between(a: number, b: number, t: number): number {
  if (!Number.isFinite(b - a)) return a * (1 - t) + b * t;
  return t < 0.5 ? a + (b - a) * t : b - (b - a) * (1 - t);
}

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
  selectAll(values, 0, values.length - 1, ranksOfQuantiles(count, parts).map(placeOf));
  return new Float64Array(parts - 1).map((_, k) => {
    const rank = rankOf(k + 1, count, parts), share = (k + 1) * (count - 1) % parts / parts;
    return between(values[placeOf(rank)], values[placeOf(Math.min(count - 1, rank + 1))], share);
  });
}
