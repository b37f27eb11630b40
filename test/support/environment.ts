// What this machine can test. With SAURO_REQUIRE_ALL set, as in CI, a test that would be ignored fails instead,
// unless it is for want of the reference data and SAURO_WITHOUT_DATA is set too.

import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { loadNative } from "../../ffi/mod.ts";

const native = loadNative();
const dataFolder = Deno.env.get("SAURO_DATA") ?? fileURLToPath(new URL("../../../shared/data", import.meta.url));

export const hasNative = "blas" in native && native.lapack !== undefined;
export const hasData = existsSync(`${dataFolder}/SOURCES.md`);

/** The path of a reference data file, such as "nist/Longley.json". */
export const dataPath = (name) => `${dataFolder}/${name}`;

/** A test that needs things that may be missing: `needs` maps the name of each to whether it is there. */
export function testNeeding(needs, name, fn) {
  const missing = Object.keys(needs).filter((need) => !needs[need]);
  const isExcused = missing.includes("the reference data") && Deno.env.get("SAURO_WITHOUT_DATA");
  if (missing.length === 0 || isExcused || !Deno.env.get("SAURO_REQUIRE_ALL")) {
    return Deno.test({ name, ignore: missing.length > 0, fn });
  }
  Deno.test(name, () => {
    throw new Error(`SAURO_REQUIRE_ALL is set, but this test lacks ${missing.join(" and ")}`);
  });
}

/** A test that reads the reference data. */
export const testWithData = (name, fn) => testNeeding({ "the reference data": hasData }, name, fn);

/** A test that needs OpenBLAS and LAPACKE. */
export const testWithNative = (name, fn) => testNeeding({ "the system libraries": hasNative }, name, fn);
