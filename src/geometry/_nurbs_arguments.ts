// Validation of the arguments that name a place in a NURBS: directions, parameters and indices.

import { ArgumentError, asFiniteVector, badArgument, checkInteger, checkLength, isArrayLike } from "../core/mod.ts";
import { blockIndices, type ControlNet, countsOf, product, type Run } from "./_control_net.ts";
import type { KnotVector } from "./_knot_vector.ts";

/** A knot value for each direction. A curve also takes a plain number. */
export type NurbsParameter = number | ArrayLike<number>;

/** A control point or basis function: (i, j, k), or the flat index i + j·n₀ + k·n₀·n₁. */
export type NurbsIndex = number | ArrayLike<number>;

/** The basis along a validated direction. */
export function basisAlong(caller: string, net: ControlNet, dir: number): KnotVector {
  checkInteger(caller, "the direction", dir, 0, net.bases.length - 1);
  return net.bases[dir];
}

/** A knot value within the domain of each direction. */
export function asKnotValues(caller: string, net: ControlNet, u: NurbsParameter): number[] {
  const { bases } = net;
  if (typeof u === "number" && net.bases.length === 1) return [bases[0].parameter(caller, "u", u)];
  if (!isArrayLike(u)) throw badArgument(caller, "u", `a list of ${net.bases.length} knot values`, u);
  checkLength(caller, "u", u, net.bases.length);
  return bases.map((basis, d) => basis.parameter(caller, `u[${d}]`, u[d]));
}

/** A list of finite numbers for each direction. */
export function asKnotLists(
  caller: string,
  net: ControlNet,
  name: string,
  lists: readonly ArrayLike<number>[],
): Float64Array[] {
  if (!Array.isArray(lists)) throw badArgument(caller, name, "a list of knot values for each direction", lists);
  checkLength(caller, name, lists, net.bases.length);
  return Array.from(lists, (list, d) => asFiniteVector(caller, `${name}[${d}]`, list));
}

/** The flat index of a control point. */
export function asFlatIndex(caller: string, net: ControlNet, index: NurbsIndex): number {
  const counts = countsOf(net);
  if (!isArrayLike(index)) {
    checkInteger(caller, "index", index, 0, product(counts) - 1);
    return index;
  }
  if (index.length !== 3) checkLength(caller, "index", index, net.bases.length);
  return Array.from(index).reduceRight((flat, i, d) => {
    checkInteger(caller, `index[${d}]`, i, 0, (counts[d] ?? 1) - 1);
    return flat * (counts[d] ?? 1) + i;
  }, 0);
}

/** The indices in layer `at`, along all directions but one: the whole layer, or the part on the given spans. */
export function sectionIndices(
  caller: string,
  net: ControlNet,
  along: number[],
  at: number,
  spans?: number[],
): Int32Array {
  if (net.bases.length !== along.length + 1) {
    const [actual, needed] = [net.bases.length - 1, along.length].map((k) => ["curve", "surface", "solid"][k]);
    throw new ArgumentError(`${caller}: this NURBS is a ${actual}, but must be a ${needed}`);
  }
  const counts = countsOf(net),
    runs = along.map((direction, k): Run => {
      const { degree, count } = basisAlong(caller, net, direction);
      if (!spans) return { direction, start: 0, length: count };
      checkInteger(caller, `the span along direction ${direction}`, spans[k], degree, count - 1);
      return { direction, start: spans[k] - degree, length: degree + 1 };
    });
  if (along[0] === along[1]) throw new ArgumentError(`${caller}: iAlong and jAlong are both ${along[0]}`);
  const direction = counts.findIndex((_, d) => !along.includes(d));
  checkInteger(caller, `the index along direction ${direction}`, at, 0, counts[direction] - 1);
  return blockIndices(counts, [...runs, { direction, start: at, length: 1 }]);
}
