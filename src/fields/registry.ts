import { badArgument, checkFunction, checkOptions, checkString } from "../core/mod.ts";
import { checkField } from "./_arguments.ts";
import { addToCatalogue, checkFieldName, connectedField, constructField, fieldNames } from "./_catalogue.ts";
import { Registered } from "./_registered.ts";
import type { Field, ParametricField } from "./field.ts";
import type { P, POptions } from "./p.ts";
import { checkNames, Params } from "./params.ts";

/** The parameters of a field given to {@linkcode registerField}. */
export interface RegisterFieldOptions {
  /** The numbers that must be given. */
  required?: readonly string[];
  /** The numbers that may be given. */
  optional?: readonly string[];
  /** The fields that must be given. */
  operands?: readonly string[];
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
  checkFieldName(name);
  if (params instanceof Params) return connectedField(name, params);
  if (Array.isArray(params)) return connectedField(name, new Params(params));
  return constructField(name, params as Record<string, unknown>);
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
  addToCatalogue(name, (values) => new Registered(schema, values));
}
