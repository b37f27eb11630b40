import { asFiniteVector, SingularMatrixError } from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";
import { isVector, shapedLike } from "../linear_systems/mod.ts";
import { type Band, type BandDiagonal, bandFromDiagonals, rowMagnitudes, subtractProduct } from "./_band.ts";
import { BandLu } from "./_band_lu.ts";

export type { BandDiagonal };

const CALLER = "solveBanded";

/** A diagonal that outweighs the rest of each row by this fraction of it proves that a matrix is far from singular. */
const DOMINANCE = 1e-6;

/** Factors past both of these limits are made again, since the columns' units may have misled the pivoting. */
const DOUBTFUL_CONDITION = 1e8;
const LARGEST_GROWTH = 16;

/** From this condition number on, a matrix may be a singular one whose elements were rounded. */
const SINGULAR_CONDITION = 1 / (4 * Number.EPSILON);

/** Second factors must be better than that by this factor to overrule the first. */
const OVERRULING_MARGIN = 25;

/** The steps of power iteration. */
const LEAST_ROUNDS = 2;
const MOST_ROUNDS = 16;

/** Factors, how much they magnify relative errors, and the sizes of the unknowns at which they do. */
interface Attempt {
  factors: BandLu;
  condition: number;
  units: Float64Array;
}

/**
 * Factorises with the unknowns in these units. The condition number is the spectral radius of |A⁻¹|·|L|·|U|, which no
 * scaling of rows or columns changes (Bauer, Numer. Math. 5, 1963). Power iteration finds it where it matters: near
 * singularity A⁻¹ is almost of rank one, so |A⁻¹|·t is |A⁻¹·(s∘t)| for the signs s of the left null vector.
 */
function attempt(a: Band, units: Float64Array): Attempt {
  const sizes = rowMagnitudes(a, units);
  const factors = new BandLu(CALLER, a, sizes.slice());
  // Irregular weights keep the start from being orthogonal to a null vector by symmetry.
  let right = factors.solve(sizes.map((size, i) => size * (1 + i * Math.SQRT2 % 1)));
  let left = factors.solveTransposed(right.map((value, j) => Math.sign(value) / units[j]));
  const unitsOf = (x: Float64Array): Float64Array => x.map((value, j) => Math.max(Math.abs(value), 1e-100 * units[j]));
  let previous = sizes;
  for (let round = 0;; round++) {
    const bound = factors.multiplyMagnitudes(right.slice());
    // Each bound is normalised before it is solved with, so the size of the next one is the growth.
    let condition = 0;
    for (let i = 0; i < a.order; i++) condition += bound[i] / sizes[i];
    // Rows that these units make small may be growing much faster than the sum shows so far.
    const limit = Math.max(DOUBTFUL_CONDITION, LARGEST_GROWTH * condition);
    const isSettled = round >= LEAST_ROUNDS && !bound.some((size, i) => size > limit * previous[i]);
    if (isSettled || round === MOST_ROUNDS) return { factors, condition, units: unitsOf(right) };
    if (round >= LEAST_ROUNDS) {
      left = factors.solveTransposed(unitsOf(right).map((unit, j) => Math.sign(right[j]) / unit));
    }
    previous = bound.map((size) => size / condition);
    right = factors.solve(previous.map((size, i) => left[i] < 0 ? -size : size));
  }
}

/** Whether some row of |L|·|U| is much larger than that of |A|, in the units that the attempt found. */
function hasGrown(a: Band, { factors, units }: Attempt): boolean {
  const sizes = rowMagnitudes(a, units);
  return factors.multiplyMagnitudes(units.slice()).some((size, i) => size > LARGEST_GROWTH * sizes[i]);
}

/** A function that overwrites b with A⁻¹·b, unless A is singular to working precision. */
function solverFor(a: Band): (b: Float64Array) => void {
  const ones = new Float64Array(a.order).fill(1);
  const sizes = rowMagnitudes(a, ones);
  if (sizes.every((size, i) => 2 * Math.abs(a.data[a.origin(i) + i]) > (1 + DOMINANCE) * size)) {
    const factors = new BandLu(CALLER, a, sizes);
    return (b) => factors.solve(b);
  }
  const first = attempt(a, ones);
  const isMisled = first.condition > DOUBTFUL_CONDITION && hasGrown(a, first);
  const { factors, condition } = isMisled ? attempt(a, first.units) : first;
  const margin = first.condition < SINGULAR_CONDITION ? 1 : OVERRULING_MARGIN;
  if (!(margin * condition < SINGULAR_CONDITION)) {
    throw new SingularMatrixError(`${CALLER}: the matrix is singular, exactly or to working precision`);
  }
  // One step of refinement makes up for pivots that were sound but not the best (Skeel, Math. Comp. 35, 1980).
  return (b) => {
    const x = factors.solve(b.slice());
    subtractProduct(a, x, b);
    factors.solve(b);
    for (let i = 0; i < x.length; i++) b[i] += x[i];
  };
}

/**
 * Solves A·x = b for the square A that has only these diagonals, in time and memory proportional to its order.
 *
 * @throws {SingularMatrixError} when A is singular, exactly or to working precision.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { solveBanded } from "@sauro/sci/linalg";
 * const x = solveBanded([[-1, -1], [0, [2, 2, 1]], [1, -1]], [0, 0, 1]);
 * assert.deepEqual([...x].map(Math.fround), [1, 2, 3]);
 * ```
 */
export function solveBanded(diagonals: readonly BandDiagonal[], b: ArrayLike<number>): Float64Array;
/** Solves A·X = B, a column of X for each column of B. */
export function solveBanded(diagonals: readonly BandDiagonal[], b: MatrixLike): Matrix;
export function solveBanded(
  diagonals: readonly BandDiagonal[],
  b: ArrayLike<number> | MatrixLike,
): Float64Array | Matrix {
  const sides = isVector(b) ? new Matrix(b.length, 1, asFiniteVector(CALLER, "b", b)) : asFiniteMatrix(CALLER, "b", b);
  const { rows: n, cols: count } = sides;
  const solve = solverFor(bandFromDiagonals(CALLER, n, diagonals));
  const columns = count === 1 ? sides.clone() : sides.transpose();
  for (let k = 0; k < count; k++) solve(columns.data.subarray(k * n, (k + 1) * n));
  return shapedLike(CALLER, b, count === 1 ? columns : columns.transpose());
}
