// A tail that oscillates without end, as sin(x)/x does. Faded out smoothly between L and 2L, its oscillating part cancels
// faster than any power of L, whatever the frequencies. What does not oscillate leaves powers of L, which extrapolate.

import { AGREEMENT, remaindersOf } from "./extrapolation.ts";
import type { Estimate } from "./panel.ts";

/** Integrates f times a weight out to a distance from zero, and says what that cost. */
export type Weighted = (weight: (x: number) => number, distance: number) => Estimate & { cost: number };

const MAX_DOUBLINGS = 200;
const MIN_DOUBLINGS = 6;

/** Falls from 1 at s = 1 to 0 at s = 2, with every derivative continuous. */
function fade(s: number): number {
  if (s <= 1) return 1;
  return s >= 2 ? 0 : 1 / (1 + Math.exp(4 / (2 - s) - 4 / (s - 1)));
}

function differencesOf(values: number[]): number[] {
  return values.slice(1).map((value, i) => value - values[i]);
}

/** The integral over one infinite side, faded out from `start` on and then ever later, until a try costs `budget`. */
export function integrateOscillation(integrate: Weighted, start: number, budget: number): Estimate | undefined {
  const tries: Estimate[] = [];
  for (let cost = 0; cost < budget;) {
    if (tries.length === MAX_DOUBLINGS) return undefined;
    const reach = start * 2 ** tries.length;
    const estimate = integrate((x) => fade(Math.abs(x) / reach), 2 * reach);
    tries.push(estimate);
    cost = estimate.cost;
  }
  if (tries.length < MIN_DOUBLINGS) return undefined;

  // Fading would give sin(x) an integral too. The amplitude must fall, so that twice the length has less than twice the size.
  const [sizeBefore, size] = differencesOf(tries.map((estimate) => estimate.size)).slice(-2);
  if (!(size < 1.9 * sizeBefore)) return undefined;

  const last = tries[tries.length - 1];
  const terms = differencesOf(tries.map((estimate) => estimate.value));
  const [before, term] = terms.slice(-2);
  const change = Math.abs(before) + Math.abs(term);
  if (change <= last.error) return { ...last, error: last.error + change };
  if (!(Math.abs(term) < 0.99 * Math.abs(before))) return undefined;
  const remainder = remaindersOf(terms)[terms.length - 1];
  if (!(remainder.error <= AGREEMENT * remainder.size + last.error)) return undefined;
  return { ...last, value: last.value + remainder.value, error: last.error + remainder.error };
}
