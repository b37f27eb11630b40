// Partitions a graph with the TypeScript partitioner and with the system's METIS, and compares their cuts and times.
// Usage: deno task bench mesh [graph file]. The default is graphs/4elt.graph in the reference data.

import { configure } from "@sauro/sci";
import { readMetisGraph } from "@sauro/sci/io";
import { metisPartitionLowLevel } from "@sauro/sci/mesh";
import { loadMetis } from "../ffi/mod.ts";
import { bestTime, figure, printTable } from "./support/timing.ts";

const SEEDS = 20;

const folder = Deno.env.get("SAURO_DATA");
const graph = await readMetisGraph(
  Deno.args[0] ??
    (folder ? `${folder}/graphs/4elt.graph` : new URL("../../shared/data/graphs/4elt.graph", import.meta.url)),
);
const { xadj, adjncy, vertexCount } = graph;
const { vertexWeights = new Int32Array(vertexCount).fill(1), edgeWeights = new Int32Array(adjncy.length).fill(1) } =
  graph;

function cutOf(parts: Int32Array): number {
  let cut = 0;
  parts.forEach((part, v) => {
    for (let e = xadj[v]; e < xadj[v + 1]; e++) if (parts[adjncy[e]] > part) cut += edgeWeights[e];
  });
  return cut;
}

const metis = loadMetis();
if (!metis) console.error("Skipping the peer: METIS is not installed (Debian: libmetis5).");
await configure({ backend: "ts" });

const rows = [false, true].flatMap((recursive) =>
  [2, 8, 32].map((count) => {
    const ours = (seed: number): number => metisPartitionLowLevel(graph, count, { recursive, seed }).objval;
    const cuts = Array.from({ length: SEEDS }, (_, seed) => ours(seed)), time = bestTime(() => ours(0), 200);
    const row = [recursive ? "recursive" : "k-way", count, cuts[0], Math.max(...cuts), figure(time)].map(String);
    if (!metis) return [...row, "", "", ""];
    // The bare call with METIS's default tolerances, whereas our time includes validating the graph.
    const peer = (): Int32Array =>
      metis.partition({ xadj, adjncy, vertexWeights, edgeWeights }, count, recursive, recursive ? 1.001 : 1.03);
    const peerTime = bestTime(peer, 200);
    return [...row, String(cutOf(peer())), figure(peerTime), figure(time / peerTime)];
  })
);
printTable(["Method", "Parts", "Cut", `Worst of ${SEEDS} seeds`, "ms", "METIS cut", "METIS ms", "Time ratio"], rows);
