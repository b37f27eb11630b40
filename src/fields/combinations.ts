import { zeroGradient } from "./_arguments.ts";
import { FieldBase, type Jet } from "./_base.ts";
import type { Schema } from "./_schema.ts";
import type { Field, ParametricField } from "./field.ts";

/** The parameters of {@linkcode Mul}. */
export interface MulOptions {
  /** The first operand. */
  fa: Field;
  /** The second operand. */
  fb: Field;
}

/** The parameters of {@linkcode Add}. */
export interface AddOptions extends MulOptions {
  /** The weight of `fa`. */
  a: number;
  /** The weight of `fb`. */
  b: number;
}

const ADD: Schema<AddOptions, AddOptions> = {
  name: "add",
  title: "Add",
  required: ["a", "b", "fa", "fb"],
  types: { fa: "field", fb: "field" },
  prepare: ({ a, b, fa, fb }) => ({ a, b, fa, fb }),
};

const MUL: Schema<MulOptions, MulOptions> = {
  name: "mul",
  title: "Mul",
  required: ["fa", "fb"],
  types: { fa: "field", fb: "field" },
  prepare: ({ fa, fb }) => ({ fa, fb }),
};

function accumulate(sum: Float64Array, weight: number, term: ArrayLike<number>): void {
  for (let i = 0; i < sum.length; i++) sum[i] += weight * term[i];
}

/** `add`: F = a·Fa + b·Fb. */
export class Add extends FieldBase<AddOptions, AddOptions> implements ParametricField<AddOptions> {
  #scratch = new Float64Array();

  /** Validates the parameters. */
  constructor(options: AddOptions) {
    super(ADD, options);
  }

  /** @internal */
  protected evaluate(jet: Jet, x: ArrayLike<number> | undefined): void {
    const { a, b, fa, fb } = this.constants;
    FieldBase.evaluate(fa, jet, x);
    const { f, g, h } = jet;
    FieldBase.evaluate(fb, jet, x);
    jet.f = a * f + b * jet.f;
    jet.g = a * g + b * jet.g;
    jet.h = a * h + b * jet.h;
  }

  /** The gradient ∂F/∂x. */
  override grad(t: number, x: ArrayLike<number>, out?: Float64Array): Float64Array {
    const { a, b, fa, fb } = this.constants, gradient = zeroGradient("Add.grad", t, x, 0, out);
    if (this.#scratch.length !== x.length) this.#scratch = new Float64Array(x.length);
    accumulate(gradient, a, fa.grad(t, x, this.#scratch));
    accumulate(gradient, b, fb.grad(t, x, this.#scratch));
    return gradient;
  }
}

/** `mul`: F = Fa·Fb. */
export class Mul extends FieldBase<MulOptions, MulOptions> implements ParametricField<MulOptions> {
  #scratch = new Float64Array();

  /** Validates the parameters. */
  constructor(options: MulOptions) {
    super(MUL, options);
  }

  /** @internal */
  protected evaluate(jet: Jet, x: ArrayLike<number> | undefined): void {
    const { fa, fb } = this.constants;
    FieldBase.evaluate(fa, jet, x);
    const { f, g, h } = jet;
    FieldBase.evaluate(fb, jet, x);
    jet.h = h * jet.f + 2 * g * jet.g + f * jet.h;
    jet.g = g * jet.f + f * jet.g;
    jet.f *= f;
  }

  /** The gradient ∂F/∂x. */
  override grad(t: number, x: ArrayLike<number>, out?: Float64Array): Float64Array {
    const { fa, fb } = this.constants, gradient = zeroGradient("Mul.grad", t, x, 0, out);
    if (this.#scratch.length !== x.length) this.#scratch = new Float64Array(x.length);
    accumulate(gradient, fb.f(t, x), fa.grad(t, x, this.#scratch));
    accumulate(gradient, fa.f(t, x), fb.grad(t, x, this.#scratch));
    return gradient;
  }
}
