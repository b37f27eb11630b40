import { Matrix } from "@sauro/sci";
import * as preprocessing from "@sauro/sci/preprocessing";
import { assert } from "../support/assert.ts";

const stored = JSON.parse(
  Deno.readTextFileSync(new URL("../fixtures/preprocessing/transformers.v1.json", import.meta.url)),
);

Deno.test("transformers saved in format 1 still open, and give the same results", () => {
  const uses = {
    StandardScaler: [[[5, 1]], [2, 2]],
    MinMaxScaler: [[[5, 7]], [3, -1]],
    RobustScaler: [[[6]], [1]],
    LabelEncoder: [[true, "cat", 7], [2, 0, 1]],
    OrdinalEncoder: [[["high", 2008]], [1, 0]],
    OneHotEncoder: [[["green", "?"]], [0, 1, 0]],
    Binner: [[2, 3], ["low", "high"]],
  };
  assert.deepEqual(stored.map(({ type }) => type), Object.keys(uses));
  for (const saved of stored) {
    const transformer = preprocessing[saved.type].fromJSON(saved), [input, expected] = uses[saved.type];
    const output = transformer.transform(input);
    assert.deepEqual([[...output.data ?? output], transformer.toJSON()], [expected, saved]);
  }
});

Deno.test("a reloaded scaler gives the same bits", () => {
  const x = Matrix.hstack(Matrix.random(20, 3).mul([1, 1e-310, 1e300]), new Matrix(20, 1).mul(-1));
  for (const Scaler of [preprocessing.StandardScaler, preprocessing.MinMaxScaler, preprocessing.RobustScaler]) {
    const scaler = new Scaler().fit(x);
    assert.deepEqual([...Scaler.fromJSON(JSON.stringify(scaler)).transform(x).data], [...scaler.transform(x).data]);
  }
});

Deno.test("a damaged, foreign or newer object is refused", () => {
  const refuses = (saved, changes, message) =>
    assert.throws(() => preprocessing[saved.type].fromJSON({ ...saved, ...changes }), { name: "ParseError", message });
  for (const saved of stored) {
    refuses(saved, { format: 2 }, /upgrade/);
    for (const key of Object.keys(saved)) {
      for (const value of [undefined, [], [null], "?"]) refuses(saved, { [key]: value }, new RegExp(key));
    }
  }
  const [standard, minMax, , label, , , binner] = stored;
  refuses(standard, { std: [1, 0] }, /std\[1\] must be positive/);
  refuses(minMax, { max: [0, 7] }, /max\[0\]/);
  refuses(minMax, { featureMax: -1 }, /featureMax/);
  refuses(label, { classes: ["a", "a"] }, /classes\[1\]/);
  refuses(binner, { edges: [1, 0, 2] }, /edges\[1\]/);
});
