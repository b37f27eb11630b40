// The elimination tree (Liu, 1990), in which a column's parent is its first entry below the diagonal of L, and the
// number of entries in each column (Gilbert, Ng and Peyton, 1994). Both take time nearly linear in the entries of A.

import { indexRange } from "../_compressed.ts";
import { NONE } from "./_buckets.ts";
import type { Graph } from "./_graph.ts";

/** The shape of a Cholesky factor. Columns are numbered so that each subtree is a range that ends in its root. */
export interface EliminationTree {
  /** The vertex of each column. */
  order: Int32Array;
  /** The parent of each column, or `NONE`. */
  parents: Int32Array;
  /** The entries in each column, with the diagonal. */
  counts: Int32Array;
  /** The sum of the counts. */
  entries: number;
  /** The sum of their squares: about the arithmetic of the factorisation. */
  operations: number;
}

/** The inverse of a permutation. */
export function inverted(order: Int32Array): Int32Array {
  const positions = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) positions[order[k]] = k;
  return positions;
}

/** New numbers for a forest whose parents follow their children, which make each subtree a range. Siblings keep order. */
function postorderPositions(parents: Int32Array): Int32Array {
  const sizes = new Int32Array(parents.length).fill(1);
  for (let k = 0; k < parents.length; k++) if (parents[k] !== NONE) sizes[parents[k]] += sizes[k];
  const positions = new Int32Array(parents.length);
  const freeEnds = new Int32Array(parents.length);
  let freeEndOfRoots = parents.length;
  for (let k = parents.length - 1; k >= 0; k--) {
    const parent = parents[k];
    positions[k] = (parent === NONE ? freeEndOfRoots : freeEnds[parent]) - 1;
    freeEnds[k] = positions[k];
    if (parent === NONE) freeEndOfRoots -= sizes[k];
    else freeEnds[parent] -= sizes[k];
  }
  return positions;
}

function findParents({ size, xadj, adjncy }: Graph, order: Int32Array): Int32Array {
  const positions = inverted(order);
  const parents = new Int32Array(size).fill(NONE);
  const shortcuts = new Int32Array(size).fill(NONE);
  for (let row = 0; row < size; row++) {
    for (let e = xadj[order[row]]; e < xadj[order[row] + 1]; e++) {
      let column = positions[adjncy[e]];
      while (column !== NONE && column < row) {
        const ancestor = shortcuts[column];
        shortcuts[column] = row;
        if (ancestor === NONE) parents[column] = row;
        column = ancestor;
      }
    }
  }
  return parents;
}

/**
 * A row of L is the union of the paths from its entries in A up to its diagonal. With +1 where each path starts, and −1
 * where it joins the one before and above the diagonal, a column's count is the sum over its subtree.
 */
function countColumns({ size, xadj, adjncy }: Graph, order: Int32Array, parents: Int32Array): Int32Array {
  const positions = inverted(order);
  const counts = new Int32Array(size);
  const latestColumns = new Int32Array(size).fill(NONE);
  // A finished column points towards its lowest unfinished ancestor, which is where its path joins the current one.
  const ancestors = indexRange(size);
  for (let column = 0; column < size; column++) {
    if (latestColumns[column] === NONE) counts[column]++;
    for (let e = xadj[order[column]]; e < xadj[order[column] + 1]; e++) {
      const row = positions[adjncy[e]];
      if (row < column) continue;
      let junction = latestColumns[row];
      latestColumns[row] = column;
      counts[column]++;
      if (junction === NONE) continue;
      while (ancestors[junction] !== junction) {
        ancestors[junction] = ancestors[ancestors[junction]];
        junction = ancestors[junction];
      }
      counts[junction]--;
    }
    if (parents[column] === NONE) continue;
    counts[parents[column]] += counts[column] - 1;
    ancestors[column] = parents[column];
  }
  return counts;
}

/** The tree for an order of the vertices, renumbered in a way that leaves the fill as it is. */
export function eliminationTree(graph: Graph, givenOrder: Int32Array): EliminationTree {
  const givenParents = findParents(graph, givenOrder);
  const positions = postorderPositions(givenParents);
  const order = new Int32Array(graph.size);
  const parents = new Int32Array(graph.size);
  for (let k = 0; k < graph.size; k++) {
    order[positions[k]] = givenOrder[k];
    parents[positions[k]] = givenParents[k] === NONE ? NONE : positions[givenParents[k]];
  }
  const counts = countColumns(graph, order, parents);
  let entries = 0;
  let operations = 0;
  for (let k = 0; k < graph.size; k++) {
    entries += counts[k];
    operations += counts[k] * counts[k];
  }
  return { order, parents, counts, entries, operations };
}
