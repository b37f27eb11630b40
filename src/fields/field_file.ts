import { readBytes, writeAtomically } from "../file_access/mod.ts";
import { definitionOf } from "./_base.ts";
import { loadField } from "./_definition.ts";
import type { Field, ParametricField } from "./field.ts";

/**
 * The field that `{ "name": …, "params": … }` defines, given as an object or as JSON. `params` is an array of parameters
 * or an object of options, and in either an operand is a definition itself.
 *
 * @throws {ParseError} naming the place of the fault.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { parseField } from "@sauro/sci/fields";
 * const line = { name: "lin", params: [{ n: "m", v: 3 }] };
 * assert.equal(parseField({ name: "mul", params: { fa: line, fb: line } }).h(1), 18);
 * ```
 */
export function parseField(source: string | Uint8Array | object): ParametricField {
  return loadField("parseField", source);
}

/** The JSON definition of a built-in or registered field. */
export function formatField(field: Field): string {
  return `${JSON.stringify(definitionOf("formatField", "field", field), null, 2)}\n`;
}

/** {@linkcode parseField} of a file. */
export async function readField(path: string | URL): Promise<ParametricField> {
  return loadField("readField", await readBytes("readField", path));
}

/** Writes {@linkcode formatField} to a file. */
export async function writeField(path: string | URL, field: Field): Promise<void> {
  await writeAtomically("writeField", path, formatField(field));
}
