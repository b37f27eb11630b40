import { Block, footprint, UPPER, withWorkspace, type Workspace } from "../../backend/mod.ts";
import { factorPivotedQr, reflectorSpace } from "../../dense/mod.ts";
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
function solveWeights(ws: Workspace, r11: Block, r12: Block): void {
  ws.solveTriangular(r11, r12, UPPER);
  const inverse = ws.matrix(r11.rows, r11.rows).setIdentity();
  ws.solveTriangular(r11, inverse, UPPER);
  const uncertainty = Float64Array.from({ length: r11.rows }, (_, i) => ws.norm(inverse.row(i)));
  const dropped = ws.vector(r11.rows);
  for (let k = 0; k < r12.cols; k++) {
    const weights = r12.column(k);
    const doubtful = weights.toArray().map((weight, i) => Math.abs(weight) > uncertainty[i] ? 0 : weight);
    ws.multiplyTriangular(r11, dropped.assign(Block.vector(doubtful)), UPPER);
    if (ws.norm(dropped) <= 1) ws.addScaled(weights, -1, Block.vector(doubtful));
  }
}

/** The columns of a matrix in the order of pivoting, and the weights of the first ones that give each of the rest. */
function splitColumns(caller: string, columns: Matrix): { order: number[]; weights: Matrix } {
  const { rows: m, cols: n } = columns;
  const size = footprint(m, n) + footprint(m, m) + reflectorSpace(m, n) + 8 * n;
  return withWorkspace(caller, 2 * m * m * n, size, (ws) => {
    const r = ws.copyOf(Block.of(columns));
    const order = ws.vector(n);
    factorPivotedQr(ws, r, order, ws.vector(m));
    let rank = 0;
    while (rank < m && Math.abs(r.get(rank, rank)) > 1) rank++;
    const [r11, r12] = r.split(rank, rank);
    if (rank < n) solveWeights(ws, r11, r12);
    return { order: [...order.toArray()], weights: Matrix.generate(n - rank, rank, (k, i) => r12.get(i, k)) };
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
