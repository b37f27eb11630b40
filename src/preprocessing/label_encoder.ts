import {
  ArgumentError,
  asVector,
  badArgument,
  checkFits,
  isArrayLike,
  MAX_ITEMS,
  openSaved,
  type SavedObject,
  saveObject,
} from "../core/mod.ts";
import { Categories, type Category } from "./_categories.ts";
import { fitted } from "./_fitting.ts";

function checkLabels(caller: string, y: ArrayLike<unknown>): void {
  if (!isArrayLike(y)) throw badArgument(caller, "y", "an array of labels", y);
  checkFits(caller, "y", y.length);
}

/**
 * Numbers the classes of a target from 0, in order of first occurrence.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { LabelEncoder } from "@sauro/sci/preprocessing";
 * const encoder = new LabelEncoder();
 * assert.deepEqual([...encoder.fitTransform(["cat", "dog", "cat"])], [0, 1, 0]);
 * assert.deepEqual(encoder.inverseTransform([1]), ["dog"]);
 * ```
 */
export class LabelEncoder<T extends Category = Category> {
  #classes: Categories<T> | undefined;

  /** The classes, in the order of their numbers. */
  get classes(): T[] {
    return [...fitted("LabelEncoder.classes", this.#classes).values];
  }

  /** The number of each class. */
  get classToIdx(): Map<T, number> {
    return new Map(fitted("LabelEncoder.classToIdx", this.#classes).indices);
  }

  /** Learns the classes. */
  fit(y: ArrayLike<T>): this {
    checkLabels("LabelEncoder.fit", y);
    if (y.length === 0) throw new ArgumentError("LabelEncoder.fit: y must not be empty");
    this.#classes = Categories.learn("LabelEncoder.fit", y.length, (i) => y[i], (i) => `y[${i}]`);
    return this;
  }

  /** The number of each label. One that `fit` did not see is an `ArgumentError`. */
  transform(y: ArrayLike<T>): Int32Array {
    const caller = "LabelEncoder.transform", classes = fitted(caller, this.#classes);
    checkLabels(caller, y);
    const codes = new Int32Array(y.length);
    for (let i = 0; i < y.length; i++) {
      const code = classes.indices.get(y[i]);
      if (code === undefined) throw classes.refusal(caller, `y[${i}]`, y[i]);
      codes[i] = code;
    }
    return codes;
  }

  /** `fit`, then `transform`. */
  fitTransform(y: ArrayLike<T>): Int32Array {
    return this.fit(y).transform(y);
  }

  /** The label for each number. */
  inverseTransform(y: ArrayLike<number>): T[] {
    const caller = "LabelEncoder.inverseTransform",
      classes = fitted(caller, this.#classes),
      codes = asVector(caller, "y", y);
    checkFits(caller, "a list of the labels", codes.length, MAX_ITEMS);
    return Array.from(codes, (code, i) => classes.decode(caller, code, () => `y[${i}]`));
  }

  /** The fitted encoder as plain data, for `JSON.stringify`. */
  toJSON(): SavedObject {
    return saveObject("LabelEncoder", { classes: [...fitted("LabelEncoder.toJSON", this.#classes).values] });
  }

  /** The encoder that `toJSON` saved, from that object or its JSON text. */
  static fromJSON<T extends Category = Category>(saved: string | object): LabelEncoder<T> {
    const fields = openSaved("LabelEncoder", saved), encoder = new LabelEncoder<T>();
    encoder.#classes = Categories.load(fields, "classes", fields.raw("classes"));
    return encoder;
  }
}
