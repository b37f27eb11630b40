/**
 * Internal: multilevel division of graphs, by edges for `/mesh` and by vertices for the orderings of `/sparse`.
 *
 * @module
 */
export * from "./division.ts";
export * from "./graph.ts";
export * from "./heap.ts";
export * from "./multilevel.ts";
export * from "./separator.ts";
