import type { Random } from "../core/mod.ts";
import { IntegerPool } from "./_pool.ts";
import { sum, type WeightedGraph } from "./graph.ts";

/** A graph made by merging pairs of a finer one's vertices, and the vertex that each of those became. */
export interface Level {
  graph: WeightedGraph;
  merged: Int32Array;
}

const SINGLE = -1;

/** Vertices are visited in random order within blocks of this many, which stay in the cache. */
const BLOCK = 1024;

/**
 * Pairs each vertex with the neighbour of the highest (edge weight)² / (vertex weight), which keeps vertices compact.
 */
function matchNeighbours(graph: WeightedGraph, heaviest: number, mates: Int32Array, random: Random): number {
  const { size, xadj, adjncy, vertexWeights, edgeWeights } = graph;
  const block = Math.min(size, BLOCK);
  const order = random.permutation(block);
  let pairs = 0;
  for (let start = 0; start < size; start += block) {
    for (let i = 0; i < block; i++) {
      const v = start + order[i];
      if (v >= size || mates[v] !== SINGLE) continue;
      const room = heaviest - vertexWeights[v];
      let mate = SINGLE;
      let best = 0;
      const end = xadj[v + 1];
      for (let e = xadj[v]; e < end; e++) {
        const u = adjncy[e];
        if (mates[u] !== SINGLE || vertexWeights[u] > room) continue;
        const rating = edgeWeights[e] * edgeWeights[e] / (vertexWeights[u] + 0.5);
        if (rating > best) {
          best = rating;
          mate = u;
        }
      }
      if (mate === SINGLE) continue;
      mates[v] = mate;
      mates[mate] = v;
      pairs++;
    }
  }
  return pairs;
}

/** Pairs single vertices that have the same first neighbour, or none. Stars and dust would not shrink otherwise. */
function matchSiblings(
  { size, xadj, adjncy, vertexWeights }: WeightedGraph,
  heaviest: number,
  mates: Int32Array,
): void {
  const waiting = new Int32Array(size + 1).fill(SINGLE);
  for (let v = 0; v < size; v++) {
    if (mates[v] !== SINGLE || 2 * vertexWeights[v] > heaviest) continue;
    const hub = xadj[v] < xadj[v + 1] ? adjncy[xadj[v]] : size;
    const mate = waiting[hub];
    waiting[hub] = mate === SINGLE ? v : SINGLE;
    if (mate === SINGLE) continue;
    mates[v] = mate;
    mates[mate] = v;
  }
}

function contract(fine: WeightedGraph, mates: Int32Array, pool: IntegerPool): Level {
  const { xadj: starts, adjncy: neighbours, edgeWeights: weights } = fine;
  const merged = pool.take(fine.size);
  let size = 0;
  let filled = 0;
  for (let v = 0; v < fine.size; v++) merged[v] = mates[v] === SINGLE || mates[v] > v ? size++ : merged[mates[v]];
  const xadj = new Int32Array(size + 1);
  const vertexWeights = new Int32Array(size);
  const slots = pool.take(size).fill(-1);
  const adjncy = pool.take(neighbours.length);
  const edgeWeights = pool.take(neighbours.length);
  for (let first = 0; first < fine.size; first++) {
    if (mates[first] !== SINGLE && mates[first] < first) continue;
    const vertex = merged[first];
    const rowStart = filled;
    for (let v = first; v !== SINGLE; v = v === first ? mates[first] : SINGLE) {
      vertexWeights[vertex] += fine.vertexWeights[v];
      const end = starts[v + 1];
      for (let e = starts[v]; e < end; e++) {
        const neighbour = merged[neighbours[e]];
        if (neighbour === vertex) continue;
        const slot = slots[neighbour];
        if (slot >= rowStart) edgeWeights[slot] += weights[e];
        else {
          slots[neighbour] = filled;
          adjncy[filled] = neighbour;
          edgeWeights[filled++] = weights[e];
        }
      }
    }
    xadj[vertex + 1] = filled;
  }
  return {
    graph: {
      size,
      xadj,
      adjncy: adjncy.subarray(0, filled),
      vertexWeights,
      edgeWeights: edgeWeights.subarray(0, filled),
    },
    merged,
  };
}

/** Ever coarser graphs, down to about `target` vertices or until they stop shrinking. */
export function coarsen(
  graph: WeightedGraph,
  target: number,
  random: Random,
  pool: IntegerPool = new IntegerPool(0),
): Level[] {
  const levels: Level[] = [];
  const heaviest = Math.max(2, 2 * sum(graph.vertexWeights) / target);
  while (graph.size > target) {
    const mates = pool.take(graph.size).fill(SINGLE);
    if (matchNeighbours(graph, heaviest, mates, random) < 0.25 * graph.size) matchSiblings(graph, heaviest, mates);
    const level = contract(graph, mates, pool);
    if (level.graph.size > 0.9 * graph.size) break;
    levels.push(level);
    graph = level.graph;
  }
  return levels;
}
