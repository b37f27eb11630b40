// The permutation of rows that puts the largest product on the diagonal, by shortest augmenting paths (Olschowka and
// Neumaier, 1996; Duff and Koster, 2001). No scaling of rows or columns changes which it is.

import { Random } from "../../core/mod.ts";
import { IndexedHeap } from "../../partitioner/mod.ts";
import { type Compressed, findEntry } from "../_compressed.ts";
import { NONE } from "../analysis/_buckets.ts";

/** An entry costs −log₂|a|, rounded to this step. Sums are then exact, and ties end a search early. */
const COST_STEP = 1 / 4;

/** With row i scaled by 2^rowExponents[i], and columns likewise, matched entries are about 1 and none is much larger. */
export interface Matching {
  /** The row that each column is matched with. */
  rowOf: Int32Array;
  rowExponents: Float64Array;
  columnExponents: Float64Array;
}

function toStep(bits: number): number {
  return COST_STEP * Math.round(bits / COST_STEP);
}

class Matcher implements Matching {
  readonly rowOf: Int32Array;
  readonly columnOf: Int32Array;
  readonly rowExponents: Float64Array;
  readonly columnExponents: Float64Array;
  readonly #a: Compressed;
  readonly #costs: Float64Array;
  /** The state of a search: columns by their distance, and the row that each was reached from. */
  readonly #frontier: IndexedHeap;
  readonly #distances: Float64Array;
  readonly #reachedFrom: Int32Array;

  constructor(a: Compressed) {
    const n = a.rows;
    this.#a = a;
    this.#costs = a.values.map((value) => toStep(-Math.log2(Math.abs(value))));
    this.rowOf = new Int32Array(n).fill(NONE);
    this.columnOf = new Int32Array(n).fill(NONE);
    this.rowExponents = new Float64Array(n).fill(Infinity);
    this.columnExponents = new Float64Array(n).fill(Infinity);
    this.#frontier = new IndexedHeap(n);
    this.#distances = new Float64Array(n).fill(Infinity);
    this.#reachedFrom = new Int32Array(n);
  }

  /**
   * From a first scaling of the columns, scales each row and then each column to a largest entry of 1. Returns false if one
   * has only zeros.
   */
  normalise(start: Float64Array): boolean {
    const { rows, rowStarts, columnIndices } = this.#a;
    const { rowExponents, columnExponents } = this;
    for (let i = 0; i < rows; i++) {
      for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) {
        rowExponents[i] = Math.min(rowExponents[i], this.#costs[p] - toStep(start[columnIndices[p]]));
      }
      if (rowExponents[i] === Infinity) return false;
      for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) {
        const j = columnIndices[p];
        columnExponents[j] = Math.min(columnExponents[j], this.#costs[p] - rowExponents[i]);
      }
    }
    return !columnExponents.includes(Infinity);
  }

  /** How many bits entry p, of row i, is below 1 after the scaling. */
  #slack(i: number, p: number): number {
    return this.#costs[p] - this.rowExponents[i] - this.columnExponents[this.#a.columnIndices[p]];
  }

  /** Matches the diagonal entries that are 1 after the scaling, which keeps the pattern as it was. */
  matchDiagonal(): void {
    for (let i = 0; i < this.#a.rows; i++) {
      const p = findEntry(this.#a, i, i);
      if (p < 0 || this.#slack(i, p) > 0) continue;
      this.rowOf[i] = i;
      this.columnOf[i] = i;
    }
  }

  /** Matches one more row, by Dijkstra's search for the nearest free column. Returns false if none can be reached. */
  augment(start: number): boolean {
    const { rowStarts, columnIndices } = this.#a;
    const frontier = this.#frontier;
    const distances = this.#distances;
    const reached: number[] = [];
    let free = NONE;
    let shortest = Infinity;
    let row = start;
    let distance = 0;
    while (true) {
      for (let p = rowStarts[row]; p < rowStarts[row + 1]; p++) {
        const j = columnIndices[p];
        const length = distance + this.#slack(row, p);
        if (length >= shortest || length >= distances[j]) continue;
        if (distances[j] === Infinity) reached.push(j);
        distances[j] = length;
        this.#reachedFrom[j] = row;
        if (this.rowOf[j] === NONE) {
          free = j;
          shortest = length;
        } else {
          frontier.set(j, -length);
        }
      }
      if (frontier.size === 0 || -frontier.topKey >= shortest) break;
      distance = -frontier.topKey;
      row = this.rowOf[frontier.pop()];
    }
    if (free === NONE) return false;
    frontier.clear();
    this.#rescale(start, reached, shortest);
    this.#flipPath(free);
    return true;
  }

  /** Changes the scaling so that every entry on the shortest path becomes 1, and clears the search. */
  #rescale(start: number, reached: number[], shortest: number): void {
    this.rowExponents[start] += shortest;
    for (const j of reached) {
      const lead = shortest - this.#distances[j];
      this.#distances[j] = Infinity;
      if (lead <= 0) continue;
      this.columnExponents[j] -= lead;
      this.rowExponents[this.rowOf[j]] += lead;
    }
  }

  #flipPath(free: number): void {
    let column = free;
    while (column !== NONE) {
      const row = this.#reachedFrom[column];
      const previous = this.columnOf[row];
      this.rowOf[column] = row;
      this.columnOf[row] = column;
      column = previous;
    }
  }
}

/**
 * The heaviest matching of a square matrix, or undefined if every permutation leaves a zero on the diagonal. Many scalings
 * go with it; the result's stays close to the exponents `start` of the columns.
 */
export function heaviestMatching(a: Compressed, start: Float64Array = new Float64Array(a.cols)): Matching | undefined {
  const matcher = new Matcher(a);
  if (!matcher.normalise(start)) return undefined;
  matcher.matchDiagonal();
  // In their own order, the rows of a band would each search all that came before.
  for (const i of new Random("heaviestMatching", 0).permutation(a.rows)) {
    if (matcher.columnOf[i] === NONE && !matcher.augment(i)) return undefined;
  }
  return matcher;
}
