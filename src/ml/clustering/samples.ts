import { Block, withWorkspace, type Workspace } from "../../backend/mod.ts";
import { normalisingScale } from "../../dense/mod.ts";
import { type ColumnStatistics, Matrix } from "../../matrix/mod.ts";
import { finiteStatistics, roughStatistics } from "../_statistics.ts";
import { CLUSTERING } from "./kernels.ts";

/** Products per block: few enough to stay in cache, and enough work to share between threads. */
const BLOCK_PRODUCTS = 2 ** 16;

/**
 * Samples held in a workspace, centred and scaled, for distances by ‖x‖² + (‖c‖² − 2·x·c) with the bracket from `gemm`.
 * That formula cancels, so wherever its error could matter a caller takes the distance from the original values instead.
 */
export class Samples {
  readonly x: Matrix;
  /** The power of two by which all lengths here are multiplied. */
  scale: number = 1;
  /** Each sample's ‖x‖². */
  readonly norms: Float64Array;
  /** The error of a squared distance is at most this times ‖x‖² + ‖c‖². */
  readonly roundoff: number;
  /** The brackets of the current block: a column for each point, `step` apart. */
  readonly products: Float64Array;
  readonly step: number;
  /** What `rank` found, as the two columns of the kernel `leastTwo`. */
  readonly ranks: Float64Array;
  readonly #ws: Workspace;
  readonly #block: number;
  /** Each row is a sample followed by −½, and each point is followed by ‖c‖², so that a product includes that term. */
  readonly #rows: number;
  readonly #gathered: number;
  readonly #offsets: number;
  readonly #points: number;
  readonly #products: number;
  #halfMean: Float64Array = new Float64Array(0);

  /** Runs a task that compares the samples with up to `k` points at a time. */
  static with<T>(caller: string, x: Matrix, k: number, task: (samples: Samples) => T): T {
    const block = Math.min(x.rows, Math.max(64, Math.floor(BLOCK_PRODUCTS / Math.max(k, x.cols / 4))));
    const size = (x.rows + block + k) * (x.cols + 1) + (k + 3) * (block + 24);
    return withWorkspace(caller, 2 * k * x.data.length, size, (ws) => task(new Samples(caller, ws, x, k, block)));
  }

  private constructor(caller: string, ws: Workspace, x: Matrix, k: number, block: number) {
    const { rows: m, cols: n } = x;
    this.x = x;
    this.norms = new Float64Array(m);
    this.roundoff = 2 * (n + 4) * Number.EPSILON;
    this.step = 8 * Math.ceil(block / 8) + 8;
    this.#ws = ws;
    this.#block = block;
    this.#rows = ws.vector(m * (n + 1)).offset;
    this.#gathered = ws.vector(block * (n + 1)).offset;
    this.#offsets = ws.vector(block).offset;
    this.#points = ws.vector(k * (n + 1)).offset;
    this.#products = ws.vector((k + 2) * this.step).offset;
    this.products = ws.heap.subarray(this.#products, this.#products + k * this.step);
    this.ranks = ws.heap.subarray(this.#products + k * this.step, this.#products + (k + 2) * this.step);
    const total = this.#loadSamples(roughStatistics(x));
    if (!(total > 1e-100 && total < 1e100)) this.#loadSamples(finiteStatistics(caller, x));
  }

  /** Returns the sum of the squared norms, which shows whether the statistics suited all the samples. */
  #loadSamples({ min, max, mean }: ColumnStatistics): number {
    const { x, norms } = this;
    this.scale = normalisingScale(max.reduce((widest, high, j) => Math.max(widest, high / 2 - min[j] / 2), 0));
    this.#halfMean = mean.map((value) => value / 2);
    let total = 0;
    for (let i = 0; i < x.rows; i++) total += norms[i] = this.#load(x, i, this.#ws.heap, this.#rows);
    return total;
  }

  /** Copies row i into the table at `to`, followed by −½, and returns its squared norm there. */
  #load({ cols: n, data }: Matrix, i: number, table: Float64Array, to: number): number {
    const halfMean = this.#halfMean, factor = 2 * this.scale, from = i * n, at = to + from + i;
    let norm = 0;
    for (let j = 0; j < n; j++) {
      const value = table[at + j] = (data[from + j] * 0.5 - halfMean[j]) * factor;
      norm += value * value;
    }
    table[at + n] = -0.5;
    return norm;
  }

  /** Points centred and scaled like the samples, with ‖c‖² as one more column. */
  place(points: Matrix): Matrix {
    const placed = new Matrix(points.rows, points.cols + 1);
    for (let c = 0; c < points.rows; c++) placed.set(c, points.cols, this.#load(points, c, placed.data, 0));
    return placed;
  }

  /** Fills `ranks` from the first k columns of `products`, for the `count` samples of the current block. */
  rank(count: number, k: number): void {
    const { step, products } = this;
    this.#ws.kernels(CLUSTERING).leastTwo(count, k, this.#products, step, this.#products + products.length);
  }

  #gather(subset: Int32Array, first: number, end: number): number {
    const { heap } = this.#ws, ld = this.x.cols + 1;
    for (let i = first; i < end; i++) heap[this.#offsets + i - first] = this.#rows + subset[i] * ld;
    this.#ws.kernels(CLUSTERING).gather(ld, end - first, this.#offsets, this.#gathered);
    return this.#gathered;
  }

  /**
   * Fills `products` for one block after another of all the samples, or of an ascending subset, and calls `visit` with
   * the block's positions among them. Columns before `firstColumn` are left alone; `placed` has a row for each later one.
   */
  eachBlock(
    placed: Matrix,
    firstColumn: number,
    subset: Int32Array | undefined,
    visit: (first: number, end: number) => void,
  ): void {
    const ws = this.#ws, { rows: k, cols: ld } = placed, { step } = this, total = subset?.length ?? this.x.rows;
    ws.heap.set(placed.data, this.#points);
    for (let first = 0; first < total; first += this.#block) {
      const end = Math.min(first + this.#block, total);
      const rows = subset ? this.#gather(subset, first, end) : this.#rows + first * ld;
      const samples = new Block(ws.heap, rows, end - first, ld, ld, 1);
      const points = new Block(ws.heap, this.#points, ld, k, 1, ld);
      const products = new Block(ws.heap, this.#products + firstColumn * step, end - first, k, 1, step);
      ws.addProduct(products, -2, samples, points, 0);
      visit(first, end);
    }
  }
}
