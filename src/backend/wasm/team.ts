import type { Worker } from "node:worker_threads";
import { BackendError, messageOf } from "../../core/mod.ts";
import type { Kernel } from "../kernel_set.ts";
import { loadWorkerClass } from "../worker_threads.ts";
import {
  ARGUMENTS_BYTE,
  ASLEEP,
  BINARY,
  EXPORT,
  IDLE,
  LIBRARY_BYTES,
  MAILBOX_BYTES,
  POSTED,
  RUNNING,
  SPIN_MS,
  STATE,
  STOPPED,
  workerSource,
} from "./mailbox.ts";
import { SCRATCH_SIZE } from "./memory.ts";

interface Member {
  worker: Worker;
  flags: Int32Array;
  args: Float64Array;
}

/** Where a worker finds a kernel: the offset of its set in the library, and its position among the set's exports. */
interface Address {
  binary: number;
  position: number;
}

/** Worker threads that run pieces of a kernel call on a shared memory, while the calling thread stays synchronous. */
export class Team {
  readonly members: Member[] = [];
  /** A worker is given up for dead after this many milliseconds, plus twenty times what the caller's own piece took. */
  patience: number = 10_000;
  isStopped: boolean = false;
  readonly #library: SharedArrayBuffer = new SharedArrayBuffer(LIBRARY_BYTES);
  readonly #addresses: Map<unknown, Address> = new Map();
  #libraryEnd: number = 0;
  #failure: string | undefined;

  /** Lets the workers run these exports too. Each compiles `bytes` when it first needs them. */
  teach(exports: object, bytes: Uint8Array): void {
    const binary = this.#libraryEnd;
    new DataView(this.#library).setUint32(binary, bytes.length);
    new Uint8Array(this.#library).set(bytes, binary + 4);
    this.#libraryEnd += 4 + bytes.length;
    Object.values(exports).forEach((kernel, position) => this.#addresses.set(kernel, { binary, position }));
  }

  /** Starts threads − 1 workers, once a first set has been taught. They do not keep the process alive. */
  async start(memory: WebAssembly.Memory, threads: number): Promise<void> {
    try {
      const Thread = await loadWorkerClass();
      await Promise.all(Array.from({ length: threads - 1 }, (_, i) => this.#hire(Thread, memory, i + 1)));
    } catch (cause) {
      this.stop();
      throw new BackendError(`configure: worker threads could not be started: ${messageOf(cause)}`, { cause });
    } finally {
      for (const { worker } of this.members) worker.unref();
    }
  }

  #hire(Thread: typeof Worker, memory: WebAssembly.Memory, thread: number): Promise<unknown> {
    const mailbox = new SharedArrayBuffer(MAILBOX_BYTES);
    const workerData = { library: this.#library, memory, mailbox, scratch: thread * SCRATCH_SIZE };
    // Without the parent's flags, such as Node's --input-type, the source is always read as a script.
    const worker = new Thread(workerSource(), { eval: true, workerData, execArgv: [] });
    this.members.push({ worker, flags: new Int32Array(mailbox), args: new Float64Array(mailbox, ARGUMENTS_BYTE) });
    return new Promise((resolve, reject) => {
      const lose = (cause: unknown): void => {
        this.#failure ??= messageOf(cause);
        reject(new Error(this.#failure));
      };
      worker.once("message", resolve).on("error", lose).on("exit", () => lose("it exited"));
    });
  }

  /** Lets the workers exit. */
  stop(): void {
    this.isStopped = true;
    for (const { flags } of this.members) {
      Atomics.store(flags, STATE, STOPPED);
      Atomics.notify(flags, STATE);
    }
  }

  /**
   * Calls a kernel once for each of `pieces` argument lists, and returns when all are done. Piece i always goes to thread i,
   * whose cache may still hold its data.
   */
  run(kernel: Kernel, pieces: number, argumentsOf: (piece: number) => number[]): void {
    if (this.#failure) this.#fail(this.#failure);
    const address = this.#addresses.get(kernel)!;
    for (let piece = 1; piece < pieces; piece++) this.#post(this.members[piece - 1], address, argumentsOf(piece));
    const start = performance.now();
    kernel(...argumentsOf(0));
    for (let piece = 1; piece < pieces; piece++) {
      const { flags } = this.members[piece - 1];
      // A piece that its worker has not begun is quicker to take back than to wait for.
      if (Atomics.compareExchange(flags, STATE, POSTED, IDLE) === POSTED) kernel(...argumentsOf(piece));
      else this.#await(flags, start);
    }
  }

  #post({ flags, args }: Member, { binary, position }: Address, values: number[]): void {
    for (let i = 0; i < values.length; i++) args[i] = values[i];
    flags[BINARY] = binary;
    flags[EXPORT] = position;
    const wasIdle = Atomics.compareExchange(flags, STATE, IDLE, POSTED) === IDLE;
    if (wasIdle && Atomics.load(flags, ASLEEP)) Atomics.notify(flags, STATE);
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
