// Reads the JSON of parameters and fields, which nest in each other.

import {
  ArgumentError,
  describe,
  DimensionError,
  messageOf,
  ParseError,
  SAVED_FORMAT,
  SavedFields,
} from "../core/mod.ts";
import { decodeUnicode } from "../file_access/mod.ts";
import { checkFieldName, connectedField, constructField } from "./_catalogue.ts";
import type { ParametricField } from "./field.ts";
import { P, type POptions } from "./p.ts";

const MAX_DEPTH = 100;
const DEFINITION_KEYS = ["name", "params", "format", "type"];

function parsed(caller: string, source: unknown): unknown {
  if (source instanceof Uint8Array) source = decodeUnicode(caller, source);
  try {
    return typeof source === "string" ? JSON.parse(source.replace(/^\uFEFF/, "")) : source;
  } catch (cause) {
    throw new ParseError(`${caller}: the text is not valid JSON: ${messageOf(cause)}`, { cause });
  }
}

/** Runs a constructor, whose complaints are here about the file and not about the program. */
function located<T>(caller: string, path: string, construct: () => T): T {
  try {
    return construct();
  } catch (cause) {
    if (!(cause instanceof ArgumentError || cause instanceof DimensionError)) throw cause;
    throw new ParseError(`${caller}: at ${path}: ${cause.message}`, { cause });
  }
}

function paramsAt(caller: string, items: unknown[], path: string, depth: number): P[] {
  return Array.from(items, (item, i) => {
    const place = `${path}[${i}]`, fields = new SavedFields(caller, item, place);
    // A null member is an absent one, but a null value is a lost number and must not become the default, 0.
    const options = Object.fromEntries(
      fields.keys().filter((key) => fields.has(key) || key.toLowerCase() === "v").map((
        key,
      ) => [key.toLowerCase(), fields.raw(key)]),
    );
    if (options.fcn !== undefined) options.fcn = fieldAt(caller, options.fcn, `${place}.fcn`, depth + 1);
    return located(caller, place, () => new P(options as unknown as POptions));
  });
}

function fieldAt(caller: string, source: unknown, path: string, depth: number): ParametricField {
  if (depth > MAX_DEPTH) throw new ParseError(`${caller}: fields are nested more than ${MAX_DEPTH} deep`);
  const fields = new SavedFields(caller, source, path);
  if (fields.has("format") && fields.integer("format", 1) > SAVED_FORMAT) {
    throw fields.invalid("format", `at most ${SAVED_FORMAT} (upgrade Sauro to open it)`);
  }
  if (fields.has("type")) fields.choice("type", ["Field"]);
  const stray = fields.keys().find((key) => !DEFINITION_KEYS.includes(key));
  if (stray !== undefined) {
    throw new ParseError(`${caller}: ${path} has the unknown key ${describe(stray)}; a field has a name and params`);
  }
  const name = fields.raw("name"), saved = fields.raw("params") ?? {}, place = `${path}.params`;
  if (typeof name !== "string") throw fields.invalid("name", "a string");
  if (typeof saved !== "object") throw fields.invalid("params", "an array or an object");
  const params = Array.isArray(saved) ? paramsAt(caller, saved, place, depth) : Object.fromEntries(
    Object.entries(saved).map(([key, value]) => {
      const nested = typeof value === "object" && value !== null && !Array.isArray(value);
      return [key, nested ? fieldAt(caller, value, `${place}.${key}`, depth + 1) : value];
    }),
  );
  return located(caller, path, () => {
    checkFieldName(name);
    return Array.isArray(params) ? connectedField(name, params) : constructField(name, params);
  });
}

/** The parameters in an array, or in its JSON. */
export function loadParams(caller: string, source: unknown): P[] {
  const items = parsed(caller, source);
  if (!Array.isArray(items)) throw new ParseError(`${caller}: params must be an array, but is ${describe(items)}`);
  return paramsAt(caller, items, "params", 0);
}

/** The field in a definition, or in its JSON. */
export function loadField(caller: string, source: unknown): ParametricField {
  return fieldAt(caller, parsed(caller, source), "field", 1);
}
