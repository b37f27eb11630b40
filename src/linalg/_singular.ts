import { Block } from "../backend/mod.ts";
import { checkFits, checkNonNegative, checkOptions } from "../core/mod.ts";
import { decomposeSingular } from "../dense/mod.ts";
import { Matrix } from "../matrix/mod.ts";
import { checkRepresentable } from "../linear_systems/mod.ts";
import { checkConverged } from "./_operands.ts";

/** The options of the functions that decide a matrix's rank. */
export interface RankOptions {
  /** Singular values up to this fraction of the largest count as zero. Default: max(rows, cols)·ε. */
  tolerance?: number;
}

/** Validates the options, and returns the relative tolerance. */
export function rankTolerance(caller: string, a: Matrix, options: RankOptions): number {
  checkOptions(caller, options, ["tolerance"]);
  const { tolerance = Math.max(a.rows, a.cols) * Number.EPSILON } = options;
  checkNonNegative(caller, "tolerance", tolerance);
  return tolerance;
}

/** How many of the descending singular values count. */
export function countSignificant(s: Float64Array, tolerance: number): number {
  return s.findLastIndex((value) => value > tolerance * s[0]) + 1;
}

/** The singular values of a finite matrix, with the first `uCols` columns of U and the first `vtRows` rows of Vᵀ. */
export function decompose(
  caller: string,
  a: Matrix,
  uCols: number,
  vtRows: number,
): { u: Matrix; s: Float64Array; vt: Matrix } {
  const { rows: m, cols: n } = a;
  checkFits(caller, "a matrix of singular vectors", Math.max(m * uCols, vtRows * n));
  const s = new Float64Array(Math.min(m, n));
  const u = new Matrix(m, uCols);
  const vt = new Matrix(vtRows, n);
  if (s.length + uCols + vtRows === 0) return { u, s, vt };
  checkConverged(caller, decomposeSingular(caller, Block.of(a), Block.vector(s), Block.of(u), Block.of(vt).transposed));
  checkRepresentable(caller, s);
  return { u, s, vt };
}
