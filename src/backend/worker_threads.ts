import type { Worker } from "node:worker_threads";

/** Before this, Deno's workers either end the process or keep it from exiting. */
const OLDEST_DENO = [2, 7];

/** The class of worker threads. It rejects, with the reason, on an engine where they do not work. */
export async function loadWorkerClass(): Promise<typeof Worker> {
  if (typeof Deno !== "undefined") {
    const [major, minor] = Deno.version.deno.split(".").map(Number);
    const order = major - OLDEST_DENO[0] || minor - OLDEST_DENO[1];
    if (order < 0) {
      throw new Error(
        `threads need Deno ${OLDEST_DENO.join(".")} or later, but this is ${Deno.version.deno}; run \`deno upgrade\``,
      );
    }
  }
  return (await import("node:worker_threads")).Worker;
}
