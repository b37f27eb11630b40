import {
  ArgumentError,
  asFiniteVector,
  checkFinite,
  checkFunction,
  checkInteger,
  checkNumber,
  copyVector,
  DimensionError,
} from "../core/mod.ts";

/** The value of a series, and an estimate of its absolute error. */
export interface SeriesValue {
  /** The value. */
  readonly value: number;
  /** The size of the last coefficient, which stands for those left out, plus the rounding error of the sum. */
  readonly error: number;
}

/** The work of a fit grows with the square of this. */
const MAX_FITTED_ORDER = 10_000;

function checkInterval(caller: string, a: number, b: number): void {
  checkFinite(caller, "a", a);
  checkFinite(caller, "b", b);
  checkFinite(caller, "b − a", b - a);
  if (a >= b) throw new ArgumentError(`${caller}: a must be below b, but the interval is [${a}, ${b}]`);
}

/**
 * The Chebyshev series c₀/2 + Σ cₖ·Tₖ(y) on [a, b], where y = (2x − a − b)/(b − a). Beyond the interval it
 * extrapolates.
 *
 * @example
 * ```ts
 * import { assertClose } from "@sauro/sci/check";
 * import { ChebSeries } from "@sauro/sci/interpolate";
 * assertClose(ChebSeries.fit(Math.exp, 14, 0, 1).eval(0.3), Math.exp(0.3), 1e-14);
 * ```
 */
export class ChebSeries {
  /** The coefficients. The first counts half. */
  readonly c: Float64Array;
  /** The degree: one less than the number of coefficients. */
  readonly order: number;
  /** The lower end of the interval. */
  readonly a: number;
  /** The upper end of the interval. */
  readonly b: number;

  /** Copies the coefficients, of which there must be at least one. */
  constructor(c: ArrayLike<number>, a: number = -1, b: number = 1) {
    this.c = asFiniteVector("ChebSeries", "c", c).slice();
    if (this.c.length === 0) throw new DimensionError("ChebSeries: c is empty, but needs at least one coefficient");
    checkInterval("ChebSeries", a, b);
    this.order = this.c.length - 1;
    this.a = a;
    this.b = b;
  }

  /**
   * The series that equals f at the `order` + 1 Chebyshev points, which lie inside (a, b). `order` is at most 10 000.
   */
  static fit(f: (x: number) => number, order: number, a: number = -1, b: number = 1): ChebSeries {
    const caller = "ChebSeries.fit";
    checkFunction(caller, "f", f);
    checkInteger(caller, "order", order, 0, MAX_FITTED_ORDER);
    checkInterval(caller, a, b);
    // cₖ = (2/n)·Σⱼ f(xⱼ)·cos(k(2j + 1)π/2n). Reducing the multiple of π/2n as an integer keeps the cosines accurate.
    const n = order + 1, turn = 4 * n, radius = (b - a) / 2;
    const cosines = new Float64Array(turn).map((_, m) => Math.sin((Math.abs(m - 2 * n) - n) * Math.PI / (2 * n)));
    const samples = new Float64Array(n).map((_, j) => {
      const x = a + radius + radius * cosines[2 * j + 1], y = f(x);
      checkFinite(caller, `f(${x})`, y);
      return y / n;
    });
    const c = samples.map((_, k) => {
      let sum = 0;
      for (let j = 0, m = k; j < n; j++) {
        sum += samples[j] * cosines[m];
        m += m + 2 * k < turn ? 2 * k : 2 * k - turn;
      }
      return 2 * sum;
    });
    return new ChebSeries(c, a, b);
  }

  /** The value at x. */
  eval(x: number): number;
  /** The value at each x. */
  eval(x: ArrayLike<number>): Float64Array;
  eval(x: number | ArrayLike<number>): number | Float64Array {
    if (typeof x === "number") return this.#sum(x).value;
    return copyVector("ChebSeries.eval", "x", x).map((each) => this.#sum(each).value);
  }

  /** The value at x, with an estimate of its error. */
  evalE(x: number): SeriesValue {
    checkNumber("ChebSeries.evalE", "x", x);
    return this.#sum(x);
  }

  /** Clenshaw's recurrence, dₖ = 2y·dₖ₊₁ − dₖ₊₂ + cₖ. */
  #sum(x: number): SeriesValue {
    const { a, b, c, order } = this, y = ((x - a) - (b - x)) / (b - a);
    let next = 0, afterNext = 0, magnitudes = 0;
    for (let k = order; k >= 0; k--) {
      const share = k === 0 ? 0.5 : 1, product = share * 2 * y * next, term = share * c[k];
      const current = product - afterNext + term;
      magnitudes += Math.abs(product) + Math.abs(afterNext) + Math.abs(term);
      afterNext = next;
      next = current;
    }
    return { value: next, error: Math.abs(c[order]) + Number.EPSILON * magnitudes };
  }
}
