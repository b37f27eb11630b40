// TableModel beside scikit-learn's pipeline, how it grows with the rows, and fitFile on a huge file and on two ranks.
// Usage: deno task bench ml_table [sklearn] [scaling] [file] [ranks]. The last two run only when named.

import { fileURLToPath } from "node:url";
import { configure } from "@sauro/sci";
import { readTable } from "@sauro/sci/io";
import { TableModel } from "@sauro/sci/ml";
import type { Measurement } from "./ml_table/job.ts";
import { FEATURES, HEADER, linesOf, TARGETS } from "./ml_table/rows.ts";
import { runPython } from "./support/python.ts";
import { bestTime, figure, printTable } from "./support/timing.ts";

const ROWS = 200_000;
const HUGE_BYTES = 2e9;
const SHARED_BYTES = 500e6;
const JOB = fileURLToPath(new URL("ml_table/job.ts", import.meta.url));

/** MPICH, kept to this machine's loopback and shared memory. */
const LAUNCHER = ["mpiexec.mpich", "-launcher", "fork", "-iface", "lo", "-hosts", "localhost", "-n"];

interface Peer {
  version: string;
  tasks: Record<string, { fit: number; predict: number; answer: number }>;
}

/** Runs a task on a temporary file of `rows` rows, which are repeated until it has `minBytes`. */
async function withFile<T>(rows: number, minBytes: number, task: (path: string) => T | Promise<T>): Promise<T> {
  const path = await Deno.makeTempFile({ suffix: ".csv" });
  try {
    const lines = new TextEncoder().encode(linesOf(rows, 0));
    await Deno.writeTextFile(path, HEADER);
    for (let written = 0; written <= minBytes; written += lines.length) {
      await Deno.writeFile(path, lines, { append: true });
    }
    return await task(path);
  } finally {
    await Deno.remove(path);
  }
}

function runJob(args: string[], launcher: string[] = []): Measurement {
  const [command, ...rest] = [...launcher, Deno.execPath(), "run", "-A", JOB, ...args];
  const { success, stdout } = new Deno.Command(command, { args: rest, env: { UCX_TLS: "self,sm" }, stderr: "inherit" })
    .outputSync();
  if (!success) throw new Error(`${args.join(" ")} failed`);
  return JSON.parse(new TextDecoder().decode(stdout));
}

async function besideSklearn(path: string): Promise<void> {
  const peer = await runPython<Peer>(new URL("ml_table/pipeline.py", import.meta.url), [
    path,
    ...Object.values(TARGETS),
  ]);
  if (!peer) return;
  await configure({ backend: "native" });
  const table = await readTable(path);
  const [record] = table.head(1).toRecords();
  const rows = Object.entries(TARGETS).flatMap(([task, target]) => {
    const fit = (): TableModel => TableModel.fit(table, { target, features: FEATURES });
    const model = fit();
    const theirs = peer.tasks[target];
    const answer = model.task === "regression"
      ? model.predict(record)
      : Math.max(...Object.values(model.probabilities(record)));
    if (!(Math.abs(Number(answer) / theirs.answer - 1) < 1e-3)) throw new Error(`${task} disagrees with scikit-learn`);
    const fitTime = bestTime(fit, 500);
    const predictTime = bestTime(() => model.predict(record), 100);
    return [
      [`${task}: fit`, ...[theirs.fit, fitTime, fitTime / theirs.fit].map(figure)],
      [`${task}: one record`, ...[theirs.predict, predictTime, predictTime / theirs.predict].map(figure)],
    ];
  });
  printTable(["Task", `scikit-learn ${peer.version}, ms`, "native, ms", "Ratio"], rows);
}

async function scaling(): Promise<void> {
  const measure = (path: string): Measurement[] =>
    Object.values(TARGETS).map((target) => runJob(["fit", path, target]));
  const small = await withFile(ROWS / 10, 0, measure);
  const large = await withFile(ROWS, 0, measure);
  const rows = Object.keys(TARGETS).map((task, k) => {
    return [task, ...[large[k].time / small[k].time, large[k].memory / small[k].memory, large[k].memory].map(figure)];
  });
  printTable(["Ten times the rows", "Time ×", "Memory ×", `MB at ${ROWS} rows`], rows);
}

function hugeFile(path: string): void {
  const rows = Object.entries(TARGETS).slice(0, 2).map(([task, target]) => {
    const { time, memory, passes } = runJob(["fitFile", path, target]);
    return [task, `${passes}`, figure(time / 1000), figure(memory)];
  });
  printTable([`fitFile on ${figure(Deno.statSync(path).size / 1e9)} GB`, "Passes", "Seconds", "Peak MB"], rows);
}

function twoRanks(path: string): void {
  const rows = Object.entries(TARGETS).slice(0, 2).map(([task, target]) => {
    const [one, two] = ["1", "2"].map((ranks) => runJob(["fitFile", path, target], [...LAUNCHER, ranks]));
    if (!(Math.abs(two.deviance / one.deviance - 1) < 1e-10)) throw new Error(`${task}: the ranks disagree`);
    return [task, ...[one.time / 1000, two.time / 1000, one.time / two.time].map(figure)];
  });
  printTable([`fitFile on ${figure(Deno.statSync(path).size / 1e6)} MB`, "1 rank, s", "2 ranks, s", "Speed-up"], rows);
}

const parts = Deno.args.length > 0 ? Deno.args : ["sklearn", "scaling"];
if (parts.includes("sklearn")) await withFile(ROWS, 0, besideSklearn);
if (parts.includes("scaling")) await scaling();
if (parts.includes("file")) await withFile(ROWS / 2, HUGE_BYTES, hugeFile);
if (parts.includes("ranks")) await withFile(ROWS / 2, SHARED_BYTES, twoRanks);
