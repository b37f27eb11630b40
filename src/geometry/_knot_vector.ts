import { ArgumentError, asFiniteVector, badArgument, checkInteger, DimensionError } from "../core/mod.ts";

/** The highest degree of a spline. An evaluation in a solid costs (degree + 1)³. */
export const MAX_DEGREE = 64;

/** Spans shorter than this fraction of the domain are not elements. */
const SHORTEST_ELEMENT = 1e-14;

/** The relative error that a few operations leave in a knot or a parameter. */
const ROUNDING = 8 * Number.EPSILON;

/** However far the domain lies from 0, no more than this fraction of an average span is put down to rounding. */
const MOST_ROUNDING = 1e-6;

/**
 * A validated knot vector with its degree p, and the B-spline basis Nᵢ that they define. The functions that are
 * non-zero on span s, [T[s], T[s + 1]), are N[s − p] … N[s] (Piegl and Tiller, The NURBS Book, chapter 2).
 */
export class KnotVector {
  readonly knots: Float64Array;
  readonly degree: number;
  /** The number of basis functions. */
  readonly count: number;
  readonly min: number;
  readonly max: number;
  readonly #mostRounding: number;
  /** The last span that is longer than rounding. */
  readonly #lastSpan: number;

  /** `suffix` tells the directions of a NURBS apart in messages, as in "[1]". */
  constructor(caller: string, knots: ArrayLike<number>, degree: number, suffix: string = "") {
    const name = `knots${suffix}`;
    checkInteger(caller, suffix ? `degrees${suffix}` : "degree", degree, 0, MAX_DEGREE);
    const t = asFiniteVector(caller, name, knots).slice(), count = t.length - degree - 1;
    if (count <= degree) {
      throw new DimensionError(
        `${caller}: ${name} has length ${t.length}, but degree ${degree} needs at least ${2 * degree + 2} knots`,
      );
    }
    for (let i = 1; i < t.length; i++) {
      if (t[i] < t[i - 1]) {
        throw new ArgumentError(
          `${caller}: ${name} must not decrease, but has ${t[i]} after ${t[i - 1]} at index ${i}`,
        );
      }
      if (i > degree && t[i] === t[i - degree - 1]) {
        throw new ArgumentError(
          `${caller}: ${name} repeats ${t[i]} too often: degree ${degree} allows a multiplicity of ${degree + 1}`,
        );
      }
    }
    if (t[degree] === t[degree + 1] || t[count - 1] === t[count]) {
      throw new ArgumentError(
        `${caller}: ${name} has an empty span at an end of its domain [${t[degree]}, ${t[count]}], ` +
          "so a control point would have no effect",
      );
    }
    if (t[t.length - 1] - t[0] === Infinity) throw new ArgumentError(`${caller}: the range of ${name} overflows`);
    this.knots = t;
    this.degree = degree;
    this.count = count;
    this.min = t[degree];
    this.max = t[count];
    this.#mostRounding = MOST_ROUNDING * (this.max - this.min) / count;
    this.#lastSpan = this.exactSpan(this.max - this.#roundingAt(this.max));
  }

  /** The distance within which a value counts as t. Knots are computed from the start of the domain, and share its error. */
  #roundingAt(t: number): number {
    return Math.min(ROUNDING * Math.max(Math.abs(t), Math.abs(this.min)), this.#mostRounding);
  }

  /** New knots, ascending, with each that differs by rounding alone from an old or an earlier one made equal to it. */
  snap(added: Float64Array): Float64Array {
    const snapped = added.toSorted();
    snapped.forEach((t, i) => {
      const span = this.exactSpan(t);
      const neighbours = [this.knots[span + 1], this.knots[span], snapped[i - 1]];
      snapped[i] = neighbours.find((knot) => Math.abs(knot - t) <= this.#roundingAt(t)) ?? t;
    });
    return snapped;
  }

  /** Validates a parameter, and returns it within the domain. */
  parameter(caller: string, name: string, t: number): number {
    return asParameter(caller, name, t, this.min, this.max);
  }

  /**
   * The span on which to evaluate at t. A t that falls short of a knot by rounding is at that knot, so a span that is
   * only rounding, whose derivatives would be noise, is never chosen.
   */
  span(t: number): number {
    return Math.min(this.exactSpan(t + this.#roundingAt(t)), this.#lastSpan);
  }

  /** The non-empty span that holds t, or the nearest one. The end of the domain belongs to the last. */
  exactSpan(t: number): number {
    const { knots } = this;
    let low = this.degree;
    // The comparison feeds arithmetic, not a branch, which scattered parameters would mispredict half the time.
    for (let size = this.count - low; size > 1; size -= size >> 1) {
      low += (size >> 1) * Number(knots[low + (size >> 1)] <= t);
    }
    return low;
  }

  /** The pairs (i, i + 1) of knot indices that bound an element. */
  elements(): Int32Array[] {
    const spans: Int32Array[] = [];
    for (let i = this.degree; i < this.count; i++) {
      const shortest = Math.max(SHORTEST_ELEMENT * (this.max - this.min), this.#roundingAt(this.knots[i]));
      if (this.knots[i + 1] - this.knots[i] > shortest) spans.push(Int32Array.of(i, i + 1));
    }
    return spans;
  }

  /** Turns the k values of degree k − 1 on a span into the k + 1 values of degree k, by the Cox–de Boor formula. */
  raise(span: number, k: number, t: number, values: Float64Array): void {
    const { knots } = this;
    let carry = 0;
    for (let r = 0; r < k; r++) {
      const start = knots[span + r + 1 - k], share = (t - start) / (knots[span + r + 1] - start), value = values[r];
      values[r] = carry + (1 - share) * value;
      carry = share * value;
    }
    values[k] = carry;
  }

  /** Moves a t that misses its span by rounding into it, so that no basis function is negative. */
  #clamp(span: number, t: number): number {
    return Math.min(Math.max(t, this.knots[span]), this.knots[span + 1]);
  }

  /** Writes the p + 1 basis functions of a span to `out`. */
  values(span: number, t: number, out: Float64Array = new Float64Array(this.degree + 1)): Float64Array {
    const within = this.#clamp(span, t);
    out[0] = 1;
    for (let k = 1; k <= this.degree; k++) this.raise(span, k, within, out);
    return out;
  }

  /**
   * The derivatives of that order of the p + 1 basis functions of a span: the last steps of `values`, differentiated.
   */
  derivatives(span: number, t: number, order: number): Float64Array {
    const { knots, degree } = this, out = new Float64Array(degree + 1);
    if (order > degree) return out;
    const within = this.#clamp(span, t);
    out[0] = 1;
    for (let k = 1; k <= degree - order; k++) this.raise(span, k, within, out);
    for (let k = degree - order + 1; k <= degree; k++) {
      let carry = 0;
      for (let r = 0; r < k; r++) {
        const slope = k * out[r] / (knots[span + r + 1] - knots[span + r + 1 - k]);
        out[r] = carry - slope;
        carry = slope;
      }
      out[k] = carry;
    }
    return out;
  }

  /** Nᵢ(t) alone, straight from the recursive definition, with each level of the recursion tabulated. */
  recursive(t: number, i: number): number {
    const { knots, degree } = this;
    const span = this.span(t);
    t = this.#clamp(span, t);
    const level = Array.from({ length: degree + 1 }, (_, j): number => i + j === span ? 1 : 0);
    for (let k = 1; k <= degree; k++) {
      for (let j = 0, a = i; j <= degree - k; j++, a++) {
        const rising = level[j] && level[j] * (t - knots[a]) / (knots[a + k] - knots[a]);
        const falling = level[j + 1] && level[j + 1] * (knots[a + k + 1] - t) / (knots[a + k + 1] - knots[a + 1]);
        level[j] = rising + falling;
      }
    }
    return level[0];
  }
}

/** Requires min ≤ t ≤ max. A value that misses by rounding alone, as `0.1 * 3` misses 0.3, is moved to the end. */
export function asParameter(caller: string, name: string, t: number, min: number, max: number): number {
  if (typeof t === "number") {
    if (t >= min && t <= max) return t;
    const nearest = t < min ? min : max;
    if (Math.abs(t - nearest) <= 4 * Number.EPSILON * Math.max(Math.abs(min), Math.abs(max))) return nearest;
  }
  throw badArgument(caller, name, `in the domain [${min}, ${max}]`, t);
}
