// A cost in single precision, or one read from text, ignores the last bits of the unknowns. It moves in stairs, and its
// error is their height.

/** The longest move, in roundings of the unknowns. It changes them by a fifth. */
const FARTHEST = 1e15;
const GROWTH = 1000;
const MAX_BISECTIONS = 50;

/**
 * The height of the first jump in the cost along a line, or 0 if the cost starts to change by less than `smooth`.
 * `changeAt` gives the size of the change over a move of so many roundings.
 */
export function firstStair(changeAt: (move: number) => number, smooth: number): number {
  if (changeAt(1) !== 0) return 0;
  let level = 1;
  let changed = GROWTH;
  let height = changeAt(changed);
  while (height === 0 && changed < FARTHEST) {
    level = changed;
    changed *= GROWTH;
    height = changeAt(changed);
  }
  for (let i = 0; i < MAX_BISECTIONS && height > smooth; i++) {
    const middle = Math.sqrt(level * changed);
    const change = changeAt(middle);
    if (change === 0) {
      level = middle;
    } else {
      changed = middle;
      height = change;
    }
  }
  return height > smooth ? height : 0;
}
