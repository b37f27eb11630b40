import { expOver } from "./_elementary.ts";
import { LN2_TAIL } from "./tables/elementary.generated.ts";

/** The upper 26 bits of x, by Veltkamp's splitting. It is scaled where the splitting would overflow. */
function upperHalf(x: number): number {
  const scale = Math.abs(x) > 1e290 ? 2 ** 64 : 1, spread = x / scale * (2 ** 27 + 1);
  return (spread - (spread - x / scale)) * scale;
}

const highOf = (x: Wide | number): number => typeof x === "number" ? x : x.high;
const lowOf = (x: Wide | number): number => typeof x === "number" ? 0 : x.low;

/**
 * A number of about 32 digits, as the sum of two doubles (Dekker, 1971). It holds phases and exponents, which are large
 * but must have a small absolute error. After an overflow it behaves as a double does.
 */
export class Wide {
  readonly high: number;
  readonly low: number;

  /** The exact sum a + b. */
  constructor(a: number, b: number = 0) {
    const high = a + b, fromB = high - a, low = a - (high - fromB) + (b - fromB);
    this.high = high;
    this.low = Number.isFinite(low) ? low : 0;
  }

  neg(): Wide {
    return new Wide(-this.high, -this.low);
  }

  add(other: Wide | number): Wide {
    const sum = new Wide(this.high, highOf(other));
    return new Wide(sum.high, sum.low + (this.low + lowOf(other)));
  }

  sub(other: Wide | number): Wide {
    const sum = new Wide(this.high, -highOf(other));
    return new Wide(sum.high, sum.low + (this.low - lowOf(other)));
  }

  mul(other: Wide | number): Wide {
    const a = this.high, b = highOf(other), product = a * b;
    const a1 = upperHalf(a), a2 = a - a1, b1 = upperHalf(b), b2 = b - b1;
    const rest = a1 * b1 - product + a1 * b2 + a2 * b1 + a2 * b2 + (a * lowOf(other) + this.low * b);
    return new Wide(product, Number.isFinite(rest) ? rest : 0);
  }

  div(other: Wide | number): Wide {
    const quotient = this.high / highOf(other), rest = this.sub(new Wide(quotient).mul(other)).high / highOf(other);
    return new Wide(quotient, Number.isFinite(rest) ? rest : 0);
  }

  /** The square root of a positive number. */
  sqrt(): Wide {
    const root = Math.sqrt(this.high);
    return new Wide(root, this.sub(new Wide(root).mul(root)).high / (2 * root));
  }

  /** The inverse tangent. */
  atan(): Wide {
    return inverseTangent(this, -1);
  }

  /** The inverse hyperbolic tangent of a number strictly between −1 and 1. */
  atanh(): Wide {
    return inverseTangent(this, 1);
  }

  /** The logarithm of a positive, finite number. */
  log(): Wide {
    // 2^exponent may not be a double, but its two halves are.
    const exponent = Math.round(Math.log2(this.high)), half = exponent >> 1;
    const m = this.mul(2 ** -half).mul(2 ** (half - exponent));
    return m.sub(1).div(m.add(1)).atanh().mul(2).add(new Wide(Math.LN2, LN2_TAIL).mul(exponent));
  }

  /** The exponential, over a divisor, as a double. */
  expOver(divisor: number): number {
    return expOver(this.high, this.low, divisor);
  }
}

/** t + sign·t³/3 + t⁵/5 + …, after halving the angle until the series is short. */
function inverseTangent(t: Wide, sign: 1 | -1): Wide {
  let scale = 1;
  for (; Math.abs(t.high) > 0.18; scale *= 2) t = t.div(t.mul(t).mul(-sign).add(1).sqrt().add(1));
  const ratio = t.mul(t).mul(sign), negligible = 1e-31 * Math.abs(t.high);
  let sum = t;
  for (let k = 3, power = t.mul(ratio); Math.abs(power.high) > negligible; k += 2, power = power.mul(ratio)) {
    sum = sum.add(power.div(k));
  }
  return sum.mul(scale);
}
