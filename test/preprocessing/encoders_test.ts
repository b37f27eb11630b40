import { Matrix } from "@sauro/sci";
import { LabelEncoder, OneHotEncoder, OrdinalEncoder } from "@sauro/sci/preprocessing";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const refuses = (action, message, name = "ArgumentError") => assert.throws(action, { name, message });

Deno.test("__proto__, constructor and the empty string are ordinary categories", () => {
  const labels = ["__proto__", "constructor", ""], rows = labels.map((label) => [label]);
  const reloaded = (encoder) => encoder.constructor.fromJSON(JSON.stringify(encoder));
  assert.deepEqual([...reloaded(new LabelEncoder().fit(labels)).classToIdx], labels.map((label, i) => [label, i]));
  assert.deepEqual(reloaded(new OrdinalEncoder().fit(rows)).transform(rows).toArray(), [[0], [1], [2]]);
  assert.deepEqual(reloaded(new OneHotEncoder().fit(rows)).transform(rows), Matrix.identity(3));
  assert.deepEqual(new OneHotEncoder().fit(rows).getFeatureNames(), ["x0___proto__", "x0_constructor", "x0_"]);
  refuses(() => new LabelEncoder().fit(["a"]).transform(["toString"]), /y\[0\] is "toString"/);
});

Deno.test('every encoder can be undone, and tells 1 from "1"', () => {
  const category = fc.constantFrom("a", "b", "", "1", 1, 2.5, true);
  fc.assert(fc.property(fc.array(fc.tuple(category, category), { minLength: 1 }), (pairs) => {
    const rows = pairs.map((pair) => [...pair]), labels = rows.map(([label]) => label), encoder = new LabelEncoder();
    assert.deepEqual(encoder.inverseTransform(encoder.fitTransform(labels)), labels);
    assert.deepEqual(encoder.classes, [...new Set(labels)]);
    for (const encoder of [new OrdinalEncoder(), new OneHotEncoder(), new OneHotEncoder({ dropFirst: true })]) {
      assert.deepEqual([encoder.inverseTransform(encoder.fitTransform(rows)), encoder.nFeatures], [rows, 2]);
    }
  }));
  assert.deepEqual(new OneHotEncoder().fitTransform(Matrix.from([[2007], [2009]])), Matrix.identity(2));
});

Deno.test("an unknown category is an error, or zeros on request", () => {
  const rows = [["a", "x"], ["b", "y"]], lenient = new OneHotEncoder({ handleUnknown: "ignore" }).fit(rows);
  refuses(() => new OneHotEncoder().fit(rows).transform([["a", "z"]]), /row 0, column 1 of x is "z".*handleUnknown/);
  refuses(() => new OrdinalEncoder().fit(rows).transform([["a", "z"]]), /fit saw only "x", "y"$/);
  assert.deepEqual(lenient.transform([["b", "z"]]).toArray(), [[0, 1, 0, 0]]);
  assert.deepEqual(lenient.inverseTransform([[0, 1, 0, 0]]), [["b", null]]);
  refuses(() => lenient.transform([["b", undefined]]), /must be a string/);
});

Deno.test("encoders name what is wrong", () => {
  for (const Encoder of [OrdinalEncoder, OneHotEncoder]) {
    refuses(() => new Encoder().transform([["a"]]), /call fit first/, "NotFittedError");
    refuses(() => new Encoder().fit([]), /empty/);
    refuses(() => new Encoder().fit("ab"), /array of rows/);
    refuses(() => new Encoder().fit(["ab"]), /row 0 of x must be an array/);
    refuses(() => new Encoder().fit([["a"], [NaN]]), /row 1, column 0/);
    refuses(() => new Encoder().fit([["a"], []]), /row 1 of x has length 0/, "DimensionError");
    refuses(() => new Encoder().fit([["a"]]).transform([["a", "b"]]), /2 column/, "DimensionError");
    refuses(() => new Encoder().fit([["a"]]).inverseTransform([[0.5]]), /row 0, column 0 of x must be/);
  }
  const oneHot = new OneHotEncoder().fit([["a"], ["b"]]);
  refuses(() => oneHot.inverseTransform([[1, 1]]), /2 ones/);
  refuses(() => oneHot.inverseTransform([[0, 0]]), /0 ones/);
  refuses(() => oneHot.getFeatureNames(["p", "q"]), /length 2/, "DimensionError");
  refuses(() => new OneHotEncoder(true), /options must be an object/);
  for (const y of [[], "ab", [null]]) refuses(() => new LabelEncoder().fit(y), /^LabelEncoder.fit: y/);
  refuses(() => new LabelEncoder().fit(["a"]).inverseTransform([1]), /y\[0\] must be an integer from 0 to 0/);
});
