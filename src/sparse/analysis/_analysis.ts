// All that a factorisation can know from the pattern alone: the order of the unknowns, and the fronts.

import { ArgumentError, MAX_ELEMENTS } from "../../core/mod.ts";
import { groupStarts, indexRange, type Pattern } from "../_compressed.ts";
import type { Ordering } from "../types.ts";
import { type EliminationTree, eliminationTree, inverted } from "./_elimination_tree.ts";
import { type FrontTree, groupIntoFronts, listBorders, trapezoidSize } from "./_fronts.ts";
import { condense, type Graph, graphOf, UNGROUPED } from "./_graph.ts";
import { minimumDegreeOrder } from "./_minimum_degree.ts";
import { nestedDissectionOrder } from "./_nested_dissection.ts";

/** The structure of the Cholesky factor of A + Aᵀ. */
export interface Analysis extends FrontTree {
  /** The column of each unknown: the inverse of `order`. */
  positions: Int32Array;
  /** Front f updates the rows `borders[borderStarts[f]]` up to `borders[borderStarts[f + 1]]`. */
  borderStarts: Int32Array;
  borders: Int32Array;
  /** The entries of the factor, without and with the zeros that the fronts store. */
  entries: number;
  storedEntries: number;
  /** About the arithmetic of a Cholesky factorisation. */
  operations: number;
}

/** Nested dissection takes about as long, for each link of the graph, as this many operations of a factorisation. */
const DISSECTION_COST = 25_000;

/** The vertices, group after group in the order given, and then the dense ones. */
function expand(groupOrder: Int32Array, groups: Int32Array): Int32Array {
  const groupRanks = inverted(groupOrder);
  const ranks = groups.map((group) => group === UNGROUPED ? groupOrder.length : groupRanks[group]);
  const next = groupStarts(ranks, groupOrder.length + 1);
  const order = new Int32Array(groups.length);
  for (let v = 0; v < groups.length; v++) order[next[ranks[v]]++] = v;
  return order;
}

function orderedTree(graph: Graph, ordering: Ordering): EliminationTree {
  if (ordering === "natural") return eliminationTree(graph, indexRange(graph.size));
  const { condensed, groups } = condense(graph);
  const treeOf = (groupOrder: Int32Array): EliminationTree => eliminationTree(graph, expand(groupOrder, groups));
  if (ordering === "nestedDissection") return treeOf(nestedDissectionOrder(condensed));
  const byDegree = treeOf(minimumDegreeOrder(condensed));
  const mayPayOff = byDegree.operations > DISSECTION_COST * condensed.adjncy.length;
  if (ordering === "minimumDegree" || !mayPayOff) return byDegree;
  const byDissection = treeOf(nestedDissectionOrder(condensed));
  return byDissection.operations < byDegree.operations ? byDissection : byDegree;
}

/** Refuses factors with more entries than one array can hold. */
export function checkFactorFits(caller: string, entries: number): void {
  if (entries <= MAX_ELEMENTS) return;
  const gibibytes = (entries / 2 ** 27).toFixed(1);
  throw new ArgumentError(
    `${caller}: the factorisation needs ${entries} entries (${gibibytes} GiB), but the limit is ${MAX_ELEMENTS}; ` +
      "cg and gmres need no factors",
  );
}

/** Analyses a square pattern for a factorisation into one or two `triangles`, and refuses one that cannot fit. */
export function analyse(caller: string, a: Pattern, ordering: Ordering, triangles: 1 | 2): Analysis {
  const graph = graphOf(a);
  const tree = orderedTree(graph, ordering);
  const fronts = groupIntoFronts(tree);
  const { pivotStarts, borderSizes } = fronts;
  const storedEntries = borderSizes.reduce(
    (total, border, front) => total + trapezoidSize(pivotStarts[front + 1] - pivotStarts[front], border),
    0,
  );
  checkFactorFits(caller, triangles * storedEntries);
  const positions = inverted(fronts.order);
  const { entries, operations } = tree;
  return { ...fronts, ...listBorders(graph, fronts, positions), positions, entries, storedEntries, operations };
}
