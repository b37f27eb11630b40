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

/** A sample whose cost is below this is on its own side, and holds θ only as a constraint would. */
const SETTLED_COST = 1e-5;

/** Evenly spaced rows that are enough to tell an order of magnitude. */
const QUARTILE_ROWS = 256;

/** What is ordinary for each feature, and what is far. */
export class FarSamples {
  /** For each feature an ordinary value, in place of its mean, and the bounds beyond which a value is far. */
  readonly ranges: readonly Range[];
  /** Whether any value is far. */
  readonly exist: boolean;
  /** Whether any is too far to steer. */
  readonly needDrawingIn: boolean;

  /** `magnitudes` holds the largest |x| of each feature, over all the samples. */
  constructor(subsample: Matrix, magnitudes: Float64Array) {
    this.ranges = Array.from(magnitudes, (magnitude, j) => {
      const ordinary = lowerQuartile(subsample, j);
      const bound = Math.min(Number.MAX_VALUE, FAR * Math.abs(ordinary || magnitude || 1));
      return { mean: ordinary, min: -bound, max: bound };
    });
    this.exist = magnitudes.some((magnitude, j) => magnitude > this.ranges[j].max);
    this.needDrawingIn = magnitudes.some((magnitude, j) => magnitude > STEERABLE * this.ranges[j].max);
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
  *haveSettled(coefficients: readonly Coefficients[]): Passes<boolean> {
    let unsettled = 0;
    const peers = yield (samples) => {
      const drawn = this.drawIn(samples);
      for (let i = 0; i < samples.x.rows; i++) {
        if (this.shrinkage(samples.x, i, STEERABLE) === 1) continue;
        const cost = Math.max(costOfRow(coefficients, samples, i), costOfRow(coefficients, drawn, i));
        if (!(cost <= SETTLED_COST)) unsettled++;
      }
    };
    return peers.sum(Float64Array.of(unsettled))[0] === 0;
  }
}

/** The value of a feature at the lower quartile of its magnitudes other than 0; 0 if there are none. */
function lowerQuartile(x: Matrix, j: number): number {
  const values = x.column(j).filter((value) => value !== 0);
  const stride = Math.ceil(values.length / QUARTILE_ROWS);
  const spaced = Array.from({ length: values.length / stride }, (_, k) => values[k * stride]);
  return spaced.sort((a, b) => Math.abs(a) - Math.abs(b))[(spaced.length - 1) >> 2] ?? 0;
}
