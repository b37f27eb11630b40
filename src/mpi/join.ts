import { coreSetKey, loadMpi } from "../../ffi/mod.ts";
import { activeBackend, limitBlasThreads } from "../backend/mod.ts";
import { BackendError, messageOf } from "../core/mod.ts";
import { CheckedCluster } from "./_checked_cluster.ts";
import { findLauncher, type Launcher } from "./_launcher.ts";
import { MpiNetwork } from "./_mpi_network.ts";
import { ALONE } from "./_transport.ts";
import type { Cluster } from "./cluster.ts";

const PACKAGES = { "MPICH": "mpich", "Open MPI": "openmpi-bin" };

let joined: Cluster | undefined;

function startMpi({ family, size }: Launcher): MpiNetwork {
  if ("WorkerGlobalScope" in globalThis) throw new BackendError("joinCluster: only the main thread can join");
  const failures: string[] = [];
  const library = loadMpi(family, failures);
  if (!library) {
    const reason = `joinCluster: the launcher is ${family}'s, which needs --allow-ffi and its library ` +
      `(Debian: \`sudo apt install ${PACKAGES[family]}\`; elsewhere, put it on LD_LIBRARY_PATH)`;
    throw new BackendError([reason, ...failures.map((line) => `  tried ${line}`)].join("\n"));
  }
  const network = new MpiNetwork(library);
  if (size === undefined || size === network.size) return network;
  throw new BackendError(
    `joinCluster: the launcher started ${size} processes, but ${library.path} sees ${network.size}; ` +
      `use the launcher that belongs to that library`,
  );
}

/** A process that fails leaves without a word to MPI, and its launcher then ends the whole job. */
function leaveOnExit(network: MpiNetwork): void {
  let hasLeft = false;
  const leave = (): void => {
    if (hasLeft || Deno.exitCode !== 0) return;
    hasLeft = true;
    try {
      network.leave();
    } catch (error) {
      console.error(messageOf(error));
      Deno.exit(1);
    }
  };
  globalThis.addEventListener("unload", leave);
}

/** OpenBLAS starts a thread for each core in every process, so ranks that have the same cores divide them. */
function shareCores(cluster: Cluster, host: string): void {
  const place = `${host} ${coreSetKey()}`;
  const sharerCount = cluster.allGather(place).filter((other) => other === place).length;
  if (sharerCount === 1) return;
  const { blas } = activeBackend();
  const share = Math.max(1, Math.floor(navigator.hardwareConcurrency / sharerCount));
  if (blas) limitBlasThreads(blas, share);
}

/**
 * Joins the other processes that the launcher started, and gives the same cluster on every call. MPI is stopped when the
 * program ends. Without a launcher, this process is rank 0 of 1.
 *
 * Under a launcher, run Deno with `--allow-ffi`. Ranks on one host divide its cores among their OpenBLAS threads. An
 * uncaught error on one rank ends the whole job.
 *
 * @throws {BackendError} if there is a launcher, but its library cannot be loaded.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { joinCluster } from "@sauro/sci/mpi";
 * const cluster = joinCluster();
 * const settings = cluster.broadcast(cluster.rank === 0 ? JSON.stringify({ steps: 10 }) : undefined);
 * assert.equal(JSON.parse(settings).steps, 10);
 * ```
 */
export function joinCluster(): Cluster {
  if (joined) return joined;
  const launcher = findLauncher();
  if (!launcher) return joined = new CheckedCluster(ALONE);
  const network = startMpi(launcher);
  leaveOnExit(network);
  joined = new CheckedCluster(network);
  shareCores(joined, network.host);
  return joined;
}
