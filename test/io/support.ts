import { createHash } from "node:crypto";
import { assert } from "../support/assert.ts";

/** What NumPy, SciPy and pandas read; see tools/io_fixtures.py. */
export const python = JSON.parse(Deno.readTextFileSync(new URL("../fixtures/io/python.json", import.meta.url)));

export const digest = (values) =>
  createHash("sha256").update(values.map((value) => Number.isNaN(value) ? Infinity : value + 0)).digest("hex").slice(
    0,
    16,
  );

/** Each column by name, as numbers where it holds them. */
export const contents = (table) =>
  Object.fromEntries(
    table.columns.map((
      name,
    ) => [name, table.numericColumns.includes(name) ? [...table.numbers(name)] : table.strings(name)]),
  );

export const refuses = (action, message, name = "ParseError") => assert.throws(action, { name, message });

export async function inTemporaryFolder(action) {
  const folder = await Deno.makeTempDir();
  try {
    await action(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Runs a parser on damaged input, which it must read or refuse with a `ParseError`. */
export function survives(parse) {
  try {
    parse();
  } catch (error) {
    assert.equal(error.name, "ParseError", error.stack);
  }
}
