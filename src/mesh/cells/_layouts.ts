// Where the nodes of each cell type lie. Positions are integers on a lattice with `degree` steps along an edge, so that
// nodes can be matched exactly. The numbering is part of the mesh file format: never change it.

/** The reference shape of a cell: line, triangle, quadrilateral, tetrahedron or hexahedron. */
export type CellShape = "lin" | "tri" | "qua" | "tet" | "hex";

/** The types of quadrilateral. */
export type QuadType = "qua4" | "qua8" | "qua9" | "qua12" | "qua16" | "qua17";

/** A shape followed by its number of nodes. */
export type CellType =
  | "lin2"
  | "lin3"
  | "lin4"
  | "lin5"
  | "tri3"
  | "tri6"
  | "tri10"
  | "tri15"
  | QuadType
  | "tet4"
  | "tet10"
  | "hex8"
  | "hex20";

type Table = readonly (readonly number[])[];

/** The corners of a reference shape, and the corners of its edges and faces. Faces are anticlockwise from outside. */
interface Outline {
  simplex: boolean;
  corners: Table;
  edges: Table;
  faces: Table;
}

export const OUTLINES: Readonly<Record<CellShape, Outline>> = {
  lin: { simplex: false, corners: [[0], [1]], edges: [[0, 1]], faces: [] },
  tri: { simplex: true, corners: [[0, 0], [1, 0], [0, 1]], edges: [[0, 1], [1, 2], [2, 0]], faces: [] },
  qua: {
    simplex: false,
    corners: [[0, 0], [1, 0], [1, 1], [0, 1]],
    edges: [[0, 1], [1, 2], [2, 3], [3, 0]],
    faces: [],
  },
  tet: {
    simplex: true,
    corners: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]],
    edges: [[0, 1], [1, 2], [2, 0], [0, 3], [1, 3], [2, 3]],
    faces: [[0, 3, 2], [0, 1, 3], [0, 2, 1], [1, 2, 3]],
  },
  hex: {
    simplex: false,
    corners: [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]],
    edges: [[0, 1], [1, 2], [2, 3], [3, 0], [4, 5], [5, 6], [6, 7], [7, 4], [0, 4], [1, 5], [2, 6], [3, 7]],
    faces: [[0, 4, 7, 3], [1, 2, 6, 5], [0, 1, 5, 4], [2, 3, 7, 6], [0, 3, 2, 1], [4, 5, 6, 7]],
  },
};

interface Layout {
  degree: number;
  /** Edge nodes are numbered in rounds. A round visits every edge, and takes the nodes these many steps along it. */
  rounds: Table;
  interior?: Table;
}

export const LAYOUTS: Readonly<Record<CellType, Layout>> = {
  lin2: { degree: 1, rounds: [] },
  lin3: { degree: 2, rounds: [[1]] },
  lin4: { degree: 3, rounds: [[1, 2]] },
  lin5: { degree: 4, rounds: [[2, 1, 3]] },
  tri3: { degree: 1, rounds: [] },
  tri6: { degree: 2, rounds: [[1]] },
  tri10: { degree: 3, rounds: [[1], [2]], interior: [[1, 1]] },
  tri15: { degree: 4, rounds: [[2], [1, 3]], interior: [[1, 1], [2, 1], [1, 2]] },
  qua4: { degree: 1, rounds: [] },
  qua8: { degree: 2, rounds: [[1]] },
  qua9: { degree: 2, rounds: [[1]], interior: [[1, 1]] },
  qua12: { degree: 3, rounds: [[1], [2]] },
  qua16: { degree: 3, rounds: [[1], [2]], interior: [[1, 1], [2, 1], [2, 2], [1, 2]] },
  qua17: { degree: 4, rounds: [[1], [2], [3]], interior: [[2, 2]] },
  tet4: { degree: 1, rounds: [] },
  tet10: { degree: 2, rounds: [[1]] },
  hex8: { degree: 1, rounds: [] },
  hex20: { degree: 2, rounds: [[1]] },
};

export const shapeOf = (type: CellType): CellShape => type.slice(0, 3) as CellShape;

/** The lattice position that is `step` steps along the edge between two corners. */
function alongEdge(type: CellType, [from, to]: readonly number[], step: number): number[] {
  const { corners } = OUTLINES[shapeOf(type)];
  return corners[from].map((start, d) => start * LAYOUTS[type].degree + (corners[to][d] - start) * step);
}

/** The lattice position of every node. */
export function latticeOf(type: CellType): Table {
  const { corners, edges } = OUTLINES[shapeOf(type)], { degree, rounds, interior = [] } = LAYOUTS[type];
  return [
    ...corners.map((corner) => corner.map((end) => end * degree)),
    ...rounds.flatMap((steps) => edges.flatMap((edge) => steps.map((step) => alongEdge(type, edge, step)))),
    ...interior,
  ];
}

/** The numbers of the nodes at these lattice positions. */
export function nodesAt(type: CellType, positions: Table): number[] {
  const keys = latticeOf(type).map(String);
  return positions.map((position) => keys.indexOf(String(position)));
}

/** The nodes between the two corners of an edge: at `steps` along it, or else all of them in a row. */
export function nodesInside(type: CellType, edge: readonly number[], steps?: readonly number[]): number[] {
  steps ??= Array.from({ length: LAYOUTS[type].degree - 1 }, (_, i) => i + 1);
  return nodesAt(type, steps.map((step) => alongEdge(type, edge, step)));
}
