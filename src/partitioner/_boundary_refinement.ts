// Fiduccia and Mattheyses's local search (1982), on one pair of neighbouring parts after another.

import type { Division } from "./division.ts";
import { IndexedHeap } from "./heap.ts";

const MAX_ROUNDS = 6;

/** A search gives up after as many moves without a better cut as it had vertices to start from, within these bounds. */
const MIN_PATIENCE = 12;
const MAX_PATIENCE = 400;

/** Improves divisions of graphs of up to `capacity` vertices. */
export class BoundaryRefiner {
  readonly #heaps: [IndexedHeap, IndexedHeap];
  /** The last search in which each vertex moved. */
  readonly #movedIn: Int32Array;
  readonly #moves: Int32Array;
  #search = 0;

  constructor(capacity: number) {
    this.#heaps = [new IndexedHeap(capacity), new IndexedHeap(capacity)];
    this.#movedIn = new Int32Array(capacity);
    this.#moves = new Int32Array(capacity);
  }

  /**
   * Lowers the excess weight, and then the cut. No part is emptied. `near` flags the vertices that may have a neighbour
   * in another part, and is kept up to date.
   */
  refine(division: Division, near: Uint8Array): void {
    const count = division.limits.length;
    let changed = new Uint8Array(count).fill(1);
    for (let round = 0; round < MAX_ROUNDS && changed.includes(1); round++) {
      const borders = findBorders(division, near, changed);
      changed = new Uint8Array(count);
      for (const [pair, border] of borders) {
        const a = Math.floor(pair / count);
        const b = pair % count;
        if (!this.#improvePair(division, a, b, border, near)) continue;
        changed[a] = 1;
        changed[b] = 1;
      }
    }
  }

  /** Queues a vertex with the drop in the cut if it went over to `other`. */
  #enqueue(
    { graph: { xadj, adjncy, edgeWeights }, parts }: Division,
    heap: IndexedHeap,
    v: number,
    other: number,
  ): void {
    const own = parts[v];
    let gain = 0;
    const end = xadj[v + 1];
    for (let e = xadj[v]; e < end; e++) {
      const part = parts[adjncy[e]];
      if (part === other) gain += edgeWeights[e];
      else if (part === own) gain -= edgeWeights[e];
    }
    heap.set(v, gain);
  }

  /** Moves vertices between two parts, even at a loss, and then goes back to the best state met on the way. */
  #improvePair(division: Division, a: number, b: number, border: number[], near: Uint8Array): boolean {
    const { graph: { xadj, adjncy, edgeWeights }, parts, counts } = division;
    const [heapA, heapB] = this.#heaps;
    const movedIn = this.#movedIn;
    const moves = this.#moves;
    const search = ++this.#search;
    for (const v of border) {
      if (parts[v] === a) this.#enqueue(division, heapA, v, b);
      else if (parts[v] === b) this.#enqueue(division, heapB, v, a);
    }
    const patience = Math.min(MAX_PATIENCE, Math.max(MIN_PATIENCE, border.length));
    let roomA = division.room(a);
    let roomB = division.room(b);
    let made = 0;
    let kept = 0;
    let gain = 0;
    let bestGain = 0;
    let bestRoom = Math.min(roomA, roomB);
    let bestExcess = Math.max(0, -roomA) + Math.max(0, -roomB);
    const firstExcess = bestExcess;
    while (made - kept < patience) {
      // A part may overflow by one vertex, so that full parts can still swap; the next move must then leave it.
      const bCanTake = roomB >= 0 || roomA < roomB;
      const aCanTake = roomA >= 0 || roomB <= roomA;
      const mayA = heapA.size > 0 && counts[a] > 1 && bCanTake;
      const mayB = heapB.size > 0 && counts[b] > 1 && aCanTake;
      if (!mayA && !mayB) break;
      const advantageOfA = heapA.topKey - heapB.topKey || roomB - roomA;
      const fromA = mayA && mayB ? advantageOfA > 0 : mayA;
      const from = fromA ? a : b;
      const to = fromA ? b : a;
      const source = fromA ? heapA : heapB;
      const target = fromA ? heapB : heapA;
      gain += source.topKey;
      const v = source.pop();
      moves[made++] = v;
      movedIn[v] = search;
      division.move(v, to);
      const end = xadj[v + 1];
      for (let e = xadj[v]; e < end; e++) {
        const u = adjncy[e];
        const part = parts[u];
        if (movedIn[u] === search) continue;
        if (part === from) {
          if (source.has(u)) source.set(u, source.keyOf(u) + 2 * edgeWeights[e]);
          else this.#enqueue(division, source, u, to);
        } else if (part === to && target.has(u)) target.set(u, target.keyOf(u) - 2 * edgeWeights[e]);
      }
      roomA = division.room(a);
      roomB = division.room(b);
      const room = Math.min(roomA, roomB);
      const excess = Math.max(0, -roomA) + Math.max(0, -roomB);
      const improvement = bestExcess - excess || gain - bestGain || room - bestRoom;
      if (improvement > 0) {
        bestExcess = excess;
        bestGain = gain;
        bestRoom = room;
        kept = made;
      }
    }
    heapA.clear();
    heapB.clear();
    for (let i = made - 1; i >= kept; i--) division.move(moves[i], parts[moves[i]] === a ? b : a);
    for (let i = 0; i < kept; i++) {
      const v = moves[i];
      near[v] = 1;
      for (let e = xadj[v]; e < xadj[v + 1]; e++) near[adjncy[e]] = 1;
    }
    return bestGain > 0 || bestExcess < firstExcess;
  }
}

/** The vertices along the border of each pair of parts a < b of which one has changed, keyed by a·count + b. */
function findBorders({ graph, parts }: Division, near: Uint8Array, changed: Uint8Array): Map<number, number[]> {
  const { size, xadj, adjncy } = graph;
  const count = changed.length;
  const borders = new Map<number, number[]>();
  const lastSeenFrom = new Int32Array(count).fill(-1);
  for (let v = 0; v < size; v++) {
    if (near[v] === 0) continue;
    near[v] = 0;
    const own = parts[v];
    const end = xadj[v + 1];
    for (let e = xadj[v]; e < end; e++) {
      const other = parts[adjncy[e]];
      if (other === own || lastSeenFrom[other] === v) continue;
      lastSeenFrom[other] = v;
      near[v] = 1;
      if (changed[own] === 0 && changed[other] === 0) continue;
      const pair = Math.min(own, other) * count + Math.max(own, other);
      const border = borders.get(pair);
      if (border) border.push(v);
      else borders.set(pair, [v]);
    }
  }
  return borders;
}
