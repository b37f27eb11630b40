// The multifrontal method (Duff and Reid, 1983; Liu, 1992). Each front gathers its columns of A and the updates that its
// children left on a stack, eliminates its own unknowns with dense kernels, and leaves an update for its parent.

import { type Block, footprint, LOWER, withWorkspace, type Workspace } from "../../backend/mod.ts";
import { factorCholesky } from "../../dense/mod.ts";
import { allocateResult } from "../../matrix/mod.ts";
import type { Compressed } from "../_compressed.ts";
import type { Analysis } from "../analysis/_analysis.ts";
import { trapezoidSize } from "../analysis/_fronts.ts";
import { integersIn, roomFor } from "./_front_space.ts";
import { TriangularFactors } from "./_triangular_factors.ts";
import { type FrontKernels, FRONTS } from "./kernels.ts";

/** Up to this many pivots times the squared order, one leaf kernel beats three calls of the BLAS. */
const SMALL_FRONT = 200_000;

class CholeskyFronts {
  readonly valueStarts: Int32Array;
  readonly #ws: Workspace;
  readonly #kernels: FrontKernels;
  readonly #a: Compressed;
  readonly #analysis: Analysis;
  readonly #values: Float64Array;
  /** The row, in the current front, of each of its unknowns. */
  readonly #slots: Int32Array;
  readonly #places: Int32Array;
  readonly #placesAt: number;
  /** The fronts whose updates are on the stack, and the end of the last. */
  readonly #waiting: number[] = [];
  #stackEnd: number;

  constructor(ws: Workspace, a: Compressed, analysis: Analysis, values: Float64Array, order: number, stack: number) {
    this.#ws = ws;
    this.#kernels = ws.kernels(FRONTS);
    this.#a = a;
    this.#analysis = analysis;
    this.#values = values;
    this.valueStarts = new Int32Array(analysis.pivotStarts.length);
    this.#slots = new Int32Array(a.rows);
    const places = ws.vector(order);
    this.#places = integersIn(places);
    this.#placesAt = places.offset;
    this.#stackEnd = ws.vector(stack).offset;
  }

  /** Returns false if a pivot is not positive. */
  process(index: number): boolean {
    const { pivotStarts, borderSizes } = this.#analysis;
    const pivots = pivotStarts[index + 1] - pivotStarts[index];
    const order = pivots + borderSizes[index];
    const front = this.#ws.matrix(order, order);
    this.#kernels.clearLower(order, front.offset, front.colStride);
    this.#assignSlots(index, pivots);
    this.#addEntries(front, pivotStarts[index], pivots);
    this.#addUpdates(front, index);
    if (!this.#eliminate(front, pivots)) return false;
    this.#store(front, index, pivots);
    return true;
  }

  #assignSlots(index: number, pivots: number): void {
    const { pivotStarts, borderStarts, borderSizes, borders } = this.#analysis;
    const slots = this.#slots;
    for (let i = 0; i < pivots; i++) slots[pivotStarts[index] + i] = i;
    for (let i = 0; i < borderSizes[index]; i++) slots[borders[borderStarts[index] + i]] = pivots + i;
  }

  #addEntries(front: Block, firstPivot: number, pivots: number): void {
    const { rowStarts, columnIndices, values } = this.#a;
    const { order, positions } = this.#analysis;
    for (let j = 0; j < pivots; j++) {
      const unknown = order[firstPivot + j];
      for (let p = rowStarts[unknown]; p < rowStarts[unknown + 1]; p++) {
        const position = positions[columnIndices[p]];
        if (position >= firstPivot + j) front.set(this.#slots[position], j, values[p]);
      }
    }
  }

  #addUpdates(front: Block, index: number): void {
    const { parents, borderStarts, borderSizes, borders } = this.#analysis;
    const waiting = this.#waiting;
    while (waiting.length > 0 && parents[waiting[waiting.length - 1]] === index) {
      const child = waiting.pop()!;
      const size = borderSizes[child];
      for (let i = 0; i < size; i++) this.#places[i] = this.#slots[borders[borderStarts[child] + i]];
      this.#stackEnd -= trapezoidSize(size, 0);
      this.#kernels.addTriangle(size, this.#stackEnd, this.#placesAt, front.offset, front.colStride);
    }
  }

  #eliminate(front: Block, pivots: number): boolean {
    const ws = this.#ws;
    if (pivots * front.rows * front.rows <= SMALL_FRONT) {
      return this.#kernels.eliminateSymmetric(front.rows, pivots, front.offset, front.colStride) === 0;
    }
    const [f11, , f21, f22] = front.split(pivots, pivots);
    if (factorCholesky(ws, f11) !== 0) return false; //  F₁₁ = L₁₁·L₁₁ᵀ
    ws.solveTriangular(f11, f21.transposed, LOWER); //   L₂₁ ← F₂₁·L₁₁⁻ᵀ
    ws.addGram(f22, -1, f21); //                         F₂₂ ← F₂₂ − L₂₁·L₂₁ᵀ
    return true;
  }

  /** Moves the finished columns to the factor, by way of the stack, and then puts the update there. */
  #store(front: Block, index: number, pivots: number): void {
    const border = front.rows - pivots;
    const size = trapezoidSize(pivots, border);
    const top = this.#stackEnd;
    this.#kernels.packStrips(front.rows, pivots, front.offset, 1, front.colStride, top);
    this.#values.set(front.data.subarray(top, top + size), this.valueStarts[index]);
    this.valueStarts[index + 1] = this.valueStarts[index] + size;
    if (border === 0) return;
    this.#kernels.packTriangle(border, front.at(pivots, pivots), front.colStride, top);
    this.#stackEnd += trapezoidSize(border, 0);
    this.#waiting.push(index);
  }
}

/** The Cholesky factor of a symmetric matrix, or undefined if a pivot is not positive. */
export function multifrontalCholesky(caller: string, a: Compressed, analysis: Analysis): TriangularFactors | undefined {
  const { order, stack } = roomFor(analysis, (border) => trapezoidSize(border, 0));
  const values = allocateResult(caller, analysis.storedEntries);
  const size = footprint(order, order + 1) + footprint(stack, 1);
  return withWorkspace(caller, analysis.operations, size, (ws) => {
    const fronts = new CholeskyFronts(ws, a, analysis, values, order, stack);
    for (let index = 0; index < analysis.parents.length; index++) {
      if (!ws.scoped(() => fronts.process(index))) return undefined;
    }
    const { pivotStarts, borderStarts, borders } = analysis;
    const triangle = {
      order: analysis.order,
      pivotStarts,
      borderStarts,
      borders,
      values,
      valueStarts: fronts.valueStarts,
    };
    return new TriangularFactors(triangle, triangle);
  });
}
