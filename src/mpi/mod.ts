/**
 * One program on many machines, over the system's MPICH or Open MPI. A launcher such as `mpiexec` starts the processes.
 * Without one, the program is rank 0 of 1, and needs no library and no permission.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { joinCluster } from "@sauro/sci/mpi";
 * const cluster = joinCluster();
 * let sum = 0;
 * for (let k = 1 + cluster.rank; k <= 100; k += cluster.size) sum += k;
 * assert.equal(cluster.allReduce([sum], "sum")[0], 5050);
 * ```
 *
 * @module
 */
export type { Cluster, Message, Received, Reduction } from "./cluster.ts";
export { joinCluster } from "./join.ts";
