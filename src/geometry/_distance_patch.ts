// The squared distance from a point to a rational Bézier element is a ratio of two polynomials. In Bernstein form, the
// ratios of their coefficients bound it, and close in on it quadratically as the element is halved (Chen and others,
// "Computing the minimum distance between a point and a NURBS curve", 2008). Coefficients are in plain arrays,
// which at this size are far quicker to make than typed ones.

import { type ControlNet, countsOf, product } from "./_control_net.ts";
import { tabulate } from "./_coordinates.ts";

/** The product of the binomial coefficients of each term of a tensor-product polynomial, first direction fastest. */
function binomials(counts: readonly number[]): number[] {
  return counts.reduce((inner, count) => {
    const row = [1];
    for (let k = 1; k < count; k++) row.push(row[k - 1] * (count - k) / k);
    return row.flatMap((factor) => inner.map((rest) => rest * factor));
  }, [1]);
}

/** Splits Bernstein coefficients at the middle of one direction, by de Casteljau's algorithm. */
function halve(coefficients: number[], stride: number, count: number): [number[], number[]] {
  const lower = coefficients.slice();
  const upper = coefficients.slice();
  for (let slab = 0; slab < upper.length; slab += stride * count) {
    for (let start = slab; start < slab + stride; start++) {
      for (let level = 0; level < count; level++) {
        lower[start + level * stride] = upper[start];
        const end = start + (count - 1 - level) * stride;
        for (let p = start; p < end; p += stride) upper[p] = (upper[p] + upper[p + stride]) / 2;
      }
    }
  }
  return [lower, upper];
}

/** The squared distance over a box of parameters. */
export class DistancePatch {
  /** Bounds on the squared distance. */
  readonly least: number;
  readonly most: number;
  readonly #counts: readonly number[];
  readonly #numerator: number[];
  readonly #denominator: number[];
  readonly #ratios: number[];
  readonly #low: readonly number[];
  readonly #high: readonly number[];

  private constructor(
    counts: readonly number[],
    numerator: number[],
    denominator: number[],
    low: readonly number[],
    high: readonly number[],
  ) {
    this.#counts = counts;
    this.#numerator = numerator;
    this.#denominator = denominator;
    this.#ratios = numerator.map((value, p) => value / denominator[p]);
    this.#low = low;
    this.#high = high;
    this.least = Math.max(0, this.#ratios.reduce((a, b) => Math.min(a, b)));
    this.most = this.#ratios.reduce((a, b) => Math.max(a, b));
  }

  /** For a whole element, with distances in multiples of `unit`. */
  static of(element: ControlNet, target: Float64Array, unit: number): DistancePatch {
    const { points } = element;
    const orders = countsOf(element);
    const counts = orders.map((order) => 2 * order - 1);
    // Scaled by their binomials, Bernstein coefficients multiply as those of powers do: their positions add.
    const weights = binomials(orders).map((binomial, a) => binomial * (points[4 * a + 3] / points[3]));
    const positions = orders.reduce((inner, order, d) => {
      const stride = product(counts.slice(0, d));
      return tabulate(order, (i) => inner.map((rest) => rest + i * stride)).flat();
    }, [0]);
    const arms = points.map((x, p) => p % 4 === 3 ? 0 : (x - target[p % 4]) / unit);
    const numerator = tabulate(product(counts), () => 0);
    const denominator = numerator.slice();
    for (let a = 0; a < weights.length; a++) {
      for (let b = 0; b < weights.length; b++) {
        const dot = arms[4 * a] * arms[4 * b] + arms[4 * a + 1] * arms[4 * b + 1] + arms[4 * a + 2] * arms[4 * b + 2];
        numerator[positions[a] + positions[b]] += weights[a] * weights[b] * dot;
        denominator[positions[a] + positions[b]] += weights[a] * weights[b];
      }
    }
    binomials(counts).forEach((binomial, p) => {
      numerator[p] /= binomial;
      denominator[p] /= binomial;
    });
    return new DistancePatch(counts, numerator, denominator, counts.map(() => 0), counts.map(() => 1));
  }

  /** The nearest corner, where a ratio of coefficients is the squared distance itself. */
  nearestCorner(): { u: number[]; value: number } {
    let best = { u: [] as number[], value: Infinity };
    for (let corner = 0; corner < 2 ** this.#counts.length; corner++) {
      const index = this.#counts.reduceRight((rest, count, d) => rest * count + (corner >> d & 1) * (count - 1), 0);
      if (this.#ratios[index] >= best.value) continue;
      best = { u: this.#low.map((low, d) => corner >> d & 1 ? this.#high[d] : low), value: this.#ratios[index] };
    }
    return best;
  }

  /** The two halves across the direction in which the distance varies most. */
  halves(): DistancePatch[] {
    const variations = this.#counts.map((_, d) => this.#variation(d));
    const d = variations.indexOf(Math.max(...variations));
    const stride = product(this.#counts.slice(0, d));
    const numerators = halve(this.#numerator, stride, this.#counts[d]);
    const denominators = halve(this.#denominator, stride, this.#counts[d]);
    const middle = (this.#low[d] + this.#high[d]) / 2;
    return [
      new DistancePatch(this.#counts, numerators[0], denominators[0], this.#low, this.#high.with(d, middle)),
      new DistancePatch(this.#counts, numerators[1], denominators[1], this.#low.with(d, middle), this.#high),
    ];
  }

  #variation(d: number): number {
    const ratios = this.#ratios;
    const stride = product(this.#counts.slice(0, d));
    const slabSize = stride * this.#counts[d];
    let largest = 0;
    for (let slab = 0; slab < ratios.length; slab += slabSize) {
      for (let p = slab + stride; p < slab + slabSize; p++) {
        largest = Math.max(largest, Math.abs(ratios[p] - ratios[p - stride]));
      }
    }
    return largest;
  }
}
