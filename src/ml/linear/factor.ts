import { footprint, leading, stridedNrm2, withWorkspace, type Workspace } from "./_offsets.ts";
import { geqp3, geqrf, potrf, reflectorSpace, trcon } from "./_offsets.ts";
import { Matrix } from "../../matrix/mod.ts";
import { finiteStatistics, roughStatistics } from "../_statistics.ts";
import { blockRows, Design, type LinearProblem } from "./design.ts";

/** The sizes of the columns of A. */
interface Columns {
  /** The length of each column. */
  norms: Float64Array;
  /** How far each feature's column may be off, from the rounding of the data and of a factorisation. */
  noise: Float64Array;
  /** The largest noise of a column, relative to its length. */
  relativeNoise: number;
}

/** The triangle of A = Q·R, for a design of full rank. */
export interface Factor {
  design: Design;
  /** R by columns, with zeros below the diagonal, and then Qᵀ times the targets as one more column. */
  r: Float64Array;
  /** The length of each column of A. */
  norms: Float64Array;
  /** The condition number that A has once its columns are of unit length. */
  condition: number;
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

/** Measures the columns of A from the first `rows` rows of R, since Q keeps their lengths. */
function measureColumns(ws: Workspace, design: Design, rows: number, r: number, ld: number): Columns {
  const { width, offset, centre, problem: { x } } = design;
  const norms = new Float64Array(width).map((_, j) => ws.nrm2(Math.min(j + 1, rows), r + j * ld) || 1);
  const noise = centre.map((value, j) => {
    const norm = norms[offset + j], uncentred = norm + Math.sqrt(x.rows) * Math.abs(value);
    return Number.EPSILON * (Math.max(x.rows, x.cols) * norm + 4 * uncentred);
  });
  const relativeNoise = noise.reduce((largest, value, j) => Math.max(largest, value / norms[offset + j]), 0);
  return { norms, noise, relativeNoise };
}

/** `power` is 2 when R came from AᵀA, which squares the condition number. */
function takeFactor(ws: Workspace, design: Design, columns: Columns, r: number, ld: number, power: 1 | 2): Factor {
  const { width } = design, { norms, relativeNoise } = columns, triangle = new Float64Array(width * (width + 1));
  ws.storeTransposed(width + 1, width, r, ld, triangle, width);
  for (let j = 0; j < width; j++) ws.scal(j + 1, 1 / norms[j], r + j * ld);
  const condition = 1 / trcon(ws, true, true, false, width, r, ld);
  return {
    design,
    r: triangle,
    norms,
    condition,
    error: 8 * width * Number.EPSILON * condition ** power + relativeNoise,
  };
}

/** By Cholesky's factorisation of AᵀA, when that is well conditioned. */
function factorGram(design: Design): Factor | undefined {
  const { width, height } = design, ld = width + 1, block = Math.min(height, blockRows(ld));
  if (height < width) return undefined;
  return withWorkspace(design.problem.caller, height * ld * ld, ld * (block + ld + 2), (ws) => {
    const rows = ws.alloc(ld * block), gram = ws.alloc(ld * ld);
    ws.clear(ld, ld, gram, ld);
    for (let first = 0; first < height; first += block) {
      const count = Math.min(block, height - first);
      design.fill(first, count, ws.heap, rows);
      ws.syrk(true, false, ld, count, 1, rows, ld, 1, gram, ld);
    }
    for (let j = 0; j < width; j++) {
      // Out of this range lies a NaN, a constant column, or a scale that the rough statistics missed.
      const square = ws.heap[gram + j * (ld + 1)];
      if (!(square > 1e-100 && square < 1e100)) return undefined;
    }
    if (potrf(ws, true, width, gram, ld)) return undefined;
    ws.trsm(true, true, true, false, width, 1, gram, ld, gram + width * ld, ld);
    const columns = measureColumns(ws, design, width, gram, ld), factor = takeFactor(ws, design, columns, gram, ld, 2);
    return factor.condition <= MAX_GRAM_CONDITION && columns.relativeNoise <= MAX_GRAM_NOISE ? factor : undefined;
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
function findDependence(
  ws: Workspace,
  design: Design,
  noise: Float64Array,
  rows: number,
  r: number,
  ldr: number,
): Dependence | undefined {
  const { heap } = ws, { offset, scale } = design, n = noise.length, m = rows - offset, ld = leading(m);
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
    const columns = measureColumns(ws, design, filled, a, ld);
    return findDependence(ws, design, columns.noise, filled, a, ld) ?? takeFactor(ws, design, columns, a, ld, 1);
  });
}

/** Factorises a problem's design by the quickest way that its condition allows, or finds its collinear features. */
export function factorise(problem: LinearProblem): Factor | Dependence {
  return factorGram(new Design(problem, roughStatistics(problem.x))) ??
    factorRows(new Design(problem, finiteStatistics(problem.caller, problem.x)));
}
