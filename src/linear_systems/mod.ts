/**
 * Internal: right-hand sides, and the factor objects that solve with them. `/linalg` and `/async` both build these.
 *
 * @module
 */
export * from "./factors.ts";
export * from "./right_hand_sides.ts";
