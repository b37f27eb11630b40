/**
 * Internal: the three backends, their selection, and the workspace through which algorithms reach their kernels.
 * Nothing here validates its numerical arguments.
 *
 * @module
 */
export { footprint } from "./arena.ts";
export { Block } from "./block.ts";
export type { KernelSet, SimdBinary } from "./kernel_set.ts";
export {
  activeBackend,
  backendInfo,
  configure,
  inPlaceKernels,
  isTiny,
  nativeBlas,
  prepareFresh,
  repaysCopies,
  setShortcuts,
  withWorkspace,
} from "./selection.ts";
export type { BackendInfo, BackendName, ConfigureOptions } from "./selection.ts";
export { checkpoint, watchForInterruption } from "./interruption.ts";
export { holdToOneThread, limitBlasThreads } from "./native/threads.ts";
export * from "./triangle.ts";
export { loadWorkerClass } from "./worker_threads.ts";
export { copyBlock, transposeInto } from "./ts/copy.ts";
export { keepOutput } from "./ts/blocks.ts";
export * from "./ts/level1.ts";
export * from "./ts/level2.ts";
export { halve, Workspace } from "./workspace.ts";
