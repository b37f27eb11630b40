import { ArgumentError, checkFinite, checkNonNegative, checkNumber } from "../core/mod.ts";

/** A misfit below this, relative to the data, is rounding. */
const ROUNDING = 4 * Number.EPSILON;

/** A polynomial in powers of x − origin. Far from 0, powers of x itself would cancel and lose every digit. */
export class Polynomial {
  readonly origin: number;
  /** The coefficients, constant term first. */
  readonly terms: readonly number[];

  constructor(terms: readonly number[], origin: number = 0) {
    this.terms = terms;
    this.origin = origin;
  }

  value(caller: string, x: number): number {
    checkNumber(caller, "x", x);
    return this.terms.reduceRight((sum, term) => sum * (x - this.origin) + term);
  }

  slope(caller: string, x: number): number {
    checkNumber(caller, "x", x);
    return this.terms.reduceRight((sum, term, k) => k === 0 ? sum : sum * (x - this.origin) + k * term, 0);
  }

  /** The point of the curve at origin + offset. */
  pointAt(offset: number): { x: number; y: number } {
    return { x: this.origin + offset, y: this.terms.reduceRight((sum, term) => sum * offset + term) };
  }

  /** The coefficients of the powers of x, by repeated synthetic division. */
  expanded(): number[] {
    const terms = [...this.terms];
    for (let k = 0; k < terms.length; k++) {
      for (let i = terms.length - 2; i >= k; i--) terms[i] -= this.origin * terms[i + 1];
    }
    return terms;
  }

  /** This polynomial with another coefficient of x^power. */
  with(caller: string, power: number, coefficient: number): Polynomial {
    checkFinite(caller, "the coefficient", coefficient);
    return new Polynomial(this.expanded().with(power, coefficient));
  }
}

/**
 * The polynomial through the points (x0, y0), (x1, y1), … listed in `data`, in Newton's manner: each condition adds a
 * multiple of the product that vanishes at the points before it. With `endsInSlope`, the last pair gives a derivative.
 */
export function fitPolynomial(caller: string, data: number[], endsInSlope: boolean, tolDen: number): Polynomial {
  checkNonNegative(caller, "tolDen", tolDen);
  const xs = data.filter((_, i) => i % 2 === 0), ys = data.filter((_, i) => i % 2 === 1), last = xs.length - 1;
  xs.forEach((x, k) => {
    checkFinite(caller, `x${k}`, x);
    checkFinite(caller, `${endsInSlope && k === last ? "d" : "y"}${k}`, ys[k]);
  });
  const origin = xs[0], largest = (values: number[]): number => Math.max(...values.map(Math.abs));
  let fit = new Polynomial(xs.map((_, k) => k === 0 ? ys[0] : 0), origin), product = xs.map((_, k) => +(k === 0));
  for (let k = 1; k <= last; k++) {
    const x = xs[k], gaps = xs.slice(0, k).map((before) => x - before), isSlope = endsInSlope && k === last;
    product = product.map((term, i) => (product[i - 1] ?? 0) - (xs[k - 1] - origin) * term);
    let denominator: number;
    if (isSlope) {
      denominator = new Polynomial(product, origin).slope(caller, x);
      if (Math.abs(denominator) <= tolDen * largest(xs) * largest(gaps) ** (k - 2)) {
        throw new ArgumentError(
          `${caller}: the fit is singular: the points already fix the derivative at x${k} = ${x}`,
        );
      }
    } else {
      const twin = gaps.findIndex((gap) => Math.abs(gap) <= tolDen * Math.abs(x));
      if (twin >= 0) {
        throw new ArgumentError(`${caller}: the fit is singular: x${k} = ${x} repeats x${twin} = ${xs[twin]}`);
      }
      denominator = gaps.reduce((all, gap) => all * gap);
    }
    const misfit = ys[k] - (isSlope ? fit.slope(caller, x) : fit.value(caller, x));
    // Otherwise points on a line would give a parabola, with an optimum made of rounding errors.
    if (Math.abs(misfit) <= ROUNDING * (isSlope ? Math.abs(ys[k]) : largest(ys.slice(0, k + 1)))) continue;
    const weight = misfit / denominator;
    fit = new Polynomial(fit.terms.map((term, i) => term + weight * product[i]), origin);
    if (weight === 0 || !fit.terms.every(Number.isFinite)) {
      throw new ArgumentError(`${caller}: the coefficients overflow or underflow at x${k} = ${x}; rescale the data`);
    }
  }
  return fit;
}
