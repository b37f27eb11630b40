// Branch and bound finds the nearest part of each element that could matter, and Newton's method the last digits.

import { between, checkFits, ConvergenceError } from "../core/mod.ts";
import { lstsq } from "../linalg/mod.ts";
import { bezierElement } from "./_bezier_element.ts";
import { type ControlNet, product, selectPoints } from "./_control_net.ts";
import { difference, dot, limitsOfRows, norm } from "./_coordinates.ts";
import { DistancePatch } from "./_distance_patch.ts";
import { rationalDerivs, supportIndices } from "./_nurbs_evaluation.ts";

/** The place on a NURBS that is nearest to a given point. */
export interface NurbsClosestPoint {
  /** Its knot value along each direction. */
  u: Float64Array;
  /** Its position. */
  x: Float64Array;
  /** Its distance from the given point. */
  distance: number;
}

/** Of two separate places whose squared distances are this close, relatively, either may be taken for the nearest. */
const TIE = 1e-9;
const NOISE = 64 * Number.EPSILON;
const MAX_HALVINGS = 200_000;
const MAX_NEWTON_STEPS = 20;
/** The distance over an element is a sum over all pairs of its control points. */
const MAX_ELEMENT_POINTS = 5000;

/** The parameters of a place about as near as any in the patch; undefined if none is within the squared distance. */
function searchPatch(caller: string, whole: DistancePatch, within: number): number[] | undefined {
  const marginAt = (value: number): number => TIE * Math.min(value, whole.most - whole.least) + NOISE * whole.most;
  // A place that ties is still wanted, as the very nearest may lie just this side of the border between two elements.
  const limit = within + 2 * marginAt(within);
  let best = whole.nearestCorner();
  const pending = [whole];
  for (let halvings = 0; pending.length > 0;) {
    const patch = pending.pop()!;
    if (patch.least > limit || patch.least >= best.value - marginAt(best.value)) continue;
    if (++halvings > MAX_HALVINGS) {
      throw new ConvergenceError(`${caller}: too many places are almost equally near to tell which is the nearest`);
    }
    for (const half of patch.halves().sort((a, b) => b.least - a.least)) {
      const corner = half.nearestCorner();
      if (corner.value < best.value) best = corner;
      pending.push(half);
    }
  }
  return best.value <= limit ? best.u : undefined;
}

/** Newton's step for the squared distance, along the directions that it does not press against a side of the element. */
function newtonStep(element: ControlNet, target: Float64Array, u: number[], unit: number): number[] {
  const { x, first, second } = rationalDerivs(element, u, 2, 3);
  const scaled = (vector: Float64Array): Float64Array => vector.map((value) => value / unit);
  const arm = scaled(difference(x, target));
  const tangents = first.map(scaled);
  const downhill = tangents.map((tangent) => -dot(tangent, arm));
  const isBlocked = (d: number): boolean => downhill[d] < 0 ? u[d] === 0 : u[d] === 1;
  const free = [...u.keys()].filter((d) => !isBlocked(d));
  if (free.length === 0) return u;
  const hessian = free.map((i) => free.map((j) => dot(tangents[i], tangents[j]) + dot(scaled(second[i][j]), arm)));
  const step = lstsq(hessian, free.map((d) => downhill[d]), { tolerance: NOISE }).x;
  return u.map((t, d) => free.includes(d) ? Math.min(1, Math.max(0, t + step[free.indexOf(d)])) : t);
}

/** Takes Newton's steps for as long as they lead no further away, but for rounding. */
function polish(
  element: ControlNet,
  target: Float64Array,
  start: number[],
  unit: number,
): { u: number[]; x: Float64Array; distance: number } {
  const measure = (u: number[]): { u: number[]; x: Float64Array; distance: number } => {
    const { x } = rationalDerivs(element, u, 0, 3);
    return { u, x, distance: norm(difference(x, target)) };
  };
  let best = measure(start);
  const rounding = 4 * Number.EPSILON * (unit + norm(best.x));
  for (let steps = 0; steps < MAX_NEWTON_STEPS; steps++) {
    const next = measure(newtonStep(element, target, best.u, unit));
    if (!(next.distance <= best.distance + rounding)) break;
    const moved = Math.max(...next.u.map((t, d) => Math.abs(t - best.u[d])));
    best = next;
    if (moved < NOISE) break;
  }
  return best;
}

/** Each element's spans, with the least and the greatest distance to the box round its control points; nearest first. */
function rankElements(net: ControlNet, target: Float64Array): { spans: number[]; least: number; most: number }[] {
  const elements = net.bases.reduce(
    (inner: number[][], basis) => basis.elements().flatMap(([span]) => inner.map((rest) => [...rest, span])),
    [[]],
  );
  return elements.map((spans) => {
    const { xmin, xmax } = limitsOfRows(selectPoints(net.points, supportIndices(net, spans)), 4, 3);
    const least = norm(target.map((x, i) => Math.max(0, xmin[i] - x, x - xmax[i])));
    const most = norm(target.map((x, i) => Math.max(x - xmin[i], xmax[i] - x)));
    return { spans, least, most };
  }).sort((a, b) => a.least - b.least);
}

/** The nearest place of all to a point of three coordinates. */
export function closestPoint(caller: string, net: ControlNet, target: Float64Array): NurbsClosestPoint {
  checkFits(
    caller,
    "an element of these degrees",
    product(net.bases.map(({ degree }) => degree + 1)),
    MAX_ELEMENT_POINTS,
  );
  let best: NurbsClosestPoint | undefined;
  for (const { spans, least, most } of rankElements(net, target)) {
    const within = best?.distance ?? Infinity;
    if (least > within) break;
    const unit = most || 1;
    const element = bezierElement(net, spans);
    const patch = DistancePatch.of(element, target, unit);
    if (!Number.isFinite(unit + patch.most)) {
      throw new ConvergenceError(`${caller}: the distances or the weights overflow`);
    }
    const start = searchPatch(caller, patch, (within / unit) ** 2);
    if (!start) continue;
    const { u, x, distance } = polish(element, target, start, unit);
    if (distance >= within) continue;
    const knotValues = net.bases.map(({ knots }, d) => between(knots[spans[d]], knots[spans[d] + 1], u[d]));
    best = { u: Float64Array.from(knotValues), x, distance };
  }
  return best!;
}
