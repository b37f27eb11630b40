// The linear systems of an implicit step: (S ⊗ I − I ⊗ J)·x = b, where S is one real shift, or the 2×2 block that stands for
// a complex one. The unknowns of one component are neighbours, which keeps a band narrow.

import { Block, footprint, withWorkspace } from "../../backend/mod.ts";
import { allocate, ConvergenceError, findNonFinite, SingularMatrixError } from "../../core/mod.ts";
import { factorLu } from "../../dense/mod.ts";
import { lu, type SparseFactors, SparseMatrix } from "../../sparse/mod.ts";
import { bandwidthOf, ComplexBand } from "./complex_band.ts";

/** Below this many components, or above this share of entries, dense factors are quicker. */
const SPARSE_SIZE = 50;
const SPARSE_DENSITY = 0.1;

/** Up to this bandwidth, as in most problems on a line, a band is quicker than general sparse factors. */
const MAX_BANDWIDTH = 12;

type Shift = readonly (readonly number[])[];
type Solve = (b: Float64Array) => Float64Array;

/** Visits the entries of the shifted matrix. Those at the same place add up. */
function forEachEntry(
  shift: Shift,
  jacobian: SparseMatrix,
  visit: (i: number, j: number, value: number) => void,
): void {
  const { rows, rowStarts, columnIndices, values } = jacobian;
  const parts = shift.length;
  for (let i = 0; i < rows; i++) {
    for (let part = 0; part < parts; part++) {
      const row = parts * i + part;
      for (let other = 0; other < parts; other++) visit(row, parts * i + other, shift[part][other]);
      for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) visit(row, parts * columnIndices[p] + part, -values[p]);
    }
  }
}

/** Solves in place with column-major factors. They outlive any workspace, and most are too small to repay a kernel. */
function substitute(factors: Float64Array, pivots: Float64Array, b: Float64Array): Float64Array {
  const n = b.length;
  for (let i = 0; i < n; i++) {
    const swapped = b[pivots[i]];
    b[pivots[i]] = b[i];
    b[i] = swapped;
  }
  for (let j = 0; j < n; j++) {
    const known = b[j];
    for (let i = j + 1; i < n; i++) b[i] -= factors[j * n + i] * known;
  }
  for (let j = n - 1; j >= 0; j--) {
    const known = b[j] / factors[j * n + j];
    b[j] = known;
    for (let i = 0; i < j; i++) b[i] -= factors[j * n + i] * known;
  }
  return b;
}

/** One shifted system, whose storage and sparse analysis last from one factorisation to the next. */
export class ShiftedSystem {
  #solve: Solve = (b) => b;
  #sparse: SparseFactors | undefined;
  #dense: { factors: Float64Array; pivots: Float64Array } | undefined;
  #band: ComplexBand | undefined;
  readonly #units: Float64Array;
  readonly #side: Float64Array;

  constructor(size: number, parts: number) {
    this.#units = new Float64Array(size);
    this.#side = new Float64Array(size * parts);
  }

  /** False if the matrix is singular. Each component is measured in its `units`, so that the pivots do not depend on the user's. */
  factorise(shift: Shift, jacobian: SparseMatrix, units: Float64Array): boolean {
    const size = jacobian.rows;
    const bandwidth = bandwidthOf(jacobian);
    if (size >= SPARSE_SIZE && bandwidth <= MAX_BANDWIDTH) {
      this.#units.set(units);
      return this.#factoriseBand(shift, jacobian, bandwidth);
    }
    this.#band = undefined;
    if (size >= SPARSE_SIZE && jacobian.values.length <= SPARSE_DENSITY * size * size) {
      // The sparse factors do their own scaling.
      this.#units.fill(1);
      return this.#factoriseSparse(shift, jacobian);
    }
    this.#units.set(units);
    return this.#factoriseDense(shift, jacobian);
  }

  #factoriseBand(shift: Shift, jacobian: SparseMatrix, bandwidth: number): boolean {
    if (this.#band?.bandwidth !== bandwidth) this.#band = new ComplexBand(jacobian.rows, bandwidth);
    const imaginary = shift.length === 2 ? shift[1][0] : 0;
    return this.#band.factorise(shift[0][0], imaginary, jacobian, this.#units);
  }

  #solveBand(band: ComplexBand, re: Float64Array, im: Float64Array): void {
    const units = this.#units;
    for (let i = 0; i < units.length; i++) {
      re[i] /= units[i];
      im[i] /= units[i];
    }
    band.solve(re, im);
    for (let i = 0; i < units.length; i++) {
      re[i] *= units[i];
      im[i] *= units[i];
    }
  }

  #factoriseDense(shift: Shift, jacobian: SparseMatrix): boolean {
    const order = this.#side.length;
    const unitOf = (i: number): number => this.#units[Math.floor(i / shift.length)];
    this.#dense ??= { factors: allocate("solveOde", order * order), pivots: new Float64Array(order) };
    const { factors, pivots } = this.#dense;
    this.#solve = (b) => substitute(factors, pivots, b);
    return withWorkspace("solveOde", order ** 3, footprint(order, order + 1), (ws) => {
      const a = ws.matrix(order, order).fill(0);
      const swaps = ws.vector(order);
      forEachEntry(shift, jacobian, (i, j, value) => a.set(i, j, a.get(i, j) + value * (unitOf(j) / unitOf(i))));
      const zeroPivot = factorLu(ws, a, swaps);
      Block.rowMajor(factors, order, order).transposed.assign(a);
      Block.vector(pivots).assign(swaps);
      return zeroPivot === 0;
    });
  }

  #factoriseSparse(shift: Shift, jacobian: SparseMatrix): boolean {
    const order = this.#side.length;
    const count = shift.length * (jacobian.values.length + order);
    const rows = new Int32Array(count);
    const columns = new Int32Array(count);
    const values = new Float64Array(count);
    let filled = 0;
    forEachEntry(shift, jacobian, (i, j, value) => {
      rows[filled] = i;
      columns[filled] = j;
      values[filled++] = value;
    });
    if (findNonFinite(values) >= 0) return false;
    const matrix = SparseMatrix.fromTriplets(order, order, rows, columns, values);
    try {
      const factors = this.#sparse?.refactor(matrix) ?? lu(matrix);
      this.#sparse = factors;
      this.#solve = (b) => solveOrNaN(factors, b);
      return true;
    } catch (error) {
      if (error instanceof SingularMatrixError) return false;
      throw error;
    }
  }

  /** Overwrites the right-hand side, which is `vectors[first]` and for a complex shift the next too, with the solution. */
  solve(vectors: readonly Float64Array[], first: number): void {
    const units = this.#units;
    const side = this.#side;
    const parts = side.length / units.length;
    if (this.#band) return this.#solveBand(this.#band, vectors[first], parts === 2 ? vectors[first + 1] : side.fill(0));
    for (let part = 0; part < parts; part++) {
      const vector = vectors[first + part];
      for (let i = 0; i < units.length; i++) side[parts * i + part] = vector[i] / units[i];
    }
    const solution = this.#solve(side);
    for (let part = 0; part < parts; part++) {
      const vector = vectors[first + part];
      for (let i = 0; i < units.length; i++) vector[i] = solution[parts * i + part] * units[i];
    }
  }
}

/** A failure here only means that the step is too long, which NaN makes known. */
function solveOrNaN(factors: SparseFactors, b: Float64Array): Float64Array {
  if (findNonFinite(b) >= 0) return b.fill(NaN);
  try {
    return factors.solve(b);
  } catch (error) {
    if (error instanceof ConvergenceError) return b.fill(NaN);
    throw error;
  }
}
