import { badArgument, checkNumber } from "./arguments.ts";

/** A complex number, anything with `re` and `im`, or a real number. */
export type ComplexLike = number | { readonly re: number; readonly im: number };

/** Validates a complex argument of `caller`. */
export function asComplex(caller: string, name: string, value: ComplexLike): Complex {
  if (value instanceof Complex) return value;
  if (typeof value === "number") return new Complex(value);
  if (typeof value?.re === "number" && typeof value.im === "number") return new Complex(value.re, value.im);
  throw badArgument(caller, name, "a number or { re, im }", value);
}

/**
 * An immutable complex number.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Complex } from "@sauro/sci";
 * assert.equal(new Complex(1, 2).mul(new Complex(3, -1)).toString(), "5 + 5i");
 * ```
 */
export class Complex {
  /** The real part. */
  readonly re: number;
  /** The imaginary part. */
  readonly im: number;

  /** The number re + i·im. */
  constructor(re: number, im: number = 0) {
    checkNumber("Complex", "re", re);
    checkNumber("Complex", "im", im);
    this.re = re;
    this.im = im;
  }

  /** The number r·e^(iθ). */
  static fromPolar(r: number, theta: number): Complex {
    checkNumber("Complex.fromPolar", "r", r);
    checkNumber("Complex.fromPolar", "theta", theta);
    return new Complex(r * Math.cos(theta), theta === 0 ? theta : r * Math.sin(theta));
  }

  /** The sum. */
  add(other: ComplexLike): Complex {
    const { re, im } = asComplex("Complex.add", "other", other);
    return new Complex(this.re + re, this.im + im);
  }

  /** The difference. */
  sub(other: ComplexLike): Complex {
    const { re, im } = asComplex("Complex.sub", "other", other);
    return new Complex(this.re - re, this.im - im);
  }

  /** The product. */
  mul(other: ComplexLike): Complex {
    if (typeof other === "number") return new Complex(this.re * other, this.im * other);
    const { re, im } = asComplex("Complex.mul", "other", other);
    return new Complex(this.re * re - this.im * im, this.re * im + this.im * re);
  }

  /** The quotient, by Smith's method, which never squares the divisor. */
  div(other: ComplexLike): Complex {
    const { re, im } = asComplex("Complex.div", "other", other);
    if (im === 0) return new Complex(this.re / re, this.im / re);
    if (Math.max(Math.abs(re), Math.abs(im), Math.abs(this.re), Math.abs(this.im)) > 2 ** 1022) {
      const halvable = Number.isFinite(re / 2 + im / 2) && Number.isFinite(this.re / 2 + this.im / 2);
      if (halvable) return this.mul(0.25).div({ re: re / 4, im: im / 4 });
    }
    if (Math.abs(re) >= Math.abs(im)) {
      const ratio = im / re, scale = re + im * ratio;
      return new Complex((this.re + this.im * ratio) / scale, (this.im - this.re * ratio) / scale);
    }
    const ratio = re / im, scale = im + re * ratio;
    return new Complex((this.re * ratio + this.im) / scale, (this.im * ratio - this.re) / scale);
  }

  /** The negative. */
  neg(): Complex {
    return new Complex(-this.re, -this.im);
  }

  /** The conjugate. */
  conj(): Complex {
    return new Complex(this.re, -this.im);
  }

  /** The modulus. */
  abs(): number {
    return Math.hypot(this.re, this.im);
  }

  /** The argument, in [−π, π]. */
  arg(): number {
    return Math.atan2(this.im, this.re);
  }

  /** The exponential. */
  exp(): Complex {
    return Complex.fromPolar(Math.exp(this.re), this.im);
  }

  /** The principal logarithm. */
  log(): Complex {
    return new Complex(Math.log(this.abs()), this.arg());
  }

  /** The principal square root. */
  sqrt(): Complex {
    if (this.re === 0 && this.im === 0) return new Complex(0, this.im);
    const larger = Math.sqrt(Math.abs(this.re) / 2 + Math.hypot(this.re / 2, this.im / 2));
    const smaller = Math.abs(this.im) / (2 * larger);
    const sign = this.im < 0 || Object.is(this.im, -0) ? -1 : 1;
    return this.re >= 0 ? new Complex(larger, sign * smaller) : new Complex(smaller, sign * larger);
  }

  /** The principal power. */
  pow(exponent: ComplexLike): Complex {
    const power = asComplex("Complex.pow", "exponent", exponent);
    if (power.equals(0)) return new Complex(1);
    return this.equals(0) && power.re > 0 ? new Complex(0) : this.log().mul(power).exp();
  }

  /** Whether both parts are exactly equal. */
  equals(other: ComplexLike): boolean {
    const { re, im } = asComplex("Complex.equals", "other", other);
    return this.re === re && this.im === im;
  }

  /** The number as text, such as `1 - 2i`. */
  toString(): string {
    return `${this.re} ${this.im < 0 ? "-" : "+"} ${Math.abs(this.im)}i`;
  }
}
