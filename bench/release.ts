// This checkout's linear algebra beside an earlier commit's, in one process and in alternating rounds.
// Usage: deno task bench release [--commit 7746179] [--sizes 4,32] [--operations solve,eig] [--backends wasm] [--rounds 5]

import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import * as current from "@sauro/sci";
import { FLOPS, type Operation, problem } from "./linalg/problems.ts";
import { bestTime, printTable } from "./support/timing.ts";

type Library = Pick<typeof current, "configure" | "linalg">;

const { values: options } = parseArgs({
  args: Deno.args,
  options: {
    commit: { type: "string", default: "7746179" },
    sizes: { type: "string", default: "4,32,100,500,1000" },
    operations: { type: "string", default: [...Object.keys(FLOPS), "lstsq"].join() },
    backends: { type: "string", default: "wasm,native" },
    rounds: { type: "string", default: "5" },
  },
});

/** Milliseconds for each library, first for the engine to optimise it and then in each round. */
const WARM_UP = 300;
const ROUND = 30;

function run(command: string, ...args: string[]): void {
  const { success, stderr } = new Deno.Command(command, { args, cwd: new URL("..", import.meta.url) }).outputSync();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
}

async function loadCommit(folder: string): Promise<Library> {
  run("git", "archive", `--output=${folder}/source.tar`, options.commit, "src", "ffi");
  run("tar", "-xf", `${folder}/source.tar`, "-C", folder);
  const { configure } = await import(pathToFileURL(`${folder}/src/backend/mod.ts`).href);
  return { configure, linalg: await import(pathToFileURL(`${folder}/src/linalg/mod.ts`).href) };
}

function task({ linalg }: Library, operation: Operation | "lstsq", n: number): () => unknown {
  if (operation === "lstsq") {
    const tall = linalg.Matrix.random(2 * n, n, { distribution: "normal" });
    const b = tall.column(0);
    return () => linalg.lstsq(tall, b);
  }
  const a = new linalg.Matrix(n, n, problem(operation, n).data);
  const b = a.row(0);
  if (operation === "matmul") return () => linalg.matmul(a, a);
  if (operation === "solve") return () => linalg.solve(a, b);
  const decompose: (a: current.Matrix) => unknown = linalg[operation];
  return () => decompose(a);
}

/** The mean time of a call over one round. The best batch would leave out the collection of small calls' garbage. */
function meanTime(task: () => unknown, batch: number): number {
  const start = performance.now();
  for (let call = 0; call < batch; call++) task();
  return (performance.now() - start) / batch;
}

/** The median over the rounds. */
function timeRatio(ours: () => unknown, theirs: () => unknown): number {
  const [, time] = [ours, theirs].map((warming) => bestTime(warming, WARM_UP, 1));
  const batch = Math.ceil(ROUND / time);
  const rounds = time < 1 ? 4 * Number(options.rounds) + 1 : Number(options.rounds);
  const ratios = Array.from({ length: rounds }, () => meanTime(ours, batch) / meanTime(theirs, batch));
  return ratios.sort((a, b) => a - b)[rounds >> 1];
}

function geometricMean(ratios: number[]): number {
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
}

const folder = Deno.makeTempDirSync();
const earlier = await loadCommit(folder).finally(() => Deno.remove(folder, { recursive: true }));
const sizes = options.sizes.split(",").map(Number);
const operations = options.operations.split(",") as (Operation | "lstsq")[];
for (const backend of options.backends.split(",") as current.BackendName[]) {
  await current.configure({ backend });
  await earlier.configure({ backend });
  const ratios = operations.map((name) => sizes.map((n) => timeRatio(task(current, name, n), task(earlier, name, n))));
  console.log(
    `Time as a fraction of ${options.commit}'s on ${backend}: geometric mean ${
      geometricMean(ratios.flat()).toFixed(2)
    }\n`,
  );
  printTable(
    ["n", ...sizes.map(String)],
    ratios.map((row, i) => [operations[i], ...row.map((ratio) => ratio.toFixed(2))]),
  );
}
