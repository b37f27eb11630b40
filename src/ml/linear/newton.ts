// Newton's method for the logistic cost, with a backtracking line search (Boyd and Vandenberghe, section 9.5).

import { withWorkspace, type Workspace } from "./_offsets.ts";
import { ConvergenceError } from "../../core/mod.ts";
import { potrf, potrs } from "./_offsets.ts";
import type { Progress } from "../../optimize/mod.ts";
import type { Coefficients } from "./design.ts";
import type { Factor } from "./factor.ts";
import { LogisticSurface } from "./logistic_surface.ts";

export interface NewtonSettings {
  maxIterations: number;
  tolerance: number;
  onProgress?: (progress: Progress) => void;
}

export interface NewtonFit extends Coefficients {
  minCost: number;
  iterations: number;
  separable: boolean;
}

/** Without a minimiser, training ends when the mean cost is about this close to its lower bound. */
export const SEPARABLE_GAP = 1e-10;

/** A Hessian is used again until some score has moved this far, which changes its curvature by 1%. */
const STALE_SCORE = 0.01;

/** A longer step could saturate scores so far that their curvature is lost, and separation with it. */
const MAX_FIRST_STEP = 6;

/** Cholesky's factor of the Hessian, damped just enough that curvature lost in rounding cannot cause a wild step. */
function factorDamped(ws: Workspace, norms: Float64Array, hessian: number, factor: number): void {
  const n = norms.length;
  const largest = norms.reduce((sum, norm, j) => sum + ws.heap[hessian + j * (n + 1)] / norm ** 2, 0) || 1;
  for (let damping = 1e-15 * largest; damping < 1e3 * largest; damping *= 100) {
    ws.copy(n, n, hessian, n, factor, n);
    for (let j = 0; j < n; j++) ws.heap[factor + j * (n + 1)] += damping * norms[j] ** 2;
    if (potrf(ws, true, n, factor, n) === 0) return;
  }
}

/** Halves the step until the cost falls as Armijo's rule asks; 0 if it never does. `gain` is minus the slope. */
function backtrack(surface: LogisticSurface, cost: number, gain: number): { step: number; cost: number } {
  for (let step = 1; step > 1e-30; step /= 2) {
    const trial = surface.evaluate(step);
    // Near the minimum the gain is below the rounding error of the cost, though the gradient still sees it.
    if (trial <= cost * (1 + 1e-13) - 1e-4 * step * gain) return { step, cost: trial };
  }
  return { step: 0, cost: surface.evaluate(0) };
}

/** At the origin every curvature is at its largest, so the first step falls short. Newton's method on the line mends it. */
function stretch(surface: LogisticSurface, cost: number, worthwhile: number): { step: number; cost: number } {
  for (let step = 1;;) {
    const { slope, curvature } = surface.derivatives(), longer = Math.min(MAX_FIRST_STEP, step - slope / curvature);
    if (!((longer - step) * -slope > worthwhile)) return { step, cost };
    const trial = surface.evaluate(longer);
    if (!(trial < cost - worthwhile / 10)) return { step, cost: surface.evaluate(step) };
    step = longer, cost = trial;
  }
}

/**
 * Whether the gain of the Newton step comes from scores that still change by about 1. That is how the method follows a
 * cost that only decays exponentially, while near a true minimum the changes shrink with the gain.
 */
function isDrifting({ heap }: Workspace, { changes, curvatures }: LogisticSurface, m: number): boolean {
  let gain = 0, weighted = 0;
  for (let i = 0; i < m; i++) {
    const square = heap[changes + i] * heap[changes + i], share = heap[curvatures + i] * square;
    gain += share;
    weighted += share * square;
  }
  return weighted > 0.01 * gain;
}

/** Minimises the logistic cost of a design of full rank. */
export function solveLogistic(factor: Factor, start: Coefficients, settings: NewtonSettings): NewtonFit {
  const { design } = factor;
  const { width: n, height, problem: { caller, y, lambda } } = design, m = y.length;
  if (n === 0) return { theta: new Float64Array(0), bias: 0, minCost: Math.LN2, iterations: 0, separable: false };
  return withWorkspace(caller, 8 * height * n * n, LogisticSurface.space(design) + 2 * n * (n + 1), (ws) => {
    const { heap } = ws, surface = new LogisticSurface(ws, factor), { direction, changes, scores } = surface;
    const gradient = ws.alloc(n), hessian = ws.alloc(n * n), cholesky = ws.alloc(n * n);

    let cost = Infinity;
    if (start.bias !== 0 || start.theta.some((value) => value !== 0)) {
      surface.startAt(design.toUnknowns(start));
      cost = surface.evaluate(0);
    }
    // A start that is worse than the origin may have saturated scores, where the Hessian says nothing.
    const fromOrigin = !(cost < m * Math.LN2);
    if (fromOrigin) {
      surface.reset();
      cost = surface.evaluate(0);
    }

    let staleness = Infinity, previousGain = Infinity;
    for (let iteration = 1; iteration <= settings.maxIterations; iteration++) {
      const atOrigin = fromOrigin && iteration === 1;
      if (staleness > STALE_SCORE) {
        if (atOrigin) surface.hessianAtOrigin(hessian);
        else surface.hessian(hessian);
        factorDamped(ws, surface.norms, hessian, cholesky);
        staleness = 0;
      }
      surface.gradient(gradient);
      ws.copy(n, 1, gradient, n, direction, n);
      potrs(ws, true, n, 1, cholesky, n, direction, n);
      const gain = ws.dot(n, gradient, direction);
      ws.scal(n, -1, direction);
      surface.aim();

      const flat = gain <= m * SEPARABLE_GAP;
      const separable = lambda === 0 && flat && (cost <= m * SEPARABLE_GAP || isDrifting(ws, surface, m));
      let next = backtrack(surface, cost, gain);
      if (atOrigin && next.step === 1) next = stretch(surface, next.cost, 1e-4 * m);
      surface.move(next.step);
      staleness += next.step * Math.abs(heap[changes + ws.iamax(m, changes)]);
      // The decrement shrinks at least by the relative error of the curvatures, which the staleness bounds.
      const decrement = Math.sqrt(Math.max(0, gain) / m),
        left = decrement * (next.step < 1 ? 1 : Math.min(1, 2 * staleness));
      const settled = left <= settings.tolerance || (decrement <= 1e-8 && gain >= previousGain);
      cost = next.cost, previousGain = gain;
      settings.onProgress?.({ iteration, cost: cost / m });
      if (separable || settled) {
        const split = lambda === 0 &&
          y.every((label, i) => label === +(heap[scores + i] > 0) && heap[scores + i] !== 0);
        const coefficients = design.toCoefficients(surface.finish());
        return { ...coefficients, minCost: cost / m, iterations: iteration, separable: separable || split };
      }
    }
    throw new ConvergenceError(
      `${caller}: no convergence in ${settings.maxIterations} iterations; raise maxIterations or lambda`,
    );
  });
}
