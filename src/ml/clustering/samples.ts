import { stridedDot, withWorkspace, type Workspace } from "../../backend/mod.ts";
import { normalisingScale } from "../../dense/mod.ts";
import type { Matrix } from "../../matrix/mod.ts";
import { finiteStatistics } from "../_arguments.ts";
import { nearestCentroid, squaredDistance } from "./nearest.ts";

/** Products per block: few enough to stay in cache, and enough work to share between threads. */
const BLOCK_PRODUCTS = 2 ** 16;

/**
 * Samples held in a workspace, centred and scaled, for distances by ‖x‖² − 2·x·c + ‖c‖² with the products from `gemm`.
 * That formula cancels, so wherever its error bound could matter the distance comes from the original values instead.
 */
export class Samples {
  readonly x: Matrix;
  /** The power of two by which all distances here are multiplied. */
  readonly scale: number;
  readonly #ws: Workspace;
  readonly #halfMean: Float64Array;
  readonly #block: number;
  /** The error of a squared distance is at most this times ‖x‖² + ‖c‖². */
  readonly #roundoff: number;
  readonly #rows: number;
  readonly #norms: number;
  readonly #points: number;
  readonly #pointNorms: number;
  readonly #products: number;

  /** Runs a task that compares the samples with up to `k` points at a time. */
  static with<T>(caller: string, x: Matrix, k: number, task: (samples: Samples) => T): T {
    const block = Math.min(x.rows, Math.max(64, Math.floor(BLOCK_PRODUCTS / k)));
    const size = (x.rows + k) * (x.cols + 1) + k * block;
    return withWorkspace(caller, 2 * k * x.data.length, size, (ws) => task(new Samples(caller, ws, x, k, block)));
  }

  private constructor(caller: string, ws: Workspace, x: Matrix, k: number, block: number) {
    const { min, max, mean } = finiteStatistics(caller, x), { rows: m, cols: n } = x;
    this.x = x;
    this.scale = normalisingScale(max.reduce((widest, high, j) => Math.max(widest, high / 2 - min[j] / 2), 0));
    this.#ws = ws;
    this.#halfMean = mean.map((value) => value / 2);
    this.#block = block;
    this.#roundoff = 2 * (n + 4) * Number.EPSILON;
    this.#rows = ws.alloc(m * n);
    this.#norms = ws.alloc(m);
    this.#points = ws.alloc(k * n);
    this.#pointNorms = ws.alloc(k);
    this.#products = ws.alloc(k * block);
    for (let i = 0; i < m; i++) ws.heap[this.#norms + i] = this.#load(x, i, this.#rows);
  }

  /** Copies row i into the table at `to`, and returns its squared norm there. */
  #load({ cols: n, data }: Matrix, i: number, to: number): number {
    const { heap } = this.#ws, halfMean = this.#halfMean, factor = 2 * this.scale, from = i * n, at = to + from;
    for (let j = 0; j < n; j++) heap[at + j] = (data[from + j] * 0.5 - halfMean[j]) * factor;
    return stridedDot(n, heap, at, 1, heap, at, 1);
  }

  /** Calls `visit` for each block of samples with their −2·x·c in place, and the largest ‖c‖². */
  #eachBlock(points: Matrix, visit: (first: number, count: number, largest: number) => void): void {
    const ws = this.#ws, { rows: m, cols: n } = this.x, k = points.rows;
    let largest = 0;
    for (let c = 0; c < k; c++) {
      largest = Math.max(largest, ws.heap[this.#pointNorms + c] = this.#load(points, c, this.#points));
    }
    for (let first = 0; first < m; first += this.#block) {
      const count = Math.min(this.#block, m - first);
      ws.gemm(true, false, k, count, n, -2, this.#points, n, this.#rows + first * n, n, 0, this.#products, k);
      // The floor stands for the error of products that underflow.
      visit(first, count, largest + 1e-280);
    }
  }

  /** Writes each sample's nearest centroid, exactly as `nearestCentroid` finds it. */
  assign(centroids: Matrix, classes: Int32Array): void {
    this.#eachBlock(centroids, (first, count, largest) => {
      for (let i = 0; i < count; i++) classes[first + i] = this.#nearest(first + i, i, centroids, largest);
    });
  }

  #nearest(sample: number, inBlock: number, centroids: Matrix, largest: number): number {
    const { heap } = this.#ws, k = centroids.rows, at = this.#products + inBlock * k, norms = this.#pointNorms;
    let nearest = 0, least = Infinity, second = Infinity;
    for (let c = 0; c < k; c++) {
      const distance = heap[at + c] + heap[norms + c];
      if (distance < second) {
        if (distance < least) second = least, least = distance, nearest = c;
        else second = distance;
      }
    }
    const clear = second - least > 2 * this.#roundoff * (heap[this.#norms + sample] + largest);
    return clear ? nearest : nearestCentroid(this.x, sample, centroids);
  }

  /** Writes the scaled squared distances to each point, to at least nine digits, as a row per point. */
  distances(points: Matrix, to: Float64Array): void {
    this.#eachBlock(points, (first, count) => {
      for (let c = 0; c < points.rows; c++) this.#distancesTo(points, c, first, count, to);
    });
  }

  #distancesTo(points: Matrix, c: number, first: number, count: number, to: Float64Array): void {
    const { heap } = this.#ws, { x } = this, norm = heap[this.#pointNorms + c], trusted = 1e9 * this.#roundoff;
    for (let i = first, p = this.#products + c; i < first + count; i++, p += points.rows) {
      const norms = heap[this.#norms + i] + norm, distance = norms + heap[p];
      to[c * x.rows + i] = distance > trusted * norms ? distance : squaredDistance(x, i, points, c, this.scale);
    }
  }
}
