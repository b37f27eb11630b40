// Builds a CellTree from many points at once, by sorting them into octants level by level, so that the slots of a leaf
// are adjacent. At each level the points move between the tree's own arrays and spare ones.

import type { Matrix } from "../matrix/mod.ts";
import { CellTree, LEAF_SIZE, MAX_DEPTH, octantTowards } from "./_cell_tree.ts";
import type { Limits } from "./_coordinates.ts";

/** (x, y, z) and an id for each slot. */
interface Points {
  xyz: Float64Array;
  ids: Int32Array;
}

/** The tree of one or more rows, whose numbers are their ids. */
export function loadTree(space: Limits, { rows, cols, data }: Matrix): CellTree {
  const tree = new CellTree(space, rows), { lows, ids } = tree, slots = tree.loadedSlots = new Int32Array(rows);
  for (let id = 0; id < rows; id++) {
    for (let c = 0; c < cols; c++) lows[3 * id + c] = data[id * cols + c];
    ids[id] = id;
  }
  // Where the eight octants end, at each depth.
  const ends = new Int32Array(8 * MAX_DEPTH);
  const build = (cell: number, depth: number, start: number, end: number, from: Points, to: Points): void => {
    if (end - start <= LEAF_SIZE || depth === MAX_DEPTH || coincide(from.xyz, start, end)) {
      for (let p = 3 * start; from.xyz !== lows && p < 3 * end; p++) lows[p] = from.xyz[p];
      for (let slot = end - 1; slot >= start; slot--) tree.attach(cell, slots[ids[slot] = from.ids[slot]] = slot);
      return;
    }
    sortIntoOctants(tree, cell, start, end, from, to, ends, 8 * depth);
    const first = tree.branch(cell, depth);
    for (let child = first, k = 8 * depth; child < first + tree.fanOut; child++, start = ends[k++]) {
      build(child, depth + 1, start, ends[k], to, from);
      tree.grow(cell, tree.counts[child], tree.boxes, 6 * child, tree.boxes, 6 * child + 3);
    }
  };
  build(0, 0, 0, rows, { xyz: lows, ids }, { xyz: new Float64Array(3 * rows), ids: tree.previous });
  return tree;
}

function coincide(xyz: Float64Array, start: number, end: number): boolean {
  for (let p = 3 * start; p < 3 * (end - 1); p++) if (xyz[p] !== xyz[p + 3]) return false;
  return true;
}

/** A counting sort of a run of slots, which leaves the end of each octant in `ends`, from `base` on. */
function sortIntoOctants(
  { centres, next: octants }: CellTree,
  cell: number,
  start: number,
  end: number,
  { xyz: from, ids: fromIds }: Points,
  { xyz: to, ids: toIds }: Points,
  ends: Int32Array,
  base: number,
): void {
  const x = centres[3 * cell], y = centres[3 * cell + 1], z = centres[3 * cell + 2];
  for (let k = base; k < base + 8; k++) ends[k] = 0;
  for (let slot = start, p = 3 * start; slot < end; slot++, p += 3) {
    ends[octants[slot] = base + octantTowards(from[p] - x, from[p + 1] - y, from[p + 2] - z)]++;
  }
  for (let k = base, used = start; k < base + 8; k++) {
    const size = ends[k];
    ends[k] = used;
    used += size;
  }
  for (let slot = start, p = 3 * start; slot < end; slot++, p += 3) {
    const target = ends[octants[slot]]++, q = 3 * target;
    to[q] = from[p], to[q + 1] = from[p + 1], to[q + 2] = from[p + 2];
    toIds[target] = fromIds[slot];
  }
}
