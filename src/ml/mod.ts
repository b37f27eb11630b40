/**
 * Models of whole tables, linear and logistic regression and k-means, with the data, splits and metrics around them.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Data, LinReg, r2, trainTestSplit } from "@sauro/sci/ml";
 * const { train, test } = trainTestSplit(Data.fromRawXY([0, 1, 2, 3, 4, 5, 6, 7].map((x) => [x, x * x, 3 * x * x - x])));
 * const model = new LinReg(train);
 * model.train();
 * assert.equal(r2(test.y, model.predict(test.x)), 1);
 * ```
 * @module
 */
export type { SavedObject } from "../core/mod.ts";
export type { Category } from "../preprocessing/mod.ts";
export { Data, Stat, type TargetOptions } from "./data.ts";
export * from "./kmeans.ts";
export * from "./lin_reg.ts";
export { LogReg, type LogRegHessian, type LogRegTraining, type NewtonOptions } from "./log_reg.ts";
export * from "./log_reg_multi.ts";
export * from "./metrics/classification.ts";
export * from "./metrics/log_loss.ts";
export * from "./metrics/precision_recall.ts";
export * from "./metrics/regression.ts";
export * from "./metrics/roc.ts";
export * from "./metrics/silhouette.ts";
export type { Observable, Observer } from "./observable.ts";
export { ParamsReg } from "./params_reg.ts";
export * from "./pca.ts";
export * from "./poly_data_mapper.ts";
export type { Regression } from "./regression.ts";
export type * from "./regression_options.ts";
export * from "./splits.ts";
export * from "./cross_validate.ts";
export type { FitFileOptions, FitFileProgress } from "./table/file.ts";
export type { LeftOutColumn } from "./table/fitted.ts";
export type { PredictionInterval } from "./table/predictor.ts";
export type { TableModelOptions, Task } from "./table/request.ts";
export type * from "./table/summary_fields.ts";
export * from "./table_model.ts";
