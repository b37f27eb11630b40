// The Hessian weighs each sample by how unsure its prediction is. A far sample counts for everything at first and for
// nothing once it is on its own side, so no one choice of centres and scales suits a whole fit. They are chosen again,
// for the samples that count at the time, whenever the Hessian is ill conditioned.

import { asFiniteMatrix } from "../../matrix/mod.ts";
import { Frame } from "../linear/frame.ts";
import { largestOf, type Passes } from "../linear/passes.ts";
import type { Coefficients } from "../linear/problem.ts";
import { type Conditioned, diagonalOf, isModerate } from "../linear/scaled_cholesky.ts";
import { Basis } from "./basis.ts";
import { assembleHessian, factorDamped, poolGrams } from "./pairs.ts";
import { type LogisticProblem, measure, type Point } from "./point.ts";
import { scoreRow, softmax, topOf } from "./scores.ts";

/** A point, in a basis that suits it, and the factor of its Hessian. */
export interface Curvature extends Conditioned {
  point: Point;
  /** Whether some unknown changes only scores whose probabilities have underflowed. */
  hasFlatUnknown: boolean;
}

/** Of the factor. The Hessian's is its square, which leaves a Newton step eight digits. */
const MAX_CONDITION = 1e4;

/** Columns that are conditioned this well have nothing to gain from whitening. */
const WHITE_CONDITION = 30;

/** Each round of whitening takes about seven digits off the condition number. */
const MAX_WHITENINGS = 3;

/** No scale may take an element of the design beyond the reciprocal of this. */
const HEADROOM = 2 ** -900;

/** The samples under the weights of a Hessian. */
interface Weighing {
  /** The greatest weight, and then the sample that has it. */
  heaviest: Float64Array;
  /** The largest |x| of each feature. */
  magnitudes: Float64Array;
  /** The largest √weight·|x| of each feature. */
  weighted: Float64Array;
}

function* weighSamples({ caller, classes, features }: LogisticProblem, at: Coefficients[]): Passes<Weighing> {
  const heaviest = new Float64Array(1 + features.length).fill(-1);
  const magnitudes = new Float64Array(features.length);
  const weighted = new Float64Array(features.length);
  const probabilities = new Float64Array(classes);
  const peers = yield ({ x }) => {
    // The samples may have been written to since they were validated.
    asFiniteMatrix(caller, "x", x);
    for (let i = 0; i < x.rows; i++) {
      scoreRow(at, x, i, probabilities);
      softmax(probabilities);
      probabilities[topOf(probabilities)] = 0;
      const root = Math.sqrt(probabilities[topOf(probabilities)]) || 0;
      if (root > heaviest[0]) heaviest.set([root, ...x.row(i)]);
      for (let j = 0; j < x.cols; j++) {
        const size = Math.abs(x.data[i * x.cols + j]);
        magnitudes[j] = Math.max(magnitudes[j], size);
        weighted[j] = Math.max(weighted[j], root * size);
      }
    }
  };
  return {
    heaviest: peers.gather(heaviest).reduce((best, other) => other[0] > best[0] ? other : best),
    magnitudes: largestOf(peers, magnitudes),
    weighted: largestOf(peers, weighted),
  };
}

/** A basis centred on the sample that counts most, which unlike a mean is exact, and scaled for those that count. */
function* recentre(problem: LogisticProblem, at: Coefficients[]): Passes<Basis> {
  const { heaviest, magnitudes, weighted } = yield* weighSamples(problem, at);
  const ranges = Array.from(magnitudes, (magnitude, j) => {
    const size = Math.max(weighted[j] || magnitude, HEADROOM * magnitude, problem.ridge[j]);
    return { mean: heaviest[1 + j], min: -size, max: size };
  });
  return new Basis(new Frame(problem, ranges), problem.ridge);
}

function factorAt({ caller, classes }: LogisticProblem, point: Point): Curvature {
  const order = point.unknowns.length;
  const hessian = assembleHessian(classes, point.basis.frame.width, point.grams);
  return { ...factorDamped(caller, order, hessian), point, hasFlatUnknown: diagonalOf(order, hessian).includes(0) };
}

function isWellScaled({ basis: { frame: { width } }, grams }: Point): boolean {
  return diagonalOf(width, poolGrams(width, grams)).every(isModerate);
}

/** The curvature at a point, in a basis where its factor's condition number is at most `maxCondition` if there is one. */
export function* findCurvature(
  problem: LogisticProblem,
  given: Point,
  maxCondition: number = MAX_CONDITION,
): Passes<Curvature> {
  const withGrams = { withGrams: true };
  const point = given.grams.length > 0 ? given : yield* measure(problem, given.basis, given.unknowns, withGrams);
  const asGiven = isWellScaled(point) ? factorAt(problem, point) : undefined;
  if (asGiven && asGiven.condition <= maxCondition) return asGiven;

  const coefficients = point.basis.toCoefficients(point.unknowns);
  let basis = yield* recentre(problem, coefficients);
  const { width } = basis.frame;
  for (let round = 0;; round++) {
    const curvature = factorAt(problem, yield* measure(problem, basis, basis.toUnknowns(coefficients), withGrams));
    if (curvature.condition <= maxCondition || round === MAX_WHITENINGS) return curvature;
    const pooled = factorDamped(problem.caller, width, poolGrams(width, curvature.point.grams));
    if (pooled.condition <= WHITE_CONDITION) return curvature;
    basis = basis.whitenedBy(pooled.r);
  }
}
