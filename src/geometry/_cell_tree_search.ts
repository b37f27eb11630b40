// Searches of a CellTree. Cells and items are both boxes, so each search has one test for the two.

import { type CellTree, NONE } from "./_cell_tree.ts";
import { type Position, zOf } from "./_search_space.ts";

/** The distance from x to an interval; Infinity to the empty one, [Infinity, −Infinity]. */
function gap(low: number, high: number, x: number): number {
  // d + |d| is twice max(d, 0), without a branch to mispredict.
  const below = low - x, above = x - high;
  return (below + Math.abs(below) + (above + Math.abs(above))) / 2;
}

function sqDistTo(boxes: Float64Array, index: number, x: number, y: number, z: number): number {
  const p = 6 * index, dx = gap(boxes[p], boxes[p + 3], x), dy = gap(boxes[p + 1], boxes[p + 4], y);
  const dz = gap(boxes[p + 2], boxes[p + 5], z);
  return dx * dx + dy * dy + dz * dz;
}

/** The items at most `radius` from a position. */
export function searchBall(tree: CellTree, at: Position, radius: number): Int32Array {
  const { boxes, children, heads, fanOut, bounds, next, ids } = tree;
  const x = at[0], y = at[1], z = zOf(at), sqRadius = radius * radius, found: number[] = [], pending = [0];
  while (pending.length > 0) {
    const cell = pending.pop()!, first = children[cell];
    if (first > 0) {
      for (let child = first; child < first + fanOut; child++) {
        if (sqDistTo(boxes, child, x, y, z) <= sqRadius) pending.push(child);
      }
    } else {
      for (let slot = heads[cell]; slot !== NONE; slot = next[slot]) {
        if (sqDistTo(bounds, slot, x, y, z) <= sqRadius) found.push(ids[slot]);
      }
    }
  }
  return new Int32Array(found);
}

/** The items that overlap or touch a box. */
export function searchBox(tree: CellTree, low: Position, high: Position): Int32Array {
  const { boxes, children, heads, fanOut, bounds, next, ids } = tree;
  const [x0, y0, z0 = 0] = low, [x1, y1, z1 = 0] = high, found: number[] = [], pending = [0];
  const touches = (list: Float64Array, p: number): boolean =>
    list[p] <= x1 && list[p + 1] <= y1 && list[p + 2] <= z1 &&
    list[p + 3] >= x0 && list[p + 4] >= y0 && list[p + 5] >= z0;
  while (pending.length > 0) {
    const cell = pending.pop()!, first = children[cell];
    for (let child = first; first > 0 && child < first + fanOut; child++) {
      if (touches(boxes, 6 * child)) pending.push(child);
    }
    for (let slot = heads[cell]; slot !== NONE; slot = next[slot]) if (touches(bounds, 6 * slot)) found.push(ids[slot]);
  }
  return new Int32Array(found);
}

/** The k items nearest to a position, nearest first. k must not exceed their number. */
export function searchNearest(tree: CellTree, at: Position, k: number): { ids: Int32Array; sqDists: Float64Array } {
  const { boxes, children, heads, fanOut, bounds, next } = tree, x = at[0], y = at[1], z = zOf(at);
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
  const visit = (cell: number, least: number): void => {
    // Stopping at a tie is what keeps a long leaf of coincident points cheap.
    for (let slot = heads[cell]; slot !== NONE && least < sqDists[0]; slot = next[slot]) {
      const sqDist = sqDistTo(bounds, slot, x, y, z);
      if (sqDist < sqDists[0]) replaceTop(k, tree.ids[slot], sqDist);
    }
    const first = children[cell], reach: number[] = [];
    if (first === 0) return;
    for (let octant = 0; octant < fanOut; octant++) reach.push(sqDistTo(boxes, first + octant, x, y, z));
    while (true) {
      let nearest = 0;
      for (let octant = 1; octant < fanOut; octant++) if (reach[octant] < reach[nearest]) nearest = octant;
      if (reach[nearest] >= sqDists[0]) return;
      visit(first + nearest, reach[nearest]);
      reach[nearest] = Infinity;
    }
  };
  if (k > 0) visit(0, sqDistTo(boxes, 0, x, y, z));
  for (let size = k - 1; size > 0; size--) {
    const id = ids[0], sqDist = sqDists[0];
    replaceTop(size, ids[size], sqDists[size]);
    ids[size] = id, sqDists[size] = sqDist;
  }
  return { ids, sqDists };
}
