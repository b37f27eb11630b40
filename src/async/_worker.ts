// The program that each worker runs. `deno task build:worker` bundles it into a string, because a worker that loaded the
// library by URL would need permissions.

import type { MessagePort } from "node:worker_threads";
import { checkpoint, configure, watchForInterruption } from "../backend/mod.ts";
import { messageOf } from "../core/mod.ts";
import * as linalg from "../linalg/mod.ts";
import { type Job, type Outcome, pack, unpack } from "./messages.ts";

const functions = linalg as unknown as Record<string, (...args: unknown[]) => unknown>;

/** Answers the jobs that arrive on the port. The pool sets the integer in `interruption` to abort one. */
export function serve(port: MessagePort, interruption: SharedArrayBuffer): void {
  watchForInterruption(new Int32Array(interruption));
  let configured = "";
  port.on("message", async ({ name, args, configuration }: Job) => {
    const moving: ArrayBuffer[] = [];
    let outcome: Outcome;
    try {
      if (configured !== JSON.stringify(configuration)) await configure(configuration);
      configured = JSON.stringify(configuration);
      checkpoint();
      outcome = { result: pack(functions[name](...args.map(unpack)), moving) };
    } catch (error) {
      outcome = { error: { name: (error as Error).name, message: messageOf(error) } };
    }
    port.postMessage(outcome, moving);
  });
}
