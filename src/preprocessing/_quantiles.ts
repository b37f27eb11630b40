const SORT_BELOW = 16;
const SAMPLE_ABOVE = 600;

/** Hoare's partition of [left, right] round `pivot`. It returns j such that nothing up to j is above anything after it. */
function partition(values: Float64Array, left: number, right: number, pivot: number): number {
  for (let i = left, j = right;; i++, j--) {
    while (values[i] < pivot) i++;
    while (values[j] > pivot) j--;
    if (i >= j) return j === right ? j - 1 : j;
    const swapped = values[i];
    values[i] = values[j];
    values[j] = swapped;
  }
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
    const split = partition(values, left, right, values[k]);
    if (k <= split) right = split;
    else left = split + 1;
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

function smallest(values: Float64Array, start: number, end: number): number {
  let least = values[start];
  for (let i = start + 1; i < end; i++) if (values[i] < least) least = values[i];
  return least;
}

/** The point a share t of the way from a to b: exact at both ends, monotonic, and finite even if b − a is not. */
export function between(a: number, b: number, t: number): number {
  if (!Number.isFinite(b - a)) return a * (1 - t) + b * t;
  return t < 0.5 ? a + (b - a) * t : b - (b - a) * (1 - t);
}

/**
 * The values that cut finite `values` into `parts` groups of equal size, without the minimum and maximum. They are
 * interpolated linearly, as in NumPy. The array is reordered.
 */
export function innerQuantiles(values: Float64Array, parts: number): Float64Array {
  const last = values.length - 1;
  // In integers, so that a quantile that falls on a value is exactly that value.
  const rankOf = (i: number): number => (i * last - i * last % parts) / parts;
  const ranks = [...new Set(Array.from({ length: parts - 1 }, (_, i) => rankOf(i + 1)))];
  selectAll(values, 0, last, ranks);
  const above = new Map(
    ranks.map((rank, r) => [rank, smallest(values, Math.min(last, rank + 1), ranks[r + 1] ?? last + 1)]),
  );
  return new Float64Array(parts - 1).map((_, i) => {
    const rank = rankOf(i + 1);
    return between(values[rank], above.get(rank)!, (i + 1) * last % parts / parts);
  });
}
