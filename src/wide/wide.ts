/** ln 2 − Math.LN2. */
const LN2_TAIL = 2.3190468138462996e-17;

/** The upper 26 bits of x, by Veltkamp's splitting. It is scaled where the splitting would overflow. */
function upperHalf(x: number): number {
  const scale = Math.abs(x) > 1e290 ? 2 ** 64 : 1;
  const spread = x / scale * (2 ** 27 + 1);
  return (spread - (spread - x / scale)) * scale;
}

const highOf = (x: Wide | number): number => typeof x === "number" ? x : x.high;
const lowOf = (x: Wide | number): number => typeof x === "number" ? 0 : x.low;

/**
 * A number of about 32 digits, as the sum of two doubles (Dekker, 1971). It holds phases and exponents, which are large
 * but must have a small absolute error. After an overflow it behaves as a double does.
 */
export class Wide {
  // Declared rather than defined: a field that starts as undefined would make V8 box every value stored in it.
  declare readonly high: number;
  declare readonly low: number;

  /** The exact sum a + b. */
  constructor(a: number, b: number = 0) {
    const high = a + b;
    const fromB = high - a;
    const low = a - (high - fromB) + (b - fromB);
    this.high = high;
    this.low = Number.isFinite(low) ? low : 0;
  }

  neg(): Wide {
    return new Wide(-this.high, -this.low);
  }

  add(other: Wide | number): Wide {
    return sum(this.high, highOf(other), this.low + lowOf(other));
  }

  sub(other: Wide | number): Wide {
    return sum(this.high, -highOf(other), this.low - lowOf(other));
  }

  mul(other: Wide | number): Wide {
    const a = this.high;
    const b = highOf(other);
    const rest = productError(a, b) + (a * lowOf(other) + this.low * b);
    return new Wide(a * b, Number.isFinite(rest) ? rest : 0);
  }

  div(other: Wide | number): Wide {
    const divisor = highOf(other);
    const quotient = this.high / divisor;
    const remainder = this.high - quotient * divisor - productError(quotient, divisor);
    const rest = (remainder + (this.low - quotient * lowOf(other))) / divisor;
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
    const exponent = Math.round(Math.log2(this.high));
    // 2^exponent may not be a double, but its two halves are.
    const half = exponent >> 1;
    const m = this.mul(2 ** -half).mul(2 ** (half - exponent));
    return m.sub(1).div(m.add(1)).atanh().mul(2).add(new Wide(Math.LN2, LN2_TAIL).mul(exponent));
  }

  /** The same logarithm to 18 digits, much more quickly. */
  shortLog(): Wide {
    const exponent = Math.round(Math.log(this.high) * Math.LOG2E);
    if (!(Math.abs(exponent) < 1000)) return this.log();
    const scale = powerOfTwo(-exponent);
    const m = this.high * scale;
    const low = this.low * scale;
    const t = new Wide(m - 1, low).div(sum(m, 1, low));
    const logOfM = new Wide(2 * t.high, 2 * (t.low + atanhExcess(t.high)));
    return logOfM.add(new Wide(Math.LN2 * exponent, productError(Math.LN2, exponent) + LN2_TAIL * exponent));
  }

  /** The exponential, as a double. */
  exp(): number {
    const power = Math.exp(this.high);
    return power === Infinity ? power : power + power * this.low;
  }
}

const BITS = /* @__PURE__ */ new DataView(new ArrayBuffer(8));

/** 2^exponent, for an integer from −1022 to 1023. */
function powerOfTwo(exponent: number): number {
  BITS.setInt32(4, (exponent + 1023) << 20, true);
  return BITS.getFloat64(0, true);
}

/** a + b + small, where only the last term is rounded. */
function sum(a: number, b: number, small: number): Wide {
  const high = a + b;
  const fromB = high - a;
  const lost = a - (high - fromB) + (b - fromB);
  return new Wide(high, (Number.isFinite(lost) ? lost : 0) + small);
}

/** What rounding takes from a·b. */
function productError(a: number, b: number): number {
  const a1 = upperHalf(a);
  const a2 = a - a1;
  const b1 = upperHalf(b);
  const b2 = b - b1;
  return a1 * b1 - a * b + a1 * b2 + a2 * b1 + a2 * b2;
}

/** atanh t − t, for |t| ≤ 0.18. */
export function atanhExcess(t: number): number {
  const s = t * t;
  const far = 1 / 13 + s * (1 / 15 + s * (1 / 17 + s * (1 / 19 + s * (1 / 21 + s * (1 / 23)))));
  return t * s * (1 / 3 + s * (1 / 5 + s * (1 / 7 + s * (1 / 9 + s * (1 / 11 + s * far)))));
}

/** t + sign·t³/3 + t⁵/5 + …, after halving the angle until the series is short. */
function inverseTangent(t: Wide, sign: 1 | -1): Wide {
  let scale = 1;
  for (; Math.abs(t.high) > 0.18; scale *= 2) t = t.div(t.mul(t).mul(-sign).add(1).sqrt().add(1));
  const ratio = t.mul(t).mul(sign);
  const negligible = 1e-31 * Math.abs(t.high);
  let total = t;
  let power = t.mul(ratio);
  for (let k = 3; Math.abs(power.high) > negligible; k += 2) {
    total = total.add(power.div(k));
    power = power.mul(ratio);
  }
  return total.mul(scale);
}
