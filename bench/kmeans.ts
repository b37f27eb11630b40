// Kmeans beside scikit-learn and ml-kmeans, and how its time and memory grow with the rows. The samples have no clusters,
// which is the hardest case for bounds on distances.
// Usage: deno task bench kmeans [sklearn] [scaling] [ml-kmeans]. The last is slow, and runs only when named.

import { kmeans } from "ml-kmeans";
import { configure, Matrix } from "@sauro/sci";
import { Data, Kmeans } from "@sauro/sci/ml";
import { runPython } from "./support/python.ts";
import { bestTime, figure, printTable } from "./support/timing.ts";

const ROWS = 200_000;
const COLS = 50;
const CLASSES = 16;
const ROUNDS = 20;

function samplesOf(rows: number): Matrix {
  return Matrix.random(rows, COLS, { seed: 0, distribution: "normal" });
}

/** Validates the data, trains from its first rows and returns the inertia. */
function cluster(x: Matrix): number {
  const model = new Kmeans(new Data(x), CLASSES);
  model.setCentroids(x.slice(0, CLASSES));
  if (model.train({ maxIterations: ROUNDS }) !== ROUNDS) throw new Error("k-means stopped early");
  return model.inertia;
}

async function besideSklearn(x: Matrix): Promise<void> {
  const path = await Deno.makeTempFile();
  await Deno.writeFile(path, new Uint8Array(x.data.buffer));
  const peer = await runPython<{ version: string; time: number; inertia: number }>(
    new URL("kmeans/sklearn_times.py", import.meta.url),
    [path, ...[COLS, CLASSES, ROUNDS].map(String)],
  ).finally(() => Deno.remove(path));
  if (!peer) return;
  const rows: string[][] = [];
  for (const backend of ["native", "wasm"] as const) {
    await configure({ backend });
    if (!(Math.abs(cluster(x) / peer.inertia - 1) < 1e-9)) throw new Error("Kmeans disagrees with scikit-learn");
    const time = bestTime(() => cluster(x), 500, 5);
    rows.push([backend, figure(time), figure(peer.time), figure(time / peer.time)]);
  }
  printTable(["Backend", "Kmeans, ms", `scikit-learn ${peer.version}, ms`, "Ratio"], rows);
}

async function besideMlKmeans(x: Matrix): Promise<void> {
  const table = x.toArray();
  const options = { initialization: table.slice(0, CLASSES), maxIterations: ROUNDS, tolerance: 0 };
  const peer = bestTime(() => kmeans(table, CLASSES, options), 0, 2);
  const rows: string[][] = [];
  for (const threads of [1, 2]) {
    await configure({ backend: "wasm", threads });
    const time = bestTime(() => cluster(x));
    rows.push([`${threads}`, figure(time), figure(peer), figure(peer / time)]);
  }
  printTable(["wasm threads", "Kmeans, ms", "ml-kmeans, ms", "Speed-up"], rows);
}

/** The process's peak memory in MiB, where the system tells it. */
function peakMemory(): number {
  if (Deno.build.os !== "linux") return NaN;
  return Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))?.[1]) / 1024;
}

/** Runs in a process of its own, whose peak memory is then that of one training and its data. */
async function measureAlone(rows: number): Promise<void> {
  await configure({ backend: "native" });
  const before = peakMemory();
  const x = samplesOf(rows);
  cluster(x);
  const memory = peakMemory() - before;
  console.log(JSON.stringify({ memory, time: bestTime(() => cluster(x), 700) }));
}

function scaling(): void {
  const [small, large] = [ROWS / 10, ROWS].map((rows) => {
    const args = ["run", "-A", import.meta.filename!, "alone", `${rows}`];
    return JSON.parse(new TextDecoder().decode(new Deno.Command(Deno.execPath(), { args }).outputSync().stdout));
  });
  const figures = [large.time / small.time, large.memory / small.memory, large.memory ?? NaN].map(figure);
  printTable(["Ten times the rows", "Time ×", "Memory ×", `MiB at ${ROWS} rows`], [["Kmeans", ...figures]]);
}

const parts = Deno.args.length > 0 ? Deno.args : ["sklearn", "scaling"];
if (parts[0] === "alone") await measureAlone(Number(parts[1]));
if (parts.includes("sklearn")) await besideSklearn(samplesOf(ROWS));
if (parts.includes("ml-kmeans")) await besideMlKmeans(samplesOf(ROWS));
if (parts.includes("scaling")) scaling();
