// The graph of a matrix, and the smaller one that the orderings work on.

import type { Pattern } from "../_compressed.ts";

/** An undirected graph in compressed rows, without loops. */
export interface Graph {
  size: number;
  xadj: Int32Array;
  adjncy: Int32Array;
}

/** A graph whose vertices each stand for some unknowns. */
export interface GroupGraph extends Graph {
  vertexWeights: Int32Array;
}

/** Calls `visit(i, j)` for each entry (i, j) off the diagonal whose mirror image (j, i) is not stored. */
export function forEachUnmirrored(a: Pattern, visit: (i: number, j: number) => void): void {
  const { rows, rowStarts, columnIndices } = a;
  // Rows are met in order, so the search for a mirror image in each row only moves forward.
  const cursors = rowStarts.slice(0, rows);
  for (let i = 0; i < rows; i++) {
    for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) {
      const j = columnIndices[p];
      const end = rowStarts[j + 1];
      let q = cursors[j];
      while (q < end && columnIndices[q] < i) q++;
      cursors[j] = q;
      if (q === end || columnIndices[q] !== i) visit(i, j);
    }
  }
}

/** The graph of A + Aᵀ. */
export function graphOf(a: Pattern): Graph {
  const { rows: size, rowStarts, columnIndices } = a;
  const added = new Int32Array(size);
  forEachUnmirrored(a, (_, j) => added[j]++);
  const addedCount = added.reduce((total, count) => total + count, 0);
  const xadj = new Int32Array(size + 1);
  const adjncy = new Int32Array(columnIndices.length + addedCount);
  let filled = 0;
  for (let i = 0; i < size; i++) {
    for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) {
      if (columnIndices[p] !== i) adjncy[filled++] = columnIndices[p];
    }
    filled += added[i];
    xadj[i + 1] = filled;
  }
  if (addedCount > 0) forEachUnmirrored(a, (i, j) => adjncy[xadj[j + 1] - added[j]--] = i);
  return { size, xadj, adjncy: adjncy.subarray(0, filled) };
}

/** The group of a vertex that belongs to none. */
export const UNGROUPED = -1;

/** A vertex with more than this many times √n neighbours is dense: each step of an ordering would scan them all. */
const DENSE_FACTOR = 10;

/**
 * Groups neighbours that have all their other neighbours in common, such as the displacements of one node (Ashcraft,
 * 1995). Groups are numbered by their first vertices. Dense vertices stay out.
 */
function findGroups({ size, xadj, adjncy }: Graph): { groups: Int32Array; leaders: Int32Array } {
  const maxDegree = DENSE_FACTOR * Math.sqrt(size);
  const degreeOf = (v: number): number => xadj[v + 1] - xadj[v];
  const checksums = new Int32Array(size);
  for (let v = 0; v < size; v++) {
    let checksum = Math.imul(v, v + 1);
    for (let e = xadj[v]; e < xadj[v + 1]; e++) checksum = checksum + Math.imul(adjncy[e], adjncy[e] + 1) | 0;
    checksums[v] = checksum;
  }
  const groups = new Int32Array(size).fill(UNGROUPED);
  const leaders = new Int32Array(size);
  const reachedFrom = new Int32Array(size).fill(-1);
  const isTwin = (u: number, leader: number): boolean => {
    for (let e = xadj[u]; e < xadj[u + 1]; e++) if (reachedFrom[adjncy[e]] !== leader) return false;
    return degreeOf(u) === degreeOf(leader);
  };
  let count = 0;
  for (let v = 0; v < size; v++) {
    if (groups[v] !== UNGROUPED || degreeOf(v) > maxDegree) continue;
    reachedFrom[v] = v;
    for (let e = xadj[v]; e < xadj[v + 1]; e++) reachedFrom[adjncy[e]] = v;
    for (let e = xadj[v]; e < xadj[v + 1]; e++) {
      const u = adjncy[e];
      if (checksums[u] === checksums[v] && isTwin(u, v)) groups[u] = count;
    }
    groups[v] = count;
    leaders[count++] = v;
  }
  return { groups, leaders: leaders.subarray(0, count) };
}

/** The graph of the groups of twins, without the dense vertices, and the group of each vertex. */
export function condense(graph: Graph): { condensed: GroupGraph; groups: Int32Array } {
  const { groups, leaders } = findGroups(graph);
  const size = leaders.length;
  const vertexWeights = new Int32Array(size);
  for (let v = 0; v < graph.size; v++) if (groups[v] !== UNGROUPED) vertexWeights[groups[v]]++;
  if (size === graph.size) return { condensed: { ...graph, vertexWeights }, groups };
  const xadj = new Int32Array(size + 1);
  const adjncy = new Int32Array(graph.adjncy.length);
  let filled = 0;
  for (let group = 0; group < size; group++) {
    for (let e = graph.xadj[leaders[group]]; e < graph.xadj[leaders[group] + 1]; e++) {
      const u = graph.adjncy[e];
      if (groups[u] !== UNGROUPED && leaders[groups[u]] === u) adjncy[filled++] = groups[u];
    }
    xadj[group + 1] = filled;
  }
  return { condensed: { size, xadj, adjncy: adjncy.subarray(0, filled), vertexWeights }, groups };
}
