import type { Block, KernelSet, Workspace } from "../../backend/mod.ts";
import { SIMD } from "./screen_kernels.generated.ts";

/** Added to a squared norm, this covers whatever of it underflowed. */
export const NORM_FLOOR = 1e-280;

/** With more features than this, the rounding errors of 16 bits leave most samples in doubt. */
const MAX_FEATURES = 2 ** 14;

/** What comparing a batch of samples with the centroids found. */
export interface Ranking {
  /** The centroid that seems nearest to each sample. */
  readonly nearest: Block;
  /** How much greater the squared distance to every other one is. */
  readonly gaps: Block;
}

/** The inner loops of the screen. Rows and points are contiguous, with n features and one more element. */
interface ScreenKernels {
  /** Writes the short copy of each row, `stride` apart, given the rows' squared norms. */
  packSamples(count: number, n: number, rows: number, norms: number, floor: number, to: number, stride: number): void;
  /** Writes the short copy of k points, none longer than `reach`, whose last elements are their squared norms. */
  packCentroids(k: number, n: number, points: number, reach: number, to: number): void;
  /** Ranks the centroids for the samples whose numbers are at `list`. The gaps are less the error of the short copies. */
  rank(
    count: number,
    n: number,
    k: number,
    list: number,
    samples: number,
    stride: number,
    centroids: number,
    reach: number,
    indices: number,
    gaps: number,
  ): void;
}

/** There is no plain twin, because plain loops multiply short integers no faster than doubles. */
const SCREEN: KernelSet<ScreenKernels | undefined> = { simd: SIMD, plain: () => undefined };

function sampleSize(n: number): number {
  return 1 + Math.ceil(n / 4);
}

function centroidsSize(k: number, n: number): number {
  return Math.ceil(k / 16) * 8 * (1 + Math.ceil(n / 2));
}

/**
 * The samples in 16 bits, which SIMD multiplies four times as fast as doubles and reads from a quarter of the memory. The
 * gaps that it gives are lower bounds, so a positive one proves which centroid is nearest.
 */
export class Screen {
  readonly #ws: Workspace;
  readonly #kernels: ScreenKernels;
  readonly #nFeatures: number;
  /** A column for each sample. */
  readonly #samples: Block;
  readonly #centroids: Block;
  #nClasses: number = 0;
  #reach: number = 0;

  /** The space for m samples of n features and k centroids. */
  static space(m: number, n: number, k: number): number {
    return m * sampleSize(n) + centroidsSize(k, n) + 16;
  }

  /** A screen of that size, where there can be one. */
  static create(ws: Workspace, m: number, n: number, k: number): Screen | undefined {
    const kernels = ws.kernels(SCREEN);
    return kernels && n <= MAX_FEATURES ? new Screen(ws, kernels, m, n, k) : undefined;
  }

  private constructor(ws: Workspace, kernels: ScreenKernels, m: number, n: number, k: number) {
    this.#ws = ws;
    this.#kernels = kernels;
    this.#nFeatures = n;
    this.#samples = ws.matrix(sampleSize(n), m, sampleSize(n));
    this.#centroids = ws.vector(centroidsSize(k, n));
  }

  /** Takes in the centred rows of the samples from `first` on, with their squared norms. */
  setSamples(first: number, rows: Block, norms: Block): void {
    const { offset, colStride } = this.#samples.from(0, first);
    this.#kernels.packSamples(rows.rows, this.#nFeatures, rows.offset, norms.offset, NORM_FLOOR, offset, colStride);
  }

  /** Takes in placed centroids, none longer than `reach`. */
  setCentroids(points: Block, reach: number): void {
    this.#nClasses = points.rows;
    this.#reach = reach;
    this.#kernels.packCentroids(points.rows, this.#nFeatures, points.offset, reach, this.#centroids.offset);
  }

  /** Ranks the centroids for these samples, in blocks of the caller's scope. */
  rank(indices: Int32Array): Ranking {
    const ws = this.#ws;
    const count = indices.length;
    const list = ws.vector(count);
    const nearest = ws.vector(count);
    const gaps = ws.vector(count);
    ws.heap.set(indices, list.offset);
    const shape = [this.#nFeatures, this.#nClasses];
    const tables = [this.#samples.offset, this.#samples.colStride, this.#centroids.offset, this.#reach];
    const pieces = ws.piecesFor(count * this.#centroids.rows);
    const argumentsOf = (first: number, size: number): number[] => {
      return [size, ...shape, list.at(first), ...tables, nearest.at(first), gaps.at(first)];
    };
    const kernel: (...args: number[]) => void = this.#kernels.rank;
    if (pieces > 1) ws.share(kernel, pieces, count, 8, argumentsOf);
    else kernel(...argumentsOf(0, count));
    return { nearest, gaps };
  }
}
