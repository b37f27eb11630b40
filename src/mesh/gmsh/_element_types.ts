// Gmsh's element types, and the order of their nodes, which is corners, then edge by edge, then the interior.

import { type CellType, latticeOf, nodesAt, nodesInside, OUTLINES, shapeOf } from "../cells/_layouts.ts";

/** The type number of a point. */
export const POINT = 15;

/** The cell type of each of Gmsh's type numbers. */
export const TYPES: ReadonlyMap<number, CellType> = new Map([
  [1, "lin2"],
  [2, "tri3"],
  [3, "qua4"],
  [4, "tet4"],
  [5, "hex8"],
  [8, "lin3"],
  [9, "tri6"],
  [10, "qua9"],
  [11, "tet10"],
  [16, "qua8"],
  [17, "hex20"],
  [21, "tri10"],
  [23, "tri15"],
  [26, "lin4"],
  [27, "lin5"],
  [36, "qua16"],
  [39, "qua12"],
]);

/** The edges of solids in Gmsh's order. Those of lines and surfaces are in ours. */
const SOLID_EDGES: Partial<Record<string, number[][]>> = {
  tet: [[0, 1], [1, 2], [2, 0], [3, 0], [3, 2], [3, 1]],
  hex: [[0, 1], [0, 3], [0, 4], [1, 2], [1, 5], [2, 3], [2, 6], [3, 7], [4, 5], [4, 7], [5, 6], [6, 7]],
};

/** Our number for each node of a cell, in Gmsh's order. */
export function nodeOrder(type: CellType): number[] {
  const { corners, edges } = OUTLINES[shapeOf(type)];
  const onEdges = (SOLID_EDGES[shapeOf(type)] ?? edges).flatMap((edge) => nodesInside(type, edge));
  const all = [...latticeOf(type).keys()];
  return [...corners.keys(), ...onEdges, ...all.slice(corners.length + onEdges.length)];
}

/** The order of the nodes that turns a surface or a solid inside out. */
export function mirroredOrder(type: CellType): number[] {
  return nodesAt(type, latticeOf(type).map(([r, s, ...rest]) => [s, r, ...rest]));
}
