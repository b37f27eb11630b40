import { checkFinite, checkFits, checkInteger, checkNumber, checkPositive, MAX_ITEMS } from "../core/mod.ts";

const PERIODICITY_TOLERANCE = 1e-14;

function checkParameters(caller: string, period: number, others: Record<string, number>): void {
  checkPositive(caller, "period", period);
  for (const [name, value] of Object.entries(others)) checkFinite(caller, name, value);
}

/**
 * A sinusoid in its essential form, y = a₀ + c₁·cos(ωt + θ), and its basis form, y = a₀ + a₁·cos ωt + b₁·sin ωt.
 *
 * @example
 * ```ts
 * import { assertClose } from "@sauro/sci/check";
 * import { Sinusoid } from "@sauro/sci/interpolate";
 * const wave = Sinusoid.basis(2, 1, 3, 4);
 * assertClose([wave.amplitude, wave.yessen(0.5), wave.ybasis(0.5)], [5, 5, 5], 1e-14);
 * ```
 */
export class Sinusoid {
  /** The period, T. */
  readonly period: number;
  /** The mean value, a₀. */
  readonly meanValue: number;
  /** The amplitude, c₁. */
  readonly amplitude: number;
  /** The phase shift θ, in radians. */
  readonly phaseShift: number;
  /** The frequency, 1/T. */
  readonly frequency: number;
  /** The angular frequency, ω = 2π/T. */
  readonly angularFreq: number;
  /** The time shift, θ/ω. */
  readonly timeShift: number;
  #a: Float64Array;
  #b: Float64Array;

  private constructor(period: number, meanValue: number, amplitude: number, phaseShift: number) {
    checkParameters("Sinusoid", period, { meanValue, amplitude, phaseShift });
    this.period = period;
    this.meanValue = meanValue;
    this.amplitude = amplitude;
    this.phaseShift = phaseShift;
    this.frequency = 1 / period;
    this.angularFreq = 2 * Math.PI / period;
    this.timeShift = phaseShift / this.angularFreq;
    this.#a = Float64Array.of(meanValue, amplitude * Math.cos(phaseShift));
    this.#b = Float64Array.of(0, -amplitude * Math.sin(phaseShift));
  }

  /** From the mean value a₀, the amplitude c₁ and the phase shift θ. */
  static essential(period: number, a0: number, c1: number, theta: number): Sinusoid {
    checkParameters("Sinusoid.essential", period, { a0, c1, theta });
    return new Sinusoid(period, a0, c1, theta);
  }

  /** From the mean value a₀ and the coefficients of the cosine and the sine. θ = atan2(−b₁, a₁). */
  static basis(period: number, a0: number, a1: number, b1: number): Sinusoid {
    checkParameters("Sinusoid.basis", period, { a0, a1, b1 });
    const sinusoid = new Sinusoid(period, a0, Math.hypot(a1, b1), Math.atan2(-b1, a1));
    sinusoid.#a[1] = a1;
    sinusoid.#b[1] = b1;
    return sinusoid;
  }

  /** The coefficients of cos kωt that `ybasis` sums, from k = 0. */
  get a(): Float64Array {
    return this.#a;
  }

  /** The coefficients of sin kωt that `ybasis` sums, from k = 0. */
  get b(): Float64Array {
    return this.#b;
  }

  /** The essential form at t. */
  yessen(t: number): number {
    return this.meanValue + this.amplitude * Math.cos(this.#angle("Sinusoid.yessen", t) + this.phaseShift);
  }

  /** The basis form at t: a₀ + Σ (aₖ·cos kωt + bₖ·sin kωt). */
  ybasis(t: number): number {
    const angle = this.#angle("Sinusoid.ybasis", t), a = this.#a, b = this.#b;
    let sum = 0;
    for (let k = a.length - 1; k >= 0; k--) sum += a[k] * Math.cos(k * angle) + b[k] * Math.sin(k * angle);
    return sum;
  }

  /**
   * Replaces `a` and `b` by the Fourier series, up to harmonic n, of a square wave that is 1 above the mean around t =
   * 0 and 1 below it around T/2. Amplitude and phase play no part, and only `ybasis` changes.
   */
  approxSquareFourier(n: number): this {
    checkInteger("Sinusoid.approxSquareFourier", "n", n, 0, MAX_ITEMS);
    this.#a = new Float64Array(n + 1);
    this.#b = new Float64Array(n + 1);
    this.#a[0] = this.meanValue;
    for (let k = 1; k <= n; k += 2) this.#a[k] = (k % 4 === 1 ? 4 : -4) / (k * Math.PI);
    return this;
  }

  /** Whether both forms repeat after one period, to an absolute 10⁻¹⁴, at `npts` even samples from `tmin` to `tmax`. */
  testPeriodicity(tmin: number, tmax: number, npts: number): boolean {
    const caller = "Sinusoid.testPeriodicity";
    checkFinite(caller, "tmin", tmin);
    checkFinite(caller, "tmax", tmax);
    checkInteger(caller, "npts", npts, 1);
    checkFits(caller, `summing ${this.#a.length} terms at ${npts} points`, npts * this.#a.length, MAX_ITEMS);
    for (let i = 0; i < npts; i++) {
      const t = tmin + (tmax - tmin) * (i / Math.max(1, npts - 1)), later = t + this.period;
      const drift = Math.max(
        Math.abs(this.yessen(later) - this.yessen(t)),
        Math.abs(this.ybasis(later) - this.ybasis(t)),
      );
      if (!(drift <= PERIODICITY_TOLERANCE)) return false;
    }
    return true;
  }

  /** ωt, less whole turns. The remainder is exact, so a large t costs no accuracy. */
  #angle(caller: string, t: number): number {
    checkNumber(caller, "t", t);
    return 2 * Math.PI * (t % this.period / this.period);
  }
}
