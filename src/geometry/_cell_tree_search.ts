// Searches of a CellTree.

import { type CellTree, NONE } from "./_cell_tree.ts";
import { type Position, zOf } from "./_search_space.ts";

/** The distance from x to an interval; Infinity to the empty one, [Infinity, −Infinity]. */
function gap(low: number, high: number, x: number): number {
  // d + |d| is twice max(d, 0), without a branch to mispredict.
  const below = low - x, above = x - high;
  return (below + Math.abs(below) + (above + Math.abs(above))) / 2;
}

function sqDistToCell(boxes: Float64Array, cell: number, x: number, y: number, z: number): number {
  const p = 6 * cell, dx = gap(boxes[p], boxes[p + 3], x), dy = gap(boxes[p + 1], boxes[p + 4], y);
  const dz = gap(boxes[p + 2], boxes[p + 5], z);
  return dx * dx + dy * dy + dz * dz;
}

function sqDistToItem(lows: Float64Array, highs: Float64Array, slot: number, x: number, y: number, z: number): number {
  const p = 3 * slot;
  let dx = lows[p] - x, dy = lows[p + 1] - y, dz = lows[p + 2] - z;
  if (highs !== lows) {
    dx = gap(lows[p], highs[p], x), dy = gap(lows[p + 1], highs[p + 1], y), dz = gap(lows[p + 2], highs[p + 2], z);
  }
  return dx * dx + dy * dy + dz * dz;
}

/** For short lists a loop is quicker than the constructor's own copy. */
function toInt32Array(list: readonly number[]): Int32Array {
  const result = new Int32Array(list.length);
  for (let i = 0; i < list.length; i++) result[i] = list[i];
  return result;
}

/** The items at most `radius` from a position. */
export function searchBall(tree: CellTree, at: Position, radius: number): Int32Array {
  const { boxes, children, heads, fanOut, lows, highs, next, ids } = tree;
  const x = at[0], y = at[1], z = zOf(at), sqRadius = radius * radius, found: number[] = [], pending = [0];
  while (pending.length > 0) {
    const cell = pending.pop()!, first = children[cell];
    if (first > 0) {
      for (let child = first; child < first + fanOut; child++) {
        if (sqDistToCell(boxes, child, x, y, z) <= sqRadius) pending.push(child);
      }
    } else {
      for (let slot = heads[cell]; slot !== NONE; slot = next[slot]) {
        if (sqDistToItem(lows, highs, slot, x, y, z) <= sqRadius) found.push(ids[slot]);
      }
    }
  }
  return toInt32Array(found);
}

/** The items that overlap or touch a box. */
export function searchBox(tree: CellTree, low: Position, high: Position): Int32Array {
  const { boxes, children, heads, fanOut, lows, highs, next, ids } = tree;
  const [x0, y0, z0 = 0] = low, [x1, y1, z1 = 0] = high, found: number[] = [], pending = [0];
  const touches = (from: Float64Array, p: number, to: Float64Array, q: number): boolean =>
    from[p] <= x1 && from[p + 1] <= y1 && from[p + 2] <= z1 && to[q] >= x0 && to[q + 1] >= y0 && to[q + 2] >= z0;
  while (pending.length > 0) {
    const cell = pending.pop()!, first = children[cell];
    for (let child = first; first > 0 && child < first + fanOut; child++) {
      if (touches(boxes, 6 * child, boxes, 6 * child + 3)) pending.push(child);
    }
    for (let slot = heads[cell]; slot !== NONE; slot = next[slot]) {
      if (touches(lows, 3 * slot, highs, 3 * slot)) found.push(ids[slot]);
    }
  }
  return toInt32Array(found);
}

/** The k items nearest to a position, nearest first. k must not exceed their number. */
export function searchNearest(tree: CellTree, at: Position, k: number): { ids: Int32Array; sqDists: Float64Array } {
  const { boxes, children, heads, fanOut, lows, highs, next } = tree, x = at[0], y = at[1], z = zOf(at);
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
      const sqDist = sqDistToItem(lows, highs, slot, x, y, z);
      if (sqDist < sqDists[0]) replaceTop(k, tree.ids[slot], sqDist);
    }
    const first = children[cell], reach: number[] = [];
    if (first === 0) return;
    for (let octant = 0; octant < fanOut; octant++) reach.push(sqDistToCell(boxes, first + octant, x, y, z));
    while (true) {
      let nearest = 0;
      for (let octant = 1; octant < fanOut; octant++) if (reach[octant] < reach[nearest]) nearest = octant;
      if (reach[nearest] >= sqDists[0]) return;
      visit(first + nearest, reach[nearest]);
      reach[nearest] = Infinity;
    }
  };
  if (k > 0) visit(0, sqDistToCell(boxes, 0, x, y, z));
  for (let size = k - 1; size > 0; size--) {
    const id = ids[0], sqDist = sqDists[0];
    replaceTop(size, ids[size], sqDists[size]);
    ids[size] = id, sqDists[size] = sqDist;
  }
  return { ids, sqDists };
}
