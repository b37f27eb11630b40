import { loadMetis } from "../../../ffi/mod.ts";
import { activeBackend } from "../../backend/mod.ts";
import type { Random } from "../../core/mod.ts";
import { largest, subgraph, sum, type WeightedGraph } from "./_graph.ts";
import { imbalancePerLevel } from "./_multilevel.ts";

/**
 * METIS prints a complaint when a bisection leaves one side empty. It cannot, if every part holds this many vertices.
 */
const MIN_VERTICES_PER_PART = 16;

/** METIS doubles sums of weights in 32 bits. */
const MAX_TOTAL_WEIGHT = 2 ** 29;

/** METIS refuses an imbalance of zero; this is its own least. */
const MIN_IMBALANCE = 0.001;

function suitsMetis({ adjncy, vertexWeights, edgeWeights }: WeightedGraph, count: number): boolean {
  const total = sum(vertexWeights);
  return adjncy.length > 0 && !vertexWeights.includes(0) && Math.max(total, sum(edgeWeights)) <= MAX_TOTAL_WEIGHT &&
    total >= MIN_VERTICES_PER_PART * count * largest(vertexWeights);
}

/**
 * The parts that the system's METIS gives; undefined unless the backend is native, METIS is installed, and the graph is
 * safe for it. METIS keeps its own seed, so `random`, if given, varies the result by renumbering the vertices.
 */
export function partitionWithMetis(
  graph: WeightedGraph,
  count: number,
  recursive: boolean,
  imbalance: number,
  random: Random | undefined,
): Int32Array | undefined {
  const metis = suitsMetis(graph, count) && activeBackend().name === "native" ? loadMetis() : undefined;
  if (!metis) return undefined;
  // Generous limits would let recursive bisection starve a side, so it gets no more than METIS's default for k-way.
  const allowed = Math.min(imbalance, 0.03), slack = recursive ? imbalancePerLevel(count, allowed) : allowed;
  const order = random?.permutation(graph.size);
  const parts = metis.partition(
    order ? subgraph(graph, order) : graph,
    count,
    recursive,
    1 + Math.max(slack, MIN_IMBALANCE),
  );
  if (!order) return parts;
  const restored = new Int32Array(graph.size);
  order.forEach((v, i) => restored[v] = parts[i]);
  return restored;
}
