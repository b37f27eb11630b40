import type { Worker } from "node:worker_threads";
import {
  ArgumentError,
  BackendError,
  checkInteger,
  checkOptions,
  ConvergenceError,
  DimensionError,
  messageOf,
  NotPositiveDefiniteError,
  SingularMatrixError,
} from "../core/mod.ts";
import { buffersOf, type Job, type Outcome, revive } from "./messages.ts";
import { WORKER_SOURCE } from "./worker.generated.ts";

/** The options of {@linkcode configurePool}. */
export interface PoolOptions {
  /** The most calls that run at once. Default: the number of cores, or 4 where the engine does not tell. */
  workers?: number;
  /** The most calls that may wait for a worker (default 256). One more is refused with a `BackendError`. */
  queueLimit?: number;
}

interface Task {
  job: Job;
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

/** A worker, started or starting, and the task that it is busy with. */
interface Seat {
  worker: Promise<Worker>;
  task: Task | undefined;
}

const ERRORS: Record<string, typeof BackendError> = {
  ArgumentError,
  ConvergenceError,
  DimensionError,
  NotPositiveDefiniteError,
  SingularMatrixError,
};

let options: PoolOptions = {};
const seats = new Set<Seat>();
const queue: Task[] = [];

const workerLimit = (): number => options.workers ?? globalThis.navigator?.hardwareConcurrency ?? 4;

function dismiss(seat: Seat): void {
  seats.delete(seat);
  seat.worker.then((worker) => worker.terminate()).catch(() => {});
}

function lose(seat: Seat, cause: unknown): void {
  if (!seats.has(seat)) return;
  dismiss(seat);
  seat.task?.reject(
    new BackendError(`${seat.task.job.name}: its worker thread failed: ${messageOf(cause)}`, { cause }),
  );
  dispatch();
}

function finish(seat: Seat, worker: Worker, outcome: Outcome): void {
  const { task } = seat;
  seat.task = undefined;
  worker.unref();
  if ("result" in outcome) task?.resolve(revive(outcome.result));
  else task?.reject(new (ERRORS[outcome.error.name] ?? BackendError)(outcome.error.message));
  if (seats.size > workerLimit()) dismiss(seat);
  dispatch();
}

function hire(): Seat {
  const seat: Seat = {
    task: undefined,
    worker: import("node:worker_threads").then(({ Worker }) => {
      const worker = new Worker(WORKER_SOURCE, { eval: true, execArgv: [] });
      worker.on("message", (outcome: Outcome) => finish(seat, worker, outcome));
      return worker.on("error", (error: unknown) => lose(seat, error)).on("exit", () => lose(seat, "it exited"));
    }),
  };
  seats.add(seat);
  return seat;
}

function dispatch(): void {
  while (queue.length > 0) {
    const seat = [...seats].find(({ task }) => !task) ?? (seats.size < workerLimit() ? hire() : undefined);
    if (!seat) return;
    const { job } = seat.task = queue.shift()!;
    seat.worker.then((worker) => {
      // Only a busy worker keeps the process alive.
      worker.ref();
      worker.postMessage(job, buffersOf(job.args));
    }).catch((error) => lose(seat, error));
  }
}

function cancel(task: Task): void {
  if (queue.includes(task)) queue.splice(queue.indexOf(task), 1);
  const seat = [...seats].find((seat) => seat.task === task);
  // Foreign code cannot be interrupted, so on the native backend the seat stays taken until the call returns.
  if (seat && task.job.configuration.backend !== "native") dismiss(seat);
  dispatch();
}

/** Runs a job on a worker as soon as one is free. */
export function submit(job: Job, signal: AbortSignal | undefined): Promise<unknown> {
  const { queueLimit = 256 } = options, busy = [...seats].filter(({ task }) => task).length;
  if (busy >= workerLimit() && queue.length >= queueLimit) {
    throw new BackendError(
      `${job.name}: the queue is full, with ${queue.length} calls waiting; retry, or raise queueLimit with configurePool`,
    );
  }
  let abort = (): void => {};
  return new Promise((resolve, reject) => {
    const task = { job, resolve, reject };
    abort = () => {
      reject(signal?.reason);
      cancel(task);
    };
    signal?.addEventListener("abort", abort);
    queue.push(task);
    dispatch();
  }).finally(() => signal?.removeEventListener("abort", abort));
}

/**
 * Sets the size of the pool; an option left out takes its default. Calls already accepted still complete. Idle workers are let go,
 * with their memory, and start again when they are needed.
 */
export function configurePool(poolOptions: PoolOptions = {}): void {
  checkOptions("configurePool", poolOptions, ["workers", "queueLimit"]);
  const { workers, queueLimit } = poolOptions;
  if (workers !== undefined) checkInteger("configurePool", "workers", workers, 1, 256);
  if (queueLimit !== undefined) checkInteger("configurePool", "queueLimit", queueLimit);
  options = { workers, queueLimit };
  for (const seat of seats) if (!seat.task) dismiss(seat);
  dispatch();
}
