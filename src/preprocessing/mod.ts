/**
 * Scalers, encoders and binning, which prepare data for a model. A transformer learns from one set of data in `fit`, and
 * treats any other in the same way in `transform`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { StandardScaler } from "@sauro/sci/preprocessing";
 * const saved = JSON.stringify(new StandardScaler().fit([[1], [3]]));
 * assert.deepEqual(StandardScaler.fromJSON(saved).transform([[5]]).toArray(), [[3]]);
 * ```
 *
 * @module
 */
export type { SavedObject } from "../core/mod.ts";
export type { BinningStrategy } from "./_bins.ts";
export type { Category, CategoryRows } from "./_categories.ts";
export { Binner, type BinnerOptions } from "./binner.ts";
export { cut, qcut } from "./cut.ts";
export { digitize, type DigitizeOptions } from "./digitize.ts";
export { LabelEncoder } from "./label_encoder.ts";
export { MinMaxScaler, type MinMaxScalerOptions } from "./min_max_scaler.ts";
export { OneHotEncoder, type OneHotEncoderOptions } from "./one_hot_encoder.ts";
export { OrdinalEncoder } from "./ordinal_encoder.ts";
export { RobustScaler } from "./robust_scaler.ts";
export { StandardScaler } from "./standard_scaler.ts";
