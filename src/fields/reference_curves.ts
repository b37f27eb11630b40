import { badArgument } from "../core/mod.ts";
import { FieldBase, type Jet } from "./_base.ts";
import { evaluateCurve, type ReferenceCurve } from "./_reference_curve.ts";
import type { Schema } from "./_schema.ts";
import type { ParametricField } from "./field.ts";

/** The parameters of {@linkcode RefDecGen}. */
export interface RefDecGenOptions {
  /** β, the sharpness of the bend; not 0. */
  bet: number;
  /** The coefficient of t in the reference line a·t + b·F + c = 0. */
  a: number;
  /** The coefficient of F in the reference line; not 0. */
  b: number;
  /** The constant of the reference line. */
  c: number;
  /** Minus the slope far from the line; not a/b. */
  A: number;
  /** Minus the slope on the line. */
  B: number;
  /** The time of a point on the curve. */
  xini: number;
  /** The value at `xini`. */
  yini: number;
}

/** The parameters of {@linkcode RefDecSp1}. */
export interface RefDecSp1Options {
  /** β, the sharpness of the bend; not 0. */
  bet: number;
  /** λ₁, minus the slope of the asymptote. */
  lam1: number;
  /** The asymptote's value at t = 0. */
  ya: number;
  /** F(0), below `ya`. */
  yb: number;
}

/** The parameters of {@linkcode RefIncRL1}. */
export interface RefIncRL1Options {
  /** λ₀, the slope far from the reference line. */
  lam0: number;
  /** λ₁, the slope of the reference line. */
  lam1: number;
  /** α, the reference line's value at t = 0. */
  alp: number;
  /** β, the sharpness of the bend; not 0. */
  bet: number;
}

function checkNonZero(caller: string, name: string, value: number): void {
  if (value === 0) throw badArgument(caller, name, "other than 0", value);
}

const GENERAL: Schema<RefDecGenOptions, ReferenceCurve> = {
  name: "ref-dec-gen",
  title: "RefDecGen",
  required: ["bet", "a", "b", "c", "A", "B", "xini", "yini"],
  prepare({ bet, a, b, c, A, B, xini, yini }, caller) {
    checkNonZero(caller, "bet", bet);
    checkNonZero(caller, "b", b);
    checkNonZero(caller, "A − a/b", A - a / b);
    const ratio = (A - B) / (A - a / b), logRho = Math.log(Math.abs(ratio)) - bet * (a * xini + b * yini + c);
    const sign = ratio < 0 ? -1 : 1;
    return { t0: xini, y0: yini, slope: -A, scale: 1 / (bet * b), rate: bet * (b * A - a), sign, logRho };
  },
};

const SPECIAL: Schema<RefDecSp1Options, ReferenceCurve> = {
  name: "ref-dec-sp1",
  title: "RefDecSp1",
  required: ["bet", "lam1", "ya", "yb"],
  prepare({ bet, lam1, ya, yb }, caller) {
    checkNonZero(caller, "bet", bet);
    if (yb >= ya) throw badArgument(caller, "yb", `below ya = ${ya}`, yb);
    return { t0: 0, y0: yb, slope: 0, scale: -1 / bet, rate: bet * lam1, sign: 1, logRho: bet * (yb - ya) };
  },
};

const INCREASING: Schema<RefIncRL1Options, ReferenceCurve> = {
  name: "ref-inc-rl1",
  title: "RefIncRL1",
  required: ["lam0", "lam1", "alp", "bet"],
  prepare({ lam0, lam1, alp, bet }, caller) {
    checkNonZero(caller, "bet", bet);
    const k = lam1 < lam0 ? bet : -bet;
    return { t0: 1, y0: 1, slope: lam0, scale: 1 / k, rate: k * (lam1 - lam0), sign: 1, logRho: k * (alp + lam1 - 1) };
  },
};

/**
 * `ref-dec-gen`: the general decreasing reference curve F = −A·t + ln(c₃ + c₂·exp(c₁t))/(βb), with c₁ = β(bA − a),
 * c₂ = exp(−βc)·(A − B)/(A − a/b), and c₃ such that F(xini) = yini. NaN where the logarithm's argument is negative.
 */
export class RefDecGen extends FieldBase<RefDecGenOptions, ReferenceCurve>
  implements ParametricField<RefDecGenOptions> {
  /** Validates the parameters. */
  constructor(options: RefDecGenOptions) {
    super(GENERAL, options);
  }

  /** @internal */
  protected evaluate(jet: Jet): void {
    evaluateCurve(this.constants, jet);
  }
}

/**
 * `ref-dec-sp1`: the decreasing reference curve F = −ln(exp(−β·yb) − exp(−β·ya) + exp(β(λ₁t − ya)))/β, which starts at
 * F(0) = yb and bends towards the line ya − λ₁t.
 */
export class RefDecSp1 extends FieldBase<RefDecSp1Options, ReferenceCurve>
  implements ParametricField<RefDecSp1Options> {
  /** Validates the parameters. */
  constructor(options: RefDecSp1Options) {
    super(SPECIAL, options);
  }

  /** @internal */
  protected evaluate(jet: Jet): void {
    evaluateCurve(this.constants, jet);
  }
}

/**
 * `ref-inc-rl1`: the increasing reference curve through (1, 1), F = λ₀t + ln(exp(k(1 − λ₀)) + exp(kα)·(exp(kΔt) −
 * exp(kΔ)))/k, with Δ = λ₁ − λ₀, and k = β if Δ < 0, else −β. NaN where the logarithm's argument is negative.
 */
export class RefIncRL1 extends FieldBase<RefIncRL1Options, ReferenceCurve>
  implements ParametricField<RefIncRL1Options> {
  /** Validates the parameters. */
  constructor(options: RefIncRL1Options) {
    super(INCREASING, options);
  }

  /** @internal */
  protected evaluate(jet: Jet): void {
    evaluateCurve(this.constants, jet);
  }
}
