import { checkBoolean, checkOptions } from "../core/mod.ts";
import { brentSearch } from "./_brent.ts";
import { along, dot, GRADIENT_KEYS, Search } from "./_search.ts";
import { blindStep, checkGradientAgrees, lineSearchSettings, wolfeSearch } from "./_wolfe.ts";
import type { GradientOptions, LineSearchOptions, Minimum, Objective } from "./types.ts";

/** The options of {@linkcode conjugateGradient}. */
export interface ConjugateGradientOptions extends GradientOptions {
  /** Whether to minimise along each line by Brent's method, in place of the Wolfe search. */
  brent?: boolean;
  /** The settings of the Wolfe search. */
  lineSearch?: LineSearchOptions;
}

/**
 * Minimises a smooth function by Polak–Ribière conjugate gradients.
 *
 * @throws {ConvergenceError} at `maxIterations`, or when the objective is unbounded or contradicts its gradient.
 */
export function conjugateGradient(
  objective: Objective,
  start: ArrayLike<number>,
  options: ConjugateGradientOptions = {},
): Minimum {
  const caller = "conjugateGradient";
  checkOptions(caller, options, [...GRADIENT_KEYS, "brent", "lineSearch"]);
  const { brent = false } = options, settings = lineSearchSettings(caller, 0.1, options.lineSearch);
  checkBoolean(caller, "brent", brent);
  const search = new Search(caller, objective, start, options);
  search.moveWithGradient(search.x, search.cost);
  let direction: Float64Array = search.gradient.map((g) => -g), steepest = true, expectedGain = 0, suspected = false;
  return search.run(() => {
    const { gradient, cost } = search, slope = dot(gradient, direction);
    let step = Math.min(expectedGain / -slope || Infinity, blindStep(search, direction));
    if (brent) {
      const lowest = brentSearch(search, direction, step);
      search.moveWithGradient(lowest.x, lowest.cost);
      step = Math.abs(lowest.step);
    } else step = wolfeSearch(search, direction, step, settings);
    const stuck = step === 0 && steepest, slow = search.isNegligible(search.cost - cost, cost);
    if (stuck) checkGradientAgrees(search);
    expectedGain = step * -slope;
    const next = search.gradient, downhill = next.map((g) => -g);
    const beta = dot(next, along(next, -1, gradient)) / dot(gradient, gradient);
    direction = along(downhill, beta, direction);
    // Both a stale direction and steepest descent across a narrow valley gain little far from the minimum. So a small gain
    // counts only from a fresh conjugate step that follows a small gain by steepest descent.
    const conclusive = stuck || suspected;
    suspected = slow && steepest;
    steepest = !(beta > 0 && dot(next, direction) < 0) || (slow && !suspected);
    if (steepest) direction = downhill;
    return conclusive;
  });
}
