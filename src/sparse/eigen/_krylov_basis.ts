// The Lanczos process (1950) with full reorthogonalisation and thick restarts (Wu and Simon, 2000), in the inner product
// of M, and in the complement of the eigenvectors that are already locked.

import { Block, footprint, type Workspace } from "../../backend/mod.ts";
import type { Random } from "../../core/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { type BlockMap, viewOf } from "../resident/_maps.ts";
import { indefiniteMass, type Pencil } from "./_pencil.ts";
import type { Operator, Transformation } from "./_transformation.ts";

/** The basis is rotated this many rows at a time. */
const STRIP = 512;

/** A vector that still loses half its length to the basis after this many passes lies in it. */
const MAX_PASSES = 4;

/** A correction of this relative size is like the rounding of the operator, and M·x need not be taken again after it. */
const NEGLIGIBLE = 1e-13;

/** The locked vectors, then the `size` active ones, and then the next, which is their common residual. */
export class KrylovBasis {
  locked = 0;
  size = 0;
  /** The operator on the active vectors, and in row and column `size` its coupling to the next one. */
  readonly projection: Matrix;
  readonly #ws: Workspace;
  readonly #multiplyByMass: BlockMap;
  readonly #operator: Operator;
  readonly #vectors: Block;
  /** M times the vector that was last normalised. */
  readonly #weighted: Block;
  readonly #overlaps: Block;

  /** The workspace for so many locked and active vectors of length n, without that of the operators. */
  static space(n: number, maxLocked: number, maxSize: number): number {
    return footprint(n, maxLocked + maxSize + 2) + footprint(maxLocked + maxSize + 1, maxSize + 1) +
      footprint(STRIP, maxSize);
  }

  constructor(ws: Workspace, pencil: Pencil, transformation: Transformation, maxLocked: number, maxSize: number) {
    this.#ws = ws;
    this.#multiplyByMass = pencil.weighing.moveInto(ws);
    this.#operator = transformation.moveInto(ws);
    this.#vectors = ws.matrix(pencil.size, maxLocked + maxSize + 1);
    this.#weighted = ws.vector(pencil.size);
    this.#overlaps = ws.vector(this.#vectors.cols);
    this.projection = new Matrix(maxSize + 1, maxSize + 1);
  }

  /** A view of a vector, counting the locked ones first. */
  vector(index: number): Float64Array {
    return viewOf(this.#vectors.column(index));
  }

  swap(i: number, j: number): void {
    this.#vectors.swapColumns(i, j);
  }

  /** Drops the active vectors, and makes the next one random. */
  startAfresh(random: Random): void {
    const start = this.vector(this.locked);
    for (let i = 0; i < start.length; i++) start[i] = 2 * random.uniform() - 1;
    this.size = 0;
    this.projection.data.fill(0);
    if (this.#orthonormalise(this.locked) === 0) throw indefiniteMass();
  }

  /** Makes the next vector active, and finds its successor. A coupling of 0 means that there is none. */
  extend(): void {
    const ws = this.#ws;
    const { projection, size: j } = this;
    const active = this.#vectors.from(0, this.locked);
    const next = active.column(j + 1);
    this.#operator(active.column(j), this.#weighted, next);
    for (let i = 0; i < j; i++) {
      if (projection.get(i, j) !== 0) ws.addScaled(next, -projection.get(i, j), active.column(i));
    }
    const diagonal = ws.dot(this.#weighted, next);
    ws.addScaled(next, -diagonal, active.column(j));
    projection.set(j, j, diagonal);
    this.size++;
    const count = this.locked + this.size;
    this.#couple(j, count === this.#vectors.rows ? 0 : this.#orthonormalise(count));
  }

  #couple(i: number, coupling: number): void {
    this.projection.set(i, this.size, coupling);
    this.projection.set(this.size, i, coupling);
  }

  /** Replaces a vector by its image, which damps its errors along less wanted eigenvectors. */
  purify(index: number): void {
    const vector = this.#vectors.column(index);
    this.#multiplyByMass(vector, this.#weighted);
    this.#operator(vector, this.#weighted, vector);
    this.#orthonormalise(index);
  }

  /** Orthogonalises a vector against those before it, and divides it by the length left, which it returns. */
  #orthonormalise(index: number): number {
    const ws = this.#ws;
    const vector = this.#vectors.column(index);
    const earlier = this.#vectors.left(index);
    const overlaps = this.#overlaps.top(index);
    let squares = this.#weigh(vector);
    for (let pass = 0; pass < MAX_PASSES && squares > 0; pass++) {
      ws.setProduct(overlaps, earlier.transposed, this.#weighted);
      ws.addProduct(vector, -1, earlier, overlaps);
      const before = squares;
      if (ws.dot(overlaps, overlaps) > NEGLIGIBLE ** 2 * squares) squares = this.#weigh(vector);
      if (squares <= before / 4) continue;
      const length = Math.sqrt(squares);
      ws.divide(vector, length);
      ws.divide(this.#weighted, length);
      return length;
    }
    return 0;
  }

  /** xᵀ·M·x, leaving M·x in `#weighted`. */
  #weigh(vector: Block): number {
    this.#multiplyByMass(vector, this.#weighted);
    const squares = this.#ws.dot(vector, this.#weighted);
    if (squares < 0) throw indefiniteMass();
    return squares;
  }

  /** Keeps only the Ritz vectors whose coordinates are the columns of `coordinates`, and the next vector. */
  restart(thetas: ArrayLike<number>, coordinates: Matrix): void {
    const ws = this.#ws;
    const { size } = this;
    const kept = coordinates.cols;
    const active = this.#vectors.from(0, this.locked);
    ws.scoped(() => {
      const rotation = ws.copyOf(Block.of(coordinates));
      const strip = ws.matrix(STRIP, kept);
      for (let row = 0; row < active.rows; row += STRIP) {
        const rotated = strip.top(Math.min(STRIP, active.rows - row));
        ws.setProduct(rotated, active.part(row, 0, rotated.rows, size), rotation);
        active.part(row, 0, rotated.rows, kept).assign(rotated);
      }
    });
    active.swapColumns(kept, size);
    const coupling = this.projection.get(size - 1, size);
    this.projection.data.fill(0);
    this.size = kept;
    for (let i = 0; i < kept; i++) {
      this.projection.set(i, i, thetas[i]);
      this.#couple(i, coupling * coordinates.get(size - 1, i));
    }
  }
}
