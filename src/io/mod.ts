/**
 * Reading and writing data files.
 *
 * @module
 */
export * from "./csv.ts";
export * from "./table.ts";
export type { FileContents } from "./_decoding.ts";
export * from "./matrix_market_reader.ts";
export * from "./matrix_market_writer.ts";
export * from "./metis_graph.ts";
export * from "./npy.ts";
