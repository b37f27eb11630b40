import { ArgumentError, badArgument, checkFunction, checkOptions, checkString, describe } from "../core/mod.ts";
import { checkField } from "./_arguments.ts";
import { pointsOf } from "./_pts_params.ts";
import { Registered } from "./_registered.ts";
import { Add, Mul } from "./combinations.ts";
import { Exc1, Exc2 } from "./excitations.ts";
import type { Field, ParametricField } from "./field.ts";
import { Cte, Fixed, Lin } from "./linear.ts";
import type { P, POptions } from "./p.ts";
import { checkNames, Params } from "./params.ts";
import { Xpoly1, Xpoly2 } from "./polynomials.ts";
import { Pts } from "./pts.ts";
import { Pulse, Rmp, Srmps } from "./ramps.ts";
import { RefDecGen, RefDecSp1, RefIncRL1 } from "./reference_curves.ts";
import { Cdist, Halo } from "./spheres.ts";
import { Cos, CutSin, Sin } from "./waves.ts";

/** The parameters of a field given to {@linkcode registerField}. */
export interface RegisterFieldOptions {
  /** The numbers that must be given. */
  required?: readonly string[];
  /** The numbers that may be given. */
  optional?: readonly string[];
  /** The fields that must be given. */
  operands?: readonly string[];
}

const CLASSES: Record<string, new (options: never) => unknown> = {
  "add": Add,
  "cdist": Cdist,
  "cos": Cos,
  "cte": Cte,
  "cut-sin": CutSin,
  "exc1": Exc1,
  "exc2": Exc2,
  "halo": Halo,
  "lin": Lin,
  "mul": Mul,
  "pts": Pts,
  "pulse": Pulse,
  "ref-dec-gen": RefDecGen,
  "ref-dec-sp1": RefDecSp1,
  "ref-inc-rl1": RefIncRL1,
  "rmp": Rmp,
  "sin": Sin,
  "srmps": Srmps,
  "xpoly1": Xpoly1,
  "xpoly2": Xpoly2,
};

// In a list of parameters, these act by their presence alone.
const FLAGS = new Map([["cut-sin", "cps"], ["xpoly1", "2D"], ["xpoly2", "2D"]]);

const registered = new Map<string, (options: Record<string, unknown>) => ParametricField>();

/** The names that {@linkcode createField} knows, sorted. */
export function fieldNames(): string[] {
  return [...Object.keys(CLASSES), "one", "zero", ...registered.keys()].sort();
}

function construct(name: string, options: Record<string, unknown>): ParametricField {
  if (name === "zero" || name === "one") return new Fixed(name, options) as ParametricField;
  return registered.get(name)?.(options) ?? new CLASSES[name](options as never) as ParametricField;
}

function connected(name: string, params: Params): ParametricField {
  const flag = FLAGS.get(name), flags = flag && params.find(flag) && { [flag]: true };
  const field = construct(name, name === "pts" ? { ...pointsOf("Pts", params) } : { ...params.toOptions(), ...flags });
  const changes = (p: P): Record<string, unknown> => name === "pts" ? { ...pointsOf("Pts", params) } : { [p.n]: p.v };
  for (const p of params) {
    if (name !== "pts" && (p.n === flag || p.fcn || params.find(p.n) !== p)) continue;
    // Connecting assigns the value at once, which the new field already has.
    let live = false;
    p.connect({
      set value(_: number) {
        if (live) field.set(changes(p));
      },
    }, "value");
    live = true;
  }
  return field;
}

/**
 * Makes a field by name, from a list of parameters or from the options of its class. A field made from `Params` stays
 * connected to them.
 *
 * @throws {ArgumentError} listing the valid names, if the field or a parameter is unknown, or a parameter is missing.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createField, Params } from "@sauro/sci/fields";
 * const params = new Params([{ n: "m", v: 2 }]), line = createField("lin", params);
 * params.setValue("m", 5);
 * assert.equal(line.f(3), 15);
 * ```
 */
export function createField(
  name: string,
  params: Params | readonly (P | POptions)[] | Record<string, unknown> = {},
): ParametricField {
  const names = fieldNames();
  if (!names.includes(name)) {
    throw new ArgumentError(`createField: unknown field ${describe(name)}; the fields are ${names.join(", ")}`);
  }
  if (params instanceof Params) return connected(name, params);
  return Array.isArray(params)
    ? connected(name, new Params(params))
    : construct(name, params as Record<string, unknown>);
}

/**
 * Adds a field to those that {@linkcode createField} and `parseField` know. `create` gets validated parameters, and is
 * called again whenever one of them changes.
 *
 * @throws {ArgumentError} if the name is taken.
 */
export function registerField<Options = Record<string, number>>(
  name: string,
  create: (options: Options) => Field,
  options: RegisterFieldOptions = {},
): void {
  const caller = "registerField";
  checkString(caller, "name", name);
  if (name === "" || fieldNames().includes(name)) throw badArgument(caller, "name", "a name not yet in use", name);
  checkFunction(caller, "create", create);
  checkOptions(caller, options, ["required", "optional", "operands"]);
  const { required = [], optional = [], operands = [] } = options;
  for (const [key, names] of Object.entries({ required, optional, operands })) checkNames(caller, key, names);
  const schema = {
    name,
    title: name,
    required: [...required, ...operands],
    optional: [...optional],
    types: Object.fromEntries(operands.map((key) => [key, "field" as const])),
    prepare(values: Record<string, unknown>, caller: string): Field {
      const field = create(values as Options);
      checkField(caller, "the result of create", field);
      return field;
    },
  };
  registered.set(name, (values) => new Registered(schema, values));
}
