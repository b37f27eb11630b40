// Bundles the program of /async's workers, with all of /linalg, into a string. With --check it only verifies that it is current.

import { build, stop } from "esbuild";
import { fileURLToPath } from "node:url";
import { writeOrCheck } from "./generated.ts";

const folder = new URL("../../src/async/", import.meta.url);
const { outputFiles: [bundle] } = await build({
  stdin: {
    contents: 'import { serve } from "./_worker.ts"; const threads = require("node:worker_threads");' +
      "serve(threads.parentPort, threads.workerData);",
    resolveDir: fileURLToPath(folder),
  },
  bundle: true,
  format: "iife",
  platform: "node",
  target: "node20",
  minify: true,
  lineLimit: 1000,
  write: false,
});
await stop();

// A line of source for each line of the bundle keeps diffs and tools that read by the line workable.
const lines = bundle.text.trimEnd().split("\n").map((line) => `  ${JSON.stringify(line)},\n`).join("");
await writeOrCheck(
  new URL("worker.generated.ts", folder),
  "// Generated from _worker.ts by `deno task build:worker`. Do not edit.\n\n" +
    `/** The program that each worker runs. */\nexport const WORKER_SOURCE: string = [\n${lines}].join("\\n");\n`,
  "build:worker",
);
