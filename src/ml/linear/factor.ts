import { footprint, leading, stridedNrm2, withWorkspace, type Workspace } from "../../backend/mod.ts";
import { geqp3, geqrf, potrf, reflectorSpace, trcon } from "../../dense/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { blockRows, type Design } from "./design.ts";

/** The triangle of A = Q·R, for a design of full rank. */
export interface Factor {
  /** R by columns, and then Qᵀ times the targets as one more column. */
  r: Float64Array;
  /** A generous estimate of the relative error of solving with RᵀR in place of AᵀA. */
  error: number;
}

/** How collinear features follow from the others, apart from a constant when there is an intercept. */
export interface Dependence {
  independent: number[];
  dependent: number[];
  /** Row k holds the weights with which the independent features sum to dependent feature k. */
  weights: Matrix;
}

// AᵀA squares the condition number; up to this one, refinement still gains about five digits a round.
const MAX_GRAM_CONDITION = 1e5;
// Noisier columns could be collinear within their noise at that condition number, which only QR can tell.
const MAX_GRAM_NOISE = 1e-8;

/** The condition number that R has once the columns of A are of unit length. */
function conditionOf(ws: Workspace, { width, norms }: Design, r: number, ld: number): number {
  const scaled = ws.alloc(width * width);
  ws.copy(width, width, r, ld, scaled, width);
  for (let j = 0; j < width; j++) ws.scal(j + 1, 1 / norms[j], scaled + j * width);
  return 1 / trcon(ws, true, true, false, width, scaled, width);
}

function takeFactor(ws: Workspace, width: number, r: number, ld: number, condition: number): Factor {
  const triangle = new Float64Array(width * (width + 1));
  ws.storeTransposed(width + 1, width, r, ld, triangle, width);
  return { r: triangle, error: 8 * width * Number.EPSILON * condition };
}

/** By Cholesky's factorisation of AᵀA, when that is well conditioned. */
function factorGram(design: Design): Factor | undefined {
  const { width, height } = design, ld = width + 1, block = Math.min(height, blockRows(ld));
  return withWorkspace(design.problem.caller, height * ld * ld, ld * (block + 2 * ld + 2), (ws) => {
    const rows = ws.alloc(ld * block), gram = ws.alloc(ld * ld);
    ws.clear(ld, ld, gram, ld);
    for (let first = 0; first < height; first += block) {
      const count = Math.min(block, height - first);
      design.fill(first, count, ws.heap, rows);
      ws.syrk(true, false, ld, count, 1, rows, ld, 1, gram, ld);
    }
    if (potrf(ws, true, width, gram, ld)) return undefined;
    const condition = conditionOf(ws, design, gram, ld);
    if (!(condition <= MAX_GRAM_CONDITION)) return undefined;
    ws.trsm(true, true, true, false, width, 1, gram, ld, gram + width * ld, ld);
    return takeFactor(ws, width, gram, ld, condition * condition);
  });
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

/** Looks for collinear features in the first `rows` rows of R, by pivoted QR with each column in units of its noise. */
function findDependence(ws: Workspace, design: Design, rows: number, r: number, ldr: number): Dependence | undefined {
  const { heap } = ws, { offset, noise, scale } = design, n = noise.length, m = rows - offset, ld = leading(m);
  const a = ws.alloc(ld * n), order = ws.alloc(n);
  ws.copy(m, n, r + offset * (ldr + 1), ldr, a, ld);
  for (let j = 0; j < n; j++) ws.scal(m, 1 / noise[j], a + j * ld);
  geqp3(ws, m, n, a, ld, order, ws.alloc(n));
  let rank = 0;
  while (rank < m && Math.abs(heap[a + rank * (ld + 1)]) > 1) rank++;
  if (rank === n) return undefined;
  solveWeights(ws, rank, n - rank, a, ld);
  const columns = [...ws.storeVector(n, order)], independent = columns.slice(0, rank), dependent = columns.slice(rank);
  const weights = Matrix.generate(n - rank, rank, (k, i) => {
    const from = independent[i], to = dependent[k], weight = heap[a + i + (rank + k) * ld];
    return weight && weight * (noise[to] / noise[from]) * scale[from] / scale[to];
  });
  return { independent, dependent, weights };
}

/** By Householder QR, stacking each block of rows under the R of those before it. */
function factorRows(design: Design): Factor | Dependence {
  const { width, height } = design, cols = width + 1, block = Math.min(height, Math.max(blockRows(cols), 4 * cols));
  const capacity = Math.min(height, block + cols), ld = leading(capacity), side = Math.min(capacity, cols);
  const size = 2 * footprint(capacity, cols) + 3 * footprint(side, cols) + 2 * reflectorSpace(capacity, cols) +
    8 * cols;
  return withWorkspace(design.problem.caller, 2 * height * cols * side, size, (ws) => {
    const a = ws.alloc(ld * cols), rows = ws.alloc(cols * block), tau = ws.alloc(cols);
    let filled = 0;
    for (let first = 0; first < height; first += block) {
      const count = Math.min(block, height - first);
      design.fill(first, count, ws.heap, rows);
      ws.transpose(cols, count, rows, cols, a + filled, ld);
      geqrf(ws, filled + count, cols, a, ld, tau);
      filled = Math.min(filled + count, width);
      for (let j = 0; j < filled; j++) ws.heap.fill(0, a + j * ld + j + 1, a + j * ld + filled);
    }
    return findDependence(ws, design, filled, a, ld) ?? takeFactor(ws, width, a, ld, conditionOf(ws, design, a, ld));
  });
}

/** Factorises a design by the quickest way that its condition allows, or finds its collinear features. */
export function factorise(design: Design): Factor | Dependence {
  if (design.width === 0) return { r: new Float64Array(0), error: 0 };
  const promising = design.height >= design.width && design.relativeNoise <= MAX_GRAM_NOISE;
  return promising && factorGram(design) || factorRows(design);
}
