import { checkBoolean, checkOptions } from "../core/mod.ts";
import { along, dot, scaled, times } from "./_vectors.ts";
import { brentSearch } from "./descent/brent.ts";
import {
  checkGradientAgrees,
  moveWithGradient,
  preconditioner,
  renewGradient,
  startWithGradient,
} from "./descent/gradient.ts";
import { controlOf, GRADIENT_KEYS, iterate } from "./descent/iterate.ts";
import { Search } from "./descent/search.ts";
import { boldestStep, firstStep, lineSearchSettings, wolfeSearch } from "./descent/wolfe.ts";
import type { GradientOptions, LineSearchOptions, Minimum, Objective } from "./types.ts";

/** The options of {@linkcode conjugateGradient}. */
export interface ConjugateGradientOptions extends GradientOptions {
  /** Whether to minimise along each line by Brent's method, in place of the Wolfe search. */
  brent?: boolean;
  /** The settings of the Wolfe search. */
  lineSearch?: LineSearchOptions;
}

/** The last iteration: the gradient at its start, its direction, and the gain that the slope promised for its step. */
interface Previous {
  readonly gradient: Float64Array;
  readonly direction: Float64Array;
  readonly promised: number;
}

/** The preconditioned Polak–Ribière direction, or steepest descent where that would not lead downhill. */
function nextDirection(search: Search, diagonal: Float64Array, previous: Previous | undefined): Float64Array {
  const { gradient } = search;
  const steepest = scaled(-1, times(diagonal, gradient));
  if (!previous) return steepest;
  const change = along(gradient, -1, previous.gradient);
  const beta = -dot(steepest, change) / dot(previous.gradient, times(diagonal, previous.gradient));
  const conjugate = along(steepest, beta, previous.direction);
  return beta > 0 && dot(gradient, conjugate) < 0 ? conjugate : steepest;
}

/**
 * Minimises a smooth function by Polak–Ribière conjugate gradients.
 *
 * @throws {ConvergenceError} when no minimum is found, or the objective contradicts its gradient.
 */
export function conjugateGradient(
  objective: Objective,
  start: ArrayLike<number>,
  options: ConjugateGradientOptions = {},
): Minimum {
  const caller = "conjugateGradient";
  checkOptions(caller, options, [...GRADIENT_KEYS, "brent", "lineSearch"]);
  const { brent = false } = options;
  checkBoolean(caller, "brent", brent);
  const settings = lineSearchSettings(caller, 0.1, options.lineSearch);
  const control = controlOf(caller, options);
  const search = new Search(caller, objective, start, options);
  startWithGradient(search);
  let diagonal = preconditioner(search);
  let previous: Previous | undefined;

  const searchLine = (direction: Float64Array, trial: number): number => {
    if (!brent) return wolfeSearch(search, direction, trial, settings);
    const lowest = brentSearch(search, direction, trial);
    moveWithGradient(search, lowest);
    return Math.abs(lowest.step);
  };
  const stepOnce = (): number => {
    const { cost, gradient } = search;
    // Directions are conjugate only under one preconditioner, so it is kept until it is far out of date.
    const current = preconditioner(search);
    if (current.some((value, j) => value > 100 * diagonal[j] || 100 * value < diagonal[j])) {
      diagonal = current;
      previous = undefined;
    }
    const direction = nextDirection(search, diagonal, previous);
    const fall = -dot(gradient, direction);
    if (!(fall > 0)) return 0;
    const trial = previous
      ? Math.min(previous.promised / fall, boldestStep(search, direction))
      : firstStep(search, direction);
    const taken = searchLine(direction, trial);
    if (taken === 0) checkGradientAgrees(search);
    previous = { gradient, direction, promised: taken * fall };
    return cost - search.cost;
  };
  const step = (): number => {
    const isRestart = !previous;
    const gain = stepOnce();
    if (isRestart || gain > control.tolerance * Math.abs(search.cost)) return gain;
    // A conjugate direction can jam far from the minimum, so only steepest descent may report a standstill.
    previous = undefined;
    return gain + stepOnce();
  };
  const resume = (): void => {
    renewGradient(search);
    diagonal = preconditioner(search);
    previous = undefined;
  };
  return iterate(search, { step, resume, patience: 60 }, control);
}
