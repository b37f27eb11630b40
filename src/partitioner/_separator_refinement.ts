// Fiduccia and Mattheyses's local search on a vertex separator (Ashcraft and Liu, 1994; Hendrickson and Rothberg, 1998).
// A pass pushes the separator one way only, so no vertex can come back and none needs locking.

import type { WeightedGraph } from "./graph.ts";
import { IndexedHeap } from "./heap.ts";

/** The label of the separator's vertices. Those of the two sides are 0 and 1. */
export const SEPARATOR = 2;

/** The most that one side may weigh, as a share of the graph. A smaller separator is worth much imbalance. */
const MAX_SHARE = 0.67;

const MAX_PASSES = 20;

/** A pass gives up after this many moves without gain for each vertex of the separator: enough to shift all of it. */
const PATIENCE_PER_VERTEX = 3;

/** Two sides with no edge between them, and the vertices that keep them apart. */
export class Separation {
  readonly graph: WeightedGraph;
  /** The side of each vertex, or `SEPARATOR`. */
  readonly labels: Uint8Array;
  /** The weight under each label. */
  readonly loads: Int32Array = new Int32Array(3);
  /** The vertices of the separator. */
  members: number[] = [];
  /** The most that a side should weigh. */
  readonly limit: number;

  constructor(graph: WeightedGraph, labels: Uint8Array) {
    this.graph = graph;
    this.labels = labels;
    const { loads, members } = this;
    for (let v = 0; v < graph.size; v++) {
      loads[labels[v]] += graph.vertexWeights[v];
      if (labels[v] === SEPARATOR) members.push(v);
    }
    this.limit = MAX_SHARE * (loads[0] + loads[1] + loads[SEPARATOR]);
  }

  /** What the search lowers: the separator's weight, any overload, and, to break ties, the imbalance. */
  cost(): number {
    const { loads, limit } = this;
    const heavier = Math.max(loads[0], loads[1]);
    return loads[SEPARATOR] + Math.max(0, heavier - limit) + heavier / (2 * limit);
  }

  relabel(vertex: number, label: number): void {
    const weight = this.graph.vertexWeights[vertex];
    this.loads[this.labels[vertex]] -= weight;
    this.loads[label] += weight;
    this.labels[vertex] = label;
  }
}

/** Improves separations of graphs of up to `capacity` vertices. */
export class SeparatorRefiner {
  /** The separator's vertices, keyed by how much lighter it gets if they leave it. */
  readonly #gains: IndexedHeap;
  /** The vertices relabelled in this pass, in order. One may enter the separator and then leave it. */
  readonly #changes: Int32Array;
  #changeCount = 0;

  constructor(capacity: number) {
    this.#gains = new IndexedHeap(capacity);
    this.#changes = new Int32Array(2 * capacity);
  }

  /** Pushes the separator each way in turn, until neither helps. */
  refine(separation: Separation): void {
    let growing = separation.loads[0] < separation.loads[1] ? 0 : 1;
    let failures = 0;
    for (let pass = 0; pass < MAX_PASSES && failures < 2; pass++) {
      failures = this.#push(separation, growing) ? 0 : failures + 1;
      growing = 1 - growing;
    }
  }

  /** Lets one side grow, even at a loss, and then goes back to the best state met on the way. */
  #push(separation: Separation, growing: number): boolean {
    const { graph, labels, loads, members, limit } = separation;
    const { xadj, adjncy, vertexWeights } = graph;
    const gains = this.#gains;
    const shrinking = 1 - growing;
    for (const v of members) {
      let gain = vertexWeights[v];
      for (let e = xadj[v]; e < xadj[v + 1]; e++) if (labels[adjncy[e]] === shrinking) gain -= vertexWeights[adjncy[e]];
      gains.set(v, gain);
    }
    const patience = PATIENCE_PER_VERTEX * members.length;
    let bestCost = separation.cost();
    let kept = 0;
    this.#changeCount = 0;
    for (let idle = 0; idle < patience && gains.size > 0; idle++) {
      const v = gains.pop();
      if (loads[growing] + vertexWeights[v] > limit) break;
      this.#change(separation, v, growing);
      for (let e = xadj[v]; e < xadj[v + 1]; e++) {
        if (labels[adjncy[e]] === shrinking) this.#pullIn(separation, adjncy[e], shrinking);
      }
      const cost = separation.cost();
      if (cost >= bestCost) continue;
      bestCost = cost;
      kept = this.#changeCount;
      idle = -1;
    }
    gains.clear();
    this.#keepChanges(separation, kept, shrinking);
    return kept > 0;
  }

  #change(separation: Separation, vertex: number, label: number): void {
    separation.relabel(vertex, label);
    this.#changes[this.#changeCount++] = vertex;
  }

  /** Takes a vertex of the shrinking side into the separator, which makes it cheaper for its neighbours to leave. */
  #pullIn(separation: Separation, vertex: number, shrinking: number): void {
    const { labels, graph: { xadj, adjncy, vertexWeights } } = separation;
    const gains = this.#gains;
    const weight = vertexWeights[vertex];
    let gain = weight;
    for (let e = xadj[vertex]; e < xadj[vertex + 1]; e++) {
      const u = adjncy[e];
      if (labels[u] === shrinking) gain -= vertexWeights[u];
      else if (labels[u] === SEPARATOR) gains.set(u, gains.keyOf(u) + weight);
    }
    this.#change(separation, vertex, SEPARATOR);
    gains.set(vertex, gain);
  }

  /** Undoes all but the first `kept` changes, and lists the separator anew. */
  #keepChanges(separation: Separation, kept: number, shrinking: number): void {
    const { labels } = separation;
    const changes = this.#changes;
    for (let k = this.#changeCount - 1; k >= kept; k--) {
      separation.relabel(changes[k], labels[changes[k]] === SEPARATOR ? shrinking : SEPARATOR);
    }
    if (kept === 0) return;
    const members = separation.members.filter((v) => labels[v] === SEPARATOR);
    for (let k = 0; k < kept; k++) if (labels[changes[k]] === SEPARATOR) members.push(changes[k]);
    separation.members = members;
  }
}
