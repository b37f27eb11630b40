// Minimisation along a line without derivatives: Brent, Algorithms for Minimization without Derivatives, chapter 5.

import { along, type Search } from "./_search.ts";

const GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;
const MAX_DOUBLINGS = 300;
const MAX_TRIALS = 200;

interface Trial {
  step: number;
  cost: number;
}

/** Three trials in order along the line, the middle one no higher than the others. */
function bracket(search: Search, trialAt: (step: number) => Trial, step: number): [Trial, Trial, Trial] {
  let behind = { step: 0, cost: search.cost }, middle = trialAt(step);
  if (middle.cost >= behind.cost) [behind, middle] = [middle, behind];
  for (let i = 0; i < MAX_DOUBLINGS; i++) {
    const ahead = trialAt(middle.step + 2 * (middle.step - behind.step));
    if (ahead.cost >= middle.cost) return [behind, middle, ahead];
    behind = middle, middle = ahead;
  }
  throw search.unbounded();
}

/** The move from `a` to the vertex of the parabola through three trials; NaN or infinite when there is none. */
function toVertex(a: Trial, b: Trial, c: Trial): number {
  const slopeB = (b.cost - a.cost) / (b.step - a.step), slopeC = (c.cost - a.cost) / (c.step - a.step);
  const curvature = (slopeC - slopeB) / (c.step - b.step);
  return curvature > 0 ? (b.step - a.step - slopeB / curvature) / 2 : NaN;
}

/** The lowest point found on the line through the search's point, in either direction; `scale` is the first step. */
export function brentSearch(search: Search, direction: Float64Array, scale: number): Trial & { x: Float64Array } {
  const trialAt = (step: number): Trial => ({ step, cost: search.costAt(along(search.x, step, direction)) });
  const [first, middle, last] = bracket(search, trialAt, scale);
  let low = Math.min(first.step, last.step), high = Math.max(first.step, last.step);
  let [best, second, third] = first.cost < last.cost ? [middle, first, last] : [middle, last, first];
  let move = high - low, earlierMove = move;
  for (let i = 0; i < MAX_TRIALS; i++) {
    const resolution = 1e-7 * Math.abs(best.step) + 1e-12 * scale;
    const below = low - best.step, above = high - best.step, wider = above > -below ? above : below;
    if (Math.abs(wider) <= 2 * resolution) break;
    // A parabola is trusted while it stays inside the bracket and its moves keep halving.
    const vertex = toVertex(best, second, third);
    const trusted = vertex > below && vertex < above && Math.abs(vertex) < Math.abs(earlierMove) / 2;
    [earlierMove, move] = trusted ? [move, vertex] : [wider, GOLDEN_SECTION * wider];
    if (Math.min(Math.abs(move), move - below, above - move) < resolution) move = Math.sign(wider) * resolution;
    const trial = trialAt(best.step + move), improved = trial.cost < best.cost;
    const edge = improved ? best.step : trial.step;
    if (improved === move > 0) low = edge;
    else high = edge;
    if (improved) [best, second, third] = [trial, best, second];
    else if (trial.cost <= second.cost) [second, third] = [trial, second];
    else if (trial.cost <= third.cost) third = trial;
  }
  return { ...best, x: along(search.x, best.step, direction) };
}
