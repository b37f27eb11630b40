// Comparisons among the k products of one sample. They run for every sample in every round, so they avoid branches.

/** Whether every other of k values, `step` apart, exceeds the chosen one by more than `margin`. NaN makes it false. */
export function isClearlyLeast(
  values: Float64Array,
  at: number,
  step: number,
  k: number,
  chosen: number,
  margin: number,
): boolean {
  const limit = values[at + chosen * step] + margin;
  let close = k;
  for (; k >= 4; k -= 4, at = (at + 4 * step) | 0) {
    const first = +(values[at] > limit) + +(values[(at + step) | 0] > limit);
    close = (close - first - +(values[(at + 2 * step) | 0] > limit) - +(values[(at + 3 * step) | 0] > limit)) | 0;
  }
  for (; k > 0; k--, at += step) close -= +(values[at] > limit);
  return close === 1;
}

/** 2·min(a, b), to rounding. Arithmetic stands in for a comparison, whose branch would be unpredictable. */
function twiceLesser(a: number, b: number): number {
  return a + b - Math.abs(a - b);
}

/** The least of k values that lie `step` apart. */
function leastOf(values: Float64Array, at: number, step: number, k: number): number {
  let least = values[at];
  for (; k >= 4; k -= 4, at = (at + 4 * step) | 0) {
    const first = twiceLesser(values[at], values[(at + step) | 0]);
    const second = twiceLesser(values[(at + 2 * step) | 0], values[(at + 3 * step) | 0]);
    least = twiceLesser(least, twiceLesser(first, second) / 4) / 2;
  }
  for (; k > 0; k--, at += step) least = twiceLesser(least, values[at]) / 2;
  return least;
}

/** By how much the chosen one of k values undercuts the others. A lead beyond 2·size counts as that. */
export function leadOf(
  values: Float64Array,
  at: number,
  step: number,
  k: number,
  chosen: number,
  size: number,
): number {
  const own = values[at + chosen * step];
  values[at + chosen * step] = own + 2 * size;
  const lead = leastOf(values, at, step, k) - own;
  values[at + chosen * step] = own;
  return lead;
}
