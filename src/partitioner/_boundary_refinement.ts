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
        const a = Math.floor(pair / count), b = pair % count;
        if (this.#improvePair(division, a, b, border, near)) changed[a] = changed[b] = 1;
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
    for (let e = xadj[v], end = xadj[v + 1]; e < end; e++) {
      const part = parts[adjncy[e]];
      if (part === other) gain += edgeWeights[e];
      else if (part === own) gain -= edgeWeights[e];
    }
    heap.set(v, gain);
  }

  /** Moves vertices between two parts, even at a loss, and then goes back to the best state met on the way. */
  #improvePair(division: Division, a: number, b: number, border: number[], near: Uint8Array): boolean {
    const { graph: { xadj, adjncy, edgeWeights }, parts, counts } = division;
    const [heapA, heapB] = this.#heaps, movedIn = this.#movedIn, moves = this.#moves, search = ++this.#search;
    for (const v of border) {
      if (parts[v] === a) this.#enqueue(division, heapA, v, b);
      else if (parts[v] === b) this.#enqueue(division, heapB, v, a);
    }
    const patience = Math.min(MAX_PATIENCE, Math.max(MIN_PATIENCE, border.length));
    let roomA = division.room(a), roomB = division.room(b), made = 0, kept = 0, gain = 0, bestGain = 0;
    let bestRoom = Math.min(roomA, roomB), bestExcess = Math.max(0, -roomA) + Math.max(0, -roomB);
    const firstExcess = bestExcess;
    while (made - kept < patience) {
      // A part may overflow by one vertex, so that full parts can still swap; the next move must then leave it.
      const mayA = heapA.size > 0 && counts[a] > 1 && (roomB >= 0 || roomA < roomB);
      const mayB = heapB.size > 0 && counts[b] > 1 && (roomA >= 0 || roomB <= roomA);
      if (!mayA && !mayB) break;
      const fromA = !mayB || mayA && (heapA.topKey - heapB.topKey || roomB - roomA) > 0;
      const from = fromA ? a : b, to = fromA ? b : a, source = fromA ? heapA : heapB, target = fromA ? heapB : heapA;
      gain += source.topKey;
      const v = moves[made++] = source.pop();
      movedIn[v] = search;
      division.move(v, to);
      for (let e = xadj[v], end = xadj[v + 1]; e < end; e++) {
        const u = adjncy[e], part = parts[u];
        if (movedIn[u] === search) continue;
        if (part === from) {
          if (source.has(u)) source.set(u, source.keyOf(u) + 2 * edgeWeights[e]);
          else this.#enqueue(division, source, u, to);
        } else if (part === to && target.has(u)) target.set(u, target.keyOf(u) - 2 * edgeWeights[e]);
      }
      roomA = division.room(a);
      roomB = division.room(b);
      const room = Math.min(roomA, roomB), excess = Math.max(0, -roomA) + Math.max(0, -roomB);
      if ((bestExcess - excess || gain - bestGain || room - bestRoom) > 0) {
        bestExcess = excess;
        bestGain = gain;
        bestRoom = room;
        kept = made;
      }
    }
    heapA.clear();
    heapB.clear();
    while (made > kept) division.move(moves[--made], parts[moves[made]] === a ? b : a);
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
  const { size, xadj, adjncy } = graph, count = changed.length, borders = new Map<number, number[]>();
  const lastSeenFrom = new Int32Array(count).fill(-1);
  for (let v = 0; v < size; v++) {
    if (near[v] === 0) continue;
    near[v] = 0;
    const own = parts[v];
    for (let e = xadj[v], end = xadj[v + 1]; e < end; e++) {
      const other = parts[adjncy[e]];
      if (other === own || lastSeenFrom[other] === v) continue;
      lastSeenFrom[other] = v;
      near[v] = 1;
      if (changed[own] === 0 && changed[other] === 0) continue;
      const pair = Math.min(own, other) * count + Math.max(own, other), border = borders.get(pair);
      if (border) border.push(v);
      else borders.set(pair, [v]);
    }
  }
  return borders;
}
