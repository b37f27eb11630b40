// The program that each worker runs. `deno task build:worker` bundles it into a string, because a worker that loaded the
// library by URL would need permissions.

import type { MessagePort } from "node:worker_threads";
import { configure } from "../backend/mod.ts";
import { messageOf } from "../core/mod.ts";
import * as linalg from "../linalg/mod.ts";
import { buffersOf, type Job, type Outcome, revive } from "./messages.ts";

const functions = linalg as unknown as Record<string, (...args: unknown[]) => unknown>;

/** Answers the jobs that arrive on the port. */
export function serve(port: MessagePort): void {
  let configured = "";
  port.on("message", async ({ name, args, configuration }: Job) => {
    let outcome: Outcome;
    try {
      if (configured !== JSON.stringify(configuration)) await configure(configuration);
      configured = JSON.stringify(configuration);
      outcome = { result: functions[name](...args.map(revive)) };
      // A factorisation's method cannot cross; the caller attaches its own.
      delete (outcome.result as { solve?: unknown }).solve;
    } catch (error) {
      outcome = { error: { name: (error as Error).name, message: messageOf(error) } };
    }
    port.postMessage(outcome, buffersOf(outcome));
  });
}
