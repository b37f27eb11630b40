// Minimisation along a line without derivatives: Brent, Algorithms for Minimization without Derivatives, chapter 5.

import type { Point, Search } from "./search.ts";

const GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;
const MAX_DOUBLINGS = 300;
const MAX_TRIALS = 200;

/** A point on the line. */
export interface LinePoint extends Point {
  readonly step: number;
}

/** Three trials in order along the line, the middle one no higher than the others; or the last, once the line levels off. */
function bracket(search: Search, trialAt: (step: number) => LinePoint, step: number, levelling: number): LinePoint[] {
  let behind: LinePoint = { step: 0, x: search.x, cost: search.cost };
  let middle = trialAt(step);
  if (middle.cost >= behind.cost) [behind, middle] = [middle, behind];
  let wasFading = false;
  for (let i = 0; i < MAX_DOUBLINGS; i++) {
    const ahead = trialAt(middle.step + 2 * (middle.step - behind.step));
    if (ahead.cost >= middle.cost) return [behind, middle, ahead];
    const gain = middle.cost - ahead.cost;
    const isFading = gain < behind.cost - middle.cost && gain < levelling * (search.cost - ahead.cost);
    if (isFading && wasFading) return [ahead];
    wasFading = isFading;
    behind = middle;
    middle = ahead;
  }
  throw search.unbounded();
}

/** The move from `a` to the vertex of the parabola through three trials; NaN or infinite when there is none. */
function toVertex(a: LinePoint, b: LinePoint, c: LinePoint): number {
  const slopeB = (b.cost - a.cost) / (b.step - a.step);
  const slopeC = (c.cost - a.cost) / (c.step - a.step);
  const curvature = (slopeC - slopeB) / (c.step - b.step);
  return curvature > 0 ? (b.step - a.step - slopeB / curvature) / 2 : NaN;
}

/**
 * The lowest point found on the line through the search's point, in either direction; `scale` is the first step. An
 * asymptote is followed only until doubling the step adds less than the fraction `levelling` to the gain.
 */
export function brentSearch(search: Search, direction: Float64Array, scale: number, levelling: number = 0): LinePoint {
  const trialAt = (step: number): LinePoint => ({ ...search.pointAlong(step, direction), step });
  const [first, middle, last] = bracket(search, trialAt, scale, levelling);
  if (!middle) return first;
  let low = Math.min(first.step, last.step);
  let high = Math.max(first.step, last.step);
  let [best, second, third] = first.cost < last.cost ? [middle, first, last] : [middle, last, first];
  let move = high - low;
  let earlierMove = move;
  for (let i = 0; i < MAX_TRIALS; i++) {
    const resolution = 1e-7 * Math.abs(best.step) + 1e-12 * scale;
    const below = low - best.step;
    const above = high - best.step;
    const wider = above > -below ? above : below;
    const isLevel = third.cost === best.cost;
    if (isLevel || Math.abs(wider) <= 2 * resolution) break;
    // A parabola is trusted while it stays inside the bracket and its moves keep halving.
    const vertex = toVertex(best, second, third);
    const trusted = vertex > below && vertex < above && Math.abs(vertex) < Math.abs(earlierMove) / 2;
    [earlierMove, move] = trusted ? [move, vertex] : [wider, GOLDEN_SECTION * wider];
    if (Math.min(Math.abs(move), move - below, above - move) < resolution) move = Math.sign(wider) * resolution;
    const trial = trialAt(best.step + move);
    const improved = trial.cost < best.cost;
    const edge = improved ? best.step : trial.step;
    if (improved === move > 0) low = edge;
    else high = edge;
    if (improved) [best, second, third] = [trial, best, second];
    else if (trial.cost <= second.cost) [second, third] = [trial, second];
    else if (trial.cost <= third.cost) third = trial;
  }
  return best;
}
