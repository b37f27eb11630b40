import { ArgumentError, badArgument, describe, type SavedObject, saveObject } from "../core/mod.ts";
import { isField, zeroGradient } from "./_arguments.ts";
import { checkRecord, type Schema, validated } from "./_schema.ts";
import type { Field, ParametricField } from "./field.ts";

/** The definition of a field that has one. */
export function definitionOf(caller: string, name: string, field: unknown): SavedObject {
  if (field instanceof FieldBase) return field.toJSON();
  throw new ArgumentError(`${caller}: ${name} cannot be saved, being neither a built-in field nor a registered one`);
}

/**
 * A time, and F, G and H at it. Numbers travel between fields in this one object, because the engine would allocate a box
 * for each that crossed a call as an argument or a result.
 *
 * @internal
 */
export class Jet {
  /** The highest derivative that is wanted. The others may be left wrong. */
  order = 0;
  t = NaN;
  f = NaN;
  g = NaN;
  h = NaN;
}

const jet = /* @__PURE__ */ new Jet();

/** A user's field may evaluate others at other times, so the jet is written only after it has returned. */
function evaluateForeign(field: Field, jet: Jet, x: ArrayLike<number> | undefined): void {
  const { t, order } = jet, f = field.f(t, x), g = order > 0 ? field.g(t, x) : 0, h = order > 1 ? field.h(t, x) : 0;
  if (typeof f !== "number" || typeof g !== "number" || typeof h !== "number") {
    throw new ArgumentError(`Field: f, g and h must return numbers, but gave ${[f, g, h].map(describe).join(", ")}`);
  }
  jet.order = order;
  jet.t = t;
  jet.f = f;
  jet.g = g;
  jet.h = h;
}

/**
 * Keeps a field's parameters and checks the arguments of its methods. The gradient is zero unless a subclass defines it.
 *
 * @internal
 */
export abstract class FieldBase<Options extends object, Constants = unknown> implements ParametricField<Options> {
  readonly #schema: Schema<Options, Constants>;
  readonly #gradCaller: string;
  #options: Options;
  /** What `schema.prepare` made of the options. */
  protected constants: Constants;

  /** Validates the options. */
  protected constructor(schema: Schema<Options, Constants>, options: Options) {
    const { title } = schema;
    this.#schema = schema;
    this.#gradCaller = `${title}.grad`;
    this.#options = validated(title, schema, options);
    this.constants = schema.prepare(this.#options, title);
  }

  /** The name that `createField` knows it by. */
  get name(): string {
    return this.#schema.name;
  }

  /** The parameters in force. */
  get options(): Readonly<Options> {
    return this.#options;
  }

  /** Changes some of the parameters. */
  set(changes: Partial<Options>): void {
    const caller = `${this.#schema.title}.set`;
    checkRecord(caller, "changes", changes);
    const options = validated(caller, this.#schema, { ...this.#options, ...changes });
    // A Set's iterator also visits what is added on the way.
    const operands = new Set<unknown>(Object.values(options));
    for (const operand of operands) {
      if (operand === this) throw new ArgumentError(`${caller}: a field cannot be an operand of itself`);
      if (operand instanceof FieldBase) Object.values(operand.options).forEach((inner) => operands.add(inner));
    }
    this.constants = this.#schema.prepare(options, caller);
    this.#options = options;
  }

  /** Writes F, G and H at `jet.t` into the jet, where they start as zeros. */
  protected abstract evaluate(jet: Jet, x: ArrayLike<number> | undefined): void;

  /** Evaluates any field into the jet. */
  protected static evaluate(field: Field, jet: Jet, x: ArrayLike<number> | undefined): void {
    if (!(field instanceof FieldBase)) return evaluateForeign(field, jet, x);
    jet.f = jet.g = jet.h = 0;
    field.evaluate(jet, x);
  }

  #refuse(method: string, t: unknown): never {
    throw badArgument(`${this.#schema.title}.${method}`, "t", "a finite number", t);
  }

  #start(order: number, x: ArrayLike<number> | undefined): void {
    if (!Number.isFinite(jet.t)) this.#refuse("fgh"[order], jet.t);
    jet.order = order;
    jet.f = jet.g = jet.h = 0;
    this.evaluate(jet, x);
  }

  /** The value F. */
  f(t: number, x?: ArrayLike<number>): number {
    jet.t = typeof t === "number" ? t : this.#refuse("f", t);
    this.#start(0, x);
    return jet.f;
  }

  /** G = ∂F/∂t. */
  g(t: number, x?: ArrayLike<number>): number {
    jet.t = typeof t === "number" ? t : this.#refuse("g", t);
    this.#start(1, x);
    return jet.g;
  }

  /** H = ∂²F/∂t². */
  h(t: number, x?: ArrayLike<number>): number {
    jet.t = typeof t === "number" ? t : this.#refuse("h", t);
    this.#start(2, x);
    return jet.h;
  }

  /** The gradient ∂F/∂x. */
  grad(t: number, x: ArrayLike<number>, out?: Float64Array): Float64Array {
    return zeroGradient(this.#gradCaller, t, x, 0, out);
  }

  /** The definition that `parseField` reads. */
  toJSON(): SavedObject {
    const save = ([key, value]: [string, unknown]): unknown[] => [
      key,
      isField(value) ? definitionOf(`${this.#schema.title}.toJSON`, key, value) : value,
    ];
    return saveObject("Field", {
      name: this.name,
      params: Object.fromEntries(Object.entries(this.#options).map(save)),
    });
  }
}
