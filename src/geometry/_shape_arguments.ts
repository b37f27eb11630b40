// Argument checks of the two factories.

import { ArgumentError, checkFinite, checkNonNegative, checkPositive } from "../core/mod.ts";

/** Requires finite `positions` and positive `lengths`. */
export function checkShape(caller: string, positions: Record<string, number>, lengths: Record<string, number>): void {
  for (const [name, value] of Object.entries(positions)) checkFinite(caller, name, value);
  for (const [name, value] of Object.entries(lengths)) checkPositive(caller, name, value);
}

/** Requires radii 0 ≤ a < b. */
export function checkRadii(caller: string, a: number, b: number): void {
  checkNonNegative(caller, "a", a);
  checkFinite(caller, "b", b);
  if (b <= a) throw new ArgumentError(`${caller}: the outer size b must exceed the radius a = ${a}, but is ${b}`);
}
