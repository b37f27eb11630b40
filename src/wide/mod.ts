/**
 * Internal: arithmetic in two doubles, for `/special` and `/stats`.
 *
 * @module
 */
export * from "./deviance.ts";
export * from "./wide.ts";
