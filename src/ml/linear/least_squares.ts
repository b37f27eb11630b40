// Iterative refinement of the seminormal equations RᵀR·δ = Aᵀ·r (Björck, Linear Algebra Appl. 88, 1987). The residual
// and the gradient are in extended precision, so the answer is that of the exact problem.

import { stridedNrm2 } from "../../backend/mod.ts";
import type { Dependence } from "./dependence.ts";
import { type Factor, factorise } from "./factor.ts";
import { isDependence } from "./fit.ts";
import type { Passes } from "./passes.ts";
import type { Coefficients, LinearProblem } from "./problem.ts";
import { Extended, measureResiduals, predictionAtOrigin } from "./residuals.ts";

/** The least-squares solution, and the length ‖ℓ − y‖ of its residual. */
export interface LeastSquaresFit extends Coefficients {
  residualNorm: number;
}

const MAX_ROUNDS = 12;

/** Refinement aims this far below the largest term of the fit, so that terms a million times smaller get every digit. */
const GOAL = 1e-22;

/** Adds R⁻¹·v to the solution, and returns the largest term of that change. */
function correct({ design, r, norms }: Factor, solution: Extended, v: Float64Array): number {
  const { offset, scale } = design.frame;
  const change = r.solve(v);
  for (let j = 0; j < scale.length; j++) solution.add(j, change[offset + j]);
  if (offset) solution.add(scale.length, change[0]);
  return change.reduce((largest, value, j) => Math.max(largest, Math.abs(value) * norms[j]), 0);
}

/** value·up/down for powers of two, in the order that cannot overflow before the result does. */
function rescale(value: number, up: number, down: number): number {
  return up > 1 === down > 1 ? value * (up / down) : value * up / down;
}

/** θ and b. A term up to `negligible` is rounding error: an exact fit through the origin has bias 0, not 1e-30. */
function coefficientsOf({ design, norms }: Factor, solution: Extended, negligible: number): Coefficients {
  const { frame, targetScale } = design;
  const clean = (value: number, column: number): number => Math.abs(value) * norms[column] <= negligible ? 0 : value;
  const theta = frame.scale.map((scale, j) => {
    return rescale(clean(solution.rounded(j), frame.offset + j), scale, targetScale);
  });
  const bias = frame.offset ? clean(predictionAtOrigin(frame, solution), 0) / targetScale : 0;
  return { theta, bias };
}

/** The least-squares solution, to about the last digit unless the design is nearly singular. */
export function* refine(factor: Factor): Passes<LeastSquaresFit> {
  const { design } = factor;
  const features = design.frame.scale.length;
  const contraction = Math.min(1, factor.error);
  const solution = new Extended(features);
  solution.add(features, design.targetCentre);
  const goal = GOAL * correct(factor, solution, factor.projected);

  let squares = 0;
  let previousMisfit = Infinity;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const residuals = yield* measureResiduals(design, solution);
    const explicable = factor.r.solveTransposed(residuals.gradient);
    const misfit = stridedNrm2(explicable.length, explicable, 0, 1);
    // The correction takes the part of the residual that A can explain out of it.
    squares = Math.max(0, residuals.squares - misfit * misfit);
    const hasStalled = !(misfit < previousMisfit / 2);
    if (hasStalled || contraction * correct(factor, solution, explicable) <= goal) break;
    previousMisfit = misfit;
  }
  const coefficients = coefficientsOf(factor, solution, design.problem.lambda === 0 ? goal : 0);
  const residualNorm = Math.sqrt(squares) <= goal ? 0 : Math.sqrt(squares) / design.targetScale;
  return { ...coefficients, residualNorm };
}

/** The solver of linear and ridge regression. */
export function* solveLeastSquares(problem: LinearProblem): Passes<LeastSquaresFit | Dependence> {
  const factor = yield* factorise(problem);
  return isDependence(factor) ? factor : yield* refine(factor);
}
