import { badArgument, checkBoolean, checkNonNegative, checkOptions, Random } from "../../core/mod.ts";
import { cutOf, Division, loadLimit, Partitioner, sum } from "../../partitioner/mod.ts";
import { checkMesh, type Mesh } from "../mesh.ts";
import { neighbouringCells } from "../topology.ts";
import { partitionWithMetis } from "./_system_metis.ts";
import { type EdgeList, type EdgeListOptions, Incidence } from "./edge_lists.ts";
import { type AdjacencyGraph, asWeightedGraph } from "./graph.ts";

/** How a graph is partitioned. */
export interface PartitionOptions {
  /** Bisects recursively, instead of refining all parts together (k-way). Default: false. */
  recursive?: boolean;
  /** The same seed gives the same parts, on every backend. Default: 0. */
  seed?: number;
  /** By what fraction a part may outweigh an even share. Default: 0.03. */
  imbalance?: number;
  /**
   * Runs the system's METIS, which needs FFI permission. Keep it out of servers and Workers: it replaces the process's
   * handlers of SIGTERM and SIGABRT, can crash in a Worker, and shares the C library's `rand()`, so that a seed need not
   * repeat. Default: false.
   */
  systemMetis?: boolean;
}

/** A division of a graph's vertices. */
export interface Partition {
  /** The part of each vertex, from 0. No part is empty. */
  parts: Int32Array;
  /** The number of edges between different parts, or their total weight. */
  objval: number;
}

const KEYS = ["recursive", "seed", "imbalance", "systemMetis"] as const;

function partition(caller: string, input: AdjacencyGraph, count: number, options: PartitionOptions): Partition {
  const graph = asWeightedGraph(caller, input);
  const { recursive = false, seed = 0, imbalance = 0.03, systemMetis = false } = options;
  checkBoolean(caller, "recursive", recursive);
  checkBoolean(caller, "systemMetis", systemMetis);
  checkNonNegative(caller, "imbalance", imbalance);
  const random = new Random(caller, seed);
  if (!Number.isInteger(count)) throw badArgument(caller, "parts", "an integer", count);
  if (count < 2) return { parts: new Int32Array(graph.size), objval: 0 };
  if (count > graph.size) throw badArgument(caller, "parts", `at most the number of vertices (${graph.size})`, count);
  // No part can outweigh the whole, and a larger figure could overflow.
  const slack = Math.min(imbalance, count);
  const partitioner = new Partitioner(graph, random);
  const shuffler = seed === 0 ? undefined : random;
  const ofMetis = systemMetis ? partitionWithMetis(caller, graph, count, recursive, slack, shuffler) : undefined;
  const parts = ofMetis ??
    (recursive ? partitioner.recursive(graph, count, slack) : partitioner.kWay(graph, count, slack));
  const limits = new Float64Array(count).fill(loadLimit(sum(graph.vertexWeights) / count, slack));
  partitioner.repair(new Division(graph, parts, limits));
  return { parts, objval: cutOf(graph, parts) };
}

/**
 * Divides a graph in compressed rows, perhaps weighted, as {@linkcode metisPartition} does. Heavy vertices can make the
 * balance unattainable; it then comes as near as moving single vertices allows.
 *
 * @throws {ArgumentError} when the graph is not symmetric, or has a loop or a repeated edge.
 */
export function metisPartitionLowLevel(
  graph: AdjacencyGraph,
  parts: number,
  options: PartitionOptions = {},
): Partition {
  checkOptions("metisPartitionLowLevel", options, KEYS);
  return partition("metisPartitionLowLevel", graph, parts, options);
}

/**
 * Divides the vertices of a graph into parts of nearly equal size, with few edges between them, by a multilevel
 * method. Fewer than two parts give all zeros. `shares` is the result of {@linkcode metisShares}.
 *
 * @throws {ArgumentError} when there are more parts than vertices.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { metisPartition } from "@sauro/sci/mesh";
 * // Two triangles joined by one edge.
 * const { parts, objval } = metisPartition([[0, 1], [1, 2], [2, 0], [2, 3], [3, 4], [4, 5], [5, 3]], 2);
 * assert.equal(objval, 1);
 * assert.notEqual(parts[2], parts[3]);
 * ```
 */
export function metisPartition(
  edges: EdgeList,
  parts: number,
  options: PartitionOptions & EdgeListOptions = {},
): Partition & { shares: Map<number, number[]> } {
  checkOptions("metisPartition", options, [...KEYS, "vertexCount"]);
  const incidence = new Incidence("metisPartition", edges, options.vertexCount);
  return { ...partition("metisPartition", incidence.adjacency(), parts, options), shares: incidence.shares() };
}

/** A copy of a mesh whose cells are divided into parts that share few sides. Disabled cells go to part 0. */
export function partitionMesh(mesh: Mesh, parts: number, options: PartitionOptions = {}): Mesh {
  checkMesh("partitionMesh", mesh);
  checkOptions("partitionMesh", options, KEYS);
  const enabled = mesh.cells.filter((cell) => !cell.disabled);
  const graph = new Incidence("partitionMesh", neighbouringCells(enabled), enabled.length).adjacency();
  const labels = partition("partitionMesh", graph, parts, options).parts;
  let taken = 0;
  return mesh.withParts(mesh.cells.map((cell) => cell.disabled ? 0 : labels[taken++]));
}
