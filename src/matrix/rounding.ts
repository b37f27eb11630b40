/** Values that a few operations have rounded differently stay within this fraction of each other. */
const ROUNDING_SPREAD = 4 * Number.EPSILON;

/** Whether values from `low` to `high` differ by no more than rounding explains, as 0.3 and 0.1 + 0.2 do. */
export function isOnlyRounding(low: number, high: number): boolean {
  const magnitude = Math.max(Math.abs(low), Math.abs(high));
  return (high - low) / ROUNDING_SPREAD <= magnitude && magnitude < Infinity;
}
