import {
  ArgumentError,
  asFiniteVector,
  checkBoolean,
  checkFinite,
  checkInteger,
  checkLength,
  copyVector,
  findNonFinite,
} from "../core/mod.ts";
import { Abscissae } from "./_abscissae.ts";
import { secantsOf } from "./_slopes.ts";

/** The options of {@linkcode Pchip}, which other interpolants share. */
export interface ExtrapolationOptions {
  /** Continues the outermost pieces beyond the data. By default a point out there is an `ArgumentError`. */
  extrapolate?: boolean;
}

/** What tells one kind of piecewise cubic from another. */
interface Recipe {
  title: string;
  extrapolate: boolean;
  isPeriodic: boolean;
  slopesOf(widths: Float64Array, secants: Float64Array, isReversed: boolean): Float64Array;
}

/** The two ends of a period may differ by this fraction of the largest value, as sin(0) and sin(20π) do. */
const PERIOD_MISMATCH = 1e-13;

function closePeriod(caller: string, y: Float64Array): void {
  const last = y.length - 1;
  const largest = y.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (Math.abs(y[last] - y[0]) > PERIOD_MISMATCH * largest) {
    throw new ArgumentError(
      `${caller}: periodic values must end as they start, but the ends of y are ${y[0]} and ${y[last]}`,
    );
  }
  y[last] = y[0];
}

/** A cubic between each point and the next, with a continuous slope: what `CubicSpline` and `Pchip` have in common. */
export abstract class PiecewiseCubic {
  readonly #recipe: Recipe;
  readonly #x: Abscissae;
  readonly #y: Float64Array;
  readonly #widths: Float64Array;
  /** For each piece, the coefficients of t, t² and t³, where t runs from 0 to 1, so that no unit of x can overflow them. */
  readonly #coefficients: Float64Array;
  /** The integral up to each point, as a sum and its rounding error, so that differences keep their digits. */
  #areas: { sums: Float64Array; errors: Float64Array } | undefined;

  /** @internal */
  protected constructor(x: ArrayLike<number>, y: ArrayLike<number>, recipe: Recipe) {
    const { title } = recipe;
    checkBoolean(title, "extrapolate", recipe.extrapolate);
    const abscissae = new Abscissae(title, "x", x);
    const values = asFiniteVector(title, "y", y).slice();
    checkLength(title, "y", values, abscissae.points.length);
    if (abscissae.isReversed) values.reverse();
    if (recipe.isPeriodic) closePeriod(title, values);

    const widths = abscissae.widths();
    const slopes = recipe.slopesOf(widths, secantsOf(widths, values), abscissae.isReversed);
    const coefficients = new Float64Array(3 * widths.length);
    for (let i = 0; i < widths.length; i++) {
      const rise = values[i + 1] - values[i];
      const leaving = slopes[i] * widths[i];
      const arriving = slopes[i + 1] * widths[i];
      coefficients[3 * i] = leaving;
      coefficients[3 * i + 1] = 3 * rise - 2 * leaving - arriving;
      coefficients[3 * i + 2] = leaving + arriving - 2 * rise;
    }
    if (findNonFinite(coefficients) >= 0) throw new ArgumentError(`${title}: the slopes of y overflow`);
    this.#recipe = recipe;
    this.#x = abscissae;
    this.#y = values;
    this.#widths = widths;
    this.#coefficients = coefficients;
  }

  /** The value at x; NaN at NaN. */
  f(x: number): number;
  /** The value at each x. */
  f(x: ArrayLike<number>): Float64Array;
  f(x: number | ArrayLike<number>): number | Float64Array {
    return this.#evaluate(`${this.#recipe.title}.f`, x, 0);
  }

  /** The derivative of order 1 (the default), 2 or 3 at x. Where it jumps, it is that of the piece to the right. */
  derivative(x: number, order?: number): number;
  /** The derivative at each x. */
  derivative(x: ArrayLike<number>, order?: number): Float64Array;
  derivative(x: number | ArrayLike<number>, order: number = 1): number | Float64Array {
    const caller = `${this.#recipe.title}.derivative`;
    checkInteger(caller, "order", order, 1, 3);
    return this.#evaluate(caller, x, order);
  }

  /** The integral from one x to another; by default, from the lowest to the highest. */
  integral(from: number = this.#x.first, to: number = this.#x.last): number {
    const caller = `${this.#recipe.title}.integral`;
    checkFinite(caller, "from", from);
    checkFinite(caller, "to", to);
    const start = this.#bringIn(caller, "from", from);
    const end = this.#bringIn(caller, "to", to);
    const { first, last } = this.#x;
    const periods = Math.round(((to - end) - (from - start)) / (last - first));
    return this.#areaBetween(start, end) + (periods === 0 ? 0 : periods * this.#areaBetween(first, last));
  }

  #evaluate(caller: string, x: number | ArrayLike<number>, order: number): number | Float64Array {
    if (typeof x === "number") return this.#derivativeAt(this.#bringIn(caller, "x", x), order);
    const values = copyVector(caller, "x", x);
    for (let i = 0; i < values.length; i++) {
      values[i] = this.#derivativeAt(this.#bringIn(caller, "x", values[i]), order);
    }
    return values;
  }

  /** Where to evaluate for x. */
  #bringIn(caller: string, name: string, x: number): number {
    const { first, last } = this.#x;
    if (x >= first && x <= last) return x;
    if (this.#recipe.isPeriodic) {
      const offset = (x - first) % (last - first);
      return offset < 0 ? last + offset : first + offset;
    }
    if (!this.#recipe.extrapolate) this.#x.checkCovers(caller, name, x);
    return x;
  }

  #derivativeAt(x: number, order: number): number {
    if (!Number.isFinite(x)) return NaN;
    const piece = this.#x.intervalOf(x);
    const width = this.#widths[piece];
    const t = (x - this.#x.points[piece]) / width;
    const linear = this.#coefficients[3 * piece];
    const square = this.#coefficients[3 * piece + 1];
    const cube = this.#coefficients[3 * piece + 2];
    if (order === 0) return t === 1 ? this.#y[piece + 1] : this.#y[piece] + t * (linear + t * (square + t * cube));
    if (order === 1) return (linear + t * (2 * square + 3 * t * cube)) / width;
    if (order === 2) return (2 * square + 6 * t * cube) / width / width;
    return 6 * cube / width / width / width;
  }

  /** The integral of one piece between two values of x, by the midpoint rule and its exact correction for a cubic. */
  #areaOfPiece(piece: number, from: number, to: number): number {
    const start = this.#x.points[piece];
    const [linear, square, cube] = this.#coefficients.subarray(3 * piece, 3 * piece + 3);
    const t = ((from - start) + (to - start)) / 2 / this.#widths[piece];
    const length = (to - from) / this.#widths[piece];
    const middle = this.#y[piece] + t * (linear + t * (square + t * cube));
    return (to - from) * (middle + (square + 3 * t * cube) * length * length / 12);
  }

  #areaBetween(from: number, to: number): number {
    if (to < from) return -this.#areaBetween(to, from);
    const { points } = this.#x;
    const low = this.#x.intervalOf(from);
    const high = this.#x.intervalOf(to);
    if (low === high) return this.#areaOfPiece(low, from, to);
    const { sums, errors } = this.#areas ??= this.#accumulateAreas();
    const wholePieces = (sums[high] - sums[low + 1]) + (errors[high] - errors[low + 1]);
    return this.#areaOfPiece(low, from, points[low + 1]) + wholePieces + this.#areaOfPiece(high, points[high], to);
  }

  #accumulateAreas(): { sums: Float64Array; errors: Float64Array } {
    const { points } = this.#x;
    const sums = new Float64Array(points.length);
    const errors = new Float64Array(points.length);
    for (let i = 0; i + 1 < points.length; i++) {
      const area = this.#areaOfPiece(i, points[i], points[i + 1]);
      sums[i + 1] = sums[i] + area;
      const taken = sums[i + 1] - sums[i];
      errors[i + 1] = errors[i] + ((sums[i] - (sums[i + 1] - taken)) + (area - taken));
    }
    return { sums, errors };
  }
}
