// Order statistics without a full sort.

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

/** Puts at index k a pivot selected from a sample, a little to the side of k that leaves least to do. */
function choosePivot(values: Float64Array, left: number, right: number, k: number): void {
  const n = right - left + 1;
  const size = Math.cbrt(n * n) / 2;
  const share = (k - left) / n;
  const shift = Math.sign(share - 0.5) * Math.sqrt(size);
  const low = Math.max(left, Math.min(k, Math.floor(k - share * size + shift)));
  select(values, low, Math.min(right, Math.max(k, Math.floor(low + size))), k);
}

/**
 * Puts the element of rank k within [left, right] at index k, with nothing larger before it and nothing smaller after
 * (Floyd and Rivest, 1975).
 */
function select(values: Float64Array, left: number, right: number, k: number): void {
  // Sorting ends a run of bad pivots, so that no input takes quadratic time.
  for (let rounds = 0; right - left >= SORT_BELOW && rounds < 48; rounds++) {
    if (right - left >= SAMPLE_ABOVE) choosePivot(values, left, right, k);
    const pivot = values[k];
    const split = moveBelow(values, left, right, pivot);
    if (k < split) {
      right = split - 1;
    } else if (split > left) {
      left = split;
    } else {
      left = moveEqual(values, left, right, pivot);
      if (k < left) return;
    }
  }
  values.subarray(left, right + 1).sort();
}

/** Selects the middle rank first, since it halves the work of the others. */
function selectWithin(values: Float64Array, left: number, right: number, ranks: readonly number[]): void {
  if (ranks.length === 0) return;
  const middle = ranks.length >> 1;
  const k = ranks[middle];
  select(values, left, right, k);
  selectWithin(values, left, k - 1, ranks.slice(0, middle));
  selectWithin(values, k + 1, right, ranks.slice(middle + 1));
}

/** Reorders `values`, which hold no NaN, so that each of the distinct, ascending `ranks` holds what sorting would put there. */
export function selectRanks(values: Float64Array, ranks: readonly number[]): void {
  selectWithin(values, 0, values.length - 1, ranks);
}

/** The point a share t of the way from a to b: exact at both ends, monotonic, and finite even if b − a is not. */
export function between(a: number, b: number, t: number): number {
  if (!Number.isFinite(b - a)) return a * (1 - t) + b * t;
  return t < 0.5 ? a + (b - a) * t : b - (b - a) * (1 - t);
}
