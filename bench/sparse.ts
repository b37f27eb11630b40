// Sparse solvers against SciPy, CHOLMOD and mathjs. Each time is that of a first call in a fresh process, ordering included.
// Usage: deno task bench sparse [part…]. The parts are lu, modes and mathjs, and, only when named, square, cube and million.

import { fileURLToPath } from "node:url";
import type { SparseMatrix } from "@sauro/sci/sparse";
import { loadNative } from "../ffi/mod.ts";
import type { Outcome } from "./sparse/job.ts";
import { cube, save, square, triangleMass } from "./sparse/problems.ts";
import { runPython } from "./support/python.ts";
import { figure, printTable } from "./support/timing.ts";

const MATHJS_SECONDS = 8;

/** A contender gets up to this many processes, or as many as it starts within this time, and its best one counts. */
const MAX_RUNS = 3;
const RUN_SECONDS = 3;

const BACKENDS = "blas" in loadNative() ? ["wasm", "native"] : ["wasm"];

type Contenders = Map<string, Outcome | undefined>;

const folder = await Deno.makeTempDir();
const inBench = (name: string): URL => new URL(`sparse/${name}`, import.meta.url);

/** What a program prints, or undefined if it is stopped at the time limit. */
async function outcomeOf(program: string, args: string[], seconds: number = 600): Promise<Outcome | undefined> {
  const signal = AbortSignal.timeout(1000 * seconds);
  const { success, stdout } = await new Deno.Command(program, { args, signal, stderr: "inherit" }).output();
  if (success) return JSON.parse(new TextDecoder().decode(stdout));
  if (signal.aborted) return undefined;
  throw new Error(`${program} ${args.join(" ")} failed`);
}

async function bestOf(run: () => Promise<Outcome | undefined>): Promise<Outcome | undefined> {
  let best: Outcome | undefined;
  let spent = 0;
  for (let runs = 0; runs < MAX_RUNS && spent < RUN_SECONDS; runs++) {
    const outcome = await run();
    if (!outcome) break;
    spent += outcome.seconds;
    if (!best || outcome.seconds < best.seconds) best = outcome;
  }
  return best;
}

function runJob(args: string[], seconds?: number): Promise<Outcome | undefined> {
  return bestOf(() => outcomeOf(Deno.execPath(), ["run", "-A", fileURLToPath(inBench("job.ts")), ...args], seconds));
}

async function runCholmod(path: string): Promise<Outcome | undefined> {
  const program = `${folder}/cholmod`;
  const args = ["-O2", "-o", program, fileURLToPath(inBench("cholmod.c")), "-lcholmod"];
  const isBuilt = await Promise.try(() => new Deno.Command("cc", { args }).output())
    .then(({ success }) => success, () => false);
  if (isBuilt) return bestOf(() => outcomeOf(program, [path]));
  console.error("Skipping CHOLMOD: it needs a C compiler and its headers (Debian: libsuitesparse-dev).");
  return undefined;
}

async function saved(...matrices: SparseMatrix[]): Promise<string[]> {
  const paths = matrices.map((_, k) => `${folder}/matrix${k}`);
  for (const [k, matrix] of matrices.entries()) await save(paths[k], matrix);
  return paths;
}

async function runSauro(task: string, paths: string[]): Promise<Contenders> {
  const contenders: Contenders = new Map();
  for (const backend of BACKENDS) contenders.set(backend, await runJob([backend, task, ...paths]));
  return contenders;
}

/** Prints each contender's time, as a ratio to each peer's too, after checking that they all agree. */
function report(title: string, ours: Contenders, peers: Contenders): void {
  const finished = [...ours, ...peers].filter((pair): pair is [string, Outcome] => pair[1] !== undefined);
  const finishedPeers = finished.filter(([name]) => peers.has(name));
  const hasEntries = finished.some(([, { entries }]) => entries);
  const rows = finished.map(([name, { seconds, checksum, entries, peakBytes }]) => {
    if (!(Math.abs(checksum / finished[0][1].checksum - 1) < 1e-8)) throw new Error(`${title}: ${name} disagrees`);
    const ratios = finishedPeers.map(([, peer]) => figure(seconds / peer.seconds));
    const memory = entries && peakBytes ? figure(peakBytes / (8 * entries)) : "";
    const sizes = hasEntries ? [entries ? figure(entries / 1e6) : "", memory] : [];
    return [name, figure(seconds), ...ratios, ...sizes];
  });
  const sizeTitles = hasEntries ? ["Million entries in L", "Peak memory / L"] : [];
  printTable([title, "Seconds", ...finishedPeers.map(([name]) => `Time / ${name}`), ...sizeTitles], rows);
}

async function compare(title: string, task: string, ...matrices: SparseMatrix[]): Promise<void> {
  const paths = await saved(...matrices);
  const ours = await runSauro(task, paths);
  const scipy = await bestOf(() => runPython<Outcome>(inBench("peer.py"), [task, ...paths]));
  const peers: Contenders = new Map([["SciPy", scipy]]);
  if (task === "cholesky") peers.set("CHOLMOD", await runCholmod(paths[0]));
  report(title, ours, peers);
}

async function compareWithMathjs(): Promise<void> {
  for (const side of [100, 300]) {
    const paths = await saved(square(side));
    const peer = await runJob(["mathjs", "solve", ...paths], MATHJS_SECONDS);
    report(`Poisson, ${side}²`, await runSauro("solve", paths), new Map([["mathjs", peer]]));
    if (!peer) console.log(`mathjs was stopped after ${MATHJS_SECONDS} s.\n`);
  }
}

const PARTS: Record<string, () => Promise<void>> = {
  lu: () => compare("Convection–diffusion, 300²", "solve", square(300, 0.6)),
  modes: () => compare("Six modes of a membrane, 317² nodes", "modes", square(317), triangleMass(317)),
  mathjs: compareWithMathjs,
  square: () => compare("Poisson, 700²", "cholesky", square(700)),
  cube: () => compare("Poisson, 35³", "cholesky", cube(35)),
  million: async () => report("Poisson, 1000²", await runSauro("cholesky", await saved(square(1000))), new Map()),
};

try {
  for (const part of Deno.args.length > 0 ? Deno.args : ["lu", "modes", "mathjs"]) {
    if (!Object.hasOwn(PARTS, part)) throw new Error(`There is no part "${part}". There are: ${Object.keys(PARTS)}.`);
    await PARTS[part]();
  }
} finally {
  await Deno.remove(folder, { recursive: true });
}
