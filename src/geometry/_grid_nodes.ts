// The generators behind Grid: each gives the position and the metrics of every node.

import {
  allocate,
  ArgumentError,
  asFiniteVector,
  badArgument,
  between,
  checkFits,
  checkInteger,
  checkLength,
  isArrayLike,
  MAX_ITEMS,
} from "../core/mod.ts";
import { product } from "./_control_net.ts";
import { tabulate } from "./_coordinates.ts";
import { asParameter } from "./_knot_vector.ts";
import { recordLayout, writeRecord } from "./_metric_record.ts";
import type { PointDerivs } from "./derivatives.ts";
import type { Nurbs } from "./nurbs.ts";

/** The reference coordinates of the nodes along one direction, ascending in [−1, 1], or how many to space evenly. */
export type GridAxis = number | ArrayLike<number>;

/** The nodes of a grid, with the first direction fastest. */
export class GridNodes {
  /** `records` holds the metrics of each node or, in a homogeneous grid, of all at once. */
  constructor(
    readonly axes: readonly Float64Array[],
    readonly positions: Float64Array,
    readonly records: Float64Array,
    readonly homogeneous: boolean,
  ) {}
}

/** A copy of two or more ascending coordinates. */
export function asAscending(caller: string, name: string, values: ArrayLike<number>): Float64Array {
  const axis = asFiniteVector(caller, name, values).slice();
  checkInteger(caller, `the length of ${name}`, axis.length, 2);
  const i = axis.findIndex((value, i) => i > 0 && value <= axis[i - 1]);
  if (i < 0) return axis;
  throw new ArgumentError(`${caller}: ${name} must ascend, but has ${axis[i]} after ${axis[i - 1]} at index ${i}`);
}

/** Refuses a grid with too many nodes. */
export function checkNodeCount(caller: string, counts: readonly number[]): void {
  checkFits(caller, `a ${counts.join("×")} grid`, product(counts), MAX_ITEMS);
}

/** The reference coordinates along each direction. */
export function asAxes(caller: string, axes: ArrayLike<GridAxis>, ndim: number): Float64Array[] {
  if (!isArrayLike(axes)) throw badArgument(caller, "axes", "a list with an entry for each direction", axes);
  checkLength(caller, "axes", axes, ndim);
  const given = Array.from(axes, (axis, d) => {
    const name = `axes[${d}]`;
    if (typeof axis === "number") return checkInteger(caller, name, axis, 2), axis;
    const inside = asFiniteVector(caller, name, axis).map((r) => asParameter(caller, `each of ${name}`, r, -1, 1));
    return asAscending(caller, name, inside);
  });
  checkNodeCount(caller, given.map((axis) => typeof axis === "number" ? axis : axis.length));
  return given.map((axis) =>
    typeof axis === "number" ? new Float64Array(axis).map((_, i) => (2 * i - (axis - 1)) / (axis - 1)) : axis
  );
}

/** The nodes of a box with these half-lengths, at the given reference and physical coordinates. */
export function rectangularNodes(
  caller: string,
  axes: readonly Float64Array[],
  coordinates: readonly Float64Array[],
  halfLengths: ArrayLike<number>,
): GridNodes {
  const ndim = axes.length, counts = axes.map((axis) => axis.length), size = product(counts);
  const positions = allocate(caller, size * ndim), records = new Float64Array(recordLayout(ndim).size);
  coordinates.forEach((values, d) => {
    const stride = product(counts.slice(0, d));
    for (let i = 0; i < size; i++) positions[i * ndim + d] = values[Math.floor(i / stride) % values.length];
  });
  const first = tabulate(ndim, (d) => new Float64Array(ndim).fill(halfLengths[d], d, d + 1));
  writeRecord(caller, records, axes.map((axis) => axis[0]), positions.subarray(0, ndim), first);
  return new GridNodes(axes, positions, records, true);
}

/** The nodes of a curvilinear map, which must neither collapse nor fold over at any of them. */
export function mappedNodes(
  caller: string,
  axes: readonly Float64Array[],
  map: (u: number[]) => PointDerivs,
): GridNodes {
  const ndim = axes.length, counts = axes.map((axis) => axis.length), size = product(counts), at = recordLayout(ndim);
  const records = allocate(caller, size * at.size), positions = allocate(caller, size * ndim);
  const strides = counts.map((_, d) => product(counts.slice(0, d)));
  for (let i = 0; i < size; i++) {
    const u = axes.map((axis, d) => axis[Math.floor(i / strides[d]) % axis.length]), { x, first, second } = map(u);
    const record = records.subarray(i * at.size, (i + 1) * at.size);
    writeRecord(caller, record, u, x, first, second);
    if (record[at.jacobian] > 0 !== records[at.jacobian] > 0) {
      throw new ArgumentError(
        `${caller}: the mapping is degenerate: it folds over, for its Jacobian is ${records[at.jacobian]} at the ` +
          `first node but ${record[at.jacobian]} at u = (${u.join(", ")})`,
      );
    }
    positions.set(x, i * ndim);
  }
  return new GridNodes(axes, positions, records, false);
}

/** A flat surface or a solid as a map from the reference coordinates, which scale its knot values to [−1, 1]. */
export function nurbsMap(caller: string, nurbs: Nurbs): (u: number[]) => PointDerivs {
  const { gnd } = nurbs, { xmin, xmax } = nurbs.controlLimits();
  if (gnd === 1) throw new ArgumentError(`${caller}: nurbs must be a surface or a solid, but is a curve`);
  if (gnd === 2 && xmax[2] - xmin[2] > 1e-14 * Math.max(xmax[0] - xmin[0], xmax[1] - xmin[1], Math.abs(xmin[2]))) {
    throw new ArgumentError(
      `${caller}: a surface must be parallel to the x-y plane, but its z runs from ${xmin[2]} to ${xmax[2]}`,
    );
  }
  const domains = tabulate(gnd, (d) => nurbs.domain(d)), rates = domains.map(({ min, max }) => (max - min) / 2);
  return (u) => {
    const { x, first, second } = nurbs.pointAndDerivs(
      domains.map(({ min, max }, d) => between(min, max, (1 + u[d]) / 2)),
      gnd,
    );
    return {
      x,
      first: first.map((g, i) => g.map((value) => value * rates[i])),
      second: second.map((row, i) => row.map((g, j) => g.map((value) => value * rates[i] * rates[j]))),
    };
  };
}
