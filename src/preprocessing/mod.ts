/**
 * Transformers that prepare data for a model.
 *
 * @module
 */
export * from "./standard_scaler.ts";
