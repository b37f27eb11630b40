// Searches of a CellTree.

import type { Cell, CellTree } from "./_octree_cell.ts";
import { zOf } from "./_search_space.ts";

/** The distance between the intervals [a0, a1] and [b0, b1]. */
function gap(a0: number, a1: number, b0: number, b1: number): number {
  return a0 > b1 ? a0 - b1 : b0 > a1 ? b0 - a1 : 0;
}

function sqDistToCell(cell: Cell, x: number, y: number, z: number): number {
  const dx = gap(cell.x0, cell.x1, x, x), dy = gap(cell.y0, cell.y1, y, y), dz = gap(cell.z0, cell.z1, z, z);
  return dx * dx + dy * dy + dz * dz;
}

function sqDistToItem(bounds: Float64Array, id: number, x: number, y: number, z: number): number {
  const p = 6 * id, dx = gap(bounds[p], bounds[p + 3], x, x), dy = gap(bounds[p + 1], bounds[p + 4], y, y);
  const dz = gap(bounds[p + 2], bounds[p + 5], z, z);
  return dx * dx + dy * dy + dz * dz;
}

/** The items at most `radius` from a position. */
export function searchBall({ root, bounds }: CellTree, at: Float64Array, radius: number): Int32Array {
  const x = at[0], y = at[1], z = zOf(at), sqRadius = radius * radius, found: number[] = [], pending = [root];
  for (let cell = pending.pop(); cell; cell = pending.pop()) {
    const { children, items } = cell;
    if (children) {
      for (const child of children) if (child && sqDistToCell(child, x, y, z) <= sqRadius) pending.push(child);
    } else for (const id of items) if (sqDistToItem(bounds, id, x, y, z) <= sqRadius) found.push(id);
  }
  return new Int32Array(found);
}

/** The items that overlap or touch a box. */
export function searchBox({ root, bounds }: CellTree, low: Float64Array, high: Float64Array): Int32Array {
  const [x0, y0, z0 = 0] = low, [x1, y1, z1 = 0] = high, found: number[] = [], pending = [root];
  for (let cell = pending.pop(); cell; cell = pending.pop()) {
    if (cell.x0 > x1 || cell.x1 < x0 || cell.y0 > y1 || cell.y1 < y0 || cell.z0 > z1 || cell.z1 < z0) continue;
    for (const child of cell.children ?? []) if (child) pending.push(child);
    for (const id of cell.items) {
      const p = 6 * id, belowTop = bounds[p] <= x1 && bounds[p + 1] <= y1 && bounds[p + 2] <= z1;
      if (belowTop && bounds[p + 3] >= x0 && bounds[p + 4] >= y0 && bounds[p + 5] >= z0) found.push(id);
    }
  }
  return new Int32Array(found);
}

/** The k items nearest to a position, nearest first. k must not exceed their number. */
export function searchNearest(
  { root, bounds }: CellTree,
  at: Float64Array,
  k: number,
): { ids: Int32Array; sqDists: Float64Array } {
  const x = at[0], y = at[1], z = zOf(at);
  // A heap of the best so far, with the worst of them on top.
  const ids = new Int32Array(k), sqDists = new Float64Array(k).fill(Infinity);
  const replaceTop = (size: number, id: number, sqDist: number): void => {
    let hole = 0;
    for (let child = 1; child < size; hole = child, child = 2 * child + 1) {
      if (child + 1 < size && sqDists[child + 1] > sqDists[child]) child++;
      if (sqDists[child] <= sqDist) break;
      ids[hole] = ids[child], sqDists[hole] = sqDists[child];
    }
    ids[hole] = id, sqDists[hole] = sqDist;
  };
  const visit = ({ children, items }: Cell, least: number): void => {
    // Stopping at a tie is what keeps a long leaf of coincident points cheap.
    for (let i = 0; i < items.length && least < sqDists[0]; i++) {
      const sqDist = sqDistToItem(bounds, items[i], x, y, z);
      if (sqDist < sqDists[0]) replaceTop(k, items[i], sqDist);
    }
    if (!children) return;
    const reach = children.map((child) => child ? sqDistToCell(child, x, y, z) : Infinity);
    while (true) {
      let nearest = 0;
      for (let octant = 1; octant < reach.length; octant++) if (reach[octant] < reach[nearest]) nearest = octant;
      if (reach[nearest] >= sqDists[0]) return;
      visit(children[nearest]!, reach[nearest]);
      reach[nearest] = Infinity;
    }
  };
  if (k > 0) visit(root, sqDistToCell(root, x, y, z));
  for (let size = k - 1; size > 0; size--) {
    const id = ids[0], sqDist = sqDists[0];
    replaceTop(size, ids[size], sqDists[size]);
    ids[size] = id, sqDists[size] = sqDist;
  }
  return { ids, sqDists };
}
