// The data of a NURBS, and the ways to make one net from another.

import { ArgumentError, badArgument, between, checkFits, DimensionError, MAX_ITEMS } from "../core/mod.ts";
import { asFiniteMatrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { KnotVector } from "./_knot_vector.ts";

/** A basis for each direction, and control points (x, y, z, w), unweighted, with the first direction fastest. */
export interface ControlNet {
  readonly bases: readonly KnotVector[];
  readonly points: Float64Array;
}

/** The number of control points along each direction. */
export function countsOf({ bases }: Pick<ControlNet, "bases">): number[] {
  return bases.map((basis) => basis.count);
}

/** The product of a list of sizes. */
export function product(sizes: readonly number[]): number {
  return sizes.reduce((total, size) => total * size, 1);
}

/** Validates the degree and knots of each direction. */
export function asBases(caller: string, degrees: ArrayLike<number>, knots: readonly ArrayLike<number>[]): KnotVector[] {
  if (typeof degrees !== "object" || ![1, 2, 3].includes(degrees?.length)) {
    throw badArgument(caller, "degrees", "a list of 1, 2 or 3 degrees", degrees);
  }
  if (!Array.isArray(knots) || knots.length !== degrees.length) {
    throw badArgument(caller, "knots", `a list of ${degrees.length} knot vectors, one for each degree`, knots);
  }
  return Array.from(knots, (vector, d) => new KnotVector(caller, vector, degrees[d], `[${d}]`));
}

/** Validates rows (x, y), (x, y, z) or (x, y, z, w), and copies them as (x, y, z, w). */
export function asControlPoints(caller: string, name: string, control: MatrixLike): Float64Array {
  const table = asFiniteMatrix(caller, name, control), { rows, cols, data } = table;
  if (cols < 2 || cols > 4) {
    throw new DimensionError(
      `${caller}: ${name} is ${shapeOf(table)}, but a control point is (x, y), (x, y, z) or (x, y, z, w)`,
    );
  }
  const points = new Float64Array(4 * rows);
  for (let i = 0; i < rows; i++) {
    points[4 * i + 3] = 1;
    for (let c = 0; c < cols; c++) points[4 * i + c] = data[i * cols + c];
    const weight = points[4 * i + 3];
    if (!(weight > 0)) throw badArgument(caller, `the weight in row ${i} of ${name}`, "positive", weight);
  }
  return points;
}

/** Requires a control point for every basis function. */
export function checkControlCount(caller: string, bases: readonly KnotVector[], count: number): void {
  const counts = countsOf({ bases });
  if (count === product(counts)) return;
  const needed = counts.length > 1 ? `${counts.join("×")} = ${product(counts)}` : counts[0];
  throw new DimensionError(`${caller}: there are ${count} control points, but the knots and degrees need ${needed}`);
}

/** The listed control points. */
export function selectPoints(points: Float64Array, indices: ArrayLike<number>): Float64Array {
  return new Float64Array(4 * indices.length).map((_, p) => points[4 * indices[p >> 2] + (p & 3)]);
}

/** A run of consecutive indices along one direction. */
export interface Run {
  direction: number;
  start: number;
  length: number;
}

/** The flat indices of a block of a net with these counts. The first run varies fastest. */
export function blockIndices(counts: readonly number[], runs: readonly Run[]): Int32Array {
  const indices = new Int32Array(product(runs.map((run) => run.length)));
  let size = 1;
  for (const { direction, start, length } of runs) {
    const stride = product(counts.slice(0, direction));
    for (let r = length - 1; r >= 0; r--) {
      for (let p = 0; p < size; p++) indices[r * size + p] = indices[p] + (start + r) * stride;
    }
    size *= length;
  }
  return indices;
}

/** The runs that cover the layer `at` across `normal`, along the directions that follow it cyclically. */
export function layerRuns(counts: readonly number[], normal: number, at: number): Run[] {
  return counts.map((_, k) => {
    const direction = (normal + k) % counts.length;
    return k === 0 ? { direction, start: at, length: 1 } : { direction, start: 0, length: counts[direction] };
  });
}

/**
 * Writes the rational combination Σ factors[r]·w·x / Σ factors[r]·w of the points `first`, `first + stride`, …. It
 * works with offsets from the leading point, so that a coordinate that they all share is kept exactly.
 */
export function combine(
  points: Float64Array,
  first: number,
  stride: number,
  factors: Float64Array,
  out: Float64Array,
  target: number,
): void {
  let weight = 0, leader = 0;
  for (let r = 0; r < factors.length; r++) {
    weight += factors[r] * points[4 * (first + r * stride) + 3];
    if (factors[r] > factors[leader]) leader = r;
  }
  for (let c = 0; c < 3; c++) {
    const origin = points[4 * (first + leader * stride) + c];
    let offset = 0;
    for (let r = 0, p = 4 * first; r < factors.length; r++, p += 4 * stride) {
      offset += factors[r] * points[p + 3] / weight * (points[p + c] - origin);
    }
    out[4 * target + c] = origin + offset;
  }
  out[4 * target + 3] = weight;
}

/** The boundary where the parameter of direction `normal` is least (side 0) or greatest (side 1), clamped or not. */
export function boundaryNet(net: ControlNet, normal: number, side: number): ControlNet {
  const counts = countsOf(net), basis = net.bases[normal], t = side ? basis.max : basis.min, span = basis.span(t);
  const runs = layerRuns(counts, normal, span - basis.degree), starts = blockIndices(counts, runs);
  const factors = basis.values(span, t), points = new Float64Array(4 * starts.length);
  const stride = product(counts.slice(0, normal));
  starts.forEach((first, target) => combine(net.points, first, stride, factors, points, target));
  return { bases: runs.slice(1).map((run) => net.bases[run.direction]), points };
}

/** Refuses a refinement by `added[d]` knots along each direction d that would be too large. */
export function checkRefinedSize(caller: string, net: ControlNet, added: readonly number[]): void {
  checkFits(caller, "the refined net", product(countsOf(net).map((count, d) => count + added[d])), MAX_ITEMS);
}

/** The knots that cut every element into equal parts. */
export function splittingKnots(basis: KnotVector, parts: number): Float64Array {
  const elements = basis.elements();
  return new Float64Array(elements.length * (parts - 1)).map((_, p) => {
    const [i, j] = elements[Math.floor(p / (parts - 1))];
    return between(basis.knots[i], basis.knots[j], (p % (parts - 1) + 1) / parts);
  });
}

/**
 * The same shape with more knots along one direction, by the Oslo algorithm (Cohen, Lyche and Riesenfeld, 1980): new
 * control point j is the blossom of the old spline at the new knots j + 1 … j + p.
 */
export function refinedNet(caller: string, net: ControlNet, direction: number, given: Float64Array): ControlNet {
  if (given.length === 0) return net;
  const old = net.bases[direction];
  const { degree } = old;
  const added = old.snap(given);
  const stray = added.find((t) => !(t > old.min && t < old.max));
  if (stray !== undefined) {
    throw new ArgumentError(
      `${caller}: a new knot of direction ${direction} must lie strictly between ${old.min} and ${old.max}, ` +
        `but is ${stray}`,
    );
  }
  const knots = new Float64Array(old.knots.length + added.length);
  knots.set(old.knots);
  knots.set(added, old.knots.length);
  const basis = new KnotVector(caller, knots.sort(), degree, `[${direction}]`), counts = countsOf(net);
  const inner = product(counts.slice(0, direction)), outer = product(counts.slice(direction + 1));
  const points = new Float64Array(4 * inner * basis.count * outer), factors = new Float64Array(degree + 1);
  for (let j = 0; j < basis.count; j++) {
    const span = old.exactSpan(knots[j]);
    factors[0] = 1;
    for (let k = 1; k <= degree; k++) old.raise(span, k, knots[j + k], factors);
    for (let b = 0; b < outer; b++) {
      const first = inner * (span - degree + b * old.count), target = inner * (j + b * basis.count);
      for (let a = 0; a < inner; a++) combine(net.points, first + a, inner, factors, points, target + a);
    }
  }
  return { bases: net.bases.with(direction, basis), points };
}
