// Compiles each src/**/name.simd.ts, which is AssemblyScript, into name.generated.ts beside it.
// Usage: deno task build:wasm [--check] [part of a path]. With --check it only verifies that the results are current.

import asc from "assemblyscript/asc";
import { Buffer } from "node:buffer";
import { readdirSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { writeOrCheck } from "./generated.ts";

const ROOT = new URL("../../", import.meta.url);

async function compile(path: string, features: string): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  let text = "";
  const { error, stderr } = await asc.main([
    path,
    ...["--baseDir", fileURLToPath(ROOT), "--outFile", "kernels.wasm", "--textFile", "kernels.wat"],
    ...["-O3", "--converge", "--noAssert", "--runtime", "stub", "--enable", features],
    ...["--importMemory", "--noExportMemory", "--initialMemory", "1", "--maximumMemory", "65536"],
  ], {
    // AssemblyScript wants import paths without the ".ts" that Deno's tools require.
    readFile: (name: string, baseDir: string): Promise<string | null> =>
      Deno.readTextFile(`${baseDir}/${name}`).then((source) => source.replaceAll('.ts";', '";'), () => null),
    writeFile(_name: string, contents: Uint8Array | string): void {
      if (typeof contents === "string") text = contents;
      else binary = contents;
    },
  });
  if (error || !binary) throw new Error(`asc failed on ${path}:\n${stderr}`);
  if (/^\s*\(data /m.test(text)) {
    throw new Error(
      `${path} has static data, such as a table or one of Math's, but the memory belongs to the workspace`,
    );
  }
  return binary;
}

/** Where the imported memory's limits flag is: setting one bit there makes the module take a shared memory. */
function limitsFlagOffset(binary: Uint8Array): number {
  const importEntry = Buffer.from("\x03env\x06memory\x02\x01", "latin1");
  const start = Buffer.from(binary).indexOf(importEntry);
  if (start < 0) throw new Error("the module does not import env.memory with a maximum size");
  return start + importEntry.length - 1;
}

function literal(binary: Uint8Array): string {
  return `{ limitsFlag: ${limitsFlagOffset(binary)}, base64: "${Buffer.from(binary).toString("base64")}" }`;
}

async function generate(path: string): Promise<string> {
  const portable = literal(await compile(path, "simd"));
  const relaxed = literal(await compile(path, "simd,relaxed-simd"));
  const typeHome = path.startsWith("src/backend/") ? "src/backend/kernel_set.ts" : "src/backend/mod.ts";
  return [
    `// Generated from ${posix.basename(path)} by \`deno task build:wasm\`. Do not edit.\n`,
    `import type { SimdBinary } from "${posix.relative(posix.dirname(path), typeHome)}";\n`,
    `const portable = ${portable};`,
    `const relaxed = ${relaxed === portable ? "portable" : relaxed};\n`,
    "export const SIMD: SimdBinary = { relaxed, portable };\n",
  ].join("\n");
}

const wanted = Deno.args.find((argument) => !argument.startsWith("--")) ?? "";
const sources = readdirSync(new URL("src", ROOT), { recursive: true, encoding: "utf8" })
  .map((name) => `src/${name.replaceAll("\\", "/")}`)
  .filter((path) => path.endsWith(".simd.ts") && path.includes(wanted));
for (const path of sources) {
  await writeOrCheck(new URL(path.replace(".simd.ts", ".generated.ts"), ROOT), await generate(path), "build:wasm");
}
