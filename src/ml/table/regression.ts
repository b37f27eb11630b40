import type { Dependence } from "../linear/dependence.ts";
import { type Factor, factorise } from "../linear/factor.ts";
import { checkRepresentable, fitAnyRank, isDependence } from "../linear/fit.ts";
import { refine, solveLeastSquares } from "../linear/least_squares.ts";
import type { Passes } from "../linear/passes.ts";
import { type LinearProblem, zeroCoefficients } from "../linear/problem.ts";
import { UpperTriangle } from "../linear/upper_triangle.ts";
import { type Solution, solveWithoutAliases } from "./aliasing.ts";
import type { Estimates, TermFactor } from "./fitted.ts";
import { Layout, type Training } from "./layout.ts";
import { deviationAlong, standardErrorsOf } from "./standard_errors.ts";
import type { TargetedRows } from "./survey.ts";

/** Standard errors are not refined, so a Gram matrix serves for them only while it leaves eleven digits. */
const MAX_GRAM_CONDITION = 200;

function inOwnUnits({ design: { frame: { width, scale, centre } }, r }: Factor): TermFactor {
  const data = r.data.map((value, at) => at < width ? value : value / scale[Math.floor(at / width) - 1]);
  return { centre: centre.map((value, j) => value / scale[j]), r: new UpperTriangle(width, data) };
}

function* solveOrdinary(problem: LinearProblem): Passes<Solution | Dependence> {
  const factor = yield* factorise(problem, MAX_GRAM_CONDITION);
  if (isDependence(factor)) return factor;
  const { theta, bias, residualNorm } = yield* refine(factor);
  checkRepresentable(problem.caller, { theta, bias });
  const { frame } = factor.design;
  const solution = { coefficients: [{ theta, bias }], separable: false, misfit: residualNorm };
  if (problem.rows === frame.width) return solution;
  const sigma = residualNorm / Math.sqrt(problem.rows - frame.width);
  const standardErrors = [standardErrorsOf(frame, (v) => sigma * deviationAlong(factor.r, v))];
  return { ...solution, standardErrors, factor: inOwnUnits(factor) };
}

/** Linear or ridge regression on a table. */
export function* fitRegression(
  training: Training,
  lambda: number,
): Passes<Omit<Estimates, "nullMisfit">, TargetedRows> {
  const layout = new Layout(training, lambda);
  const { problem } = layout;
  if (lambda === 0) return { ...yield* layout.over(solveWithoutAliases(problem, solveOrdinary)), lambda };
  const ridge = yield* layout.over(fitAnyRank(problem, zeroCoefficients(problem.features.length), solveLeastSquares));
  return { coefficients: [layout.toTerms(ridge)], aliased: [], lambda, separable: false, misfit: ridge.residualNorm };
}
