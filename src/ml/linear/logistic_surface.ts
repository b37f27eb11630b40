import { footprint, type Workspace } from "../../backend/mod.ts";
import { blockRows, type Design } from "./design.ts";

const CHUNK = 1024;

/**
 * The logistic cost, times m, around a current point. It works on W = A·R⁻¹, whose columns are orthonormal, so that
 * neither the units nor the correlation of the features shows in the Hessian. The unknowns are R·z.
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
  readonly #slopes: number;
  readonly #rows: number;
  readonly #weighted: number;
  readonly #ws: Workspace;
  readonly #design: Design;

  /** The workspace that it needs. */
  static space({ width, height }: Design): number {
    return (width + 5) * height + footprint(width, Math.min(height, blockRows(width)) + 2);
  }

  /** `r` is the offset of R. */
  constructor(ws: Workspace, design: Design, r: number) {
    const { width, height } = design, ld = width + 1, block = Math.min(height, blockRows(width));
    this.#ws = ws;
    this.#design = design;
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
      ws.trsm(true, true, true, false, width, count, r, width, at, ld);
    }
    this.reset();
  }

  /** Goes to the origin, with no direction. */
  reset(): void {
    const ws = this.#ws, { width, height } = this.#design;
    for (const at of [this.unknowns, this.direction]) ws.clear(width, 1, at, width);
    for (const at of [this.scores, this.changes]) ws.clear(height, 1, at, height);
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

  /** The cost a step away along the direction. `gradient` and `hessian` then refer to that point. */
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

  /** The formulas of `LOGISTIC`, sharing one exponential. */
  #evaluateSamples(step: number, first: number, end: number): number {
    const { heap } = this.#ws,
      { y } = this.#design.problem,
      { scores, changes, curvatures } = this,
      slopes = this.#slopes;
    let cost = 0;
    for (let i = first; i < end; i++) {
      const score = heap[scores + i] + step * heap[changes + i], side = +(score > 0), wrong = side - y[i];
      const tail = Math.exp(-Math.abs(score)), likelier = 1 / (1 + tail), rarer = tail * likelier;
      cost += Math.log1p(tail) + wrong * score;
      heap[slopes + i] = wrong + (1 - 2 * side) * rarer;
      heap[curvatures + i] = rarer * likelier;
    }
    return cost;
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

  /** The Hessian at the origin needs no pass over the samples: each has curvature ¼, and WᵀW = I. */
  hessianAtOrigin(to: number): void {
    const { width, height, problem: { y: { length: m } } } = this.#design, ld = width + 1;
    this.#ws.clear(width, width, to, width, 1 / 4);
    if (height > m) this.#ws.syrk(true, false, width, height - m, 3 / 4, this.#rows + m * ld, ld, 1, to, width);
  }
}
