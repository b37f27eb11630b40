import type {
  CholeskyFactor,
  ComplexParts,
  EigenOptions,
  GeneralEigen,
  LeastSquares,
  LuFactors,
  Matrix,
  MatrixLike,
  PivotedQrFactors,
  QrFactors,
  QrOptions,
  RankOptions,
  SvdFactors,
  SvdOptions,
  SymmetricEigen,
} from "../linalg/mod.ts";
import { choleskyFromFactor, luFromParts } from "../linear_systems/mod.ts";
import { call } from "./_call.ts";

/** The option that every function here takes. */
export interface AbortOptions {
  /** Aborting rejects the promise at once with the signal's reason, and drops the call. */
  signal?: AbortSignal;
}

/** The matrix product A·B. */
export function matmul(a: MatrixLike, b: MatrixLike, options?: AbortOptions): Promise<Matrix>;
/** The product A·x of a matrix and a column vector. */
export function matmul(a: MatrixLike, b: ArrayLike<number>, options?: AbortOptions): Promise<Float64Array>;
/** The product xᵀ·B of a row vector and a matrix. */
export function matmul(a: ArrayLike<number>, b: MatrixLike, options?: AbortOptions): Promise<Float64Array>;
/** The dot product of two vectors. */
export function matmul(a: ArrayLike<number>, b: ArrayLike<number>, options?: AbortOptions): Promise<number>;
export function matmul(
  a: MatrixLike | ArrayLike<number>,
  b: MatrixLike | ArrayLike<number>,
  options: AbortOptions = {},
): Promise<Matrix | Float64Array | number> {
  return call("matmul", [a, b], options);
}

/** Solves A·x = b for a square A. */
export function solve(a: MatrixLike, b: ArrayLike<number>, options?: AbortOptions): Promise<Float64Array>;
/** Solves A·X = B. */
export function solve(a: MatrixLike, b: MatrixLike, options?: AbortOptions): Promise<Matrix>;
export function solve(
  a: MatrixLike,
  b: ArrayLike<number> | MatrixLike,
  options: AbortOptions = {},
): Promise<Float64Array | Matrix> {
  return call("solve", [a, b], options);
}

/** The shortest x that minimises ‖A·x − b‖₂. */
export function lstsq(
  a: MatrixLike,
  b: ArrayLike<number>,
  options?: RankOptions & AbortOptions,
): Promise<LeastSquares<Float64Array>>;
/** The same for each column of B. */
export function lstsq(
  a: MatrixLike,
  b: MatrixLike,
  options?: RankOptions & AbortOptions,
): Promise<LeastSquares<Matrix>>;
export function lstsq(
  a: MatrixLike,
  b: ArrayLike<number> | MatrixLike,
  options: RankOptions & AbortOptions = {},
): Promise<LeastSquares<Float64Array | Matrix>> {
  return call("lstsq", [a, b], options, "tolerance");
}

/** The inverse of a square matrix. */
export function inv(a: MatrixLike, options: AbortOptions = {}): Promise<Matrix> {
  return call("inv", [a], options);
}

/** The Moore–Penrose pseudoinverse. */
export function pinv(a: MatrixLike, options: RankOptions & AbortOptions = {}): Promise<Matrix> {
  return call("pinv", [a], options, "tolerance");
}

/** The LU factors. Their `solve` is synchronous, and costs O(n²) for each right-hand side. */
export async function lu(a: MatrixLike, options: AbortOptions = {}): Promise<LuFactors> {
  return luFromParts(await call("lu", [a], options));
}

/** The Cholesky factor. Its `solve` is synchronous, and costs O(n²) for each right-hand side. */
export async function cholesky(a: MatrixLike, options: AbortOptions = {}): Promise<CholeskyFactor> {
  const { l }: { l: Matrix } = await call("cholesky", [a], options);
  return choleskyFromFactor(l);
}

/** The QR factors. */
export function qr(a: MatrixLike, options: QrOptions & AbortOptions = {}): Promise<QrFactors> {
  return call("qr", [a], options, "full");
}

/** The QR factors with column pivoting. */
export function pivotedQr(a: MatrixLike, options: QrOptions & AbortOptions = {}): Promise<PivotedQrFactors> {
  return call("pivotedQr", [a], options, "full");
}

/** The eigenvalues and eigenvectors of a symmetric matrix. */
export function eigh(a: MatrixLike, options?: { vectors?: true } & AbortOptions): Promise<SymmetricEigen>;
/** The eigenvalues, and the eigenvectors unless `vectors` is false. */
export function eigh(
  a: MatrixLike,
  options: EigenOptions & AbortOptions,
): Promise<{ readonly values: Float64Array; readonly vectors?: Matrix }>;
export function eigh(a: MatrixLike, options: EigenOptions & AbortOptions = {}): Promise<Partial<SymmetricEigen>> {
  return call("eigh", [a], options, "vectors");
}

/** The eigenvalues and right eigenvectors of any square matrix. */
export function eig(a: MatrixLike, options?: { vectors?: true } & AbortOptions): Promise<GeneralEigen>;
/** The eigenvalues, and the eigenvectors unless `vectors` is false. */
export function eig(
  a: MatrixLike,
  options: EigenOptions & AbortOptions,
): Promise<{ readonly values: ComplexParts<Float64Array>; readonly vectors?: ComplexParts<Matrix> }>;
export function eig(a: MatrixLike, options: EigenOptions & AbortOptions = {}): Promise<Partial<GeneralEigen>> {
  return call("eig", [a], options, "vectors");
}

/** The singular value decomposition. */
export function svd(a: MatrixLike, options?: { full?: boolean; vectors?: true } & AbortOptions): Promise<SvdFactors>;
/** The singular values, and the vectors unless `vectors` is false. */
export function svd(
  a: MatrixLike,
  options: SvdOptions & AbortOptions,
): Promise<{ readonly u?: Matrix; readonly s: Float64Array; readonly vt?: Matrix }>;
export function svd(a: MatrixLike, options: SvdOptions & AbortOptions = {}): Promise<Partial<SvdFactors>> {
  return call("svd", [a], options, "full", "vectors");
}
