import { Block, withWorkspace, type Workspace } from "../../backend/mod.ts";
import { normalisingScale } from "../../dense/mod.ts";
import { type ColumnStatistics, Matrix } from "../../matrix/mod.ts";
import { finiteStatistics, roughStatistics } from "../_statistics.ts";
import { CLUSTERING, type ClusteringKernels } from "./kernels.ts";
import { type Ranking, Screen } from "./screen.ts";

/** Elements per batch: few enough to stay in cache, and enough work to share between threads. */
const BATCH_ELEMENTS = 2 ** 16;

/** The stride of a batch's columns: even, as `leastTwo` needs, and aligned. */
function batchStride(count: number): number {
  return 8 * Math.ceil(count / 8) + 8;
}

/** An uninitialised matrix whose rows lie side by side. */
export function takeRows(ws: Workspace, rows: number, cols: number): Block {
  return ws.matrix(cols, rows, cols).transposed;
}

/**
 * Samples held in a workspace, for distances by ‖x‖² + (‖c‖² − 2·x·c) with the bracket from `gemm`, after centring and
 * scaling. That formula cancels, so wherever its error could matter a caller takes the distance from differences instead.
 */
export class Samples {
  readonly x: Matrix;
  readonly ws: Workspace;
  readonly kernels: ClusteringKernels;
  /** A copy of x. */
  readonly rows: Block;
  /** The numbers of all the samples. */
  readonly all: Int32Array;
  /** The power of two by which centred lengths are multiplied. */
  scale: number = 1;
  /** Each centred sample's ‖x‖². */
  readonly norms: Float64Array;
  /** The error of a squared distance is at most this times ‖x‖² + ‖c‖². */
  readonly roundoff: number;
  readonly screen: Screen | undefined;
  readonly #batchSize: number;
  readonly #halfMean: Block;

  /** Runs a task that compares the samples with up to k points at a time, and may take three rows for each point. */
  static with<T>(caller: string, x: Matrix, k: number, task: (samples: Samples) => T): T {
    const { rows: m, cols: n } = x;
    const batchSize = Math.min(m, Math.max(64, Math.floor(BATCH_ELEMENTS / Math.max(k, n))));
    const batchSpace = (n + k + 5) * batchStride(batchSize);
    const size = (m + 1) * n + Screen.space(m, n, k) + batchSpace + 3 * k * (n + 1);
    return withWorkspace(caller, 2 * k * m * n, size, (ws) => task(new Samples(caller, ws, x, k, batchSize)));
  }

  private constructor(caller: string, ws: Workspace, x: Matrix, k: number, batchSize: number) {
    const { rows: m, cols: n } = x;
    this.x = x;
    this.ws = ws;
    this.kernels = ws.kernels(CLUSTERING);
    this.rows = takeRows(ws, m, n);
    this.all = new Int32Array(m).map((_, i) => i);
    this.norms = new Float64Array(m);
    this.roundoff = 2 * (n + 4) * Number.EPSILON;
    this.screen = Screen.create(ws, m, n, k);
    this.#batchSize = batchSize;
    this.#halfMean = ws.vector(n);

    const total = this.#load(roughStatistics(x));
    const isWellScaled = total > 1e-100 && total < 1e100;
    if (!isWellScaled) this.#load(finiteStatistics(caller, x));
  }

  /** Returns the sum of the squared norms, which shows whether the statistics suited all the samples. */
  #load({ min, max, mean }: ColumnStatistics): number {
    const { x, ws } = this;
    const halfWidth = max.reduce((widest, high, j) => Math.max(widest, high / 2 - min[j] / 2), 0);
    this.scale = normalisingScale(halfWidth);
    this.#halfMean.assign(Block.vector(mean.map((value) => value / 2)));
    this.eachBatch(this.all, (batch) => {
      const [first] = batch;
      ws.heap.set(x.data.subarray(first * x.cols, (first + batch.length) * x.cols), this.rows.at(first));
      const { rows, norms } = this.#centre(batch);
      Block.vector(this.norms).from(first).top(batch.length).assign(norms);
      this.screen?.setSamples(first, rows, norms);
    });
    return this.norms.reduce((sum, norm) => sum + norm, 0);
  }

  /** The centred samples, each followed by −½ so that its product with a placed point includes ‖c‖², and their ‖x‖². */
  #centre(batch: Int32Array): { rows: Block; norms: Block } {
    const { ws } = this;
    const n = this.x.cols;
    const list = ws.vector(batch.length);
    const rows = takeRows(ws, batch.length, n + 1);
    const norms = ws.vector(batch.length);
    ws.heap.set(batch, list.offset);
    const halfMean = this.#halfMean.offset;
    this.kernels.centre(
      batch.length,
      n,
      list.offset,
      this.rows.offset,
      halfMean,
      2 * this.scale,
      rows.offset,
      norms.offset,
    );
    return { rows, norms };
  }

  /** Points centred and scaled like the samples, with ‖c‖² as one more column. */
  place(points: Matrix): Matrix {
    const { rows: k, cols: n } = points;
    const placed = new Matrix(k, n + 1);
    const factor = 2 * this.scale;
    for (let c = 0; c < k; c++) {
      let norm = 0;
      for (let j = 0; j < n; j++) {
        const value = (points.data[c * n + j] * 0.5 - this.#halfMean.get(j)) * factor;
        placed.data[c * (n + 1) + j] = value;
        norm += value * value;
      }
      placed.set(c, n, norm);
    }
    return placed;
  }

  /** Runs a task on a copy of placed points in the workspace. */
  withPoints<T>(placed: Matrix, task: (points: Block) => T): T {
    const { ws } = this;
    return ws.scoped(() => task(takeRows(ws, placed.rows, placed.cols).assign(Block.of(placed))));
  }

  /** Visits these samples a batch at a time. Blocks taken during a visit are freed after it. */
  eachBatch(indices: Int32Array, visit: (batch: Int32Array) => void): void {
    for (let first = 0; first < indices.length; first += this.#batchSize) {
      this.ws.scoped(() => visit(indices.subarray(first, first + this.#batchSize)));
    }
  }

  /** ‖c‖² − 2·x·c, with a row for each sample of a batch and a column for each placed point. */
  brackets(batch: Int32Array, points: Block): Block {
    const brackets = this.ws.matrix(batch.length, points.rows, batchStride(batch.length));
    this.ws.addProduct(brackets, -2, this.#centre(batch).rows, points.transposed, 0);
    return brackets;
  }

  /** Ranks centroids for a batch. `others` are the placed ones but the first, less the first, whose bracket is then 0. */
  rank(batch: Int32Array, others: Block): Ranking {
    const { ws } = this;
    const stride = batchStride(batch.length);
    const brackets = ws.matrix(batch.length, others.rows + 1, stride);
    const nearest = ws.vector(stride);
    const gaps = ws.vector(stride);
    const [toFirst, toOthers] = brackets.splitColumns(1);
    toFirst.fill(0);
    ws.addProduct(toOthers, -2, this.#centre(batch).rows, others.transposed, 0);
    this.kernels.leastTwo(brackets.rows, brackets.cols, brackets.offset, stride, nearest.offset, gaps.offset);
    return { nearest, gaps };
  }
}
