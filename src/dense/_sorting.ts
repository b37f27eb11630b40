import { stridedSwap, type Workspace } from "../backend/mod.ts";

/** Sorts n values, upwards for `direction` 1 and downwards for −1, and with them the n-row columns at each of `vectors`. */
export function sortWithVectors(
  ws: Workspace,
  n: number,
  values: number,
  direction: 1 | -1,
  vectors: readonly number[],
  ld: number,
): void {
  const { heap } = ws;
  // Selection sort moves each column at most once, and its n² comparisons cost no more than that.
  for (let i = 0; i < n - 1; i++) {
    let best = i, bestKey = direction * heap[values + i];
    for (let j = i + 1; j < n; j++) {
      const key = direction * heap[values + j];
      if (key >= bestKey) continue;
      best = j;
      bestKey = key;
    }
    if (best === i) continue;
    stridedSwap(1, heap, values + i, 1, heap, values + best, 1);
    for (const matrix of vectors) stridedSwap(n, heap, matrix + i * ld, 1, heap, matrix + best * ld, 1);
  }
}
