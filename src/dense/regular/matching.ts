// The permutation whose diagonal has the largest product, and the scaling that makes that diagonal about 1 and nothing
// larger (Olschowka and Neumaier, Linear Algebra Appl. 240, 1996). It is an assignment problem, here on the elements'
// binary exponents, and the scaling is its dual solution. The units of the rows and columns cannot sway the permutation.

import { type Block, checkpoint } from "../../backend/mod.ts";
import { exponentOf } from "../scaling.ts";

/** Row `rowOf[j]` goes with column j, and A(i, j)·2^(rowExponents[i] + columnExponents[j]) is below 2 in magnitude. */
export interface Matching {
  rowOf: Int32Array;
  rowExponents: Float64Array;
  columnExponents: Float64Array;
}

/** The cost of a zero, which no matching may use. */
const ABSENT = 2 ** 15 - 1;

class Assignment implements Matching {
  readonly rowOf: Int32Array;
  readonly rowExponents: Float64Array;
  readonly columnExponents: Float64Array;
  readonly #n: number;
  /** Minus each element's exponent, by rows. */
  readonly #costs: Int16Array;

  /** Starts from the usual equilibration: first the rows, then the columns. An empty line's exponent is Infinity. */
  constructor(a: Block) {
    const n = a.rows;
    this.#n = n;
    this.#costs = new Int16Array(n * n).fill(ABSENT);
    this.rowOf = new Int32Array(n).fill(-1);
    this.rowExponents = new Float64Array(n).fill(Infinity);
    this.columnExponents = new Float64Array(n).fill(Infinity);
    for (let i = 0; i < n; i++) {
      const costs = this.#costs.subarray(i * n, (i + 1) * n);
      for (let j = 0; j < n; j++) {
        if (a.get(i, j) === 0) continue;
        costs[j] = -exponentOf(a.get(i, j));
        this.rowExponents[i] = Math.min(this.rowExponents[i], costs[j]);
      }
      for (let j = 0; j < n; j++) {
        if (costs[j] !== ABSENT) {
          this.columnExponents[j] = Math.min(this.columnExponents[j], costs[j] - this.rowExponents[i]);
        }
      }
    }
  }

  /** Matches one more row along a shortest augmenting path, by Dijkstra's method. It returns false if there is none. */
  match(start: number): boolean {
    const { rowOf, rowExponents, columnExponents } = this;
    const n = this.#n;
    checkpoint();
    const distances = new Float64Array(n).fill(Infinity);
    const previous = new Int32Array(n);
    const isSettled = new Uint8Array(n);
    let column = -1;
    let reached = 0;
    for (let row = start; row >= 0; row = rowOf[column]) {
      const from = column;
      const base = reached - rowExponents[row];
      reached = Infinity;
      for (let j = 0; j < n; j++) {
        if (isSettled[j]) continue;
        const cost = this.#costs[row * n + j];
        if (cost !== ABSENT && base + cost - columnExponents[j] < distances[j]) {
          distances[j] = base + cost - columnExponents[j];
          previous[j] = from;
        }
        // Exponents tie often, and a free column among the nearest ends the search at once.
        const winsTie = distances[j] === reached && rowOf[column] >= 0 && rowOf[j] < 0;
        if (distances[j] < reached || winsTie) {
          reached = distances[j];
          column = j;
        }
      }
      if (reached === Infinity) return false;
      isSettled[column] = 1;
    }

    rowExponents[start] += reached;
    for (let j = 0; j < n; j++) {
      if (!isSettled[j] || j === column) continue;
      rowExponents[rowOf[j]] += reached - distances[j];
      columnExponents[j] -= reached - distances[j];
    }
    for (let j = column; j >= 0; j = previous[j]) rowOf[j] = previous[j] < 0 ? start : rowOf[previous[j]];
    return true;
  }
}

/** The matching of a finite square matrix, or undefined if its zeros alone make it singular. */
export function matchLargest(a: Block): Matching | undefined {
  const assignment = new Assignment(a);
  for (let row = 0; row < a.rows; row++) if (!assignment.match(row)) return undefined;
  return assignment;
}
