import { loadMetis } from "../../../ffi/mod.ts";
import { BackendError, type Random } from "../../core/mod.ts";
import { imbalancePerLevel, largest, subgraph, sum, type WeightedGraph } from "../../partitioner/mod.ts";

/**
 * METIS prints a complaint when a bisection leaves one side empty. It cannot, if every part holds this many vertices.
 */
const MIN_VERTICES_PER_PART = 16;

/** METIS doubles sums of weights in 32 bits. */
const MAX_TOTAL_WEIGHT = 2 ** 29;

/** METIS refuses an imbalance of zero; this is its own least. */
const MIN_IMBALANCE = 0.001;

function suitsMetis({ adjncy, vertexWeights, edgeWeights }: WeightedGraph, count: number): boolean {
  if (adjncy.length === 0 || vertexWeights.includes(0)) return false;
  const total = sum(vertexWeights);
  const mayOverflow = Math.max(total, sum(edgeWeights)) > MAX_TOTAL_WEIGHT;
  return !mayOverflow && total >= MIN_VERTICES_PER_PART * count * largest(vertexWeights);
}

/**
 * The parts that the system's METIS gives, or undefined if the graph is not safe for it. METIS keeps its own seed, so
 * `random`, if given, varies the result by renumbering the vertices.
 */
export function partitionWithMetis(
  caller: string,
  graph: WeightedGraph,
  count: number,
  recursive: boolean,
  imbalance: number,
  random: Random | undefined,
): Int32Array | undefined {
  const metis = loadMetis();
  if (!metis) {
    throw new BackendError(
      `${caller}: systemMetis needs METIS 5 (Debian: libmetis5) and --allow-ffi; without that option, nothing is needed`,
    );
  }
  if (!suitsMetis(graph, count)) return undefined;
  // Generous limits would let recursive bisection starve a side, so it gets no more than METIS's default for k-way.
  const allowed = Math.min(imbalance, 0.03);
  const slack = recursive ? imbalancePerLevel(count, allowed) : allowed;
  const tolerance = 1 + Math.max(slack, MIN_IMBALANCE);
  if (!random) return metis.partition(graph, count, recursive, tolerance);
  const order = random.permutation(graph.size);
  const parts = metis.partition(subgraph(graph, order), count, recursive, tolerance);
  const restored = new Int32Array(graph.size);
  order.forEach((v, i) => restored[v] = parts[i]);
  return restored;
}
