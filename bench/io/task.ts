// Does one task on one file, so that the peak memory of the process is that task's. It prints a Measure as JSON.

import { readCsv, scanTable } from "@sauro/sci/io";
import { peakMemory } from "./growth.ts";

/** What one task took. Memory is in MiB: the peak of the process, and how far the task raised it. */
export interface Measure {
  time: number;
  peak: number;
  growth: number;
  rows?: number;
  error?: string;
}

async function scan(path: string, index: number, count: number): Promise<number> {
  let rows = 0;
  for await (const batch of scanTable(path, { part: { index, count } })) rows += batch.numbers("x1").length;
  return rows;
}

const [task, path, index = "0", count = "1"] = Deno.args;
const before = peakMemory();
const start = performance.now();
const work = task === "scan"
  ? scan(path, Number(index), Number(count))
  : readCsv(path).then(({ rowCount }) => rowCount);
const outcome = await work.then((rows) => ({ rows }), (error: Error) => ({ error: error.message }));
const time = performance.now() - start;
console.log(JSON.stringify({ ...outcome, time, peak: peakMemory(), growth: peakMemory() - before } satisfies Measure));
