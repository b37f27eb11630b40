// Least squares whose rank is judged with the columns scaled to one length, while the solution is the shortest in the
// caller's own units. With S = A·D and x = D·y, the solutions are the y that agree with the truncated SVD's on V's columns.

import { type Block, footprint, LOWER, type Workspace } from "../../backend/mod.ts";
import { applyQ, factorQr } from "../qr.ts";
import { applyReflector, makeReflector, reflectorSpace } from "../reflectors.ts";
import { EPSILON } from "../scaling.ts";
import { type TruncatedSvd, truncatedSvdSpace, truncateSvd } from "./truncated_svd.ts";

/** Nothing above this is taken for noise, so that one step of refinement makes up for what is. */
const MAX_NOISE = 1e-8;

/** Scratch space for `solveShortest` with an m×n S and `count` right-hand sides. */
export function shortestSpace(m: number, n: number, count: number): number {
  const constraints = footprint(n, 2 * m + 3 * count + 6) + footprint(m, n + 3 * count + 4);
  return truncatedSvdSpace(m, n, count) + constraints + reflectorSpace(n, n + count, m);
}

/** A basis with a row for each column of S, whose rows `pivots`, in that order, form a lower triangle. */
interface Echelon {
  basis: Block;
  pivots: number[];
}

/** Zeroes the columns that are only noise, and returns the longest of the rest in the caller's units. */
function choosePivot(ws: Workspace, remainder: Block, scales: Block, noise: number): number {
  let pivot = 0;
  let longest = -Infinity;
  for (let j = 0; j < remainder.cols; j++) {
    const norm = ws.norm(remainder.column(j));
    if (norm <= noise) {
      remainder.column(j).fill(0);
      continue;
    }
    const logLength = Math.log(norm) - Math.log(scales.get(j));
    if (logLength <= longest) continue;
    pivot = j;
    longest = logLength;
  }
  return pivot;
}

/**
 * A basis of V's columns in echelon form, which takes the columns of S from the largest in the caller's units down. One that
 * those before it explain has exact zeros from there on: its rounding errors could outweigh a smaller column's real share.
 */
function echelonBasis(ws: Workspace, { rank, values, v }: TruncatedSvd, scales: Block): Echelon {
  const noise = Math.min(MAX_NOISE, 16 * Math.sqrt(v.rows) * EPSILON * values.get(0) / values.get(rank - 1));
  const echelon = ws.copyOf(v.transposed);
  const spare = ws.vector(rank);
  const pivots: number[] = [];
  for (let k = 0; k < rank; k++) {
    const remainder = echelon.from(k);
    const pivot = choosePivot(ws, remainder, scales, noise);
    pivots.push(pivot);
    const reflector = spare.from(k).assign(remainder.column(pivot));
    applyReflector(ws, reflector, makeReflector(ws, reflector), remainder);
  }
  return { basis: echelon.transposed, pivots };
}

/**
 * The map from a y to the one with the same `basis`ᵀ·y whose D·y is shortest. That is a QR factorisation of D⁻¹·basis, whose
 * rows differ widely in size; with the pivot rows first, each stays accurate (Powell and Reid, 1969).
 */
function shortener(ws: Workspace, { basis, pivots }: Echelon, scales: Block): (y: Block) => void {
  const { rows: n, cols: rank } = basis;
  const rows = [...new Set([...pivots, ...Array(n).keys()])];
  const middleScale = Math.sqrt(scales.get(pivots[0])) * Math.sqrt(scales.get(pivots[rank - 1]));
  const weightOf = (i: number): number => middleScale / scales.get(i);
  const factors = ws.matrix(n, rank);
  rows.forEach((i, position) => ws.scale(factors.row(position).assign(basis.row(i)), weightOf(i)));
  const tau = ws.vector(rank);
  factorQr(ws, factors, tau);

  return (y) => {
    const x = ws.matrix(n, y.cols).fill(0);
    ws.setProduct(x.top(rank), basis.transposed, y);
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
  const shorten = needsChoice ? shortener(ws, echelonBasis(ws, svd, scales), scales) : undefined;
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
