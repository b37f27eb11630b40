/** A valid undirected graph in compressed rows. Each edge is listed from both ends, and all sums fit 32 bits. */
export interface WeightedGraph {
  size: number;
  xadj: Int32Array;
  adjncy: Int32Array;
  vertexWeights: Int32Array;
  edgeWeights: Int32Array;
}

export function sum(values: Int32Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function largest(values: Int32Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

/** The weight of the edges whose ends lie in different parts. */
export function cutOf({ size, xadj, adjncy, edgeWeights }: WeightedGraph, parts: Int32Array): number {
  let twice = 0;
  for (let v = 0; v < size; v++) {
    const part = parts[v];
    const end = xadj[v + 1];
    for (let e = xadj[v]; e < end; e++) if (parts[adjncy[e]] !== part) twice += edgeWeights[e];
  }
  return twice / 2;
}

/** The vertices that have this label. */
export function verticesLabelled(labels: Int32Array | Uint8Array, label: number): Int32Array {
  const chosen = new Int32Array(labels.length);
  let count = 0;
  for (let v = 0; v < labels.length; v++) if (labels[v] === label) chosen[count++] = v;
  return chosen.subarray(0, count);
}

/** The graph on `members`, whose vertex i is `members[i]`. */
export function subgraph(graph: WeightedGraph, members: Int32Array): WeightedGraph {
  const size = members.length;
  const renamed = new Int32Array(graph.size).fill(-1);
  let room = 0;
  let filled = 0;
  for (let i = 0; i < size; i++) {
    renamed[members[i]] = i;
    room += graph.xadj[members[i] + 1] - graph.xadj[members[i]];
  }
  const xadj = new Int32Array(size + 1);
  const vertexWeights = new Int32Array(size);
  const adjncy = new Int32Array(room);
  const edgeWeights = new Int32Array(room);
  for (let i = 0; i < size; i++) {
    const v = members[i];
    const end = graph.xadj[v + 1];
    for (let e = graph.xadj[v]; e < end; e++) {
      const neighbour = renamed[graph.adjncy[e]];
      if (neighbour < 0) continue;
      adjncy[filled] = neighbour;
      edgeWeights[filled++] = graph.edgeWeights[e];
    }
    xadj[i + 1] = filled;
    vertexWeights[i] = graph.vertexWeights[v];
  }
  return {
    size,
    xadj,
    adjncy: adjncy.subarray(0, filled),
    vertexWeights,
    edgeWeights: edgeWeights.subarray(0, filled),
  };
}
