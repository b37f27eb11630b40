import { leading, stridedMaxAbs, type Workspace } from "../backend/mod.ts";
import { SingularMatrixError } from "../core/mod.ts";
import { gecon, getrf, maxSumAlong, normalisingScale } from "../dense/mod.ts";
import type { Matrix } from "../matrix/mod.ts";

/** LU factors of R·A·C in a workspace, where the diagonal scalings R and C are absent for most matrices. */
export interface RegularLu {
  lu: number;
  pivots: number;
  scales: { rows: Float64Array; columns: Float64Array } | undefined;
}

/** A pivot this much smaller than the rest of its column of U may be nothing but rounding error. */
const SUSPICIOUS = 1e-7;

function hasSoundPivots(heap: Float64Array, n: number, lu: number, ld: number): boolean {
  for (let j = 0; j < n; j++) {
    const pivot = Math.abs(heap[lu + j * (ld + 1)]);
    if (!(pivot > 1e-290 && pivot < 1e290 && pivot > SUSPICIOUS * stridedMaxAbs(j, heap, lu + j * ld, 1))) return false;
  }
  return true;
}

/**
 * Factorises a square matrix, and refuses one that is singular to working precision. Rounding seldom leaves an exact zero
 * pivot, so a suspicious one is judged by the condition number, after scaling rows and columns so that units play no part.
 */
export function factorRegular(caller: string, ws: Workspace, a: Matrix): RegularLu {
  const n = a.rows, ld = leading(n), { heap } = ws;
  const lu = ws.load(n, n, a.data, n), pivots = ws.alloc(n);
  if (getrf(ws, n, n, lu, ld, pivots) === 0 && hasSoundPivots(heap, n, lu, ld)) {
    return { lu, pivots, scales: undefined };
  }

  const rows = new Float64Array(n).map((_, i) => normalisingScale(stridedMaxAbs(n, a.data, i * n, 1)));
  const columns = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) heap[lu + i + j * ld] = a.data[i * n + j] * rows[i];
    columns[j] = normalisingScale(stridedMaxAbs(n, heap, lu + j * ld, 1));
    ws.scal(n, columns[j], lu + j * ld);
  }
  const norm = maxSumAlong(n, n, heap, lu, ld);
  const rcond = getrf(ws, n, n, lu, ld, pivots) === 0 ? gecon(ws, true, n, lu, ld, norm) : 0;
  if (rcond >= Number.EPSILON) return { lu, pivots, scales: { rows, columns } };
  const detail = rcond === 0 ? "" : ` to working precision (reciprocal condition number ${rcond.toPrecision(2)})`;
  throw new SingularMatrixError(`${caller}: a is singular${detail}; lstsq and pinv accept such a matrix`);
}

/** Multiplies row i of an m×n matrix by scales[i]. */
export function scaleRows(heap: Float64Array, n: number, a: number, lda: number, scales: Float64Array): void {
  for (let j = 0; j < n; j++) for (let i = 0; i < scales.length; i++) heap[a + i + j * lda] *= scales[i];
}
