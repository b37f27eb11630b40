/**
 * Reading and writing data files.
 *
 * @module
 */
export * from "./csv.ts";
export * from "./table.ts";
