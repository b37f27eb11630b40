// Rounding noise in the integrand, which no splitting removes. Most of it comes from cancellation, as in (1 − cos x)/x².

import type { Panel } from "./panel.ts";

/** The shells that must be rough in a row, and the least error, as a share of its size, that makes one rough. */
const ROUGH_SHELLS = 4;
const ROUGH = 1e-13;

/** The error has stalled if this many times the evaluations, and this many more, have not halved it. */
const STALL_FACTOR = 8;
const STALL_EVALUATIONS = 10_000;

/**
 * Whether noise grows towards a limit. Beside a singularity or a boundary layer each shell is smooth by itself, and beside
 * a table of values all are about equally rough.
 */
function isNoiseRising(shells: readonly Panel[]): boolean {
  if (shells.length < ROUGH_SHELLS) return false;
  const deepest = shells.slice(-ROUGH_SHELLS);
  const roughness = deepest.map(({ error, size }) => error / size);
  if (!roughness.every((share) => share > ROUGH)) return false;
  const growth = roughness[ROUGH_SHELLS - 1] / roughness[0];
  const isGradual = growth > 4 && growth < 1e4;
  return isGradual && deepest[ROUGH_SHELLS - 1].error > deepest[0].error / 2;
}

/** Whether the panel beside a limit has gone so far into noise that a wider one was better, or has cancelled to zero. */
export function hasDrowned(end: Panel, calmest: Panel): boolean {
  const isSpoilt = end.size === 0 || end.ruleError > 16 * calmest.ruleError;
  return isSpoilt && isNoiseRising(end.shells);
}

/** Watches the error of an integral fall. */
export class StallWatch {
  #error = Infinity;
  #evaluations = 0;

  /** Takes note of the error after so many evaluations, and tells whether it has ceased to fall. */
  hasStalled(error: number, evaluations: number): boolean {
    // An error that leaps has found something new, and starts afresh.
    if (error < this.#error / 2 || error > 100 * this.#error) {
      this.#error = error;
      this.#evaluations = evaluations;
    }
    return evaluations > STALL_FACTOR * this.#evaluations + STALL_EVALUATIONS;
  }
}
