import { configure, setShortcuts } from "../../src/backend/mod.ts";
import { hasData, hasNative, testNeeding } from "./environment.ts";

/** Runs `fn` under `configure(options)`, with even the tiniest problem going to that backend. */
export async function onBackend(options, fn) {
  await configure(options);
  setShortcuts(false);
  try {
    return await fn();
  } finally {
    setShortcuts(true);
    await configure();
  }
}

/** One test for each backend. Pass `{ data: true }` if it reads the reference data. */
export function testOnBackends(name, fn, { data = false } = {}) {
  for (const backend of ["ts", "wasm", "native"]) {
    const needs = { "the system libraries": backend !== "native" || hasNative, "the reference data": !data || hasData };
    testNeeding(needs, `${name} [${backend}]`, () => onBackend({ backend }, () => fn(backend)));
  }
}
