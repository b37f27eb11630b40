import type { Cell } from "./cell.ts";
import type { CellType } from "./cells/_layouts.ts";
import { cellKind } from "./cells/cell_kind.ts";

/** An edge or a face of a mesh, with the cells that share it. */
export interface MeshSide {
  /** Its type as a cell of its own, such as "lin3" for an edge of a "qua8". */
  type: CellType;
  /** Its vertices in the order of that type, corners first, as its first cell sees them. */
  vertices: number[];
  /** The cells that have it, ascending. */
  cells: number[];
  /** Which edge or face it is of each of those cells. */
  localIndices: number[];
  /** The first tag that one of those cells gives it, or 0. */
  tag: number;
}

export type SideKind = "edges" | "faces";

const tagsOf = (cell: Cell, kind: SideKind): readonly number[] => kind === "edges" ? cell.edgeTags : cell.faceTags;

/** Whether `side` has exactly these corners. A collapsed cell repeats one, so the test goes both ways. */
function hasCorners(side: MeshSide, vertices: number[], count: number): boolean {
  if (cellKind(side.type).cornerCount !== count) return false;
  for (let i = 0; i < count; i++) {
    if (side.vertices.lastIndexOf(vertices[i], count - 1) < 0) return false;
    if (vertices.lastIndexOf(side.vertices[i], count - 1) < 0) return false;
  }
  return true;
}

/** The enabled cells; with a tag, only those that have a side of it. */
function cellsWithSides(cells: readonly Cell[], kind: SideKind, tag: number | undefined): number[] {
  const chosen: number[] = [];
  // Untagged cells share one list of zeros, which need be searched only once.
  let searched: readonly number[] | undefined;
  let isWanted = true;
  for (let index = 0; index < cells.length; index++) {
    const tags = tagsOf(cells[index], kind);
    if (tag !== undefined && tags !== searched) {
      searched = tags;
      isWanted = tags.includes(tag);
    }
    if (isWanted && !cells[index].disabled) chosen.push(index);
  }
  return chosen;
}

/** Most lists stop at two items, and `push` would reserve room for seventeen more. */
function appended(list: number[], item: number): number[] {
  if (list.length === 1) return [list[0], item];
  list.push(item);
  return list;
}

/**
 * The distinct edges or faces of the enabled cells, or those of a tag, in order of first appearance. Sides match by their
 * corners.
 */
export function sidesOf(
  cells: readonly Cell[],
  kind: SideKind,
  tag?: number,
): MeshSide[] {
  const sides: MeshSide[] = [], chain: number[] = [];
  const chosen = cellsWithSides(cells, kind, tag);
  const count = chosen.reduce((sum, index) => sum + tagsOf(cells[index], kind).length, 0);
  // A hash table with chaining: a Map is several times slower, and holds fewer entries than a mesh may have sides.
  const bits = 32 - Math.clz32(count | 1), heads = new Int32Array(2 ** bits).fill(-1);
  chosen.forEach((index) => {
    const cell = cells[index];
    const reference = cellKind(cell.type), type = kind === "edges" ? reference.edgeType : reference.faceType;
    if (!type) return;
    const { cornerCount } = cellKind(type), tags = tagsOf(cell, kind);
    reference[kind].forEach((nodes, local) => {
      if (tag !== undefined && tags[local] !== tag) return;
      const vertices = nodes.map((node) => cell.vertices[node]);
      let lowest = Infinity, highest = 0;
      for (let i = 0; i < cornerCount; i++) {
        lowest = Math.min(lowest, vertices[i]);
        highest = Math.max(highest, vertices[i]);
      }
      const slot = Math.imul(Math.imul(lowest, 0x85ebca6b) ^ highest, 0x9e3779b9) >>> (32 - bits);
      let found = heads[slot];
      while (found >= 0 && !hasCorners(sides[found], vertices, cornerCount)) found = chain[found];
      if (found < 0) {
        chain.push(heads[slot]);
        heads[slot] = sides.push({ type, vertices, cells: [index], localIndices: [local], tag: tags[local] }) - 1;
        return;
      }
      const side = sides[found];
      side.cells = appended(side.cells, index);
      side.localIndices = appended(side.localIndices, local);
      side.tag ||= tags[local];
    });
  });
  return sides;
}

/**
 * The edges on the boundary, and the others. On it are those of one surface cell only, and those of an unshared face.
 */
export function splitEdges(cells: readonly Cell[]): { boundary: MeshSide[]; internal: MeshSide[] } {
  // For each solid, a bit for each of its edges that lies in an unshared face.
  const exposed = new Uint16Array(cells.length);
  for (const { cells: owners, localIndices } of sidesOf(cells, "faces")) {
    if (owners.length > 1) continue;
    const { edges, faces } = cellKind(cells[owners[0]].type), face = faces[localIndices[0]];
    edges.forEach(([from, to], local) => {
      if (face.includes(from) && face.includes(to)) exposed[owners[0]] |= 1 << local;
    });
  }
  const boundary: MeshSide[] = [], internal: MeshSide[] = [];
  for (const edge of sidesOf(cells, "edges")) {
    const ndims = edge.cells.map((cell) => cellKind(cells[cell].type).ndim);
    const outer = ndims.includes(3)
      ? edge.cells.some((cell, i) => exposed[cell] >> edge.localIndices[i] & 1)
      : ndims.filter((ndim) => ndim === 2).length === 1;
    (outer ? boundary : internal).push(edge);
  }
  return { boundary, internal };
}

/** The pairs of enabled cells that share a face, an edge (unless both are solids) or, if both are lines, an end. */
export function neighbouringCells(cells: readonly Cell[]): [number, number][] {
  const pairs: [number, number][] = [], ndims = cells.map((cell) => cellKind(cell.type).ndim);
  const join = (group: number[], admits: (a: number, b: number) => boolean = () => true): void => {
    for (let i = 1; i < group.length; i++) {
      // Joining a large group in a band instead of pair by pair keeps the graph linear in the size of the mesh.
      for (let j = Math.max(0, i - 8); j < i; j++) if (admits(group[j], group[i])) pairs.push([group[j], group[i]]);
    }
  };
  for (const face of sidesOf(cells, "faces")) join(face.cells);
  if (ndims.some((ndim) => ndim < 3)) {
    for (const edge of sidesOf(cells, "edges")) join(edge.cells, (a, b) => ndims[a] < 3 || ndims[b] < 3);
  }
  const linesAt = new Map<number, number[]>();
  cells.forEach((cell, index) => {
    if (ndims[index] > 1 || cell.disabled) return;
    for (const end of cell.vertices.slice(0, 2)) linesAt.get(end)?.push(index) ?? linesAt.set(end, [index]);
  });
  for (const lines of linesAt.values()) join(lines);
  return pairs;
}
