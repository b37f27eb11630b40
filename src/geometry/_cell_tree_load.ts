// Builds a CellTree from many points at once, by sorting them into octants level by level, so that the slots of a leaf are
// adjacent. A point needs only one corner of its slot, so the sort needs no memory of its own: at each level the points
// move to the other corner, and their ids between `ids` and `previous`.

import type { Matrix } from "../matrix/mod.ts";
import { CellTree, LEAF_SIZE, MAX_DEPTH, octantTowards } from "./_cell_tree.ts";
import type { Limits } from "./_coordinates.ts";

/** The tree of one or more rows, whose numbers are their ids. */
export function loadTree(space: Limits, { rows, cols, data }: Matrix): CellTree {
  const tree = new CellTree(space, rows), { bounds, ids } = tree;
  tree.loadedSlots = new Int32Array(rows);
  for (let id = 0; id < rows; id++) {
    for (let c = 0; c < cols; c++) bounds[6 * id + c] = data[id * cols + c];
    ids[id] = id;
  }
  build(tree, new Int32Array(8 * MAX_DEPTH), 0, 0, 0, rows);
  return tree;
}

/** `ends` has room, at each depth, for where the eight octants end. */
function build(tree: CellTree, ends: Int32Array, cell: number, depth: number, start: number, end: number): void {
  if (end - start <= LEAF_SIZE || depth === MAX_DEPTH || coincide(tree.bounds, 3 * (depth & 1), start, end)) {
    return fillLeaf(tree, cell, depth, start, end);
  }
  sortIntoOctants(tree, ends, cell, depth, start, end);
  const first = tree.branch(cell, depth);
  for (let octant = 0; octant < tree.fanOut; start = ends[8 * depth + octant++]) {
    build(tree, ends, first + octant, depth + 1, start, ends[8 * depth + octant]);
    tree.include(cell, tree.boxes, first + octant, tree.counts[first + octant]);
  }
}

function coincide(bounds: Float64Array, corner: number, start: number, end: number): boolean {
  for (let p = 6 * start + corner; p < 6 * (end - 1); p += 6) {
    if (bounds[p] !== bounds[p + 6] || bounds[p + 1] !== bounds[p + 7] || bounds[p + 2] !== bounds[p + 8]) return false;
  }
  return true;
}

function fillLeaf(tree: CellTree, leaf: number, depth: number, start: number, end: number): void {
  const { bounds, ids, loadedSlots } = tree, corner = 3 * (depth & 1), sortedIds = corner ? tree.previous : ids;
  for (let slot = end - 1; slot >= start; slot--) {
    for (let p = 6 * slot; p < 6 * slot + 3; p++) bounds[p + 3 - corner] = bounds[p + corner];
    loadedSlots[ids[slot] = sortedIds[slot]] = slot;
    tree.attach(leaf, slot);
  }
}

function sortIntoOctants(
  tree: CellTree,
  ends: Int32Array,
  cell: number,
  depth: number,
  start: number,
  end: number,
): void {
  const { bounds, centres, next: octants } = tree, corner = 3 * (depth & 1), base = 8 * depth;
  const fromIds = corner ? tree.previous : tree.ids, toIds = corner ? tree.ids : tree.previous;
  const x = centres[3 * cell], y = centres[3 * cell + 1], z = centres[3 * cell + 2];
  ends.fill(0, base, base + 8);
  for (let slot = start, p = 6 * start + corner; slot < end; slot++, p += 6) {
    ends[octants[slot] = base + octantTowards(bounds[p] - x, bounds[p + 1] - y, bounds[p + 2] - z)]++;
  }
  for (let k = base, used = start; k < base + 8; k++) {
    const size = ends[k];
    ends[k] = used;
    used += size;
  }
  for (let slot = start, p = 6 * start + corner; slot < end; slot++, p += 6) {
    const target = ends[octants[slot]]++, q = 6 * target + 3 - corner;
    bounds[q] = bounds[p], bounds[q + 1] = bounds[p + 1], bounds[q + 2] = bounds[p + 2];
    toIds[target] = fromIds[slot];
  }
}
