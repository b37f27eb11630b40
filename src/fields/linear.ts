import { FieldBase, type Jet } from "./_base.ts";
import type { Schema } from "./_schema.ts";
import type { Field, ParametricField } from "./field.ts";

/** The parameter of {@linkcode Cte}. */
export interface CteOptions {
  /** The value. */
  c: number;
}

const CTE: Schema<CteOptions, CteOptions> = {
  name: "cte",
  title: "Cte",
  required: ["c"],
  prepare: ({ c }) => ({ c }),
};

/** `cte`: the constant F = c. */
export class Cte extends FieldBase<CteOptions, CteOptions> implements ParametricField<CteOptions> {
  /** Validates the parameters. */
  constructor(options: CteOptions) {
    super(CTE, options);
  }

  /** @internal */
  protected evaluate(jet: Jet): void {
    jet.f = this.constants.c;
  }
}

/** A constant with no parameter, so that no one can change it for everyone else. */
export class Fixed extends FieldBase<object, number> {
  constructor(name: "zero" | "one", options: object) {
    super({ name, title: name, required: [], prepare: () => name === "one" ? 1 : 0 }, options);
  }

  /** @internal */
  protected evaluate(jet: Jet): void {
    jet.f = this.constants;
  }
}

/** `zero`: F = 0. */
export const zero: Field = /* @__PURE__ */ new Fixed("zero", {});

/** `one`: F = 1. */
export const one: Field = /* @__PURE__ */ new Fixed("one", {});

/** The parameters of {@linkcode Lin}. */
export interface LinOptions {
  /** The slope. */
  m: number;
  /** The time at which F = 0. Default 0. */
  ts?: number;
}

const LIN: Schema<LinOptions, Required<LinOptions>> = {
  name: "lin",
  title: "Lin",
  required: ["m"],
  optional: ["ts"],
  prepare: ({ m, ts = 0 }) => ({ m, ts }),
};

/** `lin`: the straight line F = m·(t − ts). */
export class Lin extends FieldBase<LinOptions, Required<LinOptions>> implements ParametricField<LinOptions> {
  /** Validates the parameters. */
  constructor(options: LinOptions) {
    super(LIN, options);
  }

  /** @internal */
  protected evaluate(jet: Jet): void {
    const { m, ts } = this.constants;
    jet.f = m * (jet.t - ts);
    jet.g = m;
  }
}
