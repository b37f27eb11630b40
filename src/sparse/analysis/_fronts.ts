// Groups the columns of L into fronts, each a dense block with one set of rows. A few stored zeros are the price of
// blocks large enough for the dense kernels (relaxed supernodes: Ashcraft and Grimes, 1989).

import { NONE } from "./_buckets.ts";
import type { EliminationTree } from "./_elimination_tree.ts";
import type { Graph } from "./_graph.ts";

/** A forest of fronts, numbered so that each subtree is a range that ends in its root. */
export interface FrontTree {
  /** The vertex of each column. */
  order: Int32Array;
  /** Front f eliminates the columns from `pivotStarts[f]` up to `pivotStarts[f + 1]`. */
  pivotStarts: Int32Array;
  /** How many later rows each front updates: its border. */
  borderSizes: Int32Array;
  /** The parent of each front, or `NONE`. */
  parents: Int32Array;
}

/** A front may store this many zeros, or this share of its entries. */
const FREE_ZEROS = 40;
const ZERO_SHARE = 0.06;

/** The entries on and below the diagonal of a front's columns. */
export function trapezoidSize(pivots: number, border: number): number {
  return pivots * (pivots + 1) / 2 + pivots * border;
}

/** For each column, the last column of its front, and for each of those the number of columns. */
function mergeColumns({ parents, counts }: EliminationTree): { tops: Int32Array; widths: Int32Array } {
  const size = parents.length;
  const tops = new Int32Array(size);
  const widths = new Int32Array(size).fill(1);
  const entries = Float64Array.from(counts);
  const tryMerging = (child: number): void => {
    const parent = parents[child];
    const stored = trapezoidSize(widths[child] + widths[parent], counts[parent] - 1);
    const zeros = stored - entries[child] - entries[parent];
    const zerosOfChild = trapezoidSize(widths[child], counts[child] - 1) - entries[child];
    if (zeros > Math.max(FREE_ZEROS, ZERO_SHARE * stored, zerosOfChild)) return;
    tops[child] = parent;
    widths[parent] += widths[child];
    entries[parent] += entries[child];
  };
  for (let column = 0; column < size; column++) {
    tops[column] = column;
    if (parents[column] !== NONE) tryMerging(column);
  }
  for (let column = size - 1; column >= 0; column--) tops[column] = tops[tops[column]];
  return { tops, widths };
}

/** The fronts of a tree, with the columns renumbered so that those of each front are adjacent. */
export function groupIntoFronts(tree: EliminationTree): FrontTree {
  const { tops, widths } = mergeColumns(tree);
  const lastColumns = tops.filter((top, column) => top === column);
  const frontOf = new Int32Array(tops.length);
  lastColumns.forEach((column, front) => frontOf[column] = front);
  const pivotStarts = new Int32Array(lastColumns.length + 1);
  lastColumns.forEach((column, front) => pivotStarts[front + 1] = pivotStarts[front] + widths[column]);
  const next = pivotStarts.slice();
  const order = new Int32Array(tops.length);
  for (let column = 0; column < tops.length; column++) order[next[frontOf[tops[column]]]++] = tree.order[column];
  return {
    order,
    pivotStarts,
    borderSizes: lastColumns.map((column) => tree.counts[column] - 1),
    parents: lastColumns.map((column) => tree.parents[column] === NONE ? NONE : frontOf[tops[tree.parents[column]]]),
  };
}

/** The rows of every border, ascending. Each row is entered in the fronts on the paths up from its entries in A. */
export function listBorders(
  { size, xadj, adjncy }: Graph,
  { order, pivotStarts, borderSizes, parents }: FrontTree,
  positions: Int32Array,
): { borderStarts: Int32Array; borders: Int32Array } {
  const count = parents.length;
  const borderStarts = new Int32Array(count + 1);
  const frontOf = new Int32Array(size);
  for (let front = 0; front < count; front++) {
    borderStarts[front + 1] = borderStarts[front] + borderSizes[front];
    for (let column = pivotStarts[front]; column < pivotStarts[front + 1]; column++) frontOf[column] = front;
  }
  const borders = new Int32Array(borderStarts[count]);
  const next = borderStarts.slice();
  const latestRows = new Int32Array(count).fill(NONE);
  for (let row = 0; row < size; row++) {
    latestRows[frontOf[row]] = row;
    for (let e = xadj[order[row]]; e < xadj[order[row] + 1]; e++) {
      const column = positions[adjncy[e]];
      if (column > row) continue;
      for (let front = frontOf[column]; latestRows[front] !== row; front = parents[front]) {
        latestRows[front] = row;
        borders[next[front]++] = row;
      }
    }
  }
  return { borderStarts, borders };
}
