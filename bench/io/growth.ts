// Each size is measured in a process of its own, whose peak memory is then that of one task and its data.

import { figure } from "../support/timing.ts";

/** The peak resident memory so far in MiB, where the system tells it. */
export function peakMemory(): number {
  if (Deno.build.os !== "linux") return NaN;
  return Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))?.[1]) / 1024;
}

/** The shortest of five times in milliseconds, for a task that is long and may be asynchronous. */
export async function bestOfFive(task: () => unknown): Promise<number> {
  let best = Infinity;
  for (let run = 0; run < 5; run++) {
    const start = performance.now();
    await task();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

/** Whether this process was started by {@linkcode growthRow}. */
export function isMeasuringAlone(): boolean {
  return Deno.args[0] === "alone";
}

/** Prints the time and memory of the task that `prepare` makes from this process's arguments. */
export async function measureAlone(prepare: (...args: string[]) => () => unknown): Promise<void> {
  const before = peakMemory();
  const task = prepare(...Deno.args.slice(1));
  await task();
  const memory = peakMemory() - before;
  console.log(JSON.stringify({ memory, time: await bestOfFive(task) }));
}

/** Runs `script` with each list of arguments, and gives the growth in time, in memory, and the larger memory. */
export function growthRow(script: string, smallArgs: readonly string[], largeArgs: readonly string[]): string[] {
  const [small, large] = [smallArgs, largeArgs].map((own) => {
    const { stdout } = new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", script, "alone", ...own],
      stderr: "inherit",
    }).outputSync();
    return JSON.parse(new TextDecoder().decode(stdout));
  });
  return [large.time / small.time, large.memory / small.memory, large.memory ?? NaN].map(figure);
}
