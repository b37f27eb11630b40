import { Block, footprint, withWorkspace } from "../backend/mod.ts";
import { dtrsm, dtrsv } from "../blas/mod.ts";
import { type Diagonal, DimensionError, SingularMatrixError, type Transpose, type Uplo } from "../core/mod.ts";
import { choleskyCondition, choleskyNorm, normalise } from "../dense/mod.ts";
import type { Matrix, MatrixLike } from "../matrix/mod.ts";
import { asRightHandSides, shapedLike } from "./right_hand_sides.ts";

/** A factorisation that can solve systems with its matrix. */
export interface Solver {
  /** Solves A·x = b. */
  solve(b: ArrayLike<number>): Float64Array;
  /** Solves A·X = B. */
  solve(b: MatrixLike): Matrix;
}

/** The LU factors of an m×n matrix, with k = min(m, n). */
export interface LuFactors extends Solver {
  /** The m×k lower triangle, with ones on its diagonal. */
  readonly l: Matrix;
  /** The k×n upper triangle. */
  readonly u: Matrix;
  /** Row i of L·U is row `permutation[i]` of A. */
  readonly permutation: Int32Array;
  /** An estimate of 1/(‖A‖₁·‖A⁻¹‖₁): 0 when A is singular or not square. Near 1e-16, no digit of a solution is sure. */
  readonly rcond: number;
}

/** The Cholesky factor of a matrix. */
export interface CholeskyFactor extends Solver {
  /** The lower triangle, with a positive diagonal. */
  readonly l: Matrix;
  /** An estimate of 1/(‖A‖₁·‖A⁻¹‖₁), made when first read. Near 1e-16, no digit of a solution is sure. */
  readonly rcond: number;
}

/** X ← op(T)⁻¹·X. */
export function substitute(uplo: Uplo, trans: Transpose, diag: Diagonal, { rows: n, data }: Matrix, x: Matrix): void {
  if (x.data.length === 0) return;
  if (x.cols === 1) dtrsv(uplo, trans, diag, n, data, n, x.data, 1);
  else dtrsm("L", uplo, trans, diag, n, x.cols, 1, data, n, x.data, x.cols);
}

/** Completes the factors with their `solve`. */
export function luFromParts({ l, u, permutation, rcond }: Omit<LuFactors, "solve">): LuFactors {
  function solve(b: ArrayLike<number> | MatrixLike): Float64Array | Matrix {
    if (l.rows !== u.cols) throw new DimensionError(`lu.solve: a must be square, but is ${l.rows}×${u.cols}`);
    const x = asRightHandSides("lu.solve", l, b).selectRows(permutation);
    const zero = u.diagonal().indexOf(0);
    if (zero >= 0) throw new SingularMatrixError(`lu.solve: a is singular: u is zero at row ${zero}, column ${zero}`);
    substitute("L", "N", "U", l, x);
    substitute("U", "N", "N", u, x);
    return shapedLike("lu.solve", b, x);
  }
  return { l, u, permutation, rcond, solve: solve as Solver["solve"] };
}

function estimateCondition(l: Matrix): number {
  const n = l.rows;
  return withWorkspace("cholesky.rcond", 20 * n * n, footprint(n, n + 1), (ws) => {
    const factor = ws.copyInLayout(Block.of(l));
    normalise(ws, factor);
    return choleskyCondition(ws, factor, choleskyNorm(ws, factor));
  });
}

/** The estimate costs as much as factorising a small matrix, so it waits until it is asked for. */
class Cholesky implements CholeskyFactor {
  #rcond: number | undefined;

  constructor(readonly l: Matrix, readonly solve: Solver["solve"]) {}

  get rcond(): number {
    return this.#rcond ??= estimateCondition(this.l);
  }
}

/** Completes the factor with its `solve` and `rcond`. */
export function choleskyFromFactor(l: Matrix): CholeskyFactor {
  function solve(b: ArrayLike<number> | MatrixLike): Float64Array | Matrix {
    const x = asRightHandSides("cholesky.solve", l, b).clone();
    substitute("L", "N", "N", l, x);
    substitute("L", "T", "N", l, x);
    return shapedLike("cholesky.solve", b, x);
  }
  return new Cholesky(l, solve as Solver["solve"]);
}
