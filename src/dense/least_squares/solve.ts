import { type Block, footprint, LOWER, UPPER, withWorkspace, type Workspace } from "../../backend/mod.ts";
import { triangularCondition } from "../condition.ts";
import { applyQ, applyQTransposed, factorQr } from "../qr.ts";
import { reflectorSpace } from "../reflectors.ts";
import { normalise, normalisingScale } from "../scaling.ts";
import { shortestSpace, solveShortest } from "./shortest.ts";
import { truncatedSvdSpace, truncateSvd } from "./truncated_svd.ts";

/** How the rank is decided: singular values up to `tolerance` times the largest count as zero. */
export interface RankRule {
  tolerance: number;
  /** Whether those are the singular values with the columns scaled to one length, so that units play no part. */
  unitFree: boolean;
  /** Receives the singular values of A itself. Not with `unitFree`. */
  values?: Block;
}

/** A wide matrix with a reciprocal condition number above this has nothing to gain from other units. */
const PLAINLY_FULL_RANK = 1e-5;

/** Whether a triangle surely has full rank, which saves its SVD. */
function hasFullRank(ws: Workspace, r: Block, { tolerance, values }: RankRule): boolean {
  // The 2-norm condition number is at most n times the 1-norm one, and the estimate of that is good to a factor of 10.
  return values === undefined && triangularCondition(ws, r, UPPER) > 10 * r.rows * tolerance;
}

/** Scales each column by a power of two to a length near 1, or all by one that suits the matrix. Returns the scales. */
function scaleColumns(ws: Workspace, a: Block, separately: boolean): Block {
  const scales = ws.vector(a.cols);
  if (!separately) return scales.fill(normalise(ws, a));
  for (let j = 0; j < a.cols; j++) {
    scales.put(j, normalisingScale(ws.norm(a.column(j))));
    ws.scaleColumn(a, j, scales.get(j));
  }
  return scales;
}

/** Y ← R⁺·Y for a square R. It returns the rank, or −1. */
function applyPseudoinverse(ws: Workspace, r: Block, y: Block, scale: number, rule: RankRule): number {
  const svd = truncateSvd(ws, r, rule.tolerance);
  if (!svd) return -1;
  y.assign(svd.solve(y));
  if (rule.values) ws.scale(rule.values.assign(svd.values), 1 / scale);
  return svd.rank;
}

/** For A·diag(scales) = Q·R. Returns the rank, and leaves diag(scales)⁻¹·X at the top of Y. */
function solveTall(ws: Workspace, a: Block, scales: Block, y: Block, rule: RankRule): number {
  const n = a.cols;
  const tau = ws.vector(n);
  factorQr(ws, a, tau);
  applyQTransposed(ws, a, tau, y);
  const r = a.top(n);
  if (hasFullRank(ws, r, rule)) {
    ws.solveTriangular(r, y.top(n), UPPER);
    return n;
  }
  r.keepUpper();
  if (rule.unitFree) return solveShortest(ws, r, scales, y, rule.tolerance);
  return applyPseudoinverse(ws, r, y.top(n), scales.get(0), rule);
}

/** Likewise for Aᵀ·scale = Q·R. It gives up, leaving Y as it was, where the columns' units could cost digits. */
function solveWide(ws: Workspace, transposed: Block, scale: number, y: Block, rule: RankRule): number | undefined {
  const m = transposed.cols;
  const tau = ws.vector(m);
  factorQr(ws, transposed, tau);
  const r = transposed.top(m);
  if (rule.unitFree && triangularCondition(ws, r, UPPER) < PLAINLY_FULL_RANK) return undefined;
  let rank = m;
  if (rule.unitFree || hasFullRank(ws, r, rule)) ws.solveTriangular(r.transposed, y.top(m), LOWER);
  else rank = applyPseudoinverse(ws, ws.copyOf(r).keepUpper().transposed, y.top(m), scale, rule);
  applyQ(ws, transposed, tau, y);
  return rank;
}

/** Solves with the right-hand sides at the top of Y. X is `scales` times the rows that then stand there. */
function solveScaled(ws: Workspace, a: Block, y: Block, rule: RankRule): { rank: number; scales: Block } {
  if (a.rows >= a.cols) {
    const copy = ws.copyOf(a);
    const scales = scaleColumns(ws, copy, rule.unitFree);
    return { rank: solveTall(ws, copy, scales, y, rule), scales };
  }
  const transposed = ws.copyOf(a.transposed);
  const scale = normalise(ws, transposed);
  const rank = solveWide(ws, transposed, scale, y, rule);
  if (rank !== undefined) return { rank, scales: ws.vector(a.cols).fill(scale) };
  const copy = transposed.transposed.assign(a);
  const scales = scaleColumns(ws, copy, true);
  return { rank: solveShortest(ws, copy, scales, y, rule.tolerance), scales };
}

/**
 * The X of least norm that minimises ‖A·X − B‖, for a finite A and B in any arrays; X may overlap B. It works in a workspace
 * of its own, and returns the rank, or −1 if an SVD failed.
 */
export function solveLeastSquares(caller: string, a: Block, b: Block, x: Block, rule: RankRule): number {
  if (a.isEmpty) {
    x.fill(0);
    return 0;
  }
  const { rows: m, cols: n } = a;
  const long = Math.max(m, n);
  const short = Math.min(m, n);
  const deficient = rule.unitFree ? shortestSpace(short, n, b.cols) : truncatedSvdSpace(short, short, b.cols);
  const size = footprint(long, short + b.cols + 3) + footprint(short, short) + b.cols + deficient +
    reflectorSpace(long, Math.max(short, b.cols), short);
  return withWorkspace(caller, 2 * long * short * (short + b.cols), size, (ws) => {
    const y = ws.matrix(long, b.cols);
    y.top(m).assign(b);
    y.from(m).fill(0);
    const sideScales = scaleColumns(ws, y, true);
    const { rank, scales } = solveScaled(ws, a, y, rule);
    if (rank < 0) return rank;
    for (let j = 0; j < b.cols; j++) {
      for (let i = 0; i < n; i++) y.set(i, j, y.get(i, j) * (scales.get(i) / sideScales.get(j)));
    }
    x.assign(y.top(n));
    return rank;
  });
}
