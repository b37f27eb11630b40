import { Block, footprint, withWorkspace } from "../backend/mod.ts";
import { ArgumentError } from "../core/mod.ts";
import { factorQr, normalisingScale, reflectorSpace } from "../dense/mod.ts";
import { svd } from "../linalg/mod.ts";
import { columnStatistics, isOnlyRounding, Matrix } from "../matrix/mod.ts";

/** The directions in which samples vary, by falling variance. */
export interface PrincipalAxes {
  readonly mean: Float64Array;
  /** A unit vector in each row. */
  readonly components: Matrix;
  readonly variance: Float64Array;
  /** Each variance over that of all the features together. */
  readonly ratio: Float64Array;
}

/** The elements in one batch of rows, which stays in cache while it is factorised. */
const BATCH_ELEMENTS = 2 ** 16;

/** Components whose sizes are this close count as equally large, so that rounding does not choose a sign. */
const EQUALLY_LARGE = 1 - 1e-8;

/** The R of a tall matrix's QR factorisation, taken a batch of rows at a time (Demmel et al., 2012). */
function triangleOf(caller: string, m: number, n: number, rowsOf: (first: number, end: number) => Matrix): Matrix {
  const batchRows = Math.min(m, Math.max(8 * n, Math.floor(BATCH_ELEMENTS / n)));
  const height = n + batchRows;
  const size = footprint(height, n) + n + reflectorSpace(height, n, n);
  return withWorkspace(caller, 2 * m * n * n, size, (ws) => {
    const stack = ws.matrix(height, n).fill(0);
    const tau = ws.vector(n);
    const [r, below] = stack.splitRows(n);
    for (let first = 0; first < m; first += batchRows) {
      const count = Math.min(batchRows, m - first);
      below.top(count).assign(Block.of(rowsOf(first, first + count)));
      factorQr(ws, stack.top(n + count), tau);
      r.keepUpper();
    }
    const triangle = new Matrix(n, n);
    Block.of(triangle).assign(r);
    return triangle;
  });
}

/** The rows, each with the sign that makes the first of its largest elements positive. */
function withFixedSigns(vectors: Matrix): Matrix {
  const signs = Array.from({ length: vectors.rows }, (_, i) => {
    const row = vectors.row(i);
    const largest = row.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    return [Math.sign(row.find((value) => Math.abs(value) >= EQUALLY_LARGE * largest)!)];
  });
  return vectors.mul(signs);
}

/** All min(m, n) axes of m finite samples, from the singular values of the centred samples, not of their covariance. */
export function principalAxes(caller: string, x: Matrix): PrincipalAxes {
  const { rows: m, cols: n } = x;
  const { mean, min, max } = columnStatistics(x);
  // Without this, the last digit of a large constant could pass for the main direction.
  const varies = min.map((low, j) => +!isOnlyRounding(low, max[j]));
  if (!varies.includes(1)) {
    throw new ArgumentError(`${caller}: the rows of x are all the same, so it has no components`);
  }
  const halfWidth = max.reduce((widest, high, j) => Math.max(widest, varies[j] * (high / 2 - min[j] / 2)), 0);
  const scale = normalisingScale(halfWidth);
  const factors = varies.map((value) => value * scale);
  const centre = mean.map((value, j) => value * factors[j]);
  const centred = (first: number, end: number): Matrix => {
    const rows = x.slice(first, end);
    return rows.mul(factors, rows).sub(centre, rows);
  };

  const { s, vt } = svd(m > 2 * n ? triangleOf(caller, m, n, centred) : centred(0, m));
  const total = s.reduce((sum, value) => sum + value * value, 0);
  return {
    mean,
    components: withFixedSigns(vt),
    variance: s.map((value) => (value / Math.sqrt(m - 1) / scale) ** 2),
    ratio: s.map((value) => value * value / total),
  };
}
