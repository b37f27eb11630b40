import { footprint, type Workspace } from "./_offsets.ts";
import { blockRows, type Design } from "./design.ts";
import type { Factor } from "./factor.ts";

/** The product of this many factors from 1 to 2 cannot overflow. */
const CHUNK = 512;

/** Up to this condition number, the Hessian of A itself resolves every curvature that matters. */
const MAX_PLAIN_CONDITION = 200;

/**
 * The logistic cost, times m, around a current point, with the design held in a workspace as W. Usually W is A and the
 * unknowns are z. For strongly correlated features W is A·R⁻¹, whose columns are orthonormal, and the unknowns are R·z.
 */
export class LogisticSurface {
  /** Offsets of the unknowns, and of W times them: the scores, followed by the penalty's terms. */
  readonly unknowns: number;
  readonly scores: number;
  /** Offsets of the direction of the line that `evaluate` follows, and of W times it. */
  readonly direction: number;
  readonly changes: number;
  /** The offset of each row's second derivative, at the point last evaluated. */
  readonly curvatures: number;
  /** The length of each column of W. */
  readonly norms: Float64Array;
  readonly #whitened: boolean;
  readonly #triangle: number;
  readonly #slopes: number;
  readonly #rows: number;
  readonly #weighted: number;
  readonly #ws: Workspace;
  readonly #design: Design;

  /** The workspace that it needs. */
  static space({ width, height }: Design): number {
    return (width + 5) * height + footprint(width, Math.min(height, blockRows(width)) + width + 2);
  }

  constructor(ws: Workspace, { design, r, norms, condition }: Factor) {
    const { width, height } = design, ld = width + 1, block = Math.min(height, blockRows(width));
    this.#ws = ws;
    this.#design = design;
    this.#whitened = condition > MAX_PLAIN_CONDITION;
    this.norms = this.#whitened ? norms.map(() => 1) : norms;
    this.#triangle = ws.loadVector(width * width, r);
    this.unknowns = ws.alloc(width);
    this.direction = ws.alloc(width);
    this.scores = ws.alloc(height);
    this.changes = ws.alloc(height);
    this.curvatures = ws.alloc(height);
    this.#slopes = ws.alloc(height);
    this.#weighted = ws.alloc(width * block);
    this.#rows = ws.alloc(ld * height);
    for (let first = 0; first < height; first += block) {
      const count = Math.min(block, height - first), at = this.#rows + first * ld;
      design.fill(first, count, ws.heap, at);
      if (this.#whitened) ws.trsm(true, true, true, false, width, count, this.#triangle, width, at, ld);
    }
    this.reset();
  }

  /** Goes to the origin, with no direction. */
  reset(): void {
    const ws = this.#ws, { width, height } = this.#design;
    for (const at of [this.unknowns, this.direction]) ws.clear(width, 1, at, width);
    for (const at of [this.scores, this.changes]) ws.clear(height, 1, at, height);
  }

  /** Goes from the origin to the design's unknowns z. */
  startAt(z: Float64Array): void {
    const ws = this.#ws, n = z.length;
    ws.heap.set(z, this.direction);
    if (this.#whitened) ws.trmm(true, true, false, false, n, 1, this.#triangle, n, this.direction, n);
    this.aim();
    this.move(1);
  }

  /** The design's unknowns z at the current point, which is then lost. */
  finish(): Float64Array {
    const ws = this.#ws, n = this.#design.width;
    if (this.#whitened) ws.trsm(true, true, false, false, n, 1, this.#triangle, n, this.unknowns, n);
    return ws.storeVector(n, this.unknowns);
  }

  /** Finds `changes` for the direction that has been written at `direction`. */
  aim(): void {
    const { width, height } = this.#design;
    this.#ws.gemv(true, width, height, 1, this.#rows, width + 1, this.direction, 0, this.changes);
  }

  /** Moves the current point along the direction. */
  move(step: number): void {
    this.#ws.axpy(this.#design.width, step, this.direction, this.unknowns);
    this.#ws.axpy(this.#design.height, step, this.changes, this.scores);
  }

  /** The cost a step away along the direction. The derivatives then refer to that point. */
  evaluate(step: number): number {
    const { heap } = this.#ws, { height, problem: { y } } = this.#design;
    let cost = 0;
    for (let first = 0; first < y.length; first += CHUNK) {
      cost += this.#evaluateSamples(step, first, Math.min(y.length, first + CHUNK));
    }
    for (let i = y.length; i < height; i++) {
      const term = heap[this.scores + i] + step * heap[this.changes + i];
      cost += term * term / 2;
      heap[this.#slopes + i] = term;
      heap[this.curvatures + i] = 1;
    }
    return cost;
  }

  /** The formulas of `LOGISTIC`, with one exponential a sample and one logarithm in all: `excess` is Π(1 + tail) − 1. */
  #evaluateSamples(step: number, first: number, end: number): number {
    const { heap } = this.#ws,
      { y } = this.#design.problem,
      { scores, changes, curvatures } = this,
      slopes = this.#slopes;
    let cost = 0, excess = 0;
    for (let i = first; i < end; i++) {
      const score = heap[scores + i] + step * heap[changes + i], side = +(score > 0), wrong = side - y[i];
      const tail = Math.exp(-Math.abs(score)), likelier = 1 / (1 + tail), rarer = tail * likelier;
      cost += wrong * score;
      excess += tail * (1 + excess);
      heap[slopes + i] = wrong + (1 - 2 * side) * rarer;
      heap[curvatures + i] = rarer * likelier;
    }
    return cost + Math.log1p(excess);
  }

  /** The first and second derivatives along the direction. */
  derivatives(): { slope: number; curvature: number } {
    const { heap } = this.#ws, { height } = this.#design, { changes, curvatures } = this;
    let curvature = 0;
    for (let i = 0; i < height; i++) curvature += heap[curvatures + i] * heap[changes + i] * heap[changes + i];
    return { slope: this.#ws.dot(height, this.#slopes, changes), curvature };
  }

  /** Writes the gradient. */
  gradient(to: number): void {
    const { width, height } = this.#design;
    this.#ws.gemv(false, width, height, 1, this.#rows, width + 1, this.#slopes, 0, to);
  }

  /** Writes the upper triangle of the Hessian. */
  hessian(to: number): void {
    const ws = this.#ws, { width, height } = this.#design, block = blockRows(width);
    ws.clear(width, width, to, width);
    for (let first = 0; first < height; first += block) {
      const count = Math.min(block, height - first);
      for (let i = 0; i < count; i++) this.#weigh(first + i, this.#weighted + i * width);
      ws.syrk(true, false, width, count, 1, this.#weighted, width, 1, to, width);
    }
  }

  #weigh(row: number, to: number): void {
    const { heap } = this.#ws, { width } = this.#design;
    const from = this.#rows + row * (width + 1), weight = Math.sqrt(heap[this.curvatures + row]);
    for (let j = 0; j < width; j++) heap[to + j] = weight * heap[from + j];
  }

  /** The Hessian at the origin needs no pass over the samples: each has curvature ¼, and WᵀW is RᵀR or I. */
  hessianAtOrigin(to: number): void {
    const { width, height, problem: { y: { length: m } } } = this.#design, ld = width + 1;
    this.#ws.clear(width, width, to, width, this.#whitened ? 1 / 4 : 0);
    if (!this.#whitened) this.#ws.syrk(true, true, width, width, 1 / 4, this.#triangle, width, 1, to, width);
    if (height > m) this.#ws.syrk(true, false, width, height - m, 3 / 4, this.#rows + m * ld, ld, 1, to, width);
  }
}
