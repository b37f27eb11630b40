import { createHash } from "node:crypto";
import { assert } from "../support/assert.ts";

/** What NumPy, SciPy and pandas read; see tools/fixtures/io_references.py. */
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

export const fixture = (name) => new URL(`../fixtures/io/${name}`, import.meta.url);

/** A stream of the text or bytes, in chunks of `size` bytes. */
export function streamOf(source, size = 65_521) {
  const bytes = typeof source === "string" ? new TextEncoder().encode(source) : new Uint8Array(source);
  const count = Math.ceil(bytes.length / size);
  return ReadableStream.from(Array.from({ length: count }, (_, i) => bytes.subarray(i * size, (i + 1) * size)));
}

export const rejects = (promise, message, name = "ParseError") => assert.rejects(promise, { name, message });

/** Changes one byte after another, and has each result read or refused with a `ParseError`. */
export async function survivesDamage(bytes, step, read) {
  for (let place = 0; place < bytes.length; place += step) {
    const damaged = bytes.slice();
    damaged[place] ^= 1 << place % 8;
    await read(damaged).catch((error) => assert.equal(error.name, "ParseError", `byte ${place}: ${error.stack}`));
  }
}
