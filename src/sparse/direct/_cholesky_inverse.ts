import { normalisingScale } from "../../dense/mod.ts";
import { type Compressed, diagonalOf } from "../_compressed.ts";
import { analyse, type Analysis } from "../analysis/_analysis.ts";
import type { Ordering } from "../types.ts";
import type { Inverse } from "./_inverse.ts";
import { multifrontalCholesky } from "./_multifrontal_cholesky.ts";
import { isRegular } from "./_regularity.ts";
import { scaled } from "./_scaling.ts";
import type { OrderedTriangle } from "./_triangular_factors.ts";

/** A⁻¹ = Pᵀ·S·(L·Lᵀ)⁻¹·S·P, where P is the order of the factor L and S has the scales on its diagonal. */
export interface CholeskyInverse extends Inverse {
  readonly factor: OrderedTriangle;
  readonly orderedScales: Float64Array;
}

function hasPositiveDiagonal(a: Compressed): boolean {
  return diagonalOf(a).every((value) => value > 0);
}

/** The inverse of a symmetric matrix with this analysis, or undefined unless it is positive definite and regular. */
function invertAnalysed(caller: string, a: Compressed, analysis: Analysis): CholeskyInverse | undefined {
  if (!hasPositiveDiagonal(a)) return undefined;
  const scales = diagonalOf(a).map((value) => normalisingScale(Math.sqrt(value)));
  const balanced = scaled(a, { rows: scales, columns: scales });
  const factors = multifrontalCholesky(caller, balanced, analysis);
  if (!factors || !isRegular(balanced, factors)) return undefined;
  const { order, entries } = analysis;
  const orderedScales = new Float64Array(a.rows).map((_, k) => scales[order[k]]);
  const y = new Float64Array(a.rows);
  return {
    entries,
    factor: factors.lower,
    orderedScales,
    apply(b: Float64Array, x: Float64Array): void {
      for (let k = 0; k < y.length; k++) y[k] = b[order[k]] * orderedScales[k];
      factors.substitute(y);
      for (let k = 0; k < y.length; k++) x[order[k]] = y[k] * orderedScales[k];
    },
    refactor: (caller, other) => invertAnalysed(caller, other, analysis),
  };
}

/** The inverse of a symmetric matrix by Cholesky's method, or undefined unless it is positive definite and regular. */
export function invertByCholesky(caller: string, a: Compressed, ordering: Ordering): CholeskyInverse | undefined {
  return hasPositiveDiagonal(a) ? invertAnalysed(caller, a, analyse(caller, a, ordering, 1)) : undefined;
}
