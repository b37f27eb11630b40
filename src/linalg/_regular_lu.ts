import { leading, stridedMaxAbs, type Workspace } from "../backend/mod.ts";
import { SingularMatrixError } from "../core/mod.ts";
import { gecon, getrf, maxSumAlong, normalisingScale } from "../dense/mod.ts";
import type { Matrix } from "../matrix/mod.ts";

/**
 * LU factors of (R·A·C)ᵀ in a workspace, where the diagonal scalings R and C are absent for most matrices. The transpose is as
 * good to solve with, and is A's own rows read as columns.
 */
export interface RegularLu {
  lu: number;
  pivots: number;
  scales: { rows: Float64Array; columns: Float64Array } | undefined;
}

/** A pivot this much smaller than its column of U may be nothing but rounding error. */
const SUSPICIOUS = 1e-7;

function hasSoundPivots(ws: Workspace, n: number, lu: number, ld: number): boolean {
  for (let j = 0; j < n; j++) {
    const pivot = Math.abs(ws.heap[lu + j * (ld + 1)]);
    if (!(pivot > 1e-290 && pivot < 1e290 && pivot > SUSPICIOUS * ws.nrm2(j + 1, lu + j * ld))) return false;
  }
  return true;
}

/** Scales the rows and then the columns by powers of two, factorises again, and judges by the condition number. */
function factorEquilibrated(
  caller: string,
  ws: Workspace,
  { rows: n, data }: Matrix,
  lu: number,
  pivots: number,
): RegularLu {
  const ld = leading(n), { heap } = ws, rows = new Float64Array(n), largest = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    rows[i] = normalisingScale(stridedMaxAbs(n, data, i * n, 1));
    for (let j = 0; j < n; j++) {
      largest[j] = Math.max(largest[j], Math.abs(heap[lu + j + i * ld] = data[i * n + j] * rows[i]));
    }
  }
  const columns = largest.map(normalisingScale);
  scaleRows(heap, n, lu, ld, columns);
  const norm = maxSumAlong(n, n, heap, lu, ld);
  const rcond = getrf(ws, n, n, lu, ld, pivots) === 0 ? gecon(ws, true, n, lu, ld, norm) : 0;
  if (rcond >= Number.EPSILON) return { lu, pivots, scales: { rows, columns } };
  const detail = rcond === 0 ? "" : ` to working precision (reciprocal condition number ${rcond.toPrecision(2)})`;
  throw new SingularMatrixError(`${caller}: a is singular${detail}; lstsq and pinv accept such a matrix`);
}

/**
 * Factorises a square matrix, and refuses one that is singular to working precision. Rounding seldom leaves an exact zero
 * pivot, so a suspicious one is looked into, in a way that the units of the rows and columns cannot sway.
 */
export function factorRegular(caller: string, ws: Workspace, a: Matrix): RegularLu {
  const n = a.rows, ld = leading(n), lu = ws.loadTransposed(n, n, a.data, n), pivots = ws.alloc(n);
  const sound = getrf(ws, n, n, lu, ld, pivots) === 0 && hasSoundPivots(ws, n, lu, ld);
  return sound ? { lu, pivots, scales: undefined } : factorEquilibrated(caller, ws, a, lu, pivots);
}

/** Multiplies row i of a matrix with n columns by scales[i]. */
export function scaleRows(heap: Float64Array, n: number, a: number, lda: number, scales: Float64Array): void {
  for (let j = 0; j < n; j++) for (let i = 0; i < scales.length; i++) heap[a + i + j * lda] *= scales[i];
}
