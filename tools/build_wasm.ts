// Compiles kernels/ and embeds the result in the library. With --check it only verifies that the embedded copy is current.

import asc from "assemblyscript/asc";
import { Buffer } from "node:buffer";
import { fileURLToPath } from "node:url";
import { writeOrCheck } from "./generated.ts";

const TARGET = new URL("../src/backend/wasm/binary.generated.ts", import.meta.url);

async function compile(features: string): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main([
    "mod.ts",
    ...["--baseDir", fileURLToPath(new URL("../kernels", import.meta.url)), "--outFile", "kernels.wasm"],
    ...["-O3", "--converge", "--noAssert", "--runtime", "stub", "--enable", features],
    ...["--importMemory", "--noExportMemory", "--initialMemory", "1", "--maximumMemory", "65536"],
  ], {
    // AssemblyScript wants import paths without the ".ts" that Deno's tools require.
    readFile: (name: string, baseDir: string): Promise<string | null> =>
      Deno.readTextFile(`${baseDir}/${name}`).then((text) => text.replaceAll('.ts";', '";'), () => null),
    writeFile(_name: string, contents: Uint8Array | string): void {
      if (typeof contents !== "string") binary = contents;
    },
  });
  if (error || !binary) throw new Error(`asc failed:\n${stderr}`);
  return binary;
}

/** Where the imported memory's limits flag is: setting one bit there makes the module take a shared memory. */
function limitsFlagOffset(binary: Uint8Array): number {
  const importEntry = Buffer.from("\x03env\x06memory\x02\x01", "latin1");
  const start = Buffer.from(binary).indexOf(importEntry);
  if (start < 0) throw new Error("the module does not import env.memory with a maximum size");
  return start + importEntry.length - 1;
}

function declaration(name: string, doc: string, binary: Uint8Array): string {
  return `/** ${doc} */\nexport const ${name}: Binary = {\n  limitsFlag: ${limitsFlagOffset(binary)},\n` +
    `  base64: "${Buffer.from(binary).toString("base64")}",\n};\n`;
}

const source = [
  "// Generated from kernels/ by `deno task build:wasm`. Do not edit.\n",
  "/** A compiled module, and the offset of its memory's limits flag. */\n" +
  "export interface Binary {\n  limitsFlag: number;\n  base64: string;\n}\n",
  declaration("RELAXED_SIMD", "The kernels with fused multiply-add.", await compile("simd,relaxed-simd")),
  declaration("PLAIN_SIMD", "The kernels for engines without relaxed SIMD.", await compile("simd")),
].join("\n");

await writeOrCheck(TARGET, source, "build:wasm");
