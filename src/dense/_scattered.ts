import type { Block } from "../backend/mod.ts";

/**
 * Fills a vector with fixed values in (−1, 1) that follow no pattern, so that no structured vector is orthogonal to it.
 * The generator is Marsaglia's xorshift (J. Stat. Softw. 8, 2003), which needs no setting up.
 */
export function fillScattered(x: Block, variant: number = 0): Block {
  let state = Math.imul(variant + 1, 0x9e3779b1);
  for (let i = 0; i < x.rows; i++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    x.put(i, state / 2 ** 31);
  }
  return x;
}
