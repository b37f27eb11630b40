// Nothing can stop a worker from outside while it computes, so long routines look at a flag that the pool shares with it.

import { BackendError } from "../core/mod.ts";

let flag: Int32Array | undefined;

/** Makes this thread's routines give up whenever the first element of `shared` is not 0. */
export function watchForInterruption(shared: Int32Array): void {
  flag = shared;
}

/** Whether this thread can be interrupted, so that long kernel calls should be cut into pieces. */
export function isInterruptible(): boolean {
  return flag !== undefined;
}

/** Throws if the work is no longer wanted. A loop that can run for long without a product calls this. */
export function checkpoint(): void {
  if (flag !== undefined && Atomics.load(flag, 0) !== 0) throw new BackendError("the call was aborted");
}
