// Gradients in the units of given steps, and steps from gradients.

import type { Search } from "../descent/search.ts";
import { farthestStep } from "../descent/probe.ts";
import { along, maxAbs, times } from "../_vectors.ts";

const MAX_SWEEPS = 30;

/**
 * The change in the cost at x for each unknown's step, or undefined outside the domain. Without the user's gradient, it
 * comes from central differences over `fraction` of each step.
 */
export function slopesAt(
  search: Search,
  x: Float64Array,
  steps: Float64Array,
  fraction: number,
): Float64Array | undefined {
  const difference = (step: number, j: number): number => {
    if (step === 0) return 0;
    const distance = Math.max(fraction * step, search.resolution(j, x));
    const ahead = x[j] + distance;
    const behind = x[j] - distance;
    return (search.costAt(x.with(j, ahead)) - search.costAt(x.with(j, behind))) * (step / (ahead - behind));
  };
  if (search.hasGradient && x !== search.x && search.costAt(x) === Infinity) return undefined;
  const slopes = search.hasGradient ? times(search.userGradientAt(x), steps) : steps.map(difference);
  return slopes.every(Number.isFinite) ? slopes : undefined;
}

/** How much each unknown's slope changes when all of them move by their steps, or undefined outside the domain. */
function bendsOf(search: Search): Float64Array | undefined {
  const { x, steps, box } = search;
  const move = steps.map((step) => step * search.nextSign());
  const ahead = slopesAt(search, box.clip(along(x, 1, move)), steps, 1);
  const behind = slopesAt(search, box.clip(along(x, -1, move)), steps, 1);
  if (!ahead || !behind) return undefined;
  return ahead.map((slope, j) => Math.max(Math.abs(slope - behind[j]) / 2, 1e-6 * Math.abs(slope)));
}

/**
 * Renews the search's steps and units from the user's gradient, so that the cost bends by about `level` over each step.
 * All unknowns are probed at once with random signs, as in Bradley and Murray's matrix-free equilibration (2011).
 */
export function equilibrate(search: Search, level: number, longestStep: typeof farthestStep = farthestStep): void {
  const { steps, units } = search;
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const samples = [bendsOf(search), bendsOf(search), bendsOf(search)];
    let largestChange = 1;
    for (let j = 0; j < steps.length; j++) {
      // Terms of random sign can cancel, but seldom three times.
      const bend = samples.reduce((most, bends) => Math.max(most, bends?.[j] ?? 1e4 * level), 0);
      const factor = bend > 0 ? Math.min(Math.sqrt(level / bend), 1e4) : 1;
      const shortest = Math.max(8 * search.resolution(j), 1e-300);
      const step = Math.max(shortest, Math.min(steps[j] * factor, longestStep(search.x[j])));
      largestChange = Math.max(largestChange, step / steps[j], steps[j] / step);
      steps[j] = step;
    }
    if (largestChange < 4) break;
  }
  // The steps are too rough to improve on units that are already alike.
  const longest = maxAbs(steps);
  if (steps.every((step) => 30 * step > longest)) units.fill(1);
  else units.set(steps);
}
