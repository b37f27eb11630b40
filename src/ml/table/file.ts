import { badArgument, checkFunction } from "../../core/mod.ts";
import { type ScanOptions, type ScanProgress, scanTable } from "../../io/mod.ts";
import type { Cluster } from "../../mpi/mod.ts";
import { ALONE, type Peers } from "../linear/passes.ts";
import { Columns } from "./columns.ts";
import type { Fitted } from "./fitted.ts";
import { fitBatches } from "./fitting.ts";
import { requestOf, type TableModelOptions } from "./request.ts";

/** How far a fit to a file has come. The other fields start again with each pass, and count this process's share. */
export interface FitFileProgress extends ScanProgress {
  /** Which reading of the file this is, from 1. */
  pass: number;
}

/** What to fit to a file, and how to read it. */
export interface FitFileOptions extends TableModelOptions {
  /** The options of `scanTable` that say what the file holds, such as `missing`. */
  reading?: Omit<ScanOptions, "part" | "signal" | "onProgress">;
  /** The processes that share the rows, from `joinCluster`. Each must make the same call, and gets the same model. */
  cluster?: Cluster;
  /** Ends the fit, which then throws the signal's reason. */
  signal?: AbortSignal;
  /** Called for each batch of rows. Throw from it to cancel. */
  onProgress?: (progress: FitFileProgress) => void;
}

function peersOf(caller: string, cluster: Cluster | undefined): Peers {
  if (cluster === undefined) return ALONE;
  const isCluster = typeof cluster?.allReduce === "function" && typeof cluster.allGather === "function";
  if (!isCluster) throw badArgument(caller, "cluster", "what joinCluster returns", cluster);
  return {
    sum: (values) => cluster.allReduce(values, "sum"),
    gather: (values) => cluster.allGather(values),
    gatherText: (text) => cluster.allGather(text),
  };
}

/** Fits a file, or a list of files, by scanning it once for each pass. */
export async function fitFiles(
  caller: string,
  source: string | URL | readonly (string | URL)[],
  options: FitFileOptions,
): Promise<Fitted> {
  const request = requestOf(caller, options, ["reading", "cluster", "signal", "onProgress"]);
  const { reading = {}, cluster, signal, onProgress } = options;
  if (source instanceof ReadableStream) throw badArgument(caller, "path", "a file, which can be read again", source);
  if (typeof reading !== "object" || reading === null) throw badArgument(caller, "reading", "an object", reading);
  if (onProgress !== undefined) checkFunction(caller, "onProgress", onProgress);
  const peers = peersOf(caller, cluster);

  let pass = 0;
  const batches = scanTable(source, {
    ...reading,
    part: { index: cluster?.rank ?? 0, count: cluster?.size ?? 1 },
    signal,
    onProgress: (progress) => onProgress?.({ pass, ...progress }),
  });
  const passes = fitBatches(request);
  let state = passes.next(peers);
  while (!state.done) {
    pass++;
    for await (const table of batches) state.value(new Columns(caller, table));
    state = passes.next(peers);
  }
  return state.value;
}
