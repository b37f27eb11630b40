/**
 * Internal: dates as people and programs write them, for `/io` and `/ml`.
 *
 * @module
 */
export * from "./dates.ts";
