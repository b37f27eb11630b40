// Multilevel vertex separators (Karypis and Kumar, 1998): shrink the graph, separate the small one, and improve the
// separator at each step on the way back.

import type { Random } from "../core/mod.ts";
import { coarsen } from "./_coarsening.ts";
import { IntegerPool } from "./_pool.ts";
import { Separation, SEPARATOR, SeparatorRefiner } from "./_separator_refinement.ts";
import { sum, verticesLabelled, type WeightedGraph } from "./graph.ts";

/** A separation starts from a graph of about this many vertices, on which it tries this many starting points. */
const SMALLEST = 60;
const STARTS = 2;

/** On a graph of at least `CONTESTED` vertices, several separations of a middling version of it compete. */
const CONTESTED = 2000;
const ATTEMPTS = 2;
const MIDDLING_SHARE = 1 / 16;

/** The coarser versions of a graph take about this many integers for each of its vertices and links. */
const POOL_FACTOR = 6;

/** The vertices of two sides with no edge between them, and of the separator. */
export interface Dissection {
  sides: [Int32Array, Int32Array];
  separator: Int32Array;
}

/** Finds light separators with sides of similar weight, in one graph and in its pieces. */
export class Dissector {
  readonly #random: Random;
  readonly #refiner: SeparatorRefiner;
  readonly #pool: IntegerPool;

  constructor({ size, adjncy }: WeightedGraph, random: Random) {
    this.#random = random;
    this.#refiner = new SeparatorRefiner(size);
    this.#pool = new IntegerPool(POOL_FACTOR * (size + adjncy.length));
  }

  /** A side may be empty, as in a complete graph. */
  dissect(graph: WeightedGraph): Dissection {
    this.#pool.reset();
    const attempt = (start: WeightedGraph): Separation =>
      this.#throughLevels(start, SMALLEST, (small) => bestOf(STARTS, () => this.#grow(small)));
    const contest = (middling: WeightedGraph): Separation => bestOf(ATTEMPTS, () => attempt(middling));
    const { labels } = graph.size < CONTESTED
      ? attempt(graph)
      : this.#throughLevels(graph, MIDDLING_SHARE * graph.size, contest);
    return {
      sides: [verticesLabelled(labels, 0), verticesLabelled(labels, 1)],
      separator: verticesLabelled(labels, SEPARATOR),
    };
  }

  /** Coarsens, lets `separate` separate the smallest graph, and refines upwards. */
  #throughLevels(graph: WeightedGraph, target: number, separate: (small: WeightedGraph) => Separation): Separation {
    const levels = coarsen(graph, target, this.#random, this.#pool);
    const graphs = [graph, ...levels.map((level) => level.graph)];
    let separation = separate(graphs[levels.length]);
    for (let i = levels.length - 1; i >= 0; i--) {
      const { merged } = levels[i];
      const labels = new Uint8Array(merged.length);
      for (let v = 0; v < merged.length; v++) labels[v] = separation.labels[merged[v]];
      separation = new Separation(graphs[i], labels);
      this.#refiner.refine(separation);
    }
    return separation;
  }

  /** Grows side 0 breadth first from a random vertex until it is as heavy as side 1; the frontier separates them. */
  #grow(graph: WeightedGraph): Separation {
    const { size, xadj, adjncy, vertexWeights } = graph;
    const labels = new Uint8Array(size).fill(1);
    const queue: number[] = [];
    let lead = sum(vertexWeights);
    const reach = (v: number): void => {
      labels[v] = SEPARATOR;
      lead -= vertexWeights[v];
      queue.push(v);
    };
    let root = this.#random.integer(size);
    for (let head = 0; lead > 0; head++) {
      if (head === queue.length) {
        while (labels[root] !== 1) root = (root + 1) % size;
        reach(root);
      }
      const v = queue[head];
      labels[v] = 0;
      lead -= vertexWeights[v];
      for (let e = xadj[v]; e < xadj[v + 1]; e++) if (labels[adjncy[e]] === 1) reach(adjncy[e]);
    }
    const separation = new Separation(graph, labels);
    this.#refiner.refine(separation);
    return separation;
  }
}

function bestOf(tries: number, separate: () => Separation): Separation {
  return Array.from({ length: tries }, separate).reduce((best, other) => other.cost() < best.cost() ? other : best);
}
