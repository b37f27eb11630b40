import type { Block } from "../backend/mod.ts";

/** Sorts the values, upwards for `direction` 1 and downwards for −1, and with them the columns of each of `vectors`. */
export function sortWithVectors(values: Block, direction: 1 | -1, ...vectors: Block[]): void {
  const { data, offset, rows: n } = values;
  // Selection sort moves each column at most once, and its n² comparisons cost no more than that.
  for (let i = 0; i < n - 1; i++) {
    let best = i;
    let bestKey = direction * data[offset + i];
    for (let j = i + 1; j < n; j++) {
      const key = direction * data[offset + j];
      if (key >= bestKey) continue;
      best = j;
      bestKey = key;
    }
    values.swapRows(i, best);
    for (const matrix of vectors) matrix.swapColumns(i, best);
  }
}
