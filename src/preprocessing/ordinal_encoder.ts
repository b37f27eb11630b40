import { checkFits, MAX_ITEMS, openSaved, type SavedObject, saveObject } from "../core/mod.ts";
import { asMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";
import {
  asCells,
  type Categories,
  type Category,
  type CategoryRows,
  learnFeatures,
  loadFeatures,
  placeOf,
} from "./_categories.ts";
import { checkWidth, fitted } from "./_fitting.ts";

/**
 * Replaces each feature's categories by 0, 1, 2, … in order of first occurrence. To choose the order, fit it to the
 * categories themselves.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { OrdinalEncoder } from "@sauro/sci/preprocessing";
 * const encoder = new OrdinalEncoder().fit([["low"], ["medium"], ["high"]]);
 * assert.deepEqual(encoder.transform([["high"], ["low"]]).toArray(), [[2], [0]]);
 * ```
 */
export class OrdinalEncoder<T extends Category = Category> {
  #features: Categories<T>[] | undefined;

  /** The categories of each feature, in the order of their numbers. */
  get categories(): T[][] {
    return fitted("OrdinalEncoder.categories", this.#features).map(({ values }) => [...values]);
  }

  /** The number of features that it was fitted to. */
  get nFeatures(): number {
    return fitted("OrdinalEncoder.nFeatures", this.#features).length;
  }

  /** Learns the categories of each column. */
  fit(x: CategoryRows<T>): this {
    this.#features = learnFeatures("OrdinalEncoder.fit", x);
    return this;
  }

  /** The number of each cell's category. One that `fit` did not see is an `ArgumentError`. */
  transform(x: CategoryRows<T>): Matrix {
    const caller = "OrdinalEncoder.transform", features = fitted(caller, this.#features), cells = asCells(caller, x);
    checkWidth(caller, cells, features.length);
    return Matrix.generate(cells.rows, features.length, (i, j) => {
      const code = features[j].indices.get(cells.at(i, j));
      if (code === undefined) throw features[j].refusal(caller, placeOf(i, j), cells.at(i, j));
      return code;
    });
  }

  /** `fit`, then `transform`. */
  fitTransform(x: CategoryRows<T>): Matrix {
    return this.fit(x).transform(x);
  }

  /** The category for each number. */
  inverseTransform(x: MatrixLike): T[][] {
    const caller = "OrdinalEncoder.inverseTransform", features = fitted(caller, this.#features);
    const matrix = asMatrix(caller, "x", x), { rows, cols, data } = matrix;
    checkWidth(caller, matrix, features.length);
    checkFits(caller, "a list of the categories", data.length, MAX_ITEMS);
    return Array.from(
      { length: rows },
      (_, i) => features.map((feature, j) => feature.decode(caller, data[i * cols + j], () => placeOf(i, j))),
    );
  }

  /** The fitted encoder as plain data, for `JSON.stringify`. */
  toJSON(): SavedObject {
    fitted("OrdinalEncoder.toJSON", this.#features);
    return saveObject("OrdinalEncoder", { categories: this.categories });
  }

  /** The encoder that `toJSON` saved, from that object or its JSON text. */
  static fromJSON<T extends Category = Category>(saved: string | object): OrdinalEncoder<T> {
    const encoder = new OrdinalEncoder<T>();
    encoder.#features = loadFeatures(openSaved("OrdinalEncoder", saved));
    return encoder;
  }
}
