// The quotient graph of George and Liu (1981). Eliminating a variable joins its neighbours into a clique, which is kept
// as one element that lists them, so the graph never grows. An element takes the number of its variable.

import { indexRange } from "../_compressed.ts";
import { NONE } from "./_buckets.ts";
import type { GroupGraph } from "./_graph.ts";

export class QuotientGraph {
  /** Variable v's list is `lengths[v]` items of `links` from `starts[v]`: `elementCounts[v]` elements, then variables. */
  readonly links: Int32Array;
  /** Element e's variables are `lengths[e]` items of `cliques` from `starts[e]`. */
  readonly cliques: Int32Array;
  readonly starts: Int32Array;
  readonly lengths: Int32Array;
  readonly elementCounts: Int32Array;
  /** How many unknowns each variable stands for; 0 once it is eliminated or merged. Lists may still name such a one. */
  readonly weights: Int32Array;
  /** The weight of each element's variables; 0 once it is absorbed by another. */
  readonly cliqueWeights: Int32Array;
  /** The latest element that each variable joined. */
  readonly latestElement: Int32Array;

  readonly #elements: Int32Array;
  #elementCount = 0;
  #cliquesEnd = 0;
  /** Each variable heads a chain of those that were merged into it. */
  readonly #nextMerged: Int32Array;
  readonly #lastMerged: Int32Array;
  readonly #marks: Int32Array;
  #mark = 0;

  constructor({ size, xadj, adjncy, vertexWeights }: GroupGraph) {
    this.links = adjncy.slice();
    this.cliques = new Int32Array(adjncy.length + 2 * size);
    this.starts = xadj.slice(0, size);
    this.lengths = new Int32Array(size);
    for (let v = 0; v < size; v++) this.lengths[v] = xadj[v + 1] - xadj[v];
    this.elementCounts = new Int32Array(size);
    this.weights = vertexWeights.slice();
    this.cliqueWeights = new Int32Array(size);
    this.latestElement = new Int32Array(size).fill(NONE);
    this.#elements = new Int32Array(size);
    this.#nextMerged = new Int32Array(size).fill(NONE);
    this.#lastMerged = indexRange(size);
    this.#marks = new Int32Array(size);
  }

  /** Turns a variable into an element that absorbs those around it. Its variables' lists are left to be updated. */
  eliminate(pivot: number): void {
    const { links, cliques, starts, lengths, cliqueWeights } = this;
    if (this.#cliquesEnd + starts.length > cliques.length) this.#compact();
    const cliqueStart = this.#cliquesEnd;
    const firstVariable = starts[pivot] + this.elementCounts[pivot];
    this.weights[pivot] = 0;
    for (let p = starts[pivot]; p < firstVariable; p++) {
      const element = links[p];
      if (cliqueWeights[element] > 0) {
        this.#collect(pivot, cliques, starts[element], starts[element] + lengths[element]);
      }
      cliqueWeights[element] = 0;
    }
    this.#collect(pivot, links, firstVariable, starts[pivot] + lengths[pivot]);
    starts[pivot] = cliqueStart;
    lengths[pivot] = this.#cliquesEnd - cliqueStart;
    this.#elements[this.#elementCount++] = pivot;
  }

  /** Adds to the newest element the variables of a list that it lacks. */
  #collect(element: number, list: Int32Array, start: number, end: number): void {
    const { cliques, weights, latestElement } = this;
    for (let p = start; p < end; p++) {
      const v = list[p];
      if (weights[v] === 0 || latestElement[v] === element) continue;
      latestElement[v] = element;
      cliques[this.#cliquesEnd++] = v;
      this.cliqueWeights[element] += weights[v];
    }
  }

  /** Closes the gaps that absorbed elements have left. The rest take no more room than the edges did. */
  #compact(): void {
    const { cliques, starts, lengths, cliqueWeights } = this;
    let filled = 0;
    for (let k = 0; k < this.#elementCount; k++) {
      const element = this.#elements[k];
      if (cliqueWeights[element] === 0) continue;
      const start = starts[element];
      starts[element] = filled;
      for (let p = start; p < start + lengths[element]; p++) cliques[filled++] = cliques[p];
    }
    this.#cliquesEnd = filled;
  }

  /** Whether two variables have the same neighbours. Their lists must be up to date. */
  areTwins(u: number, v: number): boolean {
    const { links, starts, lengths } = this;
    if (lengths[u] !== lengths[v]) return false;
    const marks = this.#marks;
    const mark = ++this.#mark;
    for (let p = starts[u]; p < starts[u] + lengths[u]; p++) marks[links[p]] = mark;
    for (let p = starts[v]; p < starts[v] + lengths[v]; p++) if (marks[links[p]] !== mark) return false;
    return true;
  }

  /** Removes a variable, which will follow `leader` in the order. */
  follow(leader: number, v: number): void {
    this.#nextMerged[this.#lastMerged[leader]] = v;
    this.#lastMerged[leader] = this.#lastMerged[v];
    this.weights[v] = 0;
  }

  /** The variables eliminated so far, in order. */
  order(): Int32Array {
    const order = new Int32Array(this.starts.length);
    let filled = 0;
    for (let k = 0; k < this.#elementCount; k++) {
      for (let v = this.#elements[k]; v !== NONE; v = this.#nextMerged[v]) order[filled++] = v;
    }
    return order.subarray(0, filled);
  }
}
