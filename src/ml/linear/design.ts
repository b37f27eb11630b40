import { normalisingScale } from "../../dense/mod.ts";
import { type ColumnStatistics, columnStatistics, Matrix } from "../../matrix/mod.ts";

/** What a linear model is fitted to. `lambda` is never negative. */
export interface LinearProblem {
  caller: string;
  x: Matrix;
  y: Float64Array;
  lambda: number;
  intercept: boolean;
}

/** θ and b. */
export interface Coefficients {
  theta: Float64Array;
  bias: number;
}

/** Rows of `width` elements to handle at a time: few enough to stay in cache, and enough to share between threads. */
export function blockRows(width: number): number {
  return Math.max(256, Math.floor(2 ** 17 / width));
}

function magnitude({ min, max }: ColumnStatistics, j: number): number {
  return Math.max(max[j], -min[j]);
}

/**
 * The design matrix A, produced a block of rows at a time. Its columns are ones (with an intercept) and then
 * scale·x − centre for each feature. With a penalty, a row √λ·scale for each feature follows the samples. The scales are
 * powers of two, so they change no digit. The unknowns z are θ/scale, after the intercept of the centred problem.
 */
export class Design {
  readonly problem: LinearProblem;
  /** The column of the first feature: 1 with an intercept, else 0. */
  readonly offset: number;
  readonly width: number;
  readonly height: number;
  readonly scale: Float64Array;
  readonly centre: Float64Array;
  readonly targetScale: number;
  readonly targetCentre: number;

  /** `features` gives the centres and scales. Rough ones only cost a little conditioning. */
  constructor(problem: LinearProblem, features: ColumnStatistics) {
    const { x: { rows: m, cols: n }, y, lambda, intercept } = problem, targets = columnStatistics(new Matrix(m, 1, y));
    this.problem = problem;
    this.offset = +intercept;
    this.width = n + this.offset;
    this.height = m + (lambda > 0 ? n : 0);
    this.scale = features.mean.map((_, j) => normalisingScale(Math.max(magnitude(features, j), Math.sqrt(lambda))));
    this.centre = this.scale.map((scale, j) => intercept ? scale * features.mean[j] : 0);
    this.targetScale = normalisingScale(magnitude(targets, 0));
    this.targetCentre = intercept ? this.targetScale * targets.mean[0] : 0;
  }

  /** Writes `count` rows of A from row `first`, each followed by its scaled and centred target. */
  fill(first: number, count: number, heap: Float64Array, to: number): void {
    const { x, y, lambda } = this.problem, { scale, offset, width } = this;
    for (let i = first; i < first + count; i++, to += width + 1) {
      if (i < x.rows) {
        heap[to] = 1;
        standardise(x.cols, x.data, i * x.cols, scale, this.centre, heap, to + offset);
        heap[to + width] = y[i] * this.targetScale - this.targetCentre;
      } else {
        heap.fill(0, to, to + width + 1);
        heap[to + offset + i - x.rows] = Math.sqrt(lambda) * scale[i - x.rows];
      }
    }
  }

  /** The unknowns z that give the scores b + X·θ. */
  toUnknowns({ theta, bias }: Coefficients): Float64Array {
    const z = new Float64Array(this.width), scaled = theta.map((value, j) => value / this.scale[j]);
    z.set(scaled, this.offset);
    if (this.offset) z[0] = scaled.reduce((sum, value, j) => sum + value * this.centre[j], bias);
    return z;
  }

  /** The inverse of `toUnknowns`. */
  toCoefficients(z: Float64Array): Coefficients {
    const bias = this.offset ? this.centre.reduce((sum, centre, j) => sum - centre * z[j + 1], z[0]) : 0;
    return { theta: this.scale.map((scale, j) => scale * z[this.offset + j]), bias };
  }
}

function standardise(
  n: number,
  x: Float64Array,
  at: number,
  scale: Float64Array,
  centre: Float64Array,
  heap: Float64Array,
  to: number,
): void {
  for (let j = 0; j < n; j++) heap[to + j] = x[at + j] * scale[j] - centre[j];
}
