// Nested dissection (George, 1973): a separator goes after its two sides, so that no fill can join them. The small pieces
// are ordered by minimum degree, with the separators around them in view (Pellegrini, Roman and Amestoy, 2000).

import { Random } from "../../core/mod.ts";
import { Dissector, subgraph, type WeightedGraph } from "../../partitioner/mod.ts";
import { indexRange } from "../_compressed.ts";
import type { GroupGraph } from "./_graph.ts";
import { minimumDegreeOrder } from "./_minimum_degree.ts";

/** A piece with at most this share of the vertices, within these bounds, has too little fill to repay dividing it. */
const SMALL_SHARE = 1 / 20;
const MIN_SMALL = 200;
const MAX_SMALL = 2000;

/** Nor is one divided that would keep more than this share of its vertices on one side, which bounds the depth. */
const MAX_SIDE_SHARE = 0.95;

/** The vertices in an order that keeps fill low. It is the same in every run. */
export function nestedDissectionOrder(graph: GroupGraph): Int32Array {
  const small = Math.min(Math.max(SMALL_SHARE * graph.size, MIN_SMALL), MAX_SMALL);
  if (graph.size <= small) return minimumDegreeOrder(graph);
  const whole = { ...graph, edgeWeights: new Int32Array(graph.adjncy.length).fill(1) };
  const dissector = new Dissector(whole, new Random("nestedDissectionOrder", 0));
  const order = new Int32Array(graph.size);
  const isInSeparator = new Uint8Array(graph.size);
  let unplaced = graph.size;

  function divide(piece: WeightedGraph, names: Int32Array): void {
    const { sides, separator } = dissector.dissect(piece);
    if (sides.some((side) => side.length > MAX_SIDE_SHARE * piece.size)) return;
    for (const v of separator) {
      order[--unplaced] = names[v];
      isInSeparator[names[v]] = 1;
    }
    for (const side of sides) {
      if (side.length > small) divide(subgraph(piece, side), side.map((v) => names[v]));
    }
  }

  divide(whole, indexRange(graph.size));
  order.set(minimumDegreeOrder(graph, isInSeparator));
  return order;
}
