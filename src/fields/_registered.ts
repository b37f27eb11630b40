import { checkLength } from "../core/mod.ts";
import { zeroGradient } from "./_arguments.ts";
import { FieldBase, type Jet } from "./_base.ts";
import type { Schema } from "./_schema.ts";
import type { Field } from "./field.ts";

/** A user's field, made afresh whenever its parameters change, so that it can be connected and saved like the others. */
export class Registered extends FieldBase<Record<string, unknown>, Field> {
  constructor(schema: Schema<Record<string, unknown>, Field>, options: Record<string, unknown>) {
    super(schema, options);
  }

  /** @internal */
  protected evaluate(jet: Jet, x: ArrayLike<number> | undefined): void {
    FieldBase.evaluate(this.constants, jet, x);
  }

  override grad(t: number, x: ArrayLike<number>, out?: Float64Array): Float64Array {
    const gradient = zeroGradient(this.name, t, x, 0, out), result = this.constants.grad(t, x, gradient);
    checkLength(this.name, "the gradient", result, x.length);
    gradient.set(result);
    return gradient;
  }
}
