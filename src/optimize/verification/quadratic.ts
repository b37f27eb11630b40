// Newton's step on a model fitted to values of the cost. Differences along the axes cannot resolve a narrow valley, so
// the model is fitted again along its own principal axes, each at its own length, until it is round. Brent's PRAXIS
// (Algorithms for Minimization without Derivatives, chapter 7) renews its directions in the same way.

import { eigh, matmul, svd } from "../../linalg/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { type Probe, probeDirection } from "../descent/probe.ts";
import type { Search } from "../descent/search.ts";
import { along, axis, combine, dot, maxAbs, scaled, times } from "../_vectors.ts";
import type { Axes } from "./axes.ts";
import { type Finding, keepGain, luckyGain, type Precision, roundingGrowth, tryStep } from "./finding.ts";

/** The growth of rounding at which a probe along a valley ends. */
const FARTHEST_GROWTH = 3;

/** The cost at x + Σ tₖ·frame[k] is about cost + slopes·t + t·hessian·t/2. */
interface Model {
  readonly frame: readonly Float64Array[];
  readonly slopes: Float64Array;
  readonly hessian: Matrix;
}

function axisFrame(search: Search, { free, probes }: Axes): Float64Array[] {
  return free.map((j) => axis(search.x.length, j, probes[j].step));
}

/** The model along directions that have been probed, or undefined where the domain ends within their reach. */
function fitModel(search: Search, frame: readonly Float64Array[], probes: readonly Probe[]): Model | undefined {
  const hessian = Matrix.diagonal(probes.map(({ curvature }) => curvature));
  for (let i = 0; i < frame.length; i++) {
    for (let k = 0; k < i; k++) {
      const diagonal = along(frame[i], 1, frame[k]);
      const ahead = search.costAt(along(search.x, 1, diagonal)) - search.cost;
      const behind = search.costAt(along(search.x, -1, diagonal)) - search.cost;
      const mixed = (ahead + behind - probes[i].curvature - probes[k].curvature) / 2;
      hessian.set(i, k, mixed);
      hessian.set(k, i, mixed);
    }
  }
  const slopes = Float64Array.from(probes, ({ slope }) => slope);
  return hessian.data.every(Number.isFinite) ? { frame, slopes, hessian } : undefined;
}

/** The model's error at a point that it was not fitted to, as a fraction of how much the cost bends on the way there. */
function misfit(search: Search, model: Model, reach: number, { noise, level }: Precision): number {
  const { frame, slopes, hessian } = model;
  // The steps are unequal, so that they do not follow a ridge.
  const t = slopes.map((_, k) => reach * (1 + Math.sin(k * k) / 2) * search.nextSign());
  const predicted = dot(slopes, t) + dot(t, matmul(hessian, t)) / 2;
  const actual = search.costAt(along(search.x, 1, combine(frame, t))) - search.cost;
  const bending = dot(times(t, t), hessian.diagonal().map(Math.abs));
  return Math.max(Math.abs(actual - predicted) - 2 * noise, 0) / Math.max(bending, reach ** 2 * level / 10);
}

/** A model's principal axes, each of a length over which the cost should bend by the level, and the slopes along them. */
interface PrincipalAxes {
  readonly frame: readonly Float64Array[];
  readonly slopes: Float64Array;
  /** The least eigenvalue of the Hessian, once that has a unit diagonal. It is small in a valley, and negative at a saddle. */
  readonly roundness: number;
}

function principalAxes(model: Model, { noise, level }: Precision): PrincipalAxes {
  const lengths = model.hessian.diagonal().map((bend) => Math.sqrt(level / Math.max(Math.abs(bend), 10 * noise)));
  const { values, vectors } = eigh(model.hessian.map((value, i, k) => value / level * lengths[i] * lengths[k]));
  const resolvable = Math.max(noise / level, 1e-6);
  const weights = Array.from(values, (value, k) => {
    const stretch = 1 / Math.sqrt(Math.max(Math.abs(value), resolvable));
    return vectors.column(k).map((element, i) => element * lengths[i] * stretch);
  });
  return {
    frame: weights.map((weight) => combine(model.frame, weight)),
    slopes: Float64Array.from(weights, (weight) => dot(weight, model.slopes)),
    roundness: values[0],
  };
}

/**
 * The same model along axes that are also at right angles in the unknowns' own steps. A round model has no preferred
 * axes, and would otherwise mix a long, level direction into all of them.
 */
function separateByLength({ steps }: Search, principal: PrincipalAxes): PrincipalAxes {
  const inSteps = Matrix.fromColumns(principal.frame.map((move) => move.map((change, j) => change / steps[j])));
  if (!inSteps.data.every(Number.isFinite)) return principal;
  const { vt } = svd(inSteps);
  const frame = principal.frame.map((_, k) => combine(principal.frame, vt.row(k)));
  return { ...principal, frame, slopes: matmul(vt, principal.slopes) };
}

/**
 * Newton's step, as multiples of the principal axes. It leaves for later each part that goes further than the most
 * gainful one for a small share of its gain: along a level valley, such a part comes from the model's error alone.
 * So it leaves any part that goes vastly further than another of use.
 */
function newtonStep(search: Search, { frame, slopes }: PrincipalAxes, precision: Precision): Float64Array {
  const parts = scaled(-1 / precision.level, slopes);
  const lengths = parts.map((part, k) => Math.abs(part) * roundingGrowth(search, frame[k], precision));
  const largest = maxAbs(parts);
  const reach = Math.max(lengths[parts.findIndex((part) => Math.abs(part) === largest)], FARTHEST_GROWTH);
  const useful = lengths.filter((_, k) => Math.abs(parts[k]) >= largest / 10);
  const limit = 1000 * Math.max(Math.min(...useful), FARTHEST_GROWTH);
  return parts.map((part, k) => {
    const isMinor = lengths[k] > reach && Math.abs(part) < largest / 3;
    return isMinor || lengths[k] > limit ? 0 : part;
  });
}

/**
 * Probes each direction, and leaves out those along which the cost is level, as it is along a symmetry. Once rounding
 * grows with the step, a longer one would show no more, and would only take the objective to where it overflows.
 */
function probeFrame(
  search: Search,
  directions: readonly Float64Array[],
  precision: Precision,
): { frame: Float64Array[]; probes: Probe[] } {
  const frame: Float64Array[] = [];
  const probes: Probe[] = [];
  for (const direction of directions) {
    const farthest = FARTHEST_GROWTH / roundingGrowth(search, direction, precision);
    const probe = probeDirection(search, direction, precision.level, Math.min(farthest, 100));
    const move = scaled(probe.step, direction);
    const change = Math.max(Math.abs(probe.slope), Math.abs(probe.curvature));
    if (probe.step === farthest && change <= luckyGain(search, move, precision)) continue;
    frame.push(move);
    probes.push(probe);
  }
  return { frame, probes };
}

/** Tries Newton's step in the free unknowns, on up to `maxFits` models. */
export function examineQuadratic(search: Search, axes: Axes, precision: Precision, maxFits: number): Finding {
  if (axes.free.length === 0) return "smooth";
  const { noise, level } = precision;
  let probes = axes.free.map((j) => axes.probes[j]);
  let frame = axisFrame(search, axes);
  for (let fit = 1;; fit++) {
    const model = fitModel(search, frame, probes);
    if (!model) return fit === 1 ? "rough" : "smooth";
    // Close to the point, a kink departs furthest from a parabola.
    const error = misfit(search, model, 0.1, precision);
    const principal = principalAxes(model, precision);
    const separated = fit === 1 ? principal : separateByLength(search, principal);
    const newton = newtonStep(search, separated, precision);
    const promised = level * dot(newton, newton) / 2;
    const asPromised = tryStep(search, combine(separated.frame, newton), promised, precision);
    const isResolved = principal.roundness > Math.max(30 * error, 1e4 * noise / level);
    const leftByError = error ** 2 * level / principal.roundness;
    const isExact = isResolved && leftByError <= noise;
    if (isExact && asPromised && promised <= level) {
      search.moveTo(search.lowest);
      return axes.held.length === 0 ? "settled" : "smooth";
    }
    const fits = error <= 0.1 && [0.25, 0.4, 0.6].every((reach) => misfit(search, model, reach, precision) <= 0.03);
    if (!fits && fit === 1) return "rough";
    if (principal.roundness > 0.05 || fit === maxFits) return fits ? "smooth" : "rough";

    keepGain(search, precision);
    ({ frame, probes } = probeFrame(search, principal.frame, precision));
    if (frame.length === 0) return "smooth";
  }
}

/** Whether some combination of the free unknowns has next to no effect on the cost. */
export function hasFlatDirection(search: Search, axes: Axes, precision: Precision): boolean {
  if (axes.free.length === 0) return false;
  const probes = axes.free.map((j) => axes.probes[j]);
  const model = fitModel(search, axisFrame(search, axes), probes);
  return model !== undefined && principalAxes(model, precision).roundness < 1e-3;
}
