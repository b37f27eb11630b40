// Turns Gmsh's elements into a mesh: the highest are cells, and the lower ones tag the sides and vertices of those.

import { ParseError } from "../../core/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { MAX_CELLS } from "../cell.ts";
import type { CellType } from "../cells/_layouts.ts";
import { cellKind } from "../cells/cell_kind.ts";
import { Mesh } from "../mesh.ts";
import { mirroredOrder } from "./_element_types.ts";
import type { GmshContents, GmshElement } from "./_sections.ts";

/** Gives the one tag of an element that is in these physical groups. */
export type TagChooser = (element: GmshElement) => number;

interface DraftCell {
  type: CellType;
  vertices: number[];
  tag: number;
  edgeTags?: number[];
  faceTags?: number[];
}

/** The same for all lists of the same corners. */
const keyOf = (corners: number[]): string => corners.toSorted((a, b) => a - b).join();

const cornersOf = ({ type, vertices }: GmshElement): number[] =>
  vertices.slice(0, type ? cellKind(type).cornerCount : 1);

/** Each element once, with all its groups. Only an entity that is in several groups can have repeats. */
function withoutRepeats(elements: GmshElement[]): GmshElement[] {
  const entityOf = ({ entity, ndim }: GmshElement): number => 4 * entity + ndim;
  const firstGroups = new Map<number, number | undefined>();
  const shared = new Set<number>();
  for (const element of elements) {
    const entity = entityOf(element);
    if (!firstGroups.has(entity)) firstGroups.set(entity, element.groups[0]);
    else if (firstGroups.get(entity) !== element.groups[0]) shared.add(entity);
  }
  const seen = new Map<string, GmshElement>();
  return elements.filter((element) => {
    if (!shared.has(entityOf(element))) return true;
    const key = `${element.type} ${keyOf(cornersOf(element))}`;
    const first = seen.get(key);
    if (first) first.groups = [...new Set([...first.groups, ...element.groups])];
    else seen.set(key, element);
    return !first;
  });
}

/** A number with the sign of a cell's area or volume. */
function orientationOf(coordinates: number[], element: GmshElement): number {
  const corners = cornersOf(element);
  const arm = (corner: number): number[] =>
    [0, 1, 2].map((i) => coordinates[3 * corners[corner] + i] - coordinates[3 * corners[0] + i]);
  const isHexahedron = corners.length === 8;
  const a = arm(1);
  const b = arm(element.ndim === 3 && !isHexahedron ? 2 : Math.min(3, corners.length - 1));
  const c = element.ndim === 2 ? [0, 0, 1] : arm(isHexahedron ? 4 : 3);
  return (a[1] * b[2] - a[2] * b[1]) * c[0] + (a[2] * b[0] - a[0] * b[2]) * c[1] + (a[0] * b[1] - a[1] * b[0]) * c[2];
}

/** Turns over each entity that was drawn clockwise. It goes as a whole, so that a tangled cell stays an error. */
function orient(coordinates: number[], elements: GmshElement[]): void {
  const balances = new Map<number, number>();
  for (const element of elements) {
    balances.set(element.entity, (balances.get(element.entity) ?? 0) + Math.sign(orientationOf(coordinates, element)));
  }
  const orders = new Map<CellType, number[]>();
  for (const element of elements) {
    if (balances.get(element.entity)! >= 0) continue;
    const type = element.type!;
    if (!orders.has(type)) orders.set(type, mirroredOrder(type));
    element.vertices = orders.get(type)!.map((node) => element.vertices[node]);
  }
}

/** Tags the edges and faces of cells that are among `sides`, and returns the rest of those. */
function tagSides(cells: DraftCell[], sides: DraftCell[], vertexCount: number): DraftCell[] {
  const byCorners = new Map(
    sides.map((side) => [keyOf(side.vertices.slice(0, cellKind(side.type).cornerCount)), side]),
  );
  const isOnSide = new Uint8Array(vertexCount);
  for (const side of sides) for (const vertex of side.vertices) isOnSide[vertex] = 1;
  const unmatched = new Set(byCorners.values());
  const tagsOf = (cell: DraftCell, nodeLists: readonly (readonly number[])[], sideType: CellType): number[] => {
    const { cornerCount } = cellKind(sideType);
    return nodeLists.map((nodes) => {
      const side = byCorners.get(keyOf(nodes.slice(0, cornerCount).map((node) => cell.vertices[node])));
      if (side) unmatched.delete(side);
      return side?.tag ?? 0;
    });
  };
  for (const cell of cells) {
    if (!cell.vertices.some((vertex) => isOnSide[vertex])) continue;
    const { edges, edgeType, faces, faceType } = cellKind(cell.type);
    cell.edgeTags = tagsOf(cell, edges, edgeType);
    if (faceType) cell.faceTags = tagsOf(cell, faces, faceType);
  }
  return [...unmatched];
}

/** The vertices, without z if the cells are no solids and z is 0 but for rounding. */
function verticesOf(coordinates: number[], cellDimension: number): Matrix {
  const points = new Matrix(coordinates.length / 3, 3, coordinates);
  const [x, y, z] = points.map(Math.abs).max(0);
  const isPlane = cellDimension < 3 && z <= 8 * Number.EPSILON * Math.max(x, y);
  return isPlane ? points.slice(0, points.rows, 0, 2) : points;
}

/** The mesh of a file's contents. */
export function buildMesh(caller: string, contents: GmshContents, tagOf: TagChooser): Mesh {
  const elements = withoutRepeats(contents.elements);
  const cellDimension = elements.reduce((most, { ndim }) => Math.max(most, ndim), 0);
  const vertices = verticesOf(contents.coordinates, cellDimension);
  if (cellDimension === vertices.cols) {
    orient(
      contents.coordinates,
      elements.filter(({ ndim }) => ndim === cellDimension),
    );
  }

  const cells: DraftCell[] = [];
  const sides: DraftCell[] = [];
  const vertexTags = new Int32Array(vertices.rows);
  for (const element of elements) {
    const { type, vertices, ndim } = element;
    const tag = tagOf(element);
    if (!type) vertexTags[vertices[0]] ||= tag;
    else if (ndim === cellDimension) cells.push({ type, vertices, tag });
    else if (tag !== 0) sides.push({ type, vertices, tag });
  }
  const loose = tagSides(cells, sides, vertices.rows);
  const count = cells.length + loose.length;
  if (count > MAX_CELLS) throw new ParseError(`${caller}: the file has ${count} cells, but the limit is ${MAX_CELLS}`);
  return new Mesh(vertices, cells.concat(loose), { vertexTags });
}
