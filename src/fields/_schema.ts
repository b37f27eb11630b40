import { ArgumentError, asFiniteVector, badArgument, checkBoolean, checkFinite, describe } from "../core/mod.ts";
import { checkField } from "./_arguments.ts";

/** What a parameter holds. */
export type ParameterType = "number" | "flag" | "field" | "list";

/**
 * The parameters of one kind of field.
 *
 * @internal
 */
export interface Schema<Options, Constants> {
  /** The name in the database. */
  name: string;
  /** The class's name, for messages. */
  title: string;
  required: readonly string[];
  optional?: readonly string[];
  /** The parameters that are not numbers. */
  types?: Readonly<Record<string, ParameterType>>;
  /** Checks what the types cannot, and works out what evaluation needs. */
  prepare(options: Options, caller: string): Constants;
}

/** Requires an object that maps names to values. */
export function checkRecord(caller: string, name: string, value: unknown): asserts value is Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value) || ArrayBuffer.isView(value)) {
    throw badArgument(caller, name, "an object", value);
  }
}

/** The type of the parameter `key`. */
export function typeOf(schema: Pick<Schema<never, unknown>, "types">, key: string): ParameterType {
  return schema.types && Object.hasOwn(schema.types, key) ? schema.types[key] : "number";
}

/** A frozen, validated copy of `options`, without those that are undefined. */
export function validated<Options>(caller: string, schema: Schema<Options, unknown>, options: unknown): Options {
  checkRecord(caller, "options", options);
  const { name, required, optional = [] } = schema;
  const refuse = (problem: string): never => {
    const valid = [...required, ...optional.map((key) => `[${key}]`)].join(", ") || "no parameter";
    throw new ArgumentError(`${caller}: ${problem}; ${name} takes ${valid}`);
  };
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [key] of given) {
    if (!required.includes(key) && !optional.includes(key)) refuse(`unknown parameter ${describe(key)}`);
  }
  for (const key of required) {
    if (!given.some(([other]) => other === key)) refuse(`parameter ${describe(key)} is missing`);
  }
  return Object.freeze(Object.fromEntries(given.map(([key, value]) => {
    const type = typeOf(schema, key);
    if (type === "list") return [key, Object.freeze([...asFiniteVector(caller, key, value as number[])])];
    if (type === "field") checkField(caller, key, value);
    else if (type === "flag") checkBoolean(caller, key, value);
    else checkFinite(caller, key, value);
    return [key, value];
  }))) as Options;
}
