// OpenBLAS has one thread count for the whole process, and one set of threads. If the process exits or forks while a worker
// has those busy, the exit hangs or the worker's call never returns. So while any worker is inside OpenBLAS the count is
// held at 1, and the count that was configured comes back afterwards.

import type { CblasRoutines } from "../../../ffi/mod.ts";

/** The count for when none is configured: at first, the one that OpenBLAS started with. */
let usual: number | undefined;
let configured: number | undefined;
let holds = 0;

function apply(blas: CblasRoutines): void {
  usual ??= blas.openblas_get_num_threads?.() ?? 1;
  blas.openblas_set_num_threads?.(holds > 0 ? 1 : configured ?? usual);
}

/** The count that calls get while no worker holds it down. */
export function blasThreads(blas: CblasRoutines): number {
  if (holds > 0 && blas.openblas_set_num_threads) return configured ?? usual!;
  return blas.openblas_get_num_threads?.() ?? 1;
}

/** Configures the count; undefined is the usual one. */
export function setBlasThreads(blas: CblasRoutines, threads: number | undefined): void {
  configured = threads;
  apply(blas);
}

/** Lowers the usual count, for a process that shares its cores. */
export function limitBlasThreads(blas: CblasRoutines, most: number): void {
  usual = Math.min(most, usual ?? blasThreads(blas));
  apply(blas);
}

/** Holds the count at 1 until the function that it returns is called. */
export function holdToOneThread(blas: CblasRoutines): () => void {
  holds++;
  apply(blas);
  return () => {
    holds--;
    apply(blas);
  };
}
