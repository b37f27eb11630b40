import { type CblasRoutines, skipDestructorsAtExit } from "../../ffi/mod.ts";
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
import { Seat, type Task } from "./_seat.ts";
import { type Job, type Outcome, unpack } from "./messages.ts";

/** The options of {@linkcode configurePool}. */
export interface PoolOptions {
  /** The most calls that run at once. Default: the number of cores, or 4 where the engine does not tell. */
  workers?: number;
  /** The most calls that may wait for a worker (default 256). One more is refused with a `BackendError`. */
  queueLimit?: number;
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

function workerLimit(): number {
  return options.workers ?? globalThis.navigator?.hardwareConcurrency ?? 4;
}

function dismiss(seat: Seat): void {
  seats.delete(seat);
  seat.dismiss();
}

function onLoss(seat: Seat, task: Task | undefined, cause: unknown): void {
  if (seats.has(seat)) dismiss(seat);
  task?.reject(new BackendError(`${task.job.name}: its worker thread failed: ${messageOf(cause)}`, { cause }));
  dispatch();
}

function onFinish(seat: Seat, task: Task, outcome: Outcome): void {
  if ("result" in outcome) task.resolve(unpack(outcome.result));
  else task.reject(new (ERRORS[outcome.error.name] ?? BackendError)(outcome.error.message));
  if (seats.size > workerLimit()) dismiss(seat);
  dispatch();
}

function freeSeat(): Seat | undefined {
  const idle = [...seats].find(({ task }) => !task);
  if (idle || seats.size >= workerLimit()) return idle;
  const seat = new Seat({ onFinish, onLoss });
  seats.add(seat);
  return seat;
}

function dispatch(): void {
  while (queue.length > 0) {
    const seat = freeSeat();
    if (!seat) return;
    seat.start(queue.shift()!);
  }
}

/** The process is exiting, and cannot wait for a worker that is inside the system's library. */
function onUnload(): void {
  const running = [...seats].find(({ task }) => task?.blas)?.task;
  if (running) skipDestructorsAtExit(running.job.configuration.library![0]);
}

function cancel(task: Task): void {
  if (queue.includes(task)) queue.splice(queue.indexOf(task), 1);
  for (const seat of seats) if (seat.task === task) seat.abort();
}

/** Runs a job on a worker as soon as one is free. `blas` is the system library of its backend, if that has one. */
export function submit(job: Job, blas: CblasRoutines | undefined, signal: AbortSignal | undefined): Promise<unknown> {
  const { queueLimit = 256 } = options;
  const busy = [...seats].filter(({ task }) => task);
  // A worker that is winding down an aborted call is as good as free.
  const places = queueLimit + busy.filter((seat) => seat.isAborted).length;
  if (busy.length >= workerLimit() && queue.length >= places) {
    throw new BackendError(
      `${job.name}: the queue is full, with ${queue.length} calls waiting; retry, or raise queueLimit with configurePool`,
    );
  }
  if (blas) globalThis.addEventListener("unload", onUnload);
  let abort = (): void => {};
  return new Promise((resolve, reject) => {
    const task = { job, blas, resolve, reject };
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
