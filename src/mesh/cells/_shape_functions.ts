// Every shape function is a short sum of products of affine factors. Kept in that form it is exact at the nodes and
// needs no table of coefficients. Coordinates here are those of the lattice, from 0 to the degree.

import { type CellType, latticeOf, LAYOUTS, OUTLINES, shapeOf } from "./_layouts.ts";

/** (u[axis] − root) / span, where the axis −1 stands for the sum of all coordinates. */
interface Factor {
  axis: number;
  root: number;
  span: number;
}

interface Term {
  scale: number;
  factors: Factor[];
}

export type ShapeFunction = Term[];

const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** The polynomial in one coordinate that is 1 at `at` and 0 at the other `stations`. */
function lagrange(axis: number, at: number, stations: number[]): Factor[] {
  return stations.filter((root) => root !== at).map((root) => ({ axis, root, span: at - root }));
}

/** Silvester's product: each barycentric coordinate vanishes on the lattice planes between the node and its face. */
function onSimplex(node: readonly number[], degree: number): ShapeFunction {
  const sum = node.reduce((a, b) => a + b);
  const factors = node.flatMap((at, axis) => lagrange(axis, at, range(at)));
  return [{ scale: 1, factors: [...factors, ...lagrange(-1, sum, range(degree + 1).slice(sum))] }];
}

/** The tensor product that has the full degree along the axes that `isFull` picks, and is linear along the others. */
function tensor(node: readonly number[], degree: number, isFull: (axis: number) => boolean, scale: number = 1): Term[] {
  if (node.some((at, axis) => !isFull(axis) && at % degree !== 0)) return [];
  const factors = node.flatMap((at, axis) => lagrange(axis, at, isFull(axis) ? range(degree + 1) : [0, degree]));
  return [{ scale, factors }];
}

/** Blends the interpolants along the edges linearly (Gordon and Hall), and takes off the corners counted too often. */
function serendipity(node: readonly number[], degree: number): ShapeFunction {
  return [
    ...node.flatMap((_, along) => tensor(node, degree, (axis) => axis === along)),
    ...tensor(node, degree, () => false, 1 - node.length),
  ];
}

/** The value of `shape` at `u`. Its gradient is written to `gradient`. */
export function evaluate(shape: ShapeFunction, u: ArrayLike<number>, gradient: Float64Array): number {
  let sum = 0, value = 0;
  for (let d = 0; d < u.length; d++) sum += u[d];
  gradient.fill(0);
  for (const { scale, factors } of shape) {
    const values = factors.map(({ axis, root, span }) => ((axis < 0 ? sum : u[axis]) - root) / span);
    value += values.reduce((product, factor) => product * factor, scale);
    factors.forEach(({ axis, span }, i) => {
      const slope = values.reduce((product, factor, j) => j === i ? product : product * factor, scale / span);
      for (let d = 0; d < u.length; d++) if (axis < 0 || axis === d) gradient[d] += slope;
    });
  }
  return value;
}

/** The shape function of every node. */
export function shapeFunctionsOf(type: CellType): ShapeFunction[] {
  const nodes = latticeOf(type), { degree, interior } = LAYOUTS[type];
  if (OUTLINES[shapeOf(type)].simplex) return nodes.map((node) => onSimplex(node, degree));
  if (nodes.length === (degree + 1) ** nodes[0].length) return nodes.map((node) => tensor(node, degree, () => true));
  if (!interior) return nodes.map((node) => serendipity(node, degree));
  // The centre node of qua17 has a bubble, of which the others give up enough to vanish there.
  const [centre] = interior, bubble = centre.flatMap((at, axis) => lagrange(axis, at, [0, degree]));
  return nodes.map((node) => {
    const blended = serendipity(node, degree);
    const scale = node === centre ? 1 : -evaluate(blended, centre, new Float64Array(2));
    return [...blended, { scale, factors: bubble }];
  });
}
