/**
 * Internal: errors, argument checks, limits, complex numbers and seeded random numbers.
 *
 * @module
 */
export * from "./arguments.ts";
export * from "./buffers.ts";
export * from "./complex.ts";
export * from "./errors.ts";
export * from "./letters.ts";
export * from "./lending.ts";
export * from "./limits.ts";
export * from "./markup.ts";
export * from "./random.ts";
export * from "./rounding_errors.ts";
export * from "./rows.ts";
export * from "./saved.ts";
export * from "./selection.ts";
export * from "./vectors.ts";
