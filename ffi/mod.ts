/**
 * Internal: the only code that calls `Deno.dlopen`. FFI checks nothing, so callers validate every argument first.
 *
 * @module
 */
export { Cblas, type CblasRoutines } from "./cblas.ts";
export { skipDestructorsAtExit } from "./exit.ts";
export type { LapackeRoutines } from "./lapacke.ts";
export { installHint, loadNative, type NativeLibraries } from "./native.ts";
export { loadMetis } from "./metis.ts";
export { adviseHugePages } from "./huge_pages.ts";
export { loadMpi, type MpiFamily, type MpiLibrary } from "./mpi.ts";
export { coreSetKey, hasVariable } from "./mpi_process.ts";
