import { checkOptions, DimensionError } from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { along, maxAbs, scaled } from "./_vectors.ts";
import { brentSearch } from "./descent/brent.ts";
import { controlOf, iterate, ITERATION_KEYS } from "./descent/iterate.ts";
import { probeDirection } from "./descent/probe.ts";
import { Search } from "./descent/search.ts";
import type { IterationOptions, Minimum, Objective } from "./types.ts";

/** The options of {@linkcode powell}. */
export interface PowellOptions extends IterationOptions {
  /** The first search directions, a row for each unknown, such as those of an earlier result. Default: the axes. */
  directions?: MatrixLike;
}

/** The result of {@linkcode powell}. */
export interface PowellMinimum extends Minimum {
  /** The last search directions, in rows. */
  readonly directions: Matrix;
}

/** Far out on an asymptote the cost no longer depends on the unknown, and no later sweep could bring it back. */
const LEVELLING = 0.1;

/** A direction, and the multiple of it to try first, which is 0 while that is unknown. */
interface Line {
  readonly direction: Float64Array;
  stride: number;
}

/** A first step in any units: a good part of the way to where the slope would vanish, if that is not far. */
function measureStride(search: Search, direction: Float64Array): number {
  const guess = 1e-6 * (maxAbs(search.x) || 1) / maxAbs(direction);
  const level = 1e5 * search.expectedNoise(search);
  const { step, slope, curvature, size } = probeDirection(search, scaled(guess, direction), level, 1e6);
  // At the edge of the domain there is nothing to measure.
  if (!(size > 1e-3 && size < Infinity)) return 1e6 * guess;
  return guess * step * Math.min(Math.max(1, Math.abs(slope / curvature) / 2 || 1), 1e5);
}

/** Moves to the lowest point along a line, and returns the gain. */
function descend(search: Search, line: Line): number {
  if (maxAbs(line.direction) === 0) return 0;
  const before = search.cost;
  const stride = line.stride || measureStride(search, line.direction);
  const lowest = brentSearch(search, line.direction, stride, LEVELLING);
  search.moveTo(lowest);
  line.stride = Math.abs(lowest.step);
  return before - lowest.cost;
}

/** Searches each line in turn, and exchanges the best for the overall move if that makes the set more conjugate. */
function sweep(search: Search, lines: Line[]): number {
  const { x: origin, cost: before } = search;
  const gains = lines.map((line) => descend(search, line));
  const largest = gains.reduce((a, b) => Math.max(a, b));
  const overall: Line = { direction: along(search.x, -1, origin), stride: 1 };
  const after = search.cost;
  const beyond = search.pointAlong(1, overall.direction).cost;
  const rest = (before - after - largest) / (before - beyond);
  if (beyond < before && 2 * (before - 2 * after + beyond) * rest * rest < largest) {
    descend(search, overall);
    lines.splice(gains.indexOf(largest), 1);
    lines.push(overall);
  }
  return before - search.cost;
}

/**
 * Minimises a function without derivatives, by Powell's conjugate directions (The Computer Journal 7, 1964).
 *
 * @throws {ConvergenceError} when no minimum is found.
 */
export function powell(objective: Objective, start: ArrayLike<number>, options: PowellOptions = {}): PowellMinimum {
  const caller = "powell";
  checkOptions(caller, options, [...ITERATION_KEYS, "directions"]);
  const control = controlOf(caller, options);
  const search = new Search(caller, objective, start, options);
  const n = search.x.length;
  const { directions: given = Matrix.identity(n) } = options;
  const first = asFiniteMatrix(caller, "directions", given);
  if (first.rows !== n || first.cols !== n) {
    throw new DimensionError(`${caller}: directions is ${shapeOf(first)}, but start has length ${n}`);
  }
  search.measureNoise();
  const lines = Array.from({ length: n }, (_, k): Line => ({ direction: first.row(k), stride: 0 }));
  const resume = (): void => lines.forEach((line) => line.stride = 0);
  const minimum = iterate(search, { step: () => sweep(search, lines), resume, patience: 60 }, control);
  return { ...minimum, directions: Matrix.from(lines.map(({ direction }) => direction)) };
}
