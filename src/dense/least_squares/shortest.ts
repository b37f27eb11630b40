// Least squares whose rank is judged with the columns scaled to one length, while the solution is the shortest in the
// caller's own units. With S = A·D and x = D·y, the solutions are the y that agree with the truncated SVD's on V's columns.

import { type Block, footprint, LOWER, UPPER, type Workspace } from "../../backend/mod.ts";
import { factorPivotedQr } from "../pivoted_qr.ts";
import { applyQ } from "../qr.ts";
import { reflectorSpace } from "../reflectors.ts";
import { EPSILON } from "../scaling.ts";
import { type TruncatedSvd, truncatedSvdSpace, truncateSvd } from "./truncated_svd.ts";

/** No weight above this is taken for noise, so that one step of refinement makes up for those that are. */
const MAX_NOISE = 1e-8;

/** Scratch space for `solveShortest` with an m×n S and `count` right-hand sides. */
export function shortestSpace(m: number, n: number, count: number): number {
  const constraints = footprint(n, 2 * m + 3 * count + 6) + footprint(m, n + 3 * count + 4);
  return truncatedSvdSpace(m, n, count) + constraints + reflectorSpace(n, n + count, m);
}

/**
 * A basis of V's columns with an identity among its rows, whose other rows are the weights by which the dependent columns of S
 * are made of the independent ones (Golub, Klema and Stewart, 1976). Weights that are only rounding become zero: back in
 * the caller's units they could outweigh the real ones.
 */
function echelonBasis(ws: Workspace, { rank, values, v }: TruncatedSvd): Block {
  const n = v.rows;
  const basis = ws.matrix(n, rank).fill(0);
  ws.scoped(() => {
    const factors = ws.copyOf(v.transposed);
    const order = ws.vector(n);
    factorPivotedQr(ws, factors, order, ws.vector(rank));
    const [r, weights] = factors.splitColumns(rank);
    ws.solveTriangular(r, weights, UPPER);
    const noise = Math.min(MAX_NOISE, 16 * Math.sqrt(n) * EPSILON * values.get(0) / values.get(rank - 1));
    for (let k = 0; k < rank; k++) {
      basis.set(order.get(k), k, 1);
      for (let j = rank; j < n; j++) {
        const weight = factors.get(k, j);
        if (Math.abs(weight) > noise) basis.set(order.get(j), k, weight);
      }
    }
  });
  return basis;
}

/**
 * The map from a y to the one with the same `basis`ᵀ·y whose D·y is shortest. That is a QR factorisation of D⁻¹·basis, whose
 * rows differ widely in size; sorting them and pivoting keeps each accurate (Cox and Higham, 1998).
 */
function shortener(ws: Workspace, basis: Block, scales: Block): (y: Block) => void {
  const { rows: n, cols: rank } = basis;
  const rows = Array.from({ length: n }, (_, i) => i).sort((i, j) => scales.get(i) - scales.get(j));
  const middleScale = Math.sqrt(scales.get(rows[0])) * Math.sqrt(scales.get(rows[n - 1]));
  const weightOf = (i: number): number => middleScale / scales.get(i);
  const factors = ws.matrix(n, rank);
  rows.forEach((i, position) => ws.scale(factors.row(position).assign(basis.row(i)), weightOf(i)));
  const order = ws.vector(rank);
  const tau = ws.vector(rank);
  factorPivotedQr(ws, factors, order, tau);

  return (y) => {
    const targets = ws.matrix(rank, y.cols);
    ws.setProduct(targets, basis.transposed, y);
    const x = ws.matrix(n, y.cols).fill(0);
    for (let k = 0; k < rank; k++) x.row(k).assign(targets.row(order.get(k)));
    ws.solveTriangular(factors.top(rank).transposed, x.top(rank), LOWER);
    applyQ(ws, factors, tau, x);
    rows.forEach((i, position) => ws.scale(y.row(i).assign(x.row(position)), weightOf(i)));
  };
}

/**
 * Solves with an m×n S, m ≤ n, and the right-hand sides in the first m rows of `sides`. The solutions y replace the first n.
 * It returns the rank, or −1 if the SVD failed.
 */
export function solveShortest(ws: Workspace, s: Block, scales: Block, sides: Block, tolerance: number): number {
  const svd = truncateSvd(ws, s, tolerance);
  if (!svd) return -1;
  const needsChoice = svd.rank > 0 && svd.rank < s.cols;
  const shorten = needsChoice ? shortener(ws, echelonBasis(ws, svd), scales) : undefined;
  const residual = ws.copyOf(sides.top(s.rows));
  const y = sides.top(s.cols).fill(0);
  for (let step = 0; step < 2; step++) {
    ws.scoped(() => {
      const correction = svd.solve(residual);
      shorten?.(correction);
      ws.addProduct(residual, -1, s, correction);
      for (let j = 0; j < y.cols; j++) ws.addScaled(y.column(j), 1, correction.column(j));
    });
  }
  return svd.rank;
}
