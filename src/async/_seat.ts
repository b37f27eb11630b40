import type { Worker } from "node:worker_threads";
import type { CblasRoutines } from "../../ffi/mod.ts";
import { holdToOneThread, loadWorkerClass } from "../backend/mod.ts";
import { type Job, type Outcome, pack } from "./messages.ts";
import { WORKER_SOURCE } from "./worker.generated.ts";

/** A job, the system library that it will run in if any, and how to settle its promise. */
export interface Task {
  job: Job;
  blas: CblasRoutines | undefined;
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

/** What a seat tells the pool. */
export interface SeatEvents {
  onFinish(seat: Seat, task: Task, outcome: Outcome): void;
  onLoss(seat: Seat, task: Task | undefined, cause: unknown): void;
}

/** A worker, started or starting. It counts as busy until it has answered, even after its task was aborted. */
export class Seat {
  task: Task | undefined;
  isAborted: boolean = false;
  readonly #events: SeatEvents;
  readonly #worker: Promise<Worker>;
  #interruption: Int32Array | undefined;
  #releaseThreads: (() => void) | undefined;

  constructor(events: SeatEvents) {
    this.#events = events;
    this.#worker = loadWorkerClass().then((Thread) => this.#hire(Thread));
  }

  #hire(Thread: typeof Worker): Worker {
    this.#interruption = new Int32Array(new SharedArrayBuffer(4));
    const worker = new Thread(WORKER_SOURCE, { eval: true, execArgv: [], workerData: this.#interruption.buffer });
    worker.on("message", (outcome: Outcome) => {
      worker.unref();
      const task = this.#vacate();
      if (task) this.#events.onFinish(this, task, outcome);
    });
    return worker.on("error", (error: unknown) => this.#lose(error)).on("exit", () => this.#lose("it exited"));
  }

  start(task: Task): void {
    this.task = task;
    this.isAborted = false;
    this.#releaseThreads = task.blas && holdToOneThread(task.blas);
    this.#worker.then((worker) => {
      Atomics.store(this.#interruption!, 0, Number(this.isAborted));
      // Only a busy worker keeps the process alive.
      worker.ref();
      const moving: ArrayBuffer[] = [];
      const args = task.job.args.map((argument) => pack(argument, moving));
      worker.postMessage({ ...task.job, args }, moving);
    }).catch((error) => this.#lose(error));
  }

  /** Asks the worker to give up at its next checkpoint. */
  abort(): void {
    this.isAborted = true;
    if (this.#interruption) Atomics.store(this.#interruption, 0, 1);
  }

  /** Ends a worker that is idle or has failed. */
  dismiss(): void {
    this.#worker.then((worker) => worker.terminate()).catch(() => {});
  }

  #vacate(): Task | undefined {
    const { task } = this;
    this.task = undefined;
    this.#releaseThreads?.();
    this.#releaseThreads = undefined;
    return task;
  }

  #lose(cause: unknown): void {
    this.#events.onLoss(this, this.#vacate(), cause);
  }
}
