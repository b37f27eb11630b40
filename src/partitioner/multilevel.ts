// Multilevel partitioning (Hendrickson and Leland, 1995; Karypis and Kumar, 1998): shrink the graph, divide the small
// one, and improve the division at each step on the way back.

import type { Random } from "../core/mod.ts";
import { BoundaryRefiner } from "./_boundary_refinement.ts";
import { coarsen } from "./_coarsening.ts";
import { Division } from "./division.ts";
import { cutOf, largest, subgraph, sum, verticesLabelled, type WeightedGraph } from "./graph.ts";

/** A bisection starts from a graph of about this many vertices, on which it tries this many starting points. */
const SMALLEST = 60;
const STARTS = 4;

/** How many bisections of a middling graph compete. A single one too often settles on the wrong place for the cut. */
const ATTEMPTS = 4;

/** The k-way scheme starts from this many vertices for each part. */
const VERTICES_PER_PART = 40;

/** The most that a part may weigh. It cannot be less than an even share, rounded up. */
export function loadLimit(share: number, imbalance: number): number {
  return Math.max(Math.ceil(share), Math.floor(share * (1 + imbalance)));
}

/** The imbalance that each level of recursive bisection may add. */
export function imbalancePerLevel(count: number, imbalance: number): number {
  return (1 + imbalance) ** (1 / Math.ceil(Math.log2(count))) - 1;
}

/** Divides one graph, and the smaller ones derived from it. */
export class Partitioner {
  readonly #random: Random;
  readonly #refiner: BoundaryRefiner;

  constructor(graph: WeightedGraph, random: Random) {
    this.#random = random;
    this.#refiner = new BoundaryRefiner(graph.size);
  }

  /** Shrinks the graph once, divides it into all its parts, and refines them together. */
  kWay(graph: WeightedGraph, count: number, imbalance: number): Int32Array {
    const limits = new Float64Array(count).fill(loadLimit(sum(graph.vertexWeights) / count, imbalance));
    const target = Math.max(VERTICES_PER_PART * count, graph.size / 8);
    return this.#throughLevels(graph, target, limits, false, (small) => this.recursive(small, count, imbalance));
  }

  /** Halves the graph, then each half, and so on. Parts may be left empty or overloaded. */
  recursive(graph: WeightedGraph, count: number, imbalance: number): Int32Array {
    const parts = new Int32Array(graph.size);
    const slack = imbalancePerLevel(count, imbalance);
    const divide = (piece: WeightedGraph, members: Int32Array, first: number, count: number): void => {
      const counts = [count >> 1, count - (count >> 1)];
      const total = sum(piece.vertexWeights);
      const sides = this.#bisect(piece, Float64Array.from(counts, (n) => loadLimit(total * n / count, slack)));
      counts.forEach((n, side) => {
        const chosen = verticesLabelled(sides, side),
          inner = chosen.map((v) => members[v]),
          start = first + side * counts[0];
        if (n > 1 && chosen.length > 1) divide(subgraph(piece, chosen), inner, start, n);
        else for (const v of inner) parts[v] = start;
      });
    };
    divide(graph, parts.map((_, v) => v), 0, count);
    return parts;
  }

  /** Mends a division that has empty or overloaded parts, as far as the weights allow. */
  repair(division: Division): void {
    if (division.excess() === 0 && !division.counts.includes(0)) return;
    division.fillEmptyParts();
    this.#improve(division, everywhere(division.graph));
  }

  #bisect(graph: WeightedGraph, limits: Float64Array): Int32Array {
    const attempt = (middling: WeightedGraph, coarse: boolean): Int32Array =>
      this.#throughLevels(
        middling,
        SMALLEST,
        limits,
        coarse,
        (small) => bestOf(STARTS, small, loosened(small, limits), () => this.#grow(small, loosened(small, limits))),
      );
    if (graph.size <= 4 * SMALLEST) return attempt(graph, false);
    return this.#throughLevels(
      graph,
      Math.max(2 * SMALLEST, graph.size / 4),
      limits,
      false,
      (middling) => bestOf(ATTEMPTS, middling, loosened(middling, limits), () => attempt(middling, true)),
    );
  }

  /** Grows part 0 breadth first from a random vertex until it has its share, and refines the result. */
  #grow(graph: WeightedGraph, limits: Float64Array): Int32Array {
    const { size, xadj, adjncy } = graph;
    const division = new Division(graph, new Int32Array(size).fill(1), limits);
    const queue = new Int32Array(size);
    const seen = new Uint8Array(size);
    let tail = 0;
    const reach = (v: number): void => {
      queue[tail++] = v;
      seen[v] = 1;
    };
    let root = this.#random.integer(size);
    for (let head = 0; head < size - 1; head++) {
      if (head > 0 && division.room(0) <= division.room(1)) break;
      if (head === tail) {
        while (seen[root]) root = (root + 1) % size;
        reach(root);
      }
      const v = queue[head];
      division.move(v, 0);
      for (let e = xadj[v]; e < xadj[v + 1]; e++) if (!seen[adjncy[e]]) reach(adjncy[e]);
    }
    this.#improve(division, everywhere(graph));
    return division.parts;
  }

  /**
   * Coarsens, lets `divide` divide the smallest graph, and refines upwards. `coarse` says that finer graphs will
   * follow.
   */
  #throughLevels(
    graph: WeightedGraph,
    target: number,
    limits: Float64Array,
    coarse: boolean,
    divide: (small: WeightedGraph) => Int32Array,
  ): Int32Array {
    const levels = coarsen(graph, target, this.#random);
    const graphs = [graph, ...levels.map((level) => level.graph)];
    let parts = divide(graphs[levels.length]);
    let near = everywhere(graphs[levels.length]);
    for (let i = levels.length;; i--) {
      const division = new Division(graphs[i], parts, i > 0 || coarse ? loosened(graphs[i], limits) : limits);
      if (graphs[i].size >= limits.length) division.fillEmptyParts();
      this.#improve(division, near);
      if (i === 0) return parts;
      const { merged } = levels[i - 1];
      const finerParts = new Int32Array(merged.length);
      const finerNear = new Uint8Array(merged.length);
      for (let v = 0; v < merged.length; v++) {
        finerParts[v] = parts[merged[v]];
        finerNear[v] = near[merged[v]];
      }
      parts = finerParts;
      near = finerNear;
    }
  }

  #improve(division: Division, near: Uint8Array): void {
    this.#refiner.refine(division, near);
    if (division.excess() === 0) return;
    division.rebalance();
    this.#refiner.refine(division, near.fill(1));
  }
}

const everywhere = (graph: WeightedGraph): Uint8Array => new Uint8Array(graph.size).fill(1);

/** Limits for a coarse graph, whose vertices are too heavy to be shared out exactly. */
function loosened(graph: WeightedGraph, limits: Float64Array): Float64Array {
  const slack = largest(graph.vertexWeights) >> 1;
  return limits.map((limit) => limit + slack);
}

/** Of several divisions, the one with the least excess weight and then the smallest cut. */
function bestOf(tries: number, graph: WeightedGraph, limits: Float64Array, divide: () => Int32Array): Int32Array {
  return Array.from({ length: tries }, divide)
    .map((parts) => ({ parts, excess: new Division(graph, parts, limits).excess(), cut: cutOf(graph, parts) }))
    .reduce((best, other) => (other.excess - best.excess || other.cut - best.cut) < 0 ? other : best).parts;
}
