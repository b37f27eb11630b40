// One measurement for bench/ml_table.ts, in a process of its own, or in one for each rank.
// Usage: job.ts fit|fitFile path target

import { configure } from "@sauro/sci";
import { readTable } from "@sauro/sci/io";
import { TableModel } from "@sauro/sci/ml";
import { joinCluster } from "@sauro/sci/mpi";
import { bestTime } from "../support/timing.ts";
import { FEATURES } from "./rows.ts";

/** What a job prints. Memory is in MB, and is known on Linux only. */
export interface Measurement {
  time: number;
  memory: number;
  passes: number;
  deviance: number;
}

function peakMemory(): number {
  if (Deno.build.os !== "linux") return NaN;
  return Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))?.[1]) * 1024 / 1e6;
}

/** The memory is that of the table and one fit. */
async function measureFit(path: string, target: string): Promise<Measurement> {
  await configure({ backend: "native" });
  const before = peakMemory();
  const table = await readTable(path);
  const fit = (): TableModel => TableModel.fit(table, { target, features: FEATURES });
  const { deviance } = fit().summary();
  const memory = peakMemory() - before;
  return { time: bestTime(fit, 500), memory, passes: 0, deviance };
}

/** The memory is that of the whole process. */
async function measureFitFile(path: string, target: string): Promise<Measurement | undefined> {
  const cluster = joinCluster();
  let passes = 0;
  const onProgress = ({ pass }: { pass: number }): void => {
    passes = pass;
  };
  cluster.barrier();
  const start = performance.now();
  const model = await TableModel.fitFile(path, { target, features: FEATURES, cluster, onProgress });
  const time = performance.now() - start;
  return cluster.rank === 0 ? { time, memory: peakMemory(), passes, deviance: model.summary().deviance } : undefined;
}

const [method, path, target] = Deno.args;
const measurement = await (method === "fit" ? measureFit : measureFitFile)(path, target);
if (measurement) console.log(JSON.stringify(measurement));
