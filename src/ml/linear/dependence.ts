import { footprint, leading, stridedNrm2, withWorkspace, type Workspace } from "../../backend/mod.ts";
import { geqp3, reflectorSpace } from "../../dense/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import type { Design } from "./design.ts";

/** How collinear features follow from the others, apart from a constant when there is an intercept. */
export interface Dependence {
  independent: number[];
  dependent: number[];
  /** Row k holds the weights with which the independent features sum to dependent feature k. */
  weights: Matrix;
  /** A point among the samples at which those sums hold, and so fix their constants; 0 without an intercept. */
  anchor: Float64Array;
  /** How far each feature may be off from rounding, in its own units. */
  noise: Float64Array;
}

/**
 * Solves R₁₁·W = R₁₂ in place. A weight within its own uncertainty becomes 0 if the dependence holds without it: the
 * shortest solution would otherwise exploit that rounding error whenever the features' units differ widely.
 */
function solveWeights(ws: Workspace, rank: number, count: number, r: number, ld: number): void {
  const { heap } = ws, weights = r + rank * ld, inverse = ws.alloc(rank * rank), dropped = ws.alloc(rank);
  ws.trsm(true, true, false, false, rank, count, r, ld, weights, ld);
  ws.clear(rank, rank, inverse, rank, 1);
  ws.trsm(true, true, false, false, rank, rank, r, ld, inverse, rank);
  const uncertainty = Float64Array.from({ length: rank }, (_, i) => stridedNrm2(rank, heap, inverse + i, rank));
  for (let k = 0; k < count; k++) {
    const column = heap.subarray(weights + k * ld, weights + k * ld + rank);
    const kept = column.map((weight, i) => Math.abs(weight) > uncertainty[i] ? weight : 0);
    heap.set(column.map((weight, i) => weight - kept[i]), dropped);
    ws.trmm(true, true, false, false, rank, 1, r, ld, dropped, rank);
    if (ws.nrm2(rank, dropped) <= 1) column.set(kept);
  }
}

/** The columns of a matrix in the order of pivoting, and the weights of the first ones that give each of the rest. */
function splitColumns(caller: string, columns: Matrix): { order: number[]; weights: Matrix } {
  const { rows: m, cols: n } = columns;
  const size = footprint(m, n) + footprint(m, m) + reflectorSpace(m, n) + 8 * n;
  return withWorkspace(caller, 2 * m * m * n, size, (ws) => {
    const ld = leading(m), a = ws.load(m, n, columns.data, n), order = ws.alloc(n);
    geqp3(ws, m, n, a, ld, order, ws.alloc(n));
    let rank = 0;
    while (rank < m && Math.abs(ws.heap[a + rank * (ld + 1)]) > 1) rank++;
    if (rank < n) solveWeights(ws, rank, n - rank, a, ld);
    const weights = Matrix.generate(n - rank, rank, (k, i) => ws.heap[a + i + (rank + k) * ld]);
    return { order: [...ws.storeVector(n, order)], weights };
  });
}

/** Looks for collinear features in [R | Qᵀ·y], by pivoted QR with each column in units of its noise. */
export function findDependence(design: Design, bordered: Matrix, scaledNoise: Float64Array): Dependence | undefined {
  const { offset, width, scale, centre } = design.frame;
  const inNoiseUnits = bordered.slice(offset, bordered.rows, offset, width).div(scaledNoise);
  const { order, weights: found } = splitColumns(design.problem.caller, inNoiseUnits);
  if (found.rows === 0) return undefined;

  const independent = order.slice(0, found.cols);
  const dependent = order.slice(found.cols);
  const weights = Matrix.generate(found.rows, found.cols, (k, i) => {
    const from = independent[i];
    const to = dependent[k];
    const weight = found.get(k, i);
    return weight && weight * (scaledNoise[to] / scaledNoise[from]) * scale[from] / scale[to];
  });
  // The first row of R, over its first element, is the mean row of A.
  const meanOf = (j: number): number => (centre[j] + bordered.get(0, j + 1) / bordered.get(0, 0)) / scale[j];
  const anchor = scale.map((_, j) => offset ? meanOf(j) : 0);
  return { independent, dependent, weights, anchor, noise: scaledNoise.map((noise, j) => noise / scale[j]) };
}
