import { FieldBase, type Jet } from "./_base.ts";
import type { Schema } from "./_schema.ts";
import type { ParametricField } from "./field.ts";

/** The parameters of {@linkcode Exc1}. */
export interface Exc1Options {
  /** The peak value. */
  a: number;
  /** The angular frequency divided by π. */
  b: number;
}

/** The parameters of {@linkcode Exc2}. */
export interface Exc2Options extends Exc1Options {
  /** The time at which the excitation stops. */
  ta: number;
}

const EXC1: Schema<Exc1Options, Record<"a" | "omega", number>> = {
  name: "exc1",
  title: "Exc1",
  required: ["a", "b"],
  prepare: ({ a, b }) => ({ a, omega: Math.PI * b }),
};

const EXC2: Schema<Exc2Options, Record<"ta" | "a" | "omega", number>> = {
  name: "exc2",
  title: "Exc2",
  required: ["ta", "a", "b"],
  prepare: ({ ta, a, b }) => ({ ta, a, omega: Math.PI * b }),
};

/** `exc1`: F = a·(1 − cos(b·π·t))/2. */
export class Exc1 extends FieldBase<Exc1Options, Record<"a" | "omega", number>>
  implements ParametricField<Exc1Options> {
  /** Validates the parameters. */
  constructor(options: Exc1Options) {
    super(EXC1, options);
  }

  /** @internal */
  protected evaluate(jet: Jet): void {
    const { a, omega } = this.constants, halfSine = Math.sin(omega * jet.t / 2);
    jet.f = a * halfSine * halfSine;
    if (jet.order > 0) jet.g = a * omega * Math.sin(omega * jet.t) / 2;
    jet.h = omega * omega * (a / 2 - jet.f);
  }
}

/** `exc2`: F = a·sin(b·π·t) before ta, and 0 from then on. */
export class Exc2 extends FieldBase<Exc2Options, Record<"ta" | "a" | "omega", number>>
  implements ParametricField<Exc2Options> {
  /** Validates the parameters. */
  constructor(options: Exc2Options) {
    super(EXC2, options);
  }

  /** @internal */
  protected evaluate(jet: Jet): void {
    const { ta, a, omega } = this.constants;
    if (jet.t >= ta) return;
    jet.f = a * Math.sin(omega * jet.t);
    if (jet.order > 0) jet.g = a * omega * Math.cos(omega * jet.t);
    jet.h = -omega * omega * jet.f;
  }
}
