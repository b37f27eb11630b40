import type { Worker } from "node:worker_threads";
import { BackendError, messageOf } from "../../core/mod.ts";
import { type KernelName, type Kernels, SCRATCH_SIZE } from "./kernels.ts";

/** The kernels that can be handed to a worker. */
const SHARED_KERNELS = [
  "gemm",
  "gemvN",
  "gemvT",
  "symv",
  "swapRows",
  "reflectLeft",
  "reflectColumns",
  "triangular",
] as const satisfies KernelName[];
export type SharedKernel = typeof SHARED_KERNELS[number];

// Each worker has a mailbox in shared memory: its state and whether it sleeps, then a kernel's index and its arguments.
const IDLE = 0, POSTED = 1, RUNNING = 2, FAILED = 3, STOPPED = 4;
const STATE = 0, ASLEEP = 1, KERNEL = 2, FIRST_ARGUMENT = 2, MAILBOX_BYTES = 256;

/** How long a worker spins before it sleeps: waking takes longer than many of the tasks, which come in quick succession. */
const SPIN_MS = 2;

// Inline, because a worker loaded from the package's URL would need permissions.
const WORKER_SOURCE = `
const { workerData: { code, memory, mailbox, scratch }, parentPort } = require("node:worker_threads");
const wasm = new WebAssembly.Instance(code, { env: { memory } }).exports;
const kernels = ${JSON.stringify(SHARED_KERNELS)}.map((name) => wasm[name]);
const flags = new Int32Array(mailbox), a = new Float64Array(mailbox, ${8 * FIRST_ARGUMENT});
wasm.setScratch(scratch);
parentPort.postMessage("ready");
setTimeout(() => {
  for (let spins = 0, since = 0;;) {
    const state = Atomics.load(flags, ${STATE});
    if (state >= ${FAILED}) return;
    if (state === ${POSTED} && Atomics.compareExchange(flags, ${STATE}, ${POSTED}, ${RUNNING}) === ${POSTED}) {
      let outcome = ${FAILED};
      try {
        kernels[flags[${KERNEL}]](${Array.from({ length: 15 }, (_, i) => `a[${i}]`).join(", ")});
        outcome = ${IDLE};
      } catch {}
      Atomics.compareExchange(flags, ${STATE}, ${RUNNING}, outcome);
      spins = 0;
    } else if (++spins === 1024) since = performance.now();
    else if (spins % 1024 === 0 && performance.now() - since > ${SPIN_MS}) {
      Atomics.store(flags, ${ASLEEP}, 1);
      Atomics.wait(flags, ${STATE}, ${IDLE});
      Atomics.store(flags, ${ASLEEP}, 0);
      spins = 0;
    }
  }
});`;

interface Member {
  worker: Worker;
  flags: Int32Array;
  args: Float64Array;
}

/** Worker threads that run pieces of a kernel call on a shared memory, while the calling thread stays synchronous. */
export class Team {
  readonly members: Member[] = [];
  /** A worker is given up for dead after this many milliseconds, plus twenty times what the caller's own piece took. */
  patience: number = 10_000;
  #failure: string | undefined;

  /** Starts threads − 1 workers. They do not keep the process alive. */
  static async start(module: WebAssembly.Module, memory: WebAssembly.Memory, threads: number): Promise<Team> {
    const team = new Team();
    try {
      const { Worker } = await import("node:worker_threads");
      await Promise.all(Array.from({ length: threads - 1 }, (_, i) => {
        const mailbox = new SharedArrayBuffer(MAILBOX_BYTES),
          workerData = { code: module, memory, mailbox, scratch: (i + 1) * SCRATCH_SIZE };
        // Without the parent's flags, such as Node's --input-type, the source is always read as a script.
        const worker = new Worker(WORKER_SOURCE, { eval: true, workerData, execArgv: [] });
        team.members.push({
          worker,
          flags: new Int32Array(mailbox),
          args: new Float64Array(mailbox, 8 * FIRST_ARGUMENT),
        });
        return new Promise((resolve, reject) => {
          const lose = (cause: unknown): void => reject(new Error(team.#failure ??= messageOf(cause)));
          worker.once("message", resolve).on("error", lose).on("exit", () => lose("it exited"));
        });
      }));
    } catch (cause) {
      team.stop();
      throw new BackendError(`configure: worker threads could not be started: ${messageOf(cause)}`, { cause });
    } finally {
      for (const { worker } of team.members) worker.unref();
    }
    return team;
  }

  /** Lets the workers exit. */
  stop(): void {
    for (const { flags } of this.members) {
      Atomics.store(flags, STATE, STOPPED);
      Atomics.notify(flags, STATE);
    }
  }

  /**
   * Calls a kernel once for each of `pieces` argument lists, and returns when all are done. Piece i always goes to thread i,
   * whose cache may still hold its data.
   */
  run(kernels: Kernels, name: SharedKernel, pieces: number, argumentsOf: (piece: number) => number[]): void {
    if (this.#failure) this.#fail(this.#failure);
    for (let piece = 1; piece < pieces; piece++) {
      const { flags, args } = this.members[piece - 1], values = argumentsOf(piece);
      for (let i = 0; i < values.length; i++) args[i] = values[i];
      flags[KERNEL] = SHARED_KERNELS.indexOf(name);
      if (Atomics.compareExchange(flags, STATE, IDLE, POSTED) === IDLE && Atomics.load(flags, ASLEEP)) {
        Atomics.notify(flags, STATE);
      }
    }
    const start = performance.now();
    kernels[name](...argumentsOf(0));
    for (let piece = 1; piece < pieces; piece++) {
      const { flags } = this.members[piece - 1];
      // A piece that its worker has not begun is quicker to take back than to wait for.
      if (Atomics.compareExchange(flags, STATE, POSTED, IDLE) === POSTED) kernels[name](...argumentsOf(piece));
      else this.#await(flags, start);
    }
  }

  #await(flags: Int32Array, start: number): void {
    for (let spins = 1, since = 0; Atomics.load(flags, STATE) === RUNNING; spins++) {
      if (spins % 1024 !== 0) continue;
      const now = performance.now();
      since ||= now;
      if (now - since > this.patience + 20 * (since - start)) this.#fail("it stopped responding");
      if (now - since > SPIN_MS) Atomics.wait(flags, STATE, RUNNING, 0.1);
    }
    if (Atomics.load(flags, STATE) !== IDLE) this.#fail("a kernel failed on it");
  }

  #fail(reason: string): never {
    this.#failure = reason;
    throw new BackendError(`a worker thread was lost (${reason}); call configure again to start new ones`);
  }
}
