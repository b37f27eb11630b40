// Decides whether a point is a minimum, by trying to do better from it. Every threshold is a multiple of the measured
// noise of the cost, so the units and origins of the unknowns and of the cost play no part.

import { brentSearch } from "../descent/brent.ts";
import type { Search } from "../descent/search.ts";
import { axis } from "../_vectors.ts";
import { hasUprightEdges, measureAxes, snapToBounds } from "./axes.ts";
import { examineKink } from "./kink.ts";
import { examineQuadratic, hasFlatDirection } from "./quadratic.ts";
import { followRidges, hasKink, MAX_RIDGE_UNKNOWNS } from "./ridges.ts";
import { equilibrate } from "./slopes.ts";
import { examineByGradients, freeSteps } from "./truncated_newton.ts";
import { type Finding, keepGain, type Precision, SIGNIFICANT } from "./finding.ts";

/** "unfinished" means that the search was moved to a lower point, and should go on. */
export type Verdict = "minimum" | "unfinished" | "edge" | "stalled" | "runaway";

/** The multiples of the noise by which the cost bends over a model. A wide one often settles the matter at once. */
const WIDE_LEVEL = 1e8;
const FINE_LEVELS = [1e4, 300];

/**
 * The multiple of the noise by which the cost changes over the first steps along ridges. A run that starts much
 * nearer to a corner that is no minimum may only return to it.
 */
const RIDGE_LEVEL = 1e12;

/** The multiple of the noise that is not worth gaining where the ridges have ended. */
const KINK_LEVEL = 1e5;

const MAX_FITS = 4;
const MAX_ROUNDS = 60;
const MAX_CREEPS = 100;

/** The evaluations that a review may spend on Newton steps that converge slowly. */
export const REVIEW_BUDGET = 5000;

/** The result of one attempt to do better. The verdict holds if it is `final`, or if the attempt gained next to nothing. */
interface Outcome {
  readonly verdict: Verdict;
  readonly final: boolean;
}

/** Whether a whole Hessian is worth its n² evaluations, next to the cost of the search itself. */
function isSmall(search: Search): boolean {
  return search.x.length <= (search.hasGradient ? 16 : 50);
}

/** Whether probing each unknown by itself costs no more than a few iterations do. */
function probesAxes(search: Search): boolean {
  return isSmall(search) || !search.hasGradient;
}

/** Minimises along each of the given unknowns in turn. */
function searchAxes(search: Search, unknowns: Iterable<number>, precision: Precision): void {
  for (const j of unknowns) {
    brentSearch(search, axis(search.x.length, j, search.steps[j]), 1);
    keepGain(search, precision);
  }
}

/** Takes whatever gain a quadratic model leads to. */
function tryModel(search: Search, precision: Precision, maxFits: number = MAX_FITS): Finding {
  const axes = probesAxes(search) ? measureAxes(search, precision) : undefined;
  const finding = isSmall(search)
    ? examineQuadratic(search, axes!, precision, maxFits)
    : examineByGradients(search, axes, precision);
  keepGain(search, precision);
  if (axes) searchAxes(search, axes.held, precision);
  snapToBounds(search, precision);
  return finding;
}

/** Whether the point is against an edge of the domain along which the cost may still fall. */
function isAtSlantedEdge(search: Search, noise: number): boolean {
  if (!search.hasMetEdge) return false;
  const precision = { noise, level: FINE_LEVELS[0] * noise };
  return !hasUprightEdges(search, measureAxes(search, precision));
}

/** Whether the unknowns have followed an asymptote so far that only rounding makes it level. */
function hasRunAway(search: Search, noise: number): boolean {
  const isVast = (value: number, j: number): boolean => Math.abs(value) > 1e10 * Math.max(1, Math.abs(search.start[j]));
  if (!isSmall(search) || !search.x.some(isVast)) return false;
  const precision = { noise, level: FINE_LEVELS[0] * noise };
  return hasFlatDirection(search, measureAxes(search, precision), precision);
}

function isAtRidgeEnd(search: Search, noise: number): boolean {
  return search.ridgeEnd - search.cost < WIDE_LEVEL * noise;
}

/** Follows the ridges among kinks, unless that has ended about here before. */
function tryRidges(search: Search, noise: number): void {
  const precision = { noise, level: RIDGE_LEVEL * noise };
  if (search.x.length > MAX_RIDGE_UNKNOWNS || isAtRidgeEnd(search, noise)) return;
  const axes = probesAxes(search) ? measureAxes(search, precision) : undefined;
  if (!axes) equilibrate(search, precision.level);
  const before = search.cost;
  const hasEnded = followRidges(search, freeSteps(search, axes), precision);
  if (hasEnded && before - search.cost < precision.level / 100) search.ridgeEnd = search.cost;
}

/** Whether there is a kink within the distance over which the cost bends by `level`. */
function isBesideKink(search: Search, level: number, noise: number): boolean {
  return hasKink(search, freeSteps(search, undefined), Math.max(level, FINE_LEVELS[0] * noise));
}

/** For a point that no fine model fits: it is at a kink, or the objective is rounded more coarsely than it seemed. */
function examineRough(search: Search, noise: number): Verdict {
  const fall = search.startCost - search.cost;
  const coarseLevels = [1e12 * noise, ...[1e-10 * fall, 1e-7 * fall].filter((level) => level > 1e13 * noise)];
  const findings = coarseLevels.map((level) => tryModel(search, { noise, level }));
  if (probesAxes(search)) {
    const precision = { noise, level: FINE_LEVELS[0] * noise };
    measureAxes(search, precision);
    searchAxes(search, search.x.keys(), precision);
  }
  const isStationary = examineKink(search, probesAxes(search), noise);
  return isStationary || findings.includes("smooth") ? "minimum" : "stalled";
}

/** One attempt to do better. */
function examine(search: Search, noise: number): Outcome {
  const before = search.cost;
  let widely: Finding = "rough";
  if (isSmall(search)) {
    const level = WIDE_LEVEL * noise;
    // Fitting again would stretch so wide a model far along any level valley.
    widely = tryModel(search, { noise, level }, 1);
    if (widely === "settled") return { verdict: "minimum", final: before - search.cost <= level };
  }
  for (const multiple of isSmall(search) ? FINE_LEVELS : [...FINE_LEVELS, WIDE_LEVEL]) {
    const finding = tryModel(search, { noise, level: multiple * noise });
    if (finding !== "rough") return { verdict: finding === "contradicted" ? "stalled" : "minimum", final: false };
  }
  const verdict = examineRough(search, noise);
  return { verdict: widely === "smooth" ? "minimum" : verdict, final: false };
}

/** The gain that counts as none. Among kinks, a small gain says nothing of how much is left, so nothing is forgone. */
function negligibleGain(search: Search, verdict: Verdict, forgone: number, noise: number): number {
  const least = SIGNIFICANT * noise;
  const fall = search.startCost - search.cost;
  if (verdict === "minimum" && isAtRidgeEnd(search, noise)) {
    // A coarsely rounded cost has no digits to spare.
    return Math.max(least, Math.min(KINK_LEVEL * noise, 1e-9 * fall));
  }
  const acceptable = forgone * Math.min(Math.abs(search.cost), fall);
  if (acceptable <= least || search.hasMetKink) return least;
  return isBesideKink(search, acceptable / 100, noise) ? least : acceptable;
}

/**
 * Improves the search's point for as long as that converges quickly, or within `budget` evaluations, and says what the
 * point is then. A gain of the fraction `forgone`, both of the cost and of its fall so far, counts as none.
 */
export function verify(search: Search, forgone: number, budget: number = 0): Verdict {
  const limit = search.evaluations + budget;
  let previousGain = Infinity;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    search.moveTo(search);
    search.hasMetEdge = false;
    const before = search.cost;
    const noise = search.measureNoise();
    const { verdict, final } = examine(search, noise);
    if (final) return verdict;
    const isCutShort = verdict === "stalled" || isBesideKink(search, 1e-4 * (before - search.cost), noise);
    search.hasMetKink ||= isCutShort;
    if (isCutShort) tryRidges(search, noise);
    const gain = before - search.cost;
    const isSpent = gain <= negligibleGain(search, verdict, forgone, noise);
    const isFading = gain <= WIDE_LEVEL * noise;
    if ((isSpent || (isFading && round >= 10)) && hasRunAway(search, noise)) return "runaway";
    if (isSpent) return isAtSlantedEdge(search, noise) ? "edge" : verdict;
    if (isFading && ++search.creeps > MAX_CREEPS + 10 * search.x.length) return "stalled";
    const isQuick = gain <= previousGain / 2 || isFading;
    if (!isQuick && search.evaluations > limit) break;
    previousGain = gain;
  }
  return "unfinished";
}

/** Helps a search that has been long at work, as it may be in a curved valley or in ill-matched units. */
export function review(search: Search, forgone: number, lastGain: number): Verdict {
  if (isSmall(search)) return verify(search, forgone, REVIEW_BUDGET);
  const noise = search.measureNoise();
  if (search.hasGradient) equilibrate(search, WIDE_LEVEL * noise);
  if (search.x.length > MAX_RIDGE_UNKNOWNS || !isBesideKink(search, lastGain, noise)) return "unfinished";
  tryRidges(search, noise);
  return verify(search, forgone);
}
