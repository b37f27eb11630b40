import { ArgumentError, NotPositiveDefiniteError } from "../../core/mod.ts";
import { addScaled } from "../_arithmetic.ts";
import { type Compressed, diagonalOf, findEntry } from "../_compressed.ts";
import { SparseMatrix } from "../sparse_matrix.ts";

/** Writes the image of x under a linear map into y. */
export type Apply = (x: Float64Array, y: Float64Array) => void;

/** A pivot must keep this share of its diagonal entry, or of its row's largest entry when it may have either sign. */
const MIN_PIVOT = 1e-8;

/** After a breakdown the diagonal is strengthened by this share, and then by four times as much each time. */
const FIRST_SHIFT = 1e-3;
const MAX_SHIFTS = 24;

function positiveDiagonal(caller: string, a: Compressed): Float64Array {
  const diagonal = diagonalOf(a);
  const row = diagonal.findIndex((value) => value <= 0);
  if (row < 0) return diagonal;
  throw new NotPositiveDefiniteError(
    `${caller}: a is not positive definite: its diagonal has ${diagonal[row]} in row ${row}`,
  );
}

/** Each row's largest magnitude, with the sign of its diagonal entry; 1 for a row of zeros. */
function signedRowSizes(a: Compressed): Float64Array {
  return diagonalOf(a).map((diagonal, i) => {
    let largest = 0;
    for (let p = a.rowStarts[i]; p < a.rowStarts[i + 1]; p++) largest = Math.max(largest, Math.abs(a.values[p]));
    return diagonal < 0 ? -largest : largest || 1;
  });
}

/** Division by the diagonal, or by the row's largest entry where that is zero. */
export function jacobi(caller: string, a: Compressed, isDefinite: boolean): Apply {
  const sizes = signedRowSizes(a);
  const divisors = isDefinite ? positiveDiagonal(caller, a) : diagonalOf(a).map((value, i) => value || sizes[i]);
  return (x, y) => {
    for (let i = 0; i < x.length; i++) y[i] = x[i] / divisors[i];
  };
}

/** Gaussian elimination in place that drops all fill. Returns false at the first pivot that `isSound` rejects. */
function eliminateWithoutFill(
  { rows, rowStarts, columnIndices, values }: Compressed,
  diagonals: Int32Array,
  isSound: (pivot: number, row: number) => boolean,
): boolean {
  const pattern = { rows, cols: rows, rowStarts, columnIndices };
  const places = new Int32Array(rows).fill(-1);
  for (let i = 0; i < rows; i++) {
    const start = rowStarts[i];
    const end = rowStarts[i + 1];
    for (let p = start; p < end; p++) places[columnIndices[p]] = p;
    for (let p = start; p < diagonals[i]; p++) {
      const k = columnIndices[p];
      values[p] /= values[diagonals[k]];
      // Going through the shorter of the two rows keeps a dense row from making this quadratic.
      if (rowStarts[k + 1] - diagonals[k] <= 4 * (end - start)) {
        for (let q = diagonals[k] + 1; q < rowStarts[k + 1]; q++) {
          const place = places[columnIndices[q]];
          if (place >= start) values[place] -= values[p] * values[q];
        }
      } else {
        for (let place = p + 1; place < end; place++) {
          const q = findEntry(pattern, k, columnIndices[place]);
          if (q >= 0) values[place] -= values[p] * values[q];
        }
      }
    }
    if (!isSound(values[diagonals[i]], i)) return false;
  }
  return true;
}

function substitution({ rows, rowStarts, columnIndices, values }: Compressed, diagonals: Int32Array): Apply {
  return (x, y) => {
    for (let i = 0; i < rows; i++) {
      let rest = x[i];
      for (let p = rowStarts[i]; p < diagonals[i]; p++) rest -= values[p] * y[columnIndices[p]];
      y[i] = rest;
    }
    for (let i = rows - 1; i >= 0; i--) {
      let rest = y[i];
      for (let p = rowStarts[i + 1] - 1; p > diagonals[i]; p--) rest -= values[p] * y[columnIndices[p]];
      y[i] = rest / values[diagonals[i]];
    }
  };
}

/**
 * Incomplete LU on the pattern of the matrix, which for a symmetric one is incomplete Cholesky (Meijerink and van der
 * Vorst, 1977). If it breaks down, it is tried again with a stronger diagonal (Manteuffel, 1980).
 */
export function incompleteFactors(caller: string, a: Compressed, isDefinite: boolean): Apply {
  const sizes = isDefinite ? positiveDiagonal(caller, a) : signedRowSizes(a);
  const strengthening = SparseMatrix.fromDiagonals(a.rows, a.rows, [[0, sizes]]);
  const isSound = (pivot: number, row: number): boolean => {
    const share = pivot / sizes[row];
    return Number.isFinite(share) && (isDefinite ? share : Math.abs(share)) > MIN_PIVOT;
  };
  for (let tries = 0; tries <= MAX_SHIFTS; tries++) {
    const factors = addScaled(caller, a, tries === 0 ? 0 : FIRST_SHIFT * 4 ** (tries - 1), strengthening);
    const diagonals = Int32Array.from(sizes, (_, i) => findEntry(factors, i, i));
    if (eliminateWithoutFill(factors, diagonals, isSound)) return substitution(factors, diagonals);
  }
  throw new ArgumentError(`${caller}: the incomplete factorisation of a breaks down; choose another preconditioner`);
}
