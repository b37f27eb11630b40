// Multifrontal LU on the pattern of A + Aᵀ (Duff and Reid, 1984). It goes as for Cholesky's method, but an update also
// carries the rows and columns that found no pivot, so the fronts can outgrow the analysis and their workspace.

import { Block, footprint, withWorkspace, type Workspace } from "../../backend/mod.ts";
import { type Compressed, transposed } from "../_compressed.ts";
import { type Analysis, checkFactorFits } from "../analysis/_analysis.ts";
import { trapezoidSize } from "../analysis/_fronts.ts";
import { integersIn, type Room, roomFor } from "./_front_space.ts";
import { eliminateWithThreshold, PANEL, SINGULAR, type UnsymmetricFront } from "./_threshold_elimination.ts";
import { TriangleBuilder } from "./_triangle_builder.ts";
import { TriangularFactors } from "./_triangular_factors.ts";
import { FRONTS } from "./kernels.ts";

/** A workspace has this much more room than the fronts are known to need. */
const SPARE = 1.25;

/** A square on the stack: the delayed rows and columns of a front, and then its border. */
interface Update {
  front: number;
  rowNames: number[];
  columnNames: number[];
}

/** What lives in the current workspace. */
interface Space {
  ws: Workspace;
  stack: Block;
  places: Int32Array;
  placesAt: number;
}

class LuFronts {
  readonly #caller: string;
  readonly #a: Compressed;
  readonly #transposed: Compressed;
  readonly #analysis: Analysis;
  readonly #threshold: number;
  readonly #lower: TriangleBuilder;
  readonly #upper: TriangleBuilder;
  /** The row and column, in the current front, of each of its own unknowns and those of its border. */
  readonly #slots: Int32Array;
  readonly #updates: Update[] = [];
  readonly #room: Room;
  #height = 0;
  #next = 0;

  constructor(caller: string, a: Compressed, analysis: Analysis, threshold: number) {
    this.#caller = caller;
    this.#a = a;
    this.#transposed = transposed(a);
    this.#analysis = analysis;
    this.#threshold = threshold;
    this.#lower = new TriangleBuilder(caller, analysis);
    this.#upper = new TriangleBuilder(caller, analysis);
    this.#slots = new Int32Array(a.rows);
    this.#room = roomFor(analysis, (border) => border * border);
  }

  run(): TriangularFactors | undefined {
    let savedStack: Float64Array | undefined = new Float64Array(0);
    while (savedStack && this.#next < this.#analysis.parents.length) savedStack = this.#runWhileFrontsFit(savedStack);
    return savedStack && new TriangularFactors(this.#lower.finish(), this.#upper.finish());
  }

  /** Goes on in a new workspace. Returns a copy of the stack as it is left, or undefined if the matrix is singular. */
  #runWhileFrontsFit(savedStack: Float64Array): Float64Array | undefined {
    const maxOrder = Math.ceil(SPARE * this.#room.order);
    const maxHeight = Math.ceil(SPARE * this.#room.stack);
    checkFactorFits(this.#caller, this.#room.order ** 2);
    const size = footprint(maxOrder, maxOrder + PANEL + 2) + footprint(maxHeight, 1);
    return withWorkspace(this.#caller, 2 * this.#analysis.operations, size, (ws) => {
      const places = ws.vector(maxOrder);
      const space = { ws, stack: ws.vector(maxHeight), places: integersIn(places), placesAt: places.offset };
      ws.heap.set(savedStack, space.stack.offset);
      for (; this.#next < this.#analysis.parents.length; this.#next++) {
        const { order, stack } = this.#roomForNext();
        this.#room.order = Math.max(this.#room.order, order);
        this.#room.stack = Math.max(this.#room.stack, stack);
        if (order > maxOrder || stack > maxHeight) break;
        if (!ws.scoped(() => this.#process(space, this.#next, order))) return undefined;
      }
      return space.stack.top(this.#height).toArray();
    });
  }

  /** The order of the next front, and the height of the stack if all of it were delayed. */
  #roomForNext(): Room {
    const { pivotStarts, borderSizes, parents } = this.#analysis;
    const index = this.#next;
    let order = pivotStarts[index + 1] - pivotStarts[index] + borderSizes[index];
    let height = this.#height;
    for (let k = this.#updates.length - 1; k >= 0 && parents[this.#updates[k].front] === index; k--) {
      const { front, rowNames } = this.#updates[k];
      order += rowNames.length;
      height -= (rowNames.length + borderSizes[front]) ** 2;
    }
    return { order, stack: height + order * order };
  }

  /** Returns false if the matrix is singular. */
  #process(space: Space, index: number, order: number): boolean {
    const { pivotStarts, borderStarts, borderSizes, borders } = this.#analysis;
    const own: number[] = [];
    for (let column = pivotStarts[index]; column < pivotStarts[index + 1]; column++) {
      this.#slots[column] = own.length;
      own.push(column);
    }
    const complete = order - borderSizes[index];
    for (let i = 0; i < borderSizes[index]; i++) this.#slots[borders[borderStarts[index] + i]] = complete + i;
    const block = space.ws.matrix(order, order);
    block.data.fill(0, block.offset, block.at(order, order - 1));
    this.#addEntries(block, this.#transposed, own);
    this.#addEntries(block.transposed, this.#a, own);
    const front = { block, rowNames: own, columnNames: own.slice() };
    this.#addUpdates(space, front, index);
    const pivots = eliminateWithThreshold(space.ws, front, this.#threshold);
    const isStuck = borderSizes[index] === 0 && pivots < complete;
    if (pivots === SINGULAR || isStuck) return false;
    this.#store(space, front, index, pivots);
    return true;
  }

  /** Writes some rows of a matrix, from the diagonal on, into the first columns of a block. */
  #addEntries(block: Block, { rowStarts, columnIndices, values }: Compressed, own: number[]): void {
    const { order, positions } = this.#analysis;
    for (let j = 0; j < own.length; j++) {
      const unknown = order[own[j]];
      for (let p = rowStarts[unknown]; p < rowStarts[unknown + 1]; p++) {
        const position = positions[columnIndices[p]];
        if (position >= own[j]) block.set(this.#slots[position], j, values[p]);
      }
    }
  }

  #addUpdates({ ws, stack, places, placesAt }: Space, front: UnsymmetricFront, index: number): void {
    const { parents, borderStarts, borders } = this.#analysis;
    const updates = this.#updates;
    while (updates.length > 0 && parents[updates[updates.length - 1].front] === index) {
      const child = updates.pop()!;
      let size = 0;
      for (; size < child.rowNames.length; size++) {
        places[size] = front.rowNames.length;
        front.rowNames.push(child.rowNames[size]);
        front.columnNames.push(child.columnNames[size]);
      }
      for (let p = borderStarts[child.front]; p < borderStarts[child.front + 1]; p++) {
        places[size++] = this.#slots[borders[p]];
      }
      this.#height -= size * size;
      ws.kernels(FRONTS).addSquare(size, stack.at(this.#height), placesAt, front.block.offset, front.block.colStride);
    }
  }

  /** Moves the finished rows and columns to the factors, by way of the stack, and then puts the update there. */
  #store(
    { ws, stack }: Space,
    { block, rowNames, columnNames }: UnsymmetricFront,
    index: number,
    pivots: number,
  ): void {
    const kernels = ws.kernels(FRONTS);
    const top = stack.at(this.#height);
    const rest = block.rows - pivots;
    const trapezoid = ws.heap.subarray(top, top + trapezoidSize(pivots, rest));
    kernels.packStrips(block.rows, pivots, block.offset, block.colStride, 1, top);
    this.#upper.add(index, columnNames, pivots, trapezoid);
    for (let j = 0; j < pivots; j++) block.set(j, j, 1);
    kernels.packStrips(block.rows, pivots, block.offset, 1, block.colStride, top);
    this.#lower.add(index, rowNames, pivots, trapezoid);
    if (rest === 0) return;
    new Block(ws.heap, top, rest, rest, 1, rest).assign(block.from(pivots, pivots));
    this.#height += rest * rest;
    this.#updates.push({ front: index, rowNames: rowNames.slice(pivots), columnNames: columnNames.slice(pivots) });
  }
}

/** The LU factors, with no element of L above 1/threshold, or undefined if some column has no pivot at all. */
export function multifrontalLu(
  caller: string,
  a: Compressed,
  analysis: Analysis,
  threshold: number,
): TriangularFactors | undefined {
  return new LuFronts(caller, a, analysis, threshold).run();
}
