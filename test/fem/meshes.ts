import { CELL_TYPES, cellKind, Mesh } from "@sauro/sci/mesh";

export const TYPES = CELL_TYPES.filter((type) => cellKind(type).ndim > 1);

/** The orders in which to step along the axes, each of which outlines a simplex of the unit square or cube. */
const PATHS = { 2: [[0, 1], [1, 0]], 3: [[0, 1, 2], [1, 2, 0], [2, 0, 1], [1, 0, 2], [0, 2, 1], [2, 1, 0]] };

/** The nodes of each cell in the unit square or cube. */
function unitCells({ shape, ndim, nodes }) {
  if (shape === "qua" || shape === "hex") return [nodes.map((r) => r.map((x) => (x + 1) / 2))];
  return PATHS[ndim].map((path, index) => {
    const corners = path.map((_, k) => path.map((_, axis) => Number(path.indexOf(axis) <= k)));
    if (index >= PATHS[ndim].length / 2) corners.unshift(...corners.splice(1, 1));
    return nodes.map((r) => r.map((_, axis) => r.reduce((sum, share, k) => sum + share * corners[k][axis], 0)));
  });
}

/**
 * The unit square or cube in n parts along each axis, moved by `warp`. The sides x = 0, x = 1, y = 0, … have the tags 1, 2,
 * 3, …, and cells have the tag 1 where x < ½ and else 2.
 */
export function unitBox(type, n, warp = (x) => x) {
  const kind = cellKind(type);
  const { ndim } = kind;
  const ids = new Map();
  const vertices = [];
  const idOf = (x) => {
    const key = String(x.map((value) => Math.round(value * n * 12)));
    if (!ids.has(key)) ids.set(key, vertices.push(warp(x)) - 1);
    return ids.get(key);
  };
  const cells = [];
  for (let box = 0; box < n ** ndim; box++) {
    for (const nodes of unitCells(kind)) {
      const points = nodes.map((x) => x.map((value, axis) => (Math.floor(box / n ** axis) % n + value) / n));
      const liesOn = (side, k) => side.every((node) => Math.abs(points[node][k >> 1] - k % 2) < 1e-9);
      const tags = (ndim === 2 ? kind.edges : kind.faces).map((side) =>
        [0, 1, 2, 3, 4, 5].findIndex((k) => liesOn(side, k)) + 1
      );
      cells.push({
        type,
        vertices: points.map(idOf),
        tag: box % n < n / 2 ? 1 : 2,
        [ndim === 2 ? "edgeTags" : "faceTags"]: tags,
      });
    }
  }
  return new Mesh(vertices, cells);
}

/** Bends the cells of the unit box, and leaves its sides in their planes. */
export const bend = (x) =>
  x.map((value, i) => value + 0.25 * value * (1 - value) * Math.sin(3 * x[(i + 1) % x.length] + i + 1));

/** `value` on every side. */
export const everySide = (ndim, value) =>
  Object.fromEntries(Array.from({ length: 2 * ndim }, (_, k) => [k + 1, value]));
