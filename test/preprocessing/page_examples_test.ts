// The examples of VSL's preprocessing page, as a user would port them.

import { assertClose } from "@sauro/sci/check";
import { parseCsv } from "@sauro/sci/io";
import { Data, LinReg } from "@sauro/sci/ml";
import {
  Binner,
  cut,
  LabelEncoder,
  MinMaxScaler,
  OneHotEncoder,
  qcut,
  RobustScaler,
  StandardScaler,
} from "@sauro/sci/preprocessing";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";

Deno.test("scaling", () => {
  const data = [[1, 2], [3, 4], [5, 6]],
    scaler = new StandardScaler(),
    scaled = scaler.fitTransform(data),
    z = Math.sqrt(1.5);
  assertClose(scaled.toArray(), [[-z, -z], [0, 0], [z, z]], 1e-15);
  assertClose(scaler.inverseTransform(scaled).toArray(), data, 1e-15);
  assert.deepEqual(new MinMaxScaler().fitTransform([[0], [50], [100]]).toArray(), [[0], [0.5], [1]]);
  assert.deepEqual([...new MinMaxScaler({ featureMin: -1, featureMax: 1 }).fitTransform([[0], [50], [100]]).data], [
    -1,
    0,
    1,
  ]);
  assert.deepEqual([...new RobustScaler().fitTransform([[1], [2], [3], [4], [5], [100]]).data], [
    -1,
    -0.6,
    -0.2,
    0.2,
    0.6,
    38.6,
  ]);
});

Deno.test("encoding", () => {
  const labels = ["cat", "dog", "bird", "cat", "dog"],
    encoder = new LabelEncoder(),
    encoded = encoder.fitTransform(labels);
  assert.deepEqual([[...encoded], encoder.inverseTransform(encoded)], [[0, 1, 2, 0, 1], labels]);
  const data = [["red"], ["blue"], ["green"], ["red"]], oneHot = new OneHotEncoder();
  assert.deepEqual(oneHot.fitTransform(data).toArray(), [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 0, 0]]);
  assert.deepEqual(oneHot.getFeatureNames(["color"]), ["color_red", "color_blue", "color_green"]);
  assert.deepEqual(new OneHotEncoder({ dropFirst: true }).fitTransform(data).toArray(), [[0, 0], [1, 0], [0, 1], [
    0,
    0,
  ]]);
});

Deno.test("binning", () => {
  const values = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10], initials = (labels) => labels.map((label) => label[0]).join("");
  assert.equal(initials(cut(values, 2, ["low", "high"])), "lllllhhhhh");
  assert.equal(qcut(values, 4, ["Q1", "Q2", "Q3", "Q4"]).join(" "), "Q1 Q1 Q1 Q2 Q2 Q3 Q3 Q4 Q4 Q4");
  const binner = new Binner(3, { strategy: "uniform", labels: ["small", "medium", "large"] }).fit(values);
  assert.equal(initials(binner.transform(values)), "ssssmmmlll");
});

testOnBackends("from a CSV file to a prediction", () => {
  const table = parseCsv("a,b,y\n0,0,1\n1,0,3\n0,1,0\n2,3,2\n"), scaler = new StandardScaler();
  const model = new LinReg(Data.fromRawXY(scaler.fitTransform(table.toMatrix())));
  model.train();
  // y = 1 + 2a − b, and the target was scaled with the features.
  const [a, b, y] = scaler.transform([[1, 2, 1]]).row(0);
  assertClose(model.predict([a, b]), y, 1e-14);
});
