/**
 * Sauro, a scientific library: linear algebra, machine learning, special functions and geometry. Each namespace here is
 * also a subpath, such as `@sauro/sci/linalg`, which loads less code.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { linalg } from "@sauro/sci";
 * assert.equal(linalg.det([[2, 1], [0, 3]]), 6);
 * ```
 * @module
 */
export {
  type BackendInfo,
  backendInfo,
  type BackendName,
  configure,
  type ConfigureOptions,
} from "./src/backend/mod.ts";
export {
  ArgumentError,
  BackendError,
  CheckError,
  Complex,
  type ComplexLike,
  ConvergenceError,
  DimensionError,
  NotFittedError,
  NotPositiveDefiniteError,
  ParseError,
  SauroError,
  SingularMatrixError,
} from "./src/core/mod.ts";
export { Matrix, type MatrixLike } from "./src/matrix/mod.ts";

export * as blas from "./src/blas/mod.ts";
export * as check from "./src/check/mod.ts";
export * as fem from "./src/fem/mod.ts";
export * as fft from "./src/fft/mod.ts";
export * as fields from "./src/fields/mod.ts";
export * as float64 from "./src/float64/mod.ts";
export * as foft from "./src/foft/mod.ts";
export * as geometry from "./src/geometry/mod.ts";
export * as integrate from "./src/integrate/mod.ts";
export * as interpolate from "./src/interpolate/mod.ts";
export * as io from "./src/io/mod.ts";
export * as iter from "./src/iter/mod.ts";
export * as lapack from "./src/lapack/mod.ts";
export * as linalg from "./src/linalg/mod.ts";
export * as mesh from "./src/mesh/mod.ts";
export * as ml from "./src/ml/mod.ts";
export * as optimize from "./src/optimize/mod.ts";
export * as preprocessing from "./src/preprocessing/mod.ts";
export * as sparse from "./src/sparse/mod.ts";
export * as special from "./src/special/mod.ts";
export * as stats from "./src/stats/mod.ts";
