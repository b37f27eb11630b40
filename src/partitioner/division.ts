import type { WeightedGraph } from "./graph.ts";
import { IndexedHeap } from "./heap.ts";

/** An assignment of vertices to parts, with the weight and the number of vertices of each part. */
export class Division {
  readonly graph: WeightedGraph;
  readonly parts: Int32Array;
  /** The most that each part should weigh. */
  readonly limits: Float64Array;
  readonly loads: Float64Array;
  readonly counts: Int32Array;

  /** It changes `parts` in place. */
  constructor(graph: WeightedGraph, parts: Int32Array, limits: Float64Array) {
    this.graph = graph;
    this.parts = parts;
    this.limits = limits;
    this.loads = new Float64Array(limits.length);
    this.counts = new Int32Array(limits.length);
    const { loads, counts } = this;
    for (let v = 0; v < graph.size; v++) {
      loads[parts[v]] += graph.vertexWeights[v];
      counts[parts[v]]++;
    }
  }

  /** How much more a part may take; negative if it is overloaded. */
  room(part: number): number {
    return this.limits[part] - this.loads[part];
  }

  /** The weight by which parts exceed their limits, in all. */
  excess(): number {
    return this.limits.reduce((total, _, part) => total + Math.max(0, -this.room(part)), 0);
  }

  move(vertex: number, to: number): void {
    const from = this.parts[vertex];
    const weight = this.graph.vertexWeights[vertex];
    this.parts[vertex] = to;
    this.loads[from] -= weight;
    this.loads[to] += weight;
    this.counts[from]--;
    this.counts[to]++;
  }

  /** Gives each empty part a vertex, taking first those that have the fewest neighbours. */
  fillEmptyParts(): void {
    const { counts, parts, graph: { xadj } } = this;
    if (!counts.includes(0)) return;
    const donors = parts.map((_, v) => v).sort((a, b) => xadj[a + 1] - xadj[a] - (xadj[b + 1] - xadj[b]));
    let i = 0;
    for (let part = 0; part < counts.length; part++) {
      if (counts[part] > 0) continue;
      while (counts[parts[donors[i]]] < 2) i++;
      this.move(donors[i], part);
    }
  }

  /**
   * Moves vertices out of overloaded parts, cheapest first: to a neighbouring part with room, or else to the emptiest.
   */
  rebalance(): void {
    if (this.excess() === 0) return;
    const { parts, counts, graph: { size, xadj, adjncy, vertexWeights, edgeWeights } } = this;
    const candidates = new IndexedHeap(size);
    const roomiest = new IndexedHeap(counts.length);
    const links = new Float64Array(counts.length);
    counts.forEach((_, part) => roomiest.set(part, this.room(part)));
    // A key is an upper bound on the gain of a vertex's best move, which is worked out when it comes to the top.
    for (let v = 0; v < size; v++) if (this.room(parts[v]) < 0 && vertexWeights[v] > 0) candidates.set(v, Infinity);
    while (candidates.size > 0) {
      const bound = candidates.topKey;
      const v = candidates.pop();
      const from = parts[v];
      const weight = vertexWeights[v];
      if (this.room(from) >= 0 || counts[from] < 2 || roomiest.topKey < weight) continue;
      let to = roomiest.top;
      for (let e = xadj[v]; e < xadj[v + 1]; e++) {
        const part = parts[adjncy[e]];
        links[part] += edgeWeights[e];
        if (links[part] > links[to] && this.room(part) >= weight) to = part;
      }
      const gain = links[to] - links[from];
      for (let e = xadj[v]; e < xadj[v + 1]; e++) links[parts[adjncy[e]]] = 0;
      if (gain < bound) {
        candidates.set(v, gain);
        continue;
      }
      this.move(v, to);
      for (const part of [from, to]) roomiest.set(part, this.room(part));
      for (let e = xadj[v]; e < xadj[v + 1]; e++) {
        const u = adjncy[e];
        if (candidates.has(u)) candidates.set(u, candidates.keyOf(u) + 2 * edgeWeights[e]);
      }
    }
  }
}
