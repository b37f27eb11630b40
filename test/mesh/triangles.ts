// Independent checks of a triangulation.

import { incircle, orient2d } from "robust-predicates";
import { assert } from "../support/assert.ts";

export const cornersOf = (mesh, cell) => cell.vertices.slice(0, 3).map((v) => [...mesh.vertices.row(v)]);

export const areaOf = ([a, b, c]) => orient2d(...b, ...a, ...c) / 2;

export function smallestAngle(corners) {
  return Math.min(...corners.map(([x, y], i) => {
    const [p, q] = [corners[(i + 1) % 3], corners[(i + 2) % 3]];
    return Math.atan2(2 * areaOf(corners), (p[0] - x) * (q[0] - x) + (p[1] - y) * (q[1] - y)) * 180 / Math.PI;
  }));
}

export const polygonArea = (points) =>
  points.reduce((sum, p, i) => sum + areaOf([points[0], p, points[(i + 1) % points.length]]), 0);

/** Segments round the points first … first + count − 1. */
export const loop = (first, count, tag = 0) =>
  Array.from({ length: count }, (_, i) => [first + i, first + (i + 1) % count, tag]);

/** Cells are anticlockwise, meet in pairs, and are Delaunay across every edge that has no tag. Returns their area. */
export function assertDelaunay(mesh) {
  const corners = mesh.cells.map((cell) => cornersOf(mesh, cell)), areas = corners.map(areaOf);
  assert.ok(areas.every((area) => area > 0), "a cell is not anticlockwise");
  for (const { cells, localIndices, tag } of mesh.edges()) {
    assert.ok(cells.length <= 2);
    if (cells.length < 2) continue;
    const [start, twinEnd] = [0, 1].map((i) => mesh.cells[cells[i]].vertices[(localIndices[i] + i) % 3]);
    assert.equal(start, twinEnd, "two cells overlap");
    const far = corners[cells[1]][(localIndices[1] + 2) % 3];
    if (tag === 0) assert.ok(incircle(...corners[cells[0]].flat(), ...far) <= 0, "an edge is not Delaunay");
  }
  return areas.reduce((a, b) => a + b);
}
