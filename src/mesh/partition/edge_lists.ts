import { badArgument, checkFits, checkInteger, checkOptions, isArrayLike, MAX_ITEMS } from "../../core/mod.ts";
import { MAX_VERTICES } from "../cell.ts";

/** The edges of an undirected graph, each a pair of vertex numbers. */
export type EdgeList = readonly ArrayLike<number>[];

/** How an {@linkcode EdgeList} is read. */
export interface EdgeListOptions {
  /** The number of vertices, for when the last ones have no edge. Default: one more than the highest in an edge. */
  vertexCount?: number;
}

/** The edges at each vertex, in compressed rows. Entry 2·i is the first end of edge i, and 2·i + 1 its second. */
export class Incidence {
  readonly size: number;
  readonly #ends: Int32Array;
  readonly #starts: Int32Array;
  readonly #entries: Int32Array;

  constructor(caller: string, edges: EdgeList, vertexCount: number | undefined) {
    if (!Array.isArray(edges)) throw badArgument(caller, "edges", "an array of pairs", edges);
    checkFits(caller, "edges", edges.length, MAX_ITEMS);
    if (vertexCount !== undefined) checkInteger(caller, "vertexCount", vertexCount, 0, MAX_VERTICES);
    const ends = this.#ends = new Int32Array(2 * edges.length);
    const last = (vertexCount ?? MAX_VERTICES) - 1;
    let size = vertexCount ?? 0;
    for (let i = 0; i < edges.length; i++) {
      const edge: ArrayLike<number> = edges[i];
      if (!isArrayLike(edge) || edge.length !== 2) throw badArgument(caller, `edges[${i}]`, "a pair of vertices", edge);
      for (let end = 0; end < 2; end++) {
        const v = edge[end];
        if (!(Number.isInteger(v) && v >= 0 && v <= last)) checkInteger(caller, `edges[${i}][${end}]`, v, 0, last);
        ends[2 * i + end] = v;
        if (v >= size) size = v + 1;
      }
    }
    this.size = size;
    const starts = this.#starts = new Int32Array(size + 1);
    const entries = this.#entries = new Int32Array(ends.length);
    for (let i = 0; i < ends.length; i++) starts[ends[i]]++;
    for (let v = 0; v < size; v++) starts[v + 1] += starts[v];
    for (let i = ends.length - 1; i >= 0; i--) entries[--starts[ends[i]]] = i;
  }

  shares(): Map<number, number[]> {
    const shares = new Map<number, number[]>();
    const starts = this.#starts;
    for (let v = 0; v < this.size; v++) {
      const edges: number[] = [];
      for (let i = starts[v]; i < starts[v + 1]; i++) {
        if (edges.at(-1) !== this.#entries[i] >> 1) edges.push(this.#entries[i] >> 1);
      }
      shares.set(v, edges);
    }
    return shares;
  }

  adjacency(): { xadj: Int32Array; adjncy: Int32Array } {
    const starts = this.#starts;
    const xadj = new Int32Array(this.size + 1);
    const adjncy = new Int32Array(this.#ends.length);
    const lastListedBy = new Int32Array(this.size).fill(-1);
    let filled = 0;
    for (let v = 0; v < this.size; v++) {
      for (let i = starts[v]; i < starts[v + 1]; i++) {
        const neighbour = this.#ends[this.#entries[i] ^ 1];
        if (neighbour === v || lastListedBy[neighbour] === v) continue;
        lastListedBy[neighbour] = v;
        adjncy[filled++] = neighbour;
      }
      xadj[v + 1] = filled;
    }
    return { xadj, adjncy: adjncy.slice(0, filled) };
  }
}

/**
 * For every vertex, the indices of the edges that meet there, ascending.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { metisShares } from "@sauro/sci/mesh";
 * assert.deepEqual(metisShares([[0, 1], [1, 2]]).get(1), [0, 1]);
 * ```
 */
export function metisShares(edges: EdgeList, options: EdgeListOptions = {}): Map<number, number[]> {
  checkOptions("metisShares", options, ["vertexCount"]);
  return new Incidence("metisShares", edges, options.vertexCount).shares();
}

/** The graph in compressed rows, with neighbours in the order of the edges. Loops and repeated edges are left out. */
export function metisAdjacency(
  edges: EdgeList,
  options: EdgeListOptions = {},
): { xadj: Int32Array; adjncy: Int32Array } {
  checkOptions("metisAdjacency", options, ["vertexCount"]);
  return new Incidence("metisAdjacency", edges, options.vertexCount).adjacency();
}
