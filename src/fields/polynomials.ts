import { checkPosition, zeroGradient } from "./_arguments.ts";
import { FieldBase, type Jet } from "./_base.ts";
import type { Schema } from "./_schema.ts";
import type { ParametricField } from "./field.ts";

/** The parameters of {@linkcode Xpoly1}. Every coefficient defaults to 0. */
export interface Xpoly1Options {
  /** The coefficient of x₀. */
  a0?: number;
  /** The coefficient of x₁. */
  a1?: number;
  /** The coefficient of x₂. */
  a2?: number;
  /** Drops the terms in x₂, so that a position needs two coordinates only. */
  "2D"?: boolean;
}

/** The parameters of {@linkcode Xpoly2}. Every coefficient defaults to 0. */
export interface Xpoly2Options extends Xpoly1Options {
  /** The coefficient of x₀². */
  b0?: number;
  /** The coefficient of x₁². */
  b1?: number;
  /** The coefficient of x₂². */
  b2?: number;
  /** The coefficient of x₀x₁. */
  c01?: number;
  /** The coefficient of x₁x₂. */
  c12?: number;
  /** The coefficient of x₂x₀. */
  c20?: number;
}

/** @internal */
export type Polynomial = Record<Exclude<keyof Xpoly2Options, "2D"> | "dimension", number>;

function polynomial(name: string, title: string, higher: string[] = []): Schema<Xpoly2Options, Polynomial> {
  const prepare = (options: Xpoly2Options): Polynomial => {
    const { a0 = 0, a1 = 0, a2 = 0, b0 = 0, b1 = 0, b2 = 0, c01 = 0, c12 = 0, c20 = 0 } = options;
    return { a0, a1, a2, b0, b1, b2, c01, c12, c20, dimension: options["2D"] ? 2 : 3 };
  };
  return { name, title, required: [], optional: ["a0", "a1", "a2", ...higher, "2D"], types: { "2D": "flag" }, prepare };
}

/** `xpoly1`: F = a0·x₀ + a1·x₁ + a2·x₂. */
export class Xpoly1 extends FieldBase<Xpoly1Options, Polynomial> implements ParametricField<Xpoly1Options> {
  /** Validates the parameters. */
  constructor(options: Xpoly1Options) {
    super(polynomial("xpoly1", "Xpoly1"), options);
  }

  /** @internal */
  protected evaluate(jet: Jet, x: ArrayLike<number> | undefined): void {
    const { a0, a1, a2, dimension } = this.constants;
    checkPosition("Xpoly1", x, dimension);
    jet.f = a0 * x[0] + a1 * x[1] + (dimension === 3 ? a2 * x[2] : 0);
  }

  /** The gradient ∂F/∂x. */
  override grad(t: number, x: ArrayLike<number>, out?: Float64Array): Float64Array {
    const { a0, a1, a2, dimension } = this.constants, gradient = zeroGradient("Xpoly1.grad", t, x, dimension, out);
    gradient[0] = a0;
    gradient[1] = a1;
    if (dimension === 3) gradient[2] = a2;
    return gradient;
  }
}

/** `xpoly2`: F = Σ aᵢ·xᵢ + Σ bᵢ·xᵢ² + c01·x₀x₁ + c12·x₁x₂ + c20·x₂x₀. */
export class Xpoly2 extends FieldBase<Xpoly2Options, Polynomial> implements ParametricField<Xpoly2Options> {
  /** Validates the parameters. */
  constructor(options: Xpoly2Options) {
    super(polynomial("xpoly2", "Xpoly2", ["b0", "b1", "b2", "c01", "c12", "c20"]), options);
  }

  /** @internal */
  protected evaluate(jet: Jet, x: ArrayLike<number> | undefined): void {
    const { a0, a1, a2, b0, b1, b2, c01, c12, c20, dimension } = this.constants;
    checkPosition("Xpoly2", x, dimension);
    const u = x[0], v = x[1], w = dimension === 3 ? x[2] : 0;
    jet.f = u * (a0 + b0 * u + c01 * v) + v * (a1 + b1 * v + c12 * w) + w * (a2 + b2 * w + c20 * u);
  }

  /** The gradient ∂F/∂x. */
  override grad(t: number, x: ArrayLike<number>, out?: Float64Array): Float64Array {
    const { a0, a1, a2, b0, b1, b2, c01, c12, c20, dimension } = this.constants;
    const gradient = zeroGradient("Xpoly2.grad", t, x, dimension, out);
    const u = x[0], v = x[1], w = dimension === 3 ? x[2] : 0;
    gradient[0] = a0 + 2 * b0 * u + c01 * v + c20 * w;
    gradient[1] = a1 + 2 * b1 * v + c01 * u + c12 * w;
    if (dimension === 3) gradient[2] = a2 + 2 * b2 * w + c12 * v + c20 * u;
    return gradient;
  }
}
