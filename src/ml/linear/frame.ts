import { Block, type Workspace } from "../../backend/mod.ts";
import { normalisingScale } from "../../dense/mod.ts";
import type { Matrix } from "../../matrix/mod.ts";
import { DESIGN } from "./kernels.ts";
import { magnitudeOf, type Range } from "./moments.ts";
import type { Coefficients, Settings } from "./problem.ts";

/** Rows of `width` elements to handle at a time: few enough to stay in cache, and enough to share between threads. */
export function blockRows(width: number): number {
  return Math.max(256, Math.floor(2 ** 17 / width));
}

/**
 * The coordinates that a fit works in. A sample becomes a row of the design matrix A: a 1 (with an intercept) and then
 * scale·x − centre for each feature. The scales are powers of two, so they change no digit. The unknowns z are θ/scale,
 * after the intercept of the centred problem.
 */
export class Frame {
  /** The column of the first feature: 1 with an intercept, else 0. */
  readonly offset: number;
  readonly width: number;
  readonly scale: Float64Array;
  readonly centre: Float64Array;

  /** Centred on the features' means, and scaled so that their magnitudes, or √λ if that is larger, are about 1. */
  constructor({ lambda, intercept }: Omit<Settings, "caller">, features: readonly Range[]) {
    const scaleOf = (range: Range): number => normalisingScale(Math.max(magnitudeOf(range), Math.sqrt(lambda)));
    this.offset = Number(intercept);
    this.width = this.offset + features.length;
    this.scale = new Float64Array(features.length);
    this.centre = new Float64Array(features.length);
    features.forEach((range, j) => {
      this.scale[j] = scaleOf(range);
      if (intercept) this.centre[j] = this.scale[j] * range.mean;
    });
  }

  /** Fills a row-major block of the workspace with the rows of A from sample `first` on. It takes as much scratch space. */
  writeRows(ws: Workspace, { data, cols }: Matrix, first: number, rows: Block): void {
    ws.scoped(() => {
      const samples = ws.vector(rows.rows * cols).assign(Block.vector(data, rows.rows * cols, 1, first * cols));
      const scale = ws.copyOf(Block.vector(this.scale));
      const centre = ws.copyOf(Block.vector(this.centre));
      const to = rows.at(0, this.offset);
      ws.kernels(DESIGN).standardise(rows.rows, cols, samples.offset, scale.offset, centre.offset, to, rows.rowStride);
    });
    if (!this.offset) return;
    const { data: heap, offset, rows: count, rowStride } = rows;
    for (let i = 0; i < count; i++) heap[offset + i * rowStride] = 1;
  }

  /** The unknowns z that give the scores b + X·θ. */
  toUnknowns({ theta, bias }: Coefficients): Float64Array {
    const z = new Float64Array(this.width);
    const scaled = theta.map((value, j) => value / this.scale[j]);
    z.set(scaled, this.offset);
    if (this.offset) z[0] = scaled.reduce((sum, value, j) => sum + value * this.centre[j], bias);
    return z;
  }

  /** The inverse of `toUnknowns`. */
  toCoefficients(z: Float64Array): Coefficients {
    const theta = this.scale.map((scale, j) => scale * z[this.offset + j]);
    const bias = this.offset ? this.centre.reduce((sum, centre, j) => sum - centre * z[j + 1], z[0]) : 0;
    return { theta, bias };
  }
}
