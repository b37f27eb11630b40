// Whether the fixed values hold every piece of a mesh in place. This is decided from the geometry, because rounding can
// leave a singular stiffness matrix with small positive pivots, and because the geometry can say what is loose.

import { rank } from "../linalg/mod.ts";
import type { Domain } from "./_domain.ts";

/** Supports that are in line to within this fraction of their extent do not stop a rotation about that line. */
const IN_LINE = 1e-9;

const AXES = ["x", "y", "z"];

/** The lowest vertex of the connected piece that each vertex is in, by union–find. */
function labelPieces({ vertexCount, blocks }: Domain): Int32Array {
  const parents = new Int32Array(vertexCount).map((_, vertex) => vertex);
  const rootOf = (vertex: number): number => {
    while (parents[vertex] !== vertex) {
      parents[vertex] = parents[parents[vertex]];
      vertex = parents[vertex];
    }
    return vertex;
  };
  for (const { vertices, nodeCount } of blocks) {
    for (let p = 0; p < vertices.length; p++) {
      const a = rootOf(vertices[p]);
      const b = rootOf(vertices[p - p % nodeCount]);
      parents[Math.max(a, b)] = Math.min(a, b);
    }
  }
  return parents.map((_, vertex) => rootOf(vertex));
}

/** Whether some rigid motion of a body leaves all of these displacements at zero. */
function canRotate({ mesh, ndim }: Domain, fixed: number[]): boolean {
  const origin = mesh.vertices.row(Math.floor(fixed[0] / ndim));
  const arms = fixed.map((unknown) => mesh.vertices.row(Math.floor(unknown / ndim)).map((x, i) => x - origin[i]));
  const extent = arms.reduce((most, arm) => Math.max(most, Math.hypot(...arm)), 0);
  if (extent === 0) return true;
  const planes = ndim === 2 ? [[0, 1]] : [[0, 1], [1, 2], [2, 0]];
  // A row for each fixed displacement: how far each translation and each rotation would move it.
  const motions = fixed.map((unknown, k) => {
    const along = (axis: number): number => Number(unknown % ndim === axis);
    const translations = Array.from(origin, (_, axis) => along(axis));
    const rotations = planes.map(([i, j]) => (along(j) * arms[k][i] - along(i) * arms[k][j]) / extent);
    return [...translations, ...rotations];
  });
  return rank(motions, { tolerance: IN_LINE }) < ndim + planes.length;
}

/** What a piece with these fixed unknowns is free to do, if anything. */
function freedomOf(domain: Domain, components: number, fixed: number[]): string | undefined {
  if (fixed.length === 0) return "has no fixed value";
  if (components === 1) return undefined;
  const axis = AXES.find((_, i) => i < components && !fixed.some((unknown) => unknown % components === i));
  if (axis) return `is free to move along ${axis}`;
  return canRotate(domain, fixed) ? "is free to rotate" : undefined;
}

/** Says which piece is not held, and how; undefined if all are. One component is a scalar, and more a displacement. */
export function findFreedom(domain: Domain, components: number, isFixed: Uint8Array): string | undefined {
  const labels = labelPieces(domain);
  const fixedByPiece = new Map<number, number[]>();
  labels.forEach((label, vertex) => {
    if (label === vertex && domain.used[vertex]) fixedByPiece.set(label, []);
  });
  isFixed.forEach((fixed, unknown) => {
    if (fixed) fixedByPiece.get(labels[Math.floor(unknown / components)])!.push(unknown);
  });
  for (const [label, fixed] of fixedByPiece) {
    const freedom = freedomOf(domain, components, fixed);
    if (!freedom) continue;
    if (fixedByPiece.size === 1) return `the mesh ${freedom}`;
    return `the mesh is in ${fixedByPiece.size} pieces, and the one with vertex ${label} ${freedom}`;
  }
  return undefined;
}
