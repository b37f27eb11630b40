import { prepareFresh, withWorkspace } from "../../backend/mod.ts";
import {
  checkFinite,
  checkFits,
  checkInteger,
  checkOptions,
  checkPositive,
  DimensionError,
  Random,
} from "../../core/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { checkRepresentable } from "../../linear_systems/mod.ts";
import { checkSquare, checkSymmetric } from "../_operands.ts";
import type { SparseMatrix } from "../sparse_matrix.ts";
import { KrylovBasis } from "./_krylov_basis.ts";
import { Pencil } from "./_pencil.ts";
import { Search } from "./_search.ts";
import { shiftedInverse, untransformed } from "./_transformation.ts";

/** Which eigenpairs {@linkcode eigsh} finds, and how well. */
export interface EigshOptions {
  /** How many. A repeated eigenvalue counts once for each copy. */
  count: number;
  /** Finds those nearest to this value, by factorising; 0 gives a structure's lowest modes. Default: the largest. */
  near?: number;
  /** The symmetric positive definite M of A·x = λ·M·x. Default: the identity. */
  mass?: SparseMatrix;
  /** Each pair has ‖A·x − λ·M·x‖ ≤ tolerance·(‖A‖ + |λ|·‖M‖)·‖x‖, with M's diagonal scaled to about 1. Default: 1e-10. */
  tolerance?: number;
  /** Each iteration takes one product or solve. Default: 1000, plus 10 for each unknown and 100 for each pair. */
  maxIterations?: number;
  /** Chooses the starting vectors. Default: 0. */
  seed?: number;
}

/** A few eigenpairs. */
export interface Eigenpairs {
  /** The eigenvalues, ascending. */
  values: Float64Array;
  /** A column for each value, with its largest element positive. Xᵀ·M·X is the identity. */
  vectors: Matrix;
  /** The number of iterations. */
  iterations: number;
}

/** The basis has room for twice the wanted vectors, and this many more. */
const SPARE_VECTORS = 24;

function checkMatrices(a: SparseMatrix, mass: SparseMatrix | undefined): void {
  checkSquare("eigsh", "a", a);
  checkSymmetric("eigsh", "a", a);
  if (mass === undefined) return;
  checkSquare("eigsh", "mass", mass);
  if (mass.rows !== a.rows) {
    throw new DimensionError(`eigsh: mass is ${mass.rows}×${mass.cols}, but a is ${a.rows}×${a.cols}`);
  }
  checkSymmetric("eigsh", "mass", mass);
}

/** The locked vectors in the user's units, as columns in the given order. */
function collectVectors(basis: KrylovBasis, order: number[], scales: Float64Array): Matrix {
  const vectors = new Matrix(scales.length, order.length);
  order.forEach((index, j) => {
    const vector = basis.vector(index);
    let largest = 0;
    for (let i = 0; i < vector.length; i++) {
      vector[i] *= scales[i];
      if (Math.abs(vector[i]) > Math.abs(largest)) largest = vector[i];
    }
    for (let i = 0; i < vector.length; i++) vectors.data[i * order.length + j] = Math.sign(largest) * vector[i];
  });
  return vectors;
}

/**
 * A few eigenpairs of a symmetric matrix, or of A·x = λ·M·x: the largest (not in magnitude: 1 is larger than −2), or those
 * `near` a value, which may itself be an eigenvalue. It finds every copy of a repeated one.
 *
 * @throws {ConvergenceError} unless the true residual of every pair meets the tolerance.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { eigsh, SparseMatrix } from "@sauro/sci/sparse";
 * const a = SparseMatrix.fromDiagonals(5, 5, [[0, [7, 2, 9, 2, 4]]]);
 * assert.deepEqual([...eigsh(a, { count: 3, near: 0 }).values].map(Math.fround), [2, 2, 4]);
 * assert.deepEqual([...eigsh(a, { count: 2 }).values].map(Math.fround), [7, 9]);
 * ```
 */
export function eigsh(a: SparseMatrix, options: EigshOptions): Eigenpairs {
  checkOptions("eigsh", options, ["count", "near", "mass", "tolerance", "maxIterations", "seed"]);
  const { count, near, mass, tolerance = 1e-10, seed = 0 } = options;
  checkMatrices(a, mass);
  const n = a.rows;
  checkInteger("eigsh", "count", count, 1, n);
  const { maxIterations = 1000 + 10 * n + 100 * count } = options;
  if (near !== undefined) checkFinite("eigsh", "near", near);
  checkPositive("eigsh", "tolerance", tolerance);
  checkInteger("eigsh", "maxIterations", maxIterations, 1);
  const random = new Random("eigsh", seed);
  const maxSize = Math.min(n, 2 * count + SPARE_VECTORS);
  const space = KrylovBasis.space(n, count, maxSize);
  checkFits("eigsh", `a basis for ${count} eigenvectors`, space);

  const pencil = new Pencil(a, mass);
  const shift = (near ?? 0) * pencil.valueScale;
  checkRepresentable("eigsh", Float64Array.of(pencil.norm, shift));
  const transformation = near === undefined ? untransformed(pencil) : shiftedInverse(pencil, shift);
  const totalSpace = space + pencil.weighing.space + transformation.space;
  return withWorkspace("eigsh", space * maxSize, totalSpace, (ws) => {
    prepareFresh(ws.unused().subarray(0, totalSpace));
    const basis = new KrylovBasis(ws, pencil, transformation, count, maxSize);
    const search = new Search(basis, pencil, transformation, { count, tolerance, maxIterations, random });
    search.run();
    const found = search.found.map((theta, i) =>
      pencil.sharpen(transformation.eigenvalueOf(theta), basis.vector(i), tolerance) / pencil.valueScale
    );
    const order = found.map((_, i) => i).sort((i, j) => found[i] - found[j]);
    const values = Float64Array.from(order, (i) => found[i]);
    checkRepresentable("eigsh", values);
    return { values, vectors: collectVectors(basis, order, pencil.vectorScales), iterations: search.iterations };
  });
}
