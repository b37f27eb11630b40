/**
 * Machine learning models.
 *
 * @module
 */
export * from "./data.ts";
export * from "./lin_reg.ts";
