// Whether a matrix is singular to working precision. The measure is the spectral radius of |A⁻¹|·|A|, which is the condition
// number in the best units of the rows and columns (Bauer, Numer. Math. 5, 1963), and so the same in any units and for Aᵀ.

import { type Block, checkpoint, type Workspace } from "../../backend/mod.ts";
import { productError, sumError } from "../../core/mod.ts";
import { fillScattered } from "../_scattered.ts";
import { invertLu, solveLu } from "../lu.ts";
import { maxNorm } from "../norms.ts";

/** From this condition number on, rounding the elements could have made the matrix singular. */
const MAX_CONDITION = 1 / Number.EPSILON;
const MAX_POWER_STEPS = 40;

/** Refinement has to shrink an error by this much, halving it at least in each step after the first few. */
const CONTRACTION = 2 ** -30;
const FREE_STEPS = 3;

/** A verdict, and the column scales that would make the matrix best conditioned. */
export interface Verdict {
  isRegular: boolean;
  bestUnits: Float64Array;
}

function takeMagnitudes(a: Block): Block {
  for (let j = 0; j < a.cols; j++) for (let i = 0; i < a.rows; i++) a.set(i, j, Math.abs(a.get(i, j)));
  return a;
}

/** An upper bound on the spectral radius, by power steps and Collatz's quotients. It leaves Perron's vector in x. */
function bestCondition(ws: Workspace, a: Block, lu: Block, pivots: Block, x: Block): number {
  const n = a.rows;
  const inverse = ws.matrix(n, n);
  invertLu(ws, lu, pivots, inverse);
  takeMagnitudes(inverse);
  const magnitudes = takeMagnitudes(ws.copyOf(a));
  const halfway = ws.vector(n);
  const image = ws.vector(n);
  let upper = Infinity;
  x.fill(1);
  for (let step = 0; step < MAX_POWER_STEPS; step++) {
    ws.setProduct(halfway, magnitudes, x);
    ws.setProduct(image, inverse, halfway);
    const largest = maxNorm(image);
    if (!(largest < Infinity)) return Infinity;
    let lower = Infinity;
    upper = 0;
    for (let i = 0; i < n; i++) {
      lower = Math.min(lower, image.get(i) / x.get(i));
      upper = Math.max(upper, image.get(i) / x.get(i));
      x.put(i, Math.max(image.get(i) / largest, 1e-280));
    }
    if (upper <= 1.1 * lower) break;
  }
  return upper;
}

/** y ← A·x as if in twice the working precision (Ogita, Rump and Oishi, SIAM J. Sci. Comput. 26, 2005). */
function setAccurateProduct(y: Block, a: Block, x: Block): void {
  const sums = new Float64Array(a.rows);
  const errors = new Float64Array(a.rows);
  for (let j = 0; j < a.cols; j++) {
    const factor = x.get(j);
    for (let i = 0; i < a.rows; i++) {
      const element = a.get(i, j);
      const product = element * factor;
      const sum = sums[i] + product;
      errors[i] += sumError(sums[i], product, sum) + productError(element, factor, product);
      sums[i] = sum;
    }
  }
  for (let i = 0; i < a.rows; i++) y.put(i, sums[i] + errors[i]);
}

/**
 * Whether refinement with these factors takes a guess at the solution of A·z = 0 to zero. The factors are those of a matrix
 * near A, which can look regular when A is not; but then A's null vector stays, however the rounding fell.
 */
function refinementConverges(ws: Workspace, a: Block, lu: Block, pivots: Block, units: Block): boolean {
  const z = fillScattered(ws.vector(a.rows));
  const correction = ws.vector(a.rows);
  for (let i = 0; i < a.rows; i++) z.put(i, z.get(i) * units.get(i));
  for (let step = 0, size = 1; size > CONTRACTION; step++) {
    checkpoint();
    setAccurateProduct(correction, a, z);
    solveLu(ws, lu, pivots, correction);
    ws.addScaled(z, -1, correction);
    const limit = step < FREE_STEPS ? Number.MAX_VALUE : size / 2;
    size = 0;
    for (let i = 0; i < a.rows; i++) size = Math.max(size, Math.abs(z.get(i)) / units.get(i));
    if (!(size <= limit)) return false;
  }
  return true;
}

/** Judges an irreducible matrix by its LU factors. It needs scratch space for two matrices and five vectors. */
export function judge(ws: Workspace, a: Block, lu: Block, pivots: Block): Verdict {
  return ws.scoped(() => {
    const units = ws.vector(a.rows);
    const condition = bestCondition(ws, a, lu, pivots, units);
    const isRegular = condition < MAX_CONDITION && refinementConverges(ws, a, lu, pivots, units);
    return { isRegular, bestUnits: units.toArray() };
  });
}
