/**
 * The heavy functions of `/linalg` as promises, computed on a pool of worker threads so that the event loop stays free. They use
 * the backend that is configured when they are called, and need no permission of their own. Inputs are copied at the call.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { solve } from "@sauro/sci/async";
 * const x = await solve([[2, 1], [1, 3]], [3, 4], { signal: AbortSignal.timeout(60_000) });
 * assert.deepEqual([...x], [1, 1]);
 * ```
 * @module
 */
export * from "./functions.ts";
export { configurePool, type PoolOptions } from "./pool.ts";
