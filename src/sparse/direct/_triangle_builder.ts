import { allocateResult } from "../../matrix/mod.ts";
import { type Analysis, checkFactorFits } from "../analysis/_analysis.ts";
import { inverted } from "../analysis/_elimination_tree.ts";
import type { OrderedTriangle } from "./_triangular_factors.ts";

/** Delayed pivots make a triangle outgrow its analysis. It then gets this much more room than it needs so far. */
const GROWTH = 1.25;

/** Collects L, or the transpose of U, front by front. Rows are named by their columns in the analysis. */
export class TriangleBuilder {
  readonly #caller: string;
  readonly #analysis: Analysis;
  readonly #pivotStarts: Int32Array;
  readonly #borderStarts: Int32Array;
  readonly #valueStarts: Int32Array;
  readonly #pivotNames: Int32Array;
  #borders: Int32Array;
  #values: Float64Array;

  constructor(caller: string, analysis: Analysis) {
    this.#caller = caller;
    this.#analysis = analysis;
    this.#pivotStarts = new Int32Array(analysis.pivotStarts.length);
    this.#borderStarts = new Int32Array(analysis.pivotStarts.length);
    this.#valueStarts = new Int32Array(analysis.pivotStarts.length);
    this.#pivotNames = new Int32Array(analysis.order.length);
    this.#borders = new Int32Array(analysis.borders.length);
    this.#values = allocateResult(caller, analysis.storedEntries);
  }

  /** Adds the next front. Of its complete rows, those in `names` after the first `pivots` are delayed. */
  add(front: number, names: number[], pivots: number, trapezoid: Float64Array): void {
    const { borders, borderStarts, borderSizes } = this.#analysis;
    let filled = this.#borderStarts[front];
    this.#pivotStarts[front + 1] = this.#pivotStarts[front] + pivots;
    this.#borderStarts[front + 1] = pivots === 0 ? filled : filled + names.length - pivots + borderSizes[front];
    this.#valueStarts[front + 1] = this.#valueStarts[front] + trapezoid.length;
    if (pivots === 0) return;
    this.#reserve(this.#borderStarts[front + 1], this.#valueStarts[front] + trapezoid.length);
    for (let i = 0; i < pivots; i++) this.#pivotNames[this.#pivotStarts[front] + i] = names[i];
    for (let i = pivots; i < names.length; i++) this.#borders[filled++] = names[i];
    for (let p = borderStarts[front]; p < borderStarts[front + 1]; p++) this.#borders[filled++] = borders[p];
    this.#values.set(trapezoid, this.#valueStarts[front]);
  }

  #reserve(borderCount: number, valueCount: number): void {
    if (borderCount > this.#borders.length) {
      const borders = new Int32Array(Math.ceil(GROWTH * borderCount));
      borders.set(this.#borders);
      this.#borders = borders;
    }
    if (valueCount > this.#values.length) {
      checkFactorFits(this.#caller, 2 * valueCount);
      const values = allocateResult(this.#caller, Math.ceil(GROWTH * valueCount));
      values.set(this.#values);
      this.#values = values;
    }
  }

  /** The triangle, with its rows numbered in the order in which they gave pivots. */
  finish(): OrderedTriangle {
    const positions = inverted(this.#pivotNames);
    const borders = this.#borders.subarray(0, this.#borderStarts.at(-1));
    for (let p = 0; p < borders.length; p++) borders[p] = positions[borders[p]];
    return {
      order: this.#pivotNames.map((name) => this.#analysis.order[name]),
      pivotStarts: this.#pivotStarts,
      borderStarts: this.#borderStarts,
      borders,
      valueStarts: this.#valueStarts,
      values: this.#values.subarray(0, this.#valueStarts.at(-1)),
    };
  }
}
