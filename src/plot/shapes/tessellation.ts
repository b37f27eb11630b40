import { Matrix } from "../../matrix/mod.ts";
import { type CellKind, cellKind, type CellType, type Mesh } from "../../mesh/mod.ts";
import type { Surface } from "./surface.ts";

/** A mesh's visible surface. */
export interface Tessellation extends Surface {
  /** The cell of each tile. */
  owners: number[];
  /** The cells that are lines. */
  rods: { cell: number; line: number[] }[];
  /** The nodal values, interpolated to each point. */
  values: number[];
}

interface Patch {
  cell: number;
  type: CellType;
  vertices: readonly number[];
}

/** How a kind of cell is cut up: its points, as weights of its corners and of its nodes, then its tiles and sides. */
interface Pattern {
  points: { corners: number[]; nodes: Float64Array }[];
  tiles: number[][];
  sides: number[][];
}

/** Curved cells are cut into about this many tiles in all. */
const TILE_BUDGET = 2500;

function patternOf(kind: CellKind, n: number): Pattern {
  const triangle = kind.shape === "tri", rows = kind.ndim === 1 ? 0 : n, points = [], tiles = [], starts: number[] = [];
  for (let j = 0; j <= rows; j++) {
    starts.push(points.length);
    for (let i = 0; i <= (triangle ? n - j : n); i++) {
      const corners = triangle ? [(n - i - j) * n, i * n, j * n] : [(n - i) * (n - j), i * (n - j), i * j, (n - i) * j];
      points.push({ corners, nodes: kind.shapeFunctions([i, j].map((k) => triangle ? k / n : 2 * k / n - 1)) });
    }
  }
  const at = (i: number, j: number): number => starts[j] + i;
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < (triangle ? n - j : n); i++) {
      tiles.push([at(i, j), at(i + 1, j), ...triangle ? [] : [at(i + 1, j + 1)], at(i, j + 1)]);
      if (triangle && i + j + 1 < n) tiles.push([at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]);
    }
  }
  const side = (point: (k: number) => number): number[] => Array.from({ length: n + 1 }, (_, k) => point(k));
  const far = triangle ? [(k: number) => at(n - k, k)] : [(k: number) => at(n, k), (k: number) => at(k, n)];
  return {
    points,
    tiles,
    sides: [(k: number) => at(k, 0), ...rows > 0 ? [(k: number) => at(0, k), ...far] : []].map(side),
  };
}

/** The lines and surface cells of a mesh, and the outer faces of its solids, cut finely enough to look curved. */
export function tessellate(mesh: Mesh, nodal?: Float64Array): Tessellation {
  const patches: Patch[] = [
    ...mesh.cells.flatMap(({ type, vertices, disabled }, cell) =>
      disabled || cellKind(type).ndim === 3 ? [] : [{ cell, type, vertices }]
    ),
    ...mesh.boundaryFaces().map(({ type, vertices, cells }) => ({ cell: cells[0], type, vertices })),
  ];
  const degree = patches.reduce((most, { type }) => Math.max(most, cellKind(type).degree), 1);
  const n = degree === 1 ? 1 : Math.max(degree, Math.min(12, Math.floor(Math.sqrt(TILE_BUDGET / patches.length))));
  const { ndim, vertices: { rows, data } } = mesh, coordinates = [...data], values = [...nodal ?? []];
  const patterns = new Map<CellType, Pattern>(), shared = new Map<string, number>(), drawn = new Set<number>();
  const result = { tiles: [], lines: [], owners: [], rods: [], values } as Omit<Tessellation, "points">;

  // Neighbours name a point of their common side alike, by its whole-number weights of the side's ends.
  function pointOf(vertices: readonly number[], { corners, nodes }: Pattern["points"][number]): number {
    if (corners.includes(n * n)) return vertices[corners.indexOf(n * n)];
    const name = corners.flatMap((weight, k) => weight > 0 ? [`${vertices[k]}:${weight}`] : []).sort().join();
    if (shared.has(name)) return shared.get(name)!;
    const blend = (value: (vertex: number) => number): number =>
      nodes.reduce((sum, weight, k) => sum + weight * value(vertices[k]), 0);
    shared.set(name, coordinates.length / ndim);
    for (let d = 0; d < ndim; d++) coordinates.push(blend((vertex) => data[vertex * ndim + d]));
    if (nodal) values.push(blend((vertex) => nodal[vertex]));
    return shared.get(name)!;
  }

  for (const { cell, type, vertices } of patches) {
    if (!patterns.has(type)) patterns.set(type, patternOf(cellKind(type), n));
    const { points, tiles, sides } = patterns.get(type)!, ids = points.map((point) => pointOf(vertices, point));
    for (const tile of tiles) {
      result.tiles.push(tile.map((k) => ids[k]));
      result.owners.push(cell);
    }
    for (const line of sides.map((side) => side.map((k) => ids[k]))) {
      const ends = Math.min(line[0], line[n]) * rows + Math.max(line[0], line[n]);
      if (tiles.length === 0) result.rods.push({ cell, line });
      else if (!drawn.has(ends)) result.lines.push(line);
      if (tiles.length > 0) drawn.add(ends);
    }
  }
  return { points: new Matrix(coordinates.length / ndim, ndim, coordinates), ...result };
}
