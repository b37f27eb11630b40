import { ArgumentError, badArgument, checkInteger, isArrayLike, MAX_ELEMENTS, MAX_ITEMS } from "../../core/mod.ts";
import { sum, type WeightedGraph } from "../../partitioner/mod.ts";
import { copyIntegers } from "../_integers.ts";

/** An undirected graph in METIS's compressed rows, counted from 0. `readMetisGraph` in `/io` returns one. */
export interface AdjacencyGraph {
  /** The number of vertices. Default: `xadj.length − 1`. */
  vertexCount?: number;
  /** The neighbours of vertex v are `adjncy[xadj[v]]` to `adjncy[xadj[v + 1] − 1]`. */
  xadj: ArrayLike<number>;
  /** The neighbours of every vertex. Each edge is listed once from each end; no vertex is its own neighbour. */
  adjncy: ArrayLike<number>;
  /** An integer ≥ 0 for each vertex. Default: ones. */
  vertexWeights?: ArrayLike<number>;
  /** An integer ≥ 1 for each entry of `adjncy`, the same from both ends. Default: ones. */
  edgeWeights?: ArrayLike<number>;
}

const MAX_WEIGHT = 2 ** 31 - 1;

function readWeights(
  caller: string,
  name: string,
  values: ArrayLike<number> | undefined,
  length: number,
  min: number,
): Int32Array {
  if (values === undefined) return new Int32Array(length).fill(1);
  const weights = copyIntegers(caller, name, values, new Int32Array(length), min, MAX_WEIGHT);
  const total = sum(weights);
  if (total > MAX_WEIGHT || (total === 0 && length > 0)) {
    throw badArgument(caller, `the sum of ${name}`, `from 1 to ${MAX_WEIGHT}`, total);
  }
  return weights;
}

/** Compares each row with the same row of the transpose, in time proportional to the number of edges. */
function checkSymmetric(caller: string, { size, xadj, adjncy, edgeWeights }: WeightedGraph): void {
  const fail = (problem: string): never => {
    throw new ArgumentError(`${caller}: ${problem}`);
  };
  // Each vertex chains the entries in which earlier rows list it.
  const heads = new Int32Array(size).fill(-1);
  const chain = new Int32Array(adjncy.length);
  const listers = new Int32Array(adjncy.length);
  const places = new Int32Array(size).fill(-1);
  for (let v = 0; v < size; v++) {
    const start = xadj[v];
    const end = xadj[v + 1];
    for (let e = start; e < end; e++) {
      const u = adjncy[e];
      if (u === v) fail(`vertex ${v} lists itself as a neighbour`);
      if (places[u] >= start) fail(`vertex ${v} lists the neighbour ${u} twice`);
      places[u] = e;
      if (u < v) continue;
      listers[e] = v;
      chain[e] = heads[u];
      heads[u] = e;
    }
    for (let e = heads[v]; e >= 0; e = chain[e]) {
      const u = listers[e];
      const back = places[u];
      if (back < start) fail(`vertex ${u} lists ${v} as a neighbour, but ${v} does not list ${u}`);
      if (edgeWeights[back] !== edgeWeights[e]) {
        fail(
          `the edge ${u}–${v} has the weight ${edgeWeights[e]} from one end and ${edgeWeights[back]} from the other`,
        );
      }
      places[u] = -1;
    }
    for (let e = start; e < end; e++) {
      const u = adjncy[e];
      if (u < v && places[u] === e) fail(`vertex ${v} lists ${u} as a neighbour, but ${u} does not list ${v}`);
    }
  }
}

/** A copy of a graph, validated in full, because METIS trusts its input. */
export function asWeightedGraph(caller: string, input: AdjacencyGraph): WeightedGraph {
  if (!isArrayLike(input?.xadj)) throw badArgument(caller, "graph", "an object { xadj, adjncy }", input);
  if (!isArrayLike(input.adjncy)) throw badArgument(caller, "adjncy", "an array of integers", input.adjncy);
  const { vertexCount: size = Math.max(0, input.xadj.length - 1) } = input;
  const entries = input.adjncy.length;
  checkInteger(caller, "vertexCount", size, 0, MAX_ITEMS);
  checkInteger(caller, "the length of adjncy", entries, 0, MAX_ELEMENTS / 4);
  const xadj = copyIntegers(caller, "xadj", input.xadj, new Int32Array(size + 1), 0, entries);
  if (xadj[0] !== 0) throw badArgument(caller, "xadj[0]", "0", xadj[0]);
  for (let v = 0; v < size; v++) {
    if (xadj[v + 1] < xadj[v]) {
      throw badArgument(caller, `xadj[${v + 1}]`, `at least xadj[${v}] (${xadj[v]})`, xadj[v + 1]);
    }
  }
  const graph = {
    size,
    xadj,
    adjncy: copyIntegers(caller, "adjncy", input.adjncy, new Int32Array(xadj[size]), 0, size - 1),
    vertexWeights: readWeights(caller, "vertexWeights", input.vertexWeights, size, 0),
    edgeWeights: readWeights(caller, "edgeWeights", input.edgeWeights, entries, 1),
  };
  checkSymmetric(caller, graph);
  return graph;
}
