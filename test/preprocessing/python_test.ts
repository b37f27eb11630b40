// Against scikit-learn, pandas and NumPy; see tools/fixtures/preprocessing_references.py.

import { createHash } from "node:crypto";
import { assertClose } from "@sauro/sci/check";
import { readCsv } from "@sauro/sci/io";
import {
  Binner,
  digitize,
  LabelEncoder,
  MinMaxScaler,
  OneHotEncoder,
  OrdinalEncoder,
  RobustScaler,
  StandardScaler,
} from "@sauro/sci/preprocessing";
import { assert } from "../support/assert.ts";
import { dataPath, testWithData } from "../support/environment.ts";

const python = JSON.parse(Deno.readTextFileSync(new URL("../fixtures/preprocessing/python.json", import.meta.url)));
const digest = (integers) => createHash("sha256").update(integers.join()).digest("hex").slice(0, 16);

for (const [name, expected] of Object.entries(python.tables)) {
  testWithData(`the scalers match scikit-learn on ${name}`, async () => {
    const table = await readCsv(dataPath(`tables/${name}`)), x = table.toMatrix(table.numericColumns);
    for (
      const scaler of [new StandardScaler(), new MinMaxScaler({ featureMin: -1, featureMax: 2 }), new RobustScaler()]
    ) {
      const { learnt, rows, squares } = expected[scaler.constructor.name], z = scaler.fitTransform(x);
      for (const [key, values] of Object.entries(learnt)) assertClose(scaler[key], values, 0, { relative: 1e-13 });
      // scikit-learn's plain sums leave the mean of the wines' density, 530 deviations from 0, wrong in its 15th digit.
      const chosen = [...z.selectRows(python.rows).data].map((value) => Number.isNaN(value) ? 99 : value);
      assertClose(chosen, rows.flat().map((value) => value ?? 99), 1e-11);
      assertClose(z.map((value) => value ** 2 || 0).sum(0), squares, 0, { relative: 1e-12 });
    }
  });

  testWithData(`every value of ${name} is in the bin that pandas gives it`, async () => {
    const table = await readCsv(dataPath(`tables/${name}`));
    for (const [strategy, nBins] of [["uniform", 7], ["quantile", 4]]) {
      const bins = (x) => digest(new Binner(nBins, { strategy }).fit(x).transformToIndices(x));
      const columns = Object.keys(expected[strategy]);
      assert.deepEqual(
        Object.fromEntries(columns.map((column) => [column, bins(table.numbers(column))])),
        expected[strategy],
      );
    }
  });
}

testWithData("the encoders match scikit-learn and pandas on the penguins", async () => {
  const table = (await readCsv(dataPath("tables/penguins.csv"))).select(["species", "island", "sex"]).dropMissing();
  const rows = table.toStrings(), dummies = new OneHotEncoder({ dropFirst: true }).fit(rows);
  assert.deepEqual({
    categories: dummies.categories,
    labels: digest(new LabelEncoder().fitTransform(table.strings("island"))),
    ordinal: digest(new OrdinalEncoder().fitTransform(rows).data),
    oneHot: digest(new OneHotEncoder().fitTransform(rows).data),
    dummies: digest(dummies.transform(rows).data),
    dummyNames: dummies.getFeatureNames(table.columns),
  }, python.encoders);
});

Deno.test("digitize matches NumPy", () => {
  const values = [-Infinity, 0, 1, 1.5, 2, 3, 4, Infinity, NaN];
  for (const { bins, right, indices } of python.digitize) {
    assert.deepEqual([...digitize(values, bins, { right })], indices);
  }
});
