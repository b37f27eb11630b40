// Approximate minimum degree (Amestoy, Davis and Duff, 1996): always eliminate the variable with the fewest neighbours,
// going by an upper bound on their number that is cheap to keep.

import { sum } from "../../partitioner/mod.ts";
import { BucketQueue, NONE } from "./_buckets.ts";
import type { GroupGraph } from "./_graph.ts";
import { QuotientGraph } from "./_quotient_graph.ts";

/** Multiplying by 2³² over the golden ratio spreads sums that differ little across the high bits. */
const GOLDEN_RATIO = 0x9e3779b9;

class MinimumDegree {
  readonly #graph: QuotientGraph;
  readonly #isHeld: Uint8Array;
  readonly #queue: BucketQueue;
  readonly #degrees: Int32Array;
  /** For each element, the weight of its variables outside the clique of the pivot in `#measuredAt`. */
  readonly #outside: Int32Array;
  readonly #measuredAt: Int32Array;
  /** A hash table of the clique's variables by their lists, with chains. */
  readonly #hashHeads: Int32Array;
  readonly #hashNext: Int32Array;
  readonly #hashes: Int32Array;
  /** The table uses about as many slots as the clique has variables, so that it stays in the cache. */
  #hashBits = 0;
  /** The weight of the variables that are left. */
  #remaining: number;

  constructor(graph: GroupGraph, isHeld: Uint8Array) {
    const { size, xadj, adjncy, vertexWeights } = graph;
    this.#graph = new QuotientGraph(graph);
    this.#isHeld = isHeld;
    this.#remaining = sum(vertexWeights);
    this.#queue = new BucketQueue(size, this.#remaining);
    this.#degrees = new Int32Array(size);
    this.#outside = new Int32Array(size);
    this.#measuredAt = new Int32Array(size).fill(NONE);
    this.#hashHeads = new Int32Array(2 * size + 1).fill(NONE);
    this.#hashNext = new Int32Array(size);
    this.#hashes = new Int32Array(size);
    for (let v = 0; v < size; v++) {
      for (let e = xadj[v]; e < xadj[v + 1]; e++) this.#degrees[v] += vertexWeights[adjncy[e]];
      if (!isHeld[v]) this.#queue.insert(v, this.#degrees[v]);
    }
  }

  run(): Int32Array {
    const graph = this.#graph;
    for (let pivot = this.#queue.pop(); pivot !== NONE; pivot = this.#queue.pop()) {
      this.#remaining -= graph.weights[pivot];
      graph.eliminate(pivot);
      this.#hashBits = 32 - Math.clz32(graph.lengths[pivot]);
      this.#measureElements(pivot);
      this.#updateLists(pivot);
      this.#mergeTwins();
      this.#requeueClique(pivot);
    }
    return graph.order();
  }

  /** Takes the variables of the pivot's clique off the queue, and off the outside weights of their other elements. */
  #measureElements(pivot: number): void {
    const { links, cliques, starts, lengths, elementCounts, weights, cliqueWeights } = this.#graph;
    const outside = this.#outside;
    const measuredAt = this.#measuredAt;
    const cliqueEnd = starts[pivot] + lengths[pivot];
    for (let q = starts[pivot]; q < cliqueEnd; q++) {
      const v = cliques[q];
      const weight = weights[v];
      const end = starts[v] + elementCounts[v];
      this.#queue.remove(v, this.#degrees[v]);
      for (let p = starts[v]; p < end; p++) {
        const element = links[p];
        const before = measuredAt[element] === pivot ? outside[element] : cliqueWeights[element];
        outside[element] = before - weight;
        measuredAt[element] = pivot;
      }
    }
  }

  /** In the list of each variable of the new element, puts it for all that it covers, and bounds the degree outside it. */
  #updateLists(pivot: number): void {
    const { links, cliques, starts, lengths, elementCounts, weights, cliqueWeights, latestElement } = this.#graph;
    const outside = this.#outside;
    const degrees = this.#degrees;
    const cliqueEnd = starts[pivot] + lengths[pivot];
    for (let q = starts[pivot]; q < cliqueEnd; q++) {
      const v = cliques[q];
      const start = starts[v];
      const elementsEnd = start + elementCounts[v];
      const end = start + lengths[v];
      let filled = start;
      let degree = 0;
      let hash = 0;
      for (let p = start; p < elementsEnd; p++) {
        const element = links[p];
        if (outside[element] <= 0) {
          cliqueWeights[element] = 0;
          continue;
        }
        degree += outside[element];
        hash = hash + element | 0;
        links[filled++] = element;
      }
      const firstVariable = filled;
      for (let p = elementsEnd; p < end; p++) {
        const u = links[p];
        if (weights[u] === 0 || latestElement[u] === pivot) continue;
        degree += weights[u];
        hash = hash + u | 0;
        links[filled++] = u;
      }
      // There is room, since the list has lost the pivot or an element that the pivot absorbed.
      links[filled] = links[firstVariable];
      links[firstVariable] = links[start];
      links[start] = pivot;
      elementCounts[v] = firstVariable - start + 1;
      lengths[v] = filled - start + 1;
      if (degree < degrees[v]) degrees[v] = degree;
      if (this.#isHeld[v]) continue;
      if (degree === 0) this.#eliminateWith(pivot, v);
      else this.#enterInTable(v, hash);
    }
  }

  /** A variable with no neighbour outside the pivot's clique can go next at no cost. */
  #eliminateWith(pivot: number, v: number): void {
    const graph = this.#graph;
    this.#remaining -= graph.weights[v];
    graph.cliqueWeights[pivot] -= graph.weights[v];
    graph.follow(pivot, v);
  }

  #enterInTable(v: number, hash: number): void {
    const slot = Math.imul(hash, GOLDEN_RATIO) >>> (32 - this.#hashBits);
    this.#hashes[v] = hash;
    this.#hashNext[v] = this.#hashHeads[slot];
    this.#hashHeads[slot] = v;
  }

  /** Empties the hash table, and merges the variables in it that have the same neighbours. */
  #mergeTwins(): void {
    const graph = this.#graph;
    const { weights } = graph;
    const heads = this.#hashHeads;
    const next = this.#hashNext;
    const hashes = this.#hashes;
    for (let slot = (1 << this.#hashBits) - 1; slot >= 0; slot--) {
      for (let leader = heads[slot]; leader !== NONE; leader = next[leader]) {
        for (let u = next[leader]; u !== NONE && weights[leader] > 0; u = next[u]) {
          const mayBeTwin = hashes[u] === hashes[leader] && weights[u] > 0;
          if (!mayBeTwin || !graph.areTwins(leader, u)) continue;
          weights[leader] += weights[u];
          graph.follow(leader, u);
        }
      }
      heads[slot] = NONE;
    }
  }

  /** Drops the merged variables from the pivot's clique, and queues the others with their new degrees. */
  #requeueClique(pivot: number): void {
    const { cliques, starts, lengths, weights, cliqueWeights } = this.#graph;
    const degrees = this.#degrees;
    const end = starts[pivot] + lengths[pivot];
    let filled = starts[pivot];
    for (let p = filled; p < end; p++) {
      const v = cliques[p];
      if (weights[v] === 0) continue;
      cliques[filled++] = v;
      degrees[v] = Math.min(degrees[v] + cliqueWeights[pivot], this.#remaining) - weights[v];
      if (!this.#isHeld[v]) this.#queue.insert(v, degrees[v]);
    }
    lengths[pivot] = filled - starts[pivot];
  }
}

/** The vertices in an order that keeps fill low. Those that `isHeld` flags count as neighbours, but are left out. */
export function minimumDegreeOrder(graph: GroupGraph, isHeld: Uint8Array = new Uint8Array(graph.size)): Int32Array {
  return new MinimumDegree(graph, isHeld).run();
}
