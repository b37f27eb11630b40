import {
  ArgumentError,
  badArgument,
  checkBoolean,
  checkChoice,
  checkFits,
  checkLength,
  checkOptions,
  checkString,
  MAX_ITEMS,
  openSaved,
  type SavedObject,
  saveObject,
} from "../core/mod.ts";
import { asMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";
import {
  asCells,
  type Categories,
  type Category,
  type CategoryRows,
  isCategory,
  learnFeatures,
  loadFeatures,
  placeOf,
} from "./_categories.ts";
import { checkWidth, fitted } from "./_fitting.ts";

/** How a {@linkcode OneHotEncoder} encodes. */
export interface OneHotEncoderOptions {
  /** Whether each feature's first category gets no column, as a model with an intercept needs. Default false. */
  dropFirst?: boolean;
  /** What a category that `fit` did not see becomes: an error, the default, or all zeros. */
  handleUnknown?: "error" | "ignore";
}

const UNKNOWN_POLICIES = ["error", "ignore"] as const;

/**
 * Replaces each feature by one column of zeros and ones for each of its categories, in order of first occurrence.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { OneHotEncoder } from "@sauro/sci/preprocessing";
 * const encoder = new OneHotEncoder();
 * assert.deepEqual(encoder.fitTransform([["red"], ["blue"], ["red"]]).toArray(), [[1, 0], [0, 1], [1, 0]]);
 * assert.deepEqual(encoder.getFeatureNames(["colour"]), ["colour_red", "colour_blue"]);
 * ```
 */
export class OneHotEncoder<T extends Category = Category> {
  /** Whether each feature's first category has no column, and is encoded as all zeros. */
  readonly dropFirst: boolean;
  /** What a category that `fit` did not see becomes. */
  readonly handleUnknown: "error" | "ignore";
  #features: Categories<T>[] | undefined;

  /** An encoder that is yet to be fitted. */
  constructor(options: OneHotEncoderOptions = {}) {
    checkOptions("OneHotEncoder", options, ["dropFirst", "handleUnknown"]);
    const { dropFirst = false, handleUnknown = "error" } = options;
    checkBoolean("OneHotEncoder", "dropFirst", dropFirst);
    checkChoice("OneHotEncoder", "handleUnknown", handleUnknown, UNKNOWN_POLICIES);
    this.dropFirst = dropFirst;
    this.handleUnknown = handleUnknown;
  }

  /** The categories of each feature, a dropped one included. */
  get categories(): T[][] {
    return fitted("OneHotEncoder.categories", this.#features).map(({ values }) => [...values]);
  }

  /** The number of features that it was fitted to. */
  get nFeatures(): number {
    return fitted("OneHotEncoder.nFeatures", this.#features).length;
  }

  #width(features: readonly Categories<T>[]): number {
    return features.reduce((sum, { values }) => sum + values.length - Number(this.dropFirst), 0);
  }

  /** Learns the categories of each column. */
  fit(x: CategoryRows<T>): this {
    this.#features = learnFeatures("OneHotEncoder.fit", x);
    return this;
  }

  /** The columns of every feature, side by side. */
  transform(x: CategoryRows<T>): Matrix {
    return this.#encode("OneHotEncoder.transform", fitted("OneHotEncoder.transform", this.#features), x);
  }

  #encode(caller: string, features: readonly Categories<T>[], x: CategoryRows<T>): Matrix {
    const cells = asCells(caller, x), width = this.#width(features), dropped = Number(this.dropFirst);
    checkWidth(caller, cells, features.length);
    checkFits(caller, `a ${cells.rows}×${width} result`, cells.rows * width);
    const result = new Matrix(cells.rows, width);
    for (let i = 0, start = 0; i < cells.rows; i++) {
      features.forEach((feature, j) => {
        const value = cells.at(i, j), code = feature.indices.get(value);
        if (code === undefined && (this.handleUnknown === "error" || !isCategory(value))) {
          throw feature.refusal(caller, placeOf(i, j), value, '; handleUnknown: "ignore" encodes others as zeros');
        }
        if (code !== undefined && code >= dropped) result.data[start + code - dropped] = 1;
        start += feature.values.length - dropped;
      });
    }
    return result;
  }

  /** `fit`, then `transform`. */
  fitTransform(x: CategoryRows<T>): Matrix {
    const caller = "OneHotEncoder.fitTransform",
      features = learnFeatures(caller, x),
      result = this.#encode(caller, features, x);
    this.#features = features;
    return result;
  }

  /** The categories that rows of zeros and ones stand for. All zeros are the dropped category, or else null: an unknown one. */
  inverseTransform(x: MatrixLike): (T | null)[][] {
    const caller = "OneHotEncoder.inverseTransform", features = fitted(caller, this.#features);
    const matrix = asMatrix(caller, "x", x), { rows, cols, data } = matrix, dropped = Number(this.dropFirst);
    checkWidth(caller, matrix, this.#width(features));
    checkFits(caller, "a list of the categories", rows * features.length, MAX_ITEMS);
    let p = 0;
    return Array.from({ length: rows }, (_, i) =>
      features.map(({ values }, j) => {
        let category = this.dropFirst ? values[0] : null, ones = 0;
        for (let code = dropped; code < values.length; code++, p++) {
          if (data[p] === 1) category = values[code], ones++;
          else if (data[p] !== 0) throw badArgument(caller, placeOf(i, p % cols), "0 or 1", data[p]);
        }
        if (ones <= 1 && (category !== null || this.handleUnknown === "ignore")) return category;
        throw new ArgumentError(`${caller}: row ${i} of x has ${ones} ones for feature ${j}, but must have one`);
      }));
  }

  /** The name of each output column, `<input>_<category>`. The inputs are `x0`, `x1`, … unless they are named. */
  getFeatureNames(inputNames?: readonly string[]): string[] {
    const caller = "OneHotEncoder.getFeatureNames", features = fitted(caller, this.#features);
    const names = inputNames === undefined ? features.map((_, j) => `x${j}`) : inputNames;
    if (!Array.isArray(names)) throw badArgument(caller, "inputNames", "an array of strings", names);
    checkLength(caller, "inputNames", names, features.length);
    return features.flatMap(({ values }, j) => {
      checkString(caller, `inputNames[${j}]`, names[j]);
      return values.slice(Number(this.dropFirst)).map((category) => `${names[j]}_${category}`);
    });
  }

  /** The fitted encoder as plain data, for `JSON.stringify`. */
  toJSON(): SavedObject {
    fitted("OneHotEncoder.toJSON", this.#features);
    const { dropFirst, handleUnknown, categories } = this;
    return saveObject("OneHotEncoder", { dropFirst, handleUnknown, categories });
  }

  /** The encoder that `toJSON` saved, from that object or its JSON text. */
  static fromJSON<T extends Category = Category>(saved: string | object): OneHotEncoder<T> {
    const fields = openSaved("OneHotEncoder", saved);
    const encoder = new OneHotEncoder<T>({
      dropFirst: fields.boolean("dropFirst"),
      handleUnknown: fields.choice("handleUnknown", UNKNOWN_POLICIES),
    });
    encoder.#features = loadFeatures(fields);
    return encoder;
  }
}
