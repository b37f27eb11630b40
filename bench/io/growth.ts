// Each size is measured in a process of its own, whose peak memory is then that of one task and its data.

import { bestTime, figure } from "../support/timing.ts";

/** The peak resident memory so far in MiB, where the system tells it. */
function peakMemory(): number {
  if (Deno.build.os !== "linux") return NaN;
  return Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))?.[1]) / 1024;
}

/** Whether this process was started by {@linkcode growthRow}. */
export function isMeasuringAlone(): boolean {
  return Deno.args[0] === "alone";
}

/** Prints the time and memory of the task that `prepare` makes from this process's arguments. */
export function measureAlone(prepare: (...args: string[]) => () => unknown): void {
  const before = peakMemory(), task = prepare(...Deno.args.slice(1));
  task();
  const memory = peakMemory() - before;
  console.log(JSON.stringify({ memory, time: bestTime(task, 700) }));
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
