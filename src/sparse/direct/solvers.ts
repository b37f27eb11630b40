import { checkChoice, checkOptions, NotPositiveDefiniteError, SingularMatrixError } from "../../core/mod.ts";
import { Matrix, type MatrixLike } from "../../matrix/mod.ts";
import { shapedLike, type Solver } from "../../linear_systems/mod.ts";
import type { Compressed } from "../_compressed.ts";
import { asSides, checkSquare, checkSymmetric, findAsymmetry } from "../_operands.ts";
import type { SparseMatrix } from "../sparse_matrix.ts";
import type { FactorOptions, Ordering, SparseFactors } from "../types.ts";
import { invertByCholesky } from "./_cholesky_inverse.ts";
import type { Inverse } from "./_inverse.ts";
import { invertByLu } from "./_lu_inverse.ts";
import { solveRefined } from "./_refinement.ts";

const ORDERINGS: readonly Ordering[] = ["auto", "minimumDegree", "nestedDissection", "natural"];

/** A factorisation: what it requires of a matrix, how it inverts one, and the error for when it cannot. */
interface Method {
  check(caller: string, a: SparseMatrix): void;
  invert(caller: string, a: Compressed, ordering: Ordering): Inverse | undefined;
  failure(caller: string): Error;
}

const CHOLESKY: Method = {
  check(caller: string, a: SparseMatrix): void {
    checkSquare(caller, "a", a);
    checkSymmetric(caller, "a", a);
  },
  invert: invertByCholesky,
  failure: (caller) =>
    new NotPositiveDefiniteError(
      `${caller}: a is not positive definite: it is indefinite, which lu and solve accept, or singular to working precision`,
    ),
};

const LU: Method = {
  check: (caller, a) => checkSquare(caller, "a", a),
  invert: invertByLu,
  failure: (caller) => new SingularMatrixError(`${caller}: a is singular, exactly or to working precision`),
};

function orderingOf(caller: string, options: FactorOptions): Ordering {
  checkOptions(caller, options, ["ordering"]);
  const { ordering = "auto" } = options;
  checkChoice(caller, "ordering", ordering, ORDERINGS);
  return ordering;
}

function solveColumns(caller: string, a: Compressed, inverse: Inverse, sides: Matrix): Matrix {
  if (sides.cols === 1) return new Matrix(a.rows, 1, solveRefined(caller, a, inverse, sides.data));
  const solutions = sides.transpose();
  for (let j = 0; j < sides.cols; j++) {
    solutions.data.set(solveRefined(caller, a, inverse, solutions.row(j)), j * a.rows);
  }
  return solutions.transpose();
}

function haveSamePattern(a: Compressed, b: Compressed): boolean {
  const areEqual = (x: Int32Array, y: Int32Array): boolean => x.length === y.length && x.every((v, p) => v === y[p]);
  return areEqual(a.rowStarts, b.rowStarts) && areEqual(a.columnIndices, b.columnIndices);
}

/** Wraps an inverse with a copy of its matrix, which refinement needs. */
function factorsOf(name: string, method: Method, ordering: Ordering, a: Compressed, inverse: Inverse): SparseFactors {
  const copy: Compressed = {
    rows: a.rows,
    cols: a.cols,
    rowStarts: a.rowStarts.slice(),
    columnIndices: a.columnIndices.slice(),
    values: a.values.slice(),
  };

  function solve(b: ArrayLike<number> | MatrixLike): Float64Array | Matrix {
    const caller = `${name}.solve`;
    return shapedLike(caller, b, solveColumns(caller, copy, inverse, asSides(caller, copy.rows, b)));
  }

  function refactor(other: SparseMatrix): SparseFactors {
    const caller = `${name}.refactor`;
    method.check(caller, other);
    const next = haveSamePattern(copy, other)
      ? inverse.refactor(caller, other)
      : method.invert(caller, other, ordering);
    if (!next) throw method.failure(caller);
    return factorsOf(name, method, ordering, other, next);
  }

  return { entries: inverse.entries, solve: solve as Solver["solve"], refactor };
}

function factorise(caller: string, method: Method, a: SparseMatrix, options: FactorOptions): SparseFactors {
  const ordering = orderingOf(caller, options);
  method.check(caller, a);
  const inverse = method.invert(caller, a, ordering);
  if (!inverse) throw method.failure(caller);
  return factorsOf(caller, method, ordering, a, inverse);
}

/**
 * Factorises a symmetric positive definite matrix, given with both of its triangles.
 *
 * @throws {NotPositiveDefiniteError} when it is indefinite, or singular to working precision.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { cholesky, SparseMatrix } from "@sauro/sci/sparse";
 * const a = SparseMatrix.fromDense([[4, 2], [2, 5]]);
 * const factors = cholesky(a);
 * assert.deepEqual([...factors.solve([8, 12])].map(Math.fround), [1, 2]);
 * assert.deepEqual([...factors.refactor(a.scale(4)).solve([8, 12])].map(Math.fround), [0.25, 0.5]);
 * ```
 */
export function cholesky(a: SparseMatrix, options: FactorOptions = {}): SparseFactors {
  return factorise("cholesky", CHOLESKY, a, options);
}

/**
 * Factorises a square matrix by LU, with scaling and threshold pivoting. Its `solve` refines each solution.
 *
 * @throws {SingularMatrixError} when it is singular, exactly or to working precision, however its rows and columns are scaled.
 */
export function lu(a: SparseMatrix, options: FactorOptions = {}): SparseFactors {
  return factorise("lu", LU, a, options);
}

/**
 * Solves A·x = b for a square A: by Cholesky's method if A is symmetric and positive definite, and otherwise by LU.
 *
 * @throws {SingularMatrixError} as {@linkcode lu} does.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { solve, SparseMatrix } from "@sauro/sci/sparse";
 * const a = SparseMatrix.fromDiagonals(3, 3, [[-1, -1], [0, 2], [1, -1]]);
 * assert.deepEqual([...solve(a, [1, 1, 1])].map(Math.fround), [1.5, 2, 1.5]);
 * ```
 */
export function solve(a: SparseMatrix, b: ArrayLike<number>, options?: FactorOptions): Float64Array;
/** Solves A·X = B, a column of X for each column of B. */
export function solve(a: SparseMatrix, b: MatrixLike, options?: FactorOptions): Matrix;
export function solve(
  a: SparseMatrix,
  b: ArrayLike<number> | MatrixLike,
  options: FactorOptions = {},
): Float64Array | Matrix {
  const ordering = orderingOf("solve", options);
  checkSquare("solve", "a", a);
  const sides = asSides("solve", a.rows, b);
  const byCholesky = findAsymmetry(a) ? undefined : invertByCholesky("solve", a, ordering);
  const inverse = byCholesky ?? invertByLu("solve", a, ordering);
  if (!inverse) throw LU.failure("solve");
  return shapedLike("solve", b, solveColumns("solve", a, inverse, sides));
}
