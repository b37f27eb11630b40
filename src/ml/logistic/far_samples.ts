// A sample that is 10¹⁶ times as far out as the rest, in several features, has a score that doubles cannot steer: the
// smallest change of θ carries it from one side to the other. But on its own side it matters only which way it lies, not
// how far. So such samples are drawn in to where they can be steered, and the fit is then checked on them as they are.

import type { Matrix } from "../../matrix/mod.ts";
import type { Range } from "../linear/moments.ts";
import type { Passes, Samples } from "../linear/passes.ts";
import type { Coefficients } from "../linear/problem.ts";
import { costOfRow } from "./scores.ts";

/** A value is far when it is this many times the lower quartile of its feature's magnitudes. */
const FAR = 1e4;

/** Samples are drawn in to this many times the bounds. One that constrains θ then does so to about 10⁻⁹. */
const STEERABLE = 1e7;

/** Samples that add less than this to the mean cost are on their own side, and hold θ only as constraints would. */
const SETTLED_COST = 1e-9;

/** What is ordinary for each feature, and what is far. */
export class FarSamples {
  readonly #subsample: Matrix;
  readonly #magnitudes: Float64Array;
  #ranges: readonly Range[] | undefined;

  /** `magnitudes` holds the largest |x| of each feature, over all the samples. */
  constructor(subsample: Matrix, magnitudes: Float64Array) {
    this.#subsample = subsample;
    this.#magnitudes = magnitudes;
  }

  /** For each feature an ordinary value, in place of its mean, and the bounds beyond which a value is far. */
  get ranges(): readonly Range[] {
    return this.#ranges ??= Array.from(this.#magnitudes, (magnitude, j) => {
      const ordinary = lowerQuartile(this.#subsample, j);
      const bound = Math.min(Number.MAX_VALUE, FAR * Math.abs(ordinary || magnitude || 1));
      return { mean: ordinary, min: -bound, max: bound };
    });
  }

  /** Whether any value is beyond `reach` times its bound. */
  #reaches(reach: number): boolean {
    const { rows, cols, data } = this.#subsample;
    return this.#magnitudes.some((magnitude, j) => {
      // Usually no value at all is small enough, and then the quartile need not be found.
      const small = magnitude / (reach * FAR);
      for (let i = 0; i < rows; i++) {
        const size = Math.abs(data[i * cols + j]);
        if (size < small && size > 0) return magnitude > reach * this.ranges[j].max;
      }
      return false;
    });
  }

  /** Whether any value is far. */
  get exist(): boolean {
    return this.#reaches(1);
  }

  /** Whether any is too far to steer. */
  get needDrawingIn(): boolean {
    return this.#reaches(STEERABLE);
  }

  /** The factor, at most 1, that brings row i within `reach` times the bounds. */
  shrinkage({ cols, data }: Matrix, i: number, reach: number = 1): number {
    let factor = 1;
    for (let j = 0; j < cols; j++) factor = Math.min(factor, reach * this.ranges[j].max / Math.abs(data[i * cols + j]));
    return factor;
  }

  /** A copy in which the far values of each sample that cannot be steered are scaled down together. */
  drawIn({ x, y }: Samples): Samples {
    const drawn = x.clone();
    for (let i = 0; i < x.rows; i++) {
      const factor = this.shrinkage(x, i, STEERABLE);
      if (factor === 1) continue;
      this.ranges.forEach(({ max }, j) => {
        if (Math.abs(x.get(i, j)) > max) drawn.set(i, j, factor * x.get(i, j));
      });
    }
    return { x: drawn, y };
  }

  /** Whether the samples that were drawn in are on their own side, both there and where they really are. */
  *haveSettled(coefficients: readonly Coefficients[], rows: number): Passes<boolean> {
    let cost = 0;
    const peers = yield (samples) => {
      const drawn = this.drawIn(samples);
      for (let i = 0; i < samples.x.rows; i++) {
        if (this.shrinkage(samples.x, i, STEERABLE) === 1) continue;
        cost += Math.max(costOfRow(coefficients, samples, i), costOfRow(coefficients, drawn, i));
      }
    };
    return peers.sum(Float64Array.of(cost))[0] <= SETTLED_COST * rows;
  }
}

/** The value of a feature at the lower quartile of its magnitudes other than 0; 0 if there are none. */
function lowerQuartile(x: Matrix, j: number): number {
  const values = x.column(j).filter((value) => value !== 0);
  const size = values.map(Math.abs).sort()[(values.length - 1) >> 2];
  return values.find((value) => Math.abs(value) === size) ?? 0;
}
