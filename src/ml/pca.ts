import {
  ArgumentError,
  badArgument,
  checkInteger,
  checkOptions,
  DimensionError,
  findNonFinite,
  NotFittedError,
  openSaved,
  type SavedFields,
  type SavedObject,
  saveNumbers,
  saveObject,
} from "../core/mod.ts";
import { matmul } from "../linalg/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { type PrincipalAxes, principalAxes } from "./_principal_axes.ts";

/** How many components {@linkcode Pca} keeps. Without either option, as many as x has rows or columns, whichever is less. */
export interface PcaOptions {
  /** Keep this many. */
  nComponents?: number;
  /** Keep the fewest that explain this fraction of the variance, as in 0.95. */
  varianceFraction?: number;
}

function isFraction(value: unknown): boolean {
  return typeof value === "number" && value > 0 && value <= 1;
}

/** How many of the falling ratios it takes to reach a fraction, but for rounding. */
function countExplaining(ratio: Float64Array, fraction: number): number {
  const wanted = fraction * (1 - 4 * ratio.length * Number.EPSILON);
  let count = 0;
  for (let explained = 0; explained < wanted && count < ratio.length; count++) explained += ratio[count];
  return count;
}

function asRows(caller: string, x: MatrixLike, cols: number): Matrix {
  const matrix = asFiniteMatrix(caller, "x", x);
  if (matrix.rows === 0 && matrix.cols === 0) return new Matrix(0, cols);
  if (matrix.cols !== cols) {
    throw new DimensionError(`${caller}: x is ${shapeOf(matrix)}, but must have ${cols} column(s)`);
  }
  return matrix;
}

function withoutOverflow(caller: string, result: Matrix): Matrix {
  const at = findNonFinite(result.data);
  if (at >= 0) {
    throw new ArgumentError(`${caller}: the result overflows in row ${Math.floor(at / result.cols)}; scale x`);
  }
  return result;
}

function loadOptions(fields: SavedFields): PcaOptions {
  if (fields.has("nComponents")) return { nComponents: fields.integer("nComponents", 1) };
  if (!fields.has("varianceFraction")) return {};
  const varianceFraction = fields.finite("varianceFraction");
  if (!isFraction(varianceFraction)) throw fields.invalid("varianceFraction", "above 0 and at most 1");
  return { varianceFraction };
}

function loadAxes(fields: SavedFields): PrincipalAxes {
  const mean = fields.finiteNumbers("mean");
  const ratio = fields.finiteNumbers("explainedVarianceRatio");
  const k = ratio.length;
  if (k < 1 || k > mean.length) throw fields.invalid("explainedVarianceRatio.length", `from 1 to ${mean.length}`, k);
  if (!ratio.every((value) => value >= 0 && value <= 1)) throw fields.invalid("explainedVarianceRatio", "fractions");
  const variance = fields.numbers("explainedVariance", k);
  if (!variance.every((value) => value >= 0)) throw fields.invalid("explainedVariance", "numbers ≥ 0");
  const components = new Matrix(k, mean.length, fields.finiteNumbers("components", k * mean.length));
  return { mean, components, variance, ratio };
}

/**
 * Principal component analysis (Pearson, 1901): the orthogonal directions in which the rows of a table vary most. It
 * centres the features but does not scale them, so put those of different units through `StandardScaler` first.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Pca } from "@sauro/sci/ml";
 * const pca = new Pca({ nComponents: 1 }).fit([[0, 0], [3, 4], [6, 8]]);
 * assert.equal(pca.explainedVariance[0].toFixed(9), "25.000000000");
 * assert.equal(pca.transform([[9, 12]]).get(0, 0).toFixed(9), "10.000000000");
 * ```
 */
export class Pca {
  readonly #options: PcaOptions;
  #axes: PrincipalAxes | undefined;

  /** An analysis that is not yet fitted. */
  constructor(options: PcaOptions = {}) {
    checkOptions("Pca", options, ["nComponents", "varianceFraction"]);
    const { nComponents, varianceFraction } = options;
    if (nComponents !== undefined && varianceFraction !== undefined) {
      throw new ArgumentError("Pca: give nComponents or varianceFraction, not both");
    }
    if (nComponents !== undefined) checkInteger("Pca", "nComponents", nComponents, 1);
    if (varianceFraction !== undefined && !isFraction(varianceFraction)) {
      throw badArgument("Pca", "varianceFraction", "above 0 and at most 1", varianceFraction);
    }
    this.#options = { ...nComponents && { nComponents }, ...varianceFraction && { varianceFraction } };
  }

  #fitted(caller: string): PrincipalAxes {
    if (!this.#axes) throw new NotFittedError(`${caller}: call fit first`);
    return this.#axes;
  }

  /** The directions, as unit rows by falling variance. The largest element of each is positive. */
  get components(): Matrix {
    return this.#fitted("Pca.components").components.clone();
  }

  /** The mean of each feature. */
  get mean(): Float64Array {
    return this.#fitted("Pca.mean").mean.slice();
  }

  /** The variance along each component, which divides by m − 1 for m samples. */
  get explainedVariance(): Float64Array {
    return this.#fitted("Pca.explainedVariance").variance.slice();
  }

  /** Each component's fraction of the variance of all the features. */
  get explainedVarianceRatio(): Float64Array {
    return this.#fitted("Pca.explainedVarianceRatio").ratio.slice();
  }

  /** The number of components that it kept. */
  get nComponents(): number {
    return this.#fitted("Pca.nComponents").components.rows;
  }

  /** The number of features that it was fitted to. */
  get nFeatures(): number {
    return this.#fitted("Pca.nFeatures").components.cols;
  }

  /** Learns the components from the rows of `x`. */
  fit(x: MatrixLike): this {
    const caller = "Pca.fit";
    const matrix = asFiniteMatrix(caller, "x", x);
    if (matrix.rows < 2 || matrix.cols === 0) {
      throw new ArgumentError(`${caller}: x must have at least two rows and a column, but is ${shapeOf(matrix)}`);
    }
    const available = Math.min(matrix.rows, matrix.cols);
    const { nComponents = available, varianceFraction } = this.#options;
    if (nComponents > available) {
      throw new ArgumentError(
        `${caller}: nComponents is ${nComponents}, but a ${shapeOf(matrix)} x has only ${available}`,
      );
    }
    const { mean, components, variance, ratio } = principalAxes(caller, matrix);
    const k = varianceFraction ? countExplaining(ratio, varianceFraction) : nComponents;
    this.#axes = { mean, components: components.slice(0, k), variance: variance.slice(0, k), ratio: ratio.slice(0, k) };
    return this;
  }

  /** The coordinates of each row along the components. */
  transform(x: MatrixLike): Matrix {
    const caller = "Pca.transform";
    const { mean, components } = this.#fitted(caller);
    const centred = asRows(caller, x, components.cols).sub(mean);
    return withoutOverflow(caller, matmul(centred, components, { transposeB: true }));
  }

  /** `fit`, then `transform`. */
  fitTransform(x: MatrixLike): Matrix {
    const matrix = asFiniteMatrix("Pca.fitTransform", "x", x);
    return this.fit(matrix).transform(matrix);
  }

  /** The rows of features that have these coordinates, and none along the components left out. */
  inverseTransform(x: MatrixLike): Matrix {
    const caller = "Pca.inverseTransform";
    const { mean, components } = this.#fitted(caller);
    const centred = matmul(asRows(caller, x, components.rows), components);
    return withoutOverflow(caller, centred.add(mean, centred));
  }

  /** The fitted analysis as plain data, for `JSON.stringify`. */
  toJSON(): SavedObject {
    const { mean, components, variance, ratio } = this.#fitted("Pca.toJSON");
    return saveObject("Pca", {
      ...this.#options,
      mean: saveNumbers(mean),
      components: saveNumbers(components.data),
      explainedVariance: saveNumbers(variance),
      explainedVarianceRatio: saveNumbers(ratio),
    });
  }

  /** The analysis that `toJSON` saved, from that object or its JSON text. */
  static fromJSON(saved: string | object): Pca {
    const fields = openSaved("Pca", saved);
    const pca = new Pca(loadOptions(fields));
    pca.#axes = loadAxes(fields);
    return pca;
  }
}
