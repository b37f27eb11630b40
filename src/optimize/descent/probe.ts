// Differences of the cost along a line, over a step that is chosen by how much the cost bends. A step chosen so is the
// same in any units and from any origin (Gill, Murray, Saunders and Wright, SIAM J. Sci. Stat. Comput. 4, 1983).

import { calibrate, representable, type Sample, type StepRange } from "../_calibrate.ts";
import { along } from "../_vectors.ts";
import type { Point, Search } from "./search.ts";

/** Where the cost hardly bends, a step is long enough once the cost changes by this many times the level. */
const STRAIGHT = 1e6;

/** At t steps along the line, the cost has changed by about slope·t + curvature·t²/2. */
export interface Probe extends Sample {
  readonly slope: number;
  readonly curvature: number;
  /** The side, −1 or 1, that is outside the domain, or 0. */
  readonly blocked: number;
}

/** The change in the cost at a signed distance along a line. */
type Line = (distance: number) => number;

function sized(step: number, slope: number, curvature: number, blocked: number, level: number): Probe {
  const size = Math.max(Math.abs(curvature), Math.abs(slope) / STRAIGHT) / level;
  if (Number.isFinite(size)) return { step, slope, curvature, blocked, size };
  return { step, slope: NaN, curvature: NaN, blocked: blocked || 1, size: Infinity };
}

function centralProbe(line: Line, step: number, level: number): Probe {
  const ahead = line(step);
  const behind = line(-step);
  return sized(step, (ahead - behind) / 2, ahead + behind, 0, level);
}

/** A central probe, or a one-sided one at the edge of the domain. */
function probeBesideEdge(line: Line, step: number, level: number): Probe {
  const ahead = line(step);
  const behind = line(-step);
  if ((ahead < Infinity) === (behind < Infinity)) return sized(step, (ahead - behind) / 2, ahead + behind, 0, level);
  const open = ahead < Infinity ? 1 : -1;
  const near = Math.min(ahead, behind);
  const far = line(2 * open * step);
  // A plateau on one side and a distant overflow on the other may hide a valley between them.
  const isPlateau = near === 0 && line(1e8 * open * step) === 0;
  const overshot = isPlateau && line(-open * step / 1000) < Infinity;
  return sized(step, overshot ? NaN : open * (2 * near - far / 2), far - 2 * near, -open, level);
}

/** Probes unknown j with a step of at most `longest`, over which the cost bends by about `level`. */
export function probeAxis(search: Search, centre: Point, j: number, level: number, longest: number): Probe {
  const value = centre.x[j];
  const line: Line = (distance) => {
    const x = centre.x.slice();
    x[j] += distance;
    return search.costAt(x) - centre.cost;
  };
  const shortest = Math.max(2 * search.resolution(j, centre.x), 1e-300);
  const range: StepRange = { guess: search.steps[j], shortest, longest, slack: 30 };
  return calibrate((step) => probeBesideEdge(line, representable(value, step), level), range, 2);
}

/** Probes a direction from the current point. The step is a multiple of the direction, of at most `longest`. */
export function probeDirection(search: Search, direction: Float64Array, level: number, longest: number): Probe {
  const line: Line = (distance) => search.costAt(along(search.x, distance, direction)) - search.cost;
  return calibrate((step) => centralProbe(line, step, level), { guess: 1, shortest: 1e-30, longest, slack: 10 }, 2);
}

/** The longest step in an unknown of this value that spares the objective wild values. */
export function modestStep(value: number): number {
  return 0.1 * Math.max(1, Math.abs(value));
}

/** The longest step with which to look for any effect of an unknown of this value. */
export function farthestStep(value: number): number {
  return 1e16 * Math.max(1, Math.abs(value));
}
