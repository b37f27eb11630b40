/**
 * Internal: the three backends, their selection, and the workspace through which algorithms reach their kernels.
 * Nothing here validates its numerical arguments.
 *
 * @module
 */
export { footprint, leading } from "./arena.ts";
export {
  activeBackend,
  backendInfo,
  configure,
  isTiny,
  nativeBlas,
  prepareFresh,
  setShortcuts,
  withWorkspace,
} from "./selection.ts";
export type { BackendInfo, BackendName, ConfigureOptions } from "./selection.ts";
export type { SystemLapack } from "./native/system_lapack.ts";
export { copyBlock, transposeInto } from "./ts/copy.ts";
export { REFLECTION_SIZE } from "./ts/eigen.ts";
export { stridedGemm } from "./ts/gemm.ts";
export * from "./ts/level1.ts";
export * from "./ts/level2.ts";
export { Workspace } from "./workspace.ts";
