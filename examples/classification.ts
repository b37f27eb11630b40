// Tells penguin species apart from numeric and categorical columns with gaps, then saves the pipeline and reloads it.
// Usage: deno run -A examples/classification.ts

import { Matrix } from "@sauro/sci";
import { Table } from "@sauro/sci/io";
import { accuracy, confusionMatrix, Data, logLoss, LogRegMulti, trainTestSplit } from "@sauro/sci/ml";
import { LabelEncoder, OneHotEncoder, StandardScaler } from "@sauro/sci/preprocessing";

const NUMERIC = ["Beak Length (mm)", "Beak Depth (mm)", "Flipper Length (mm)", "Body Mass (g)"];
const CATEGORICAL = ["Island", "Sex"];

async function readPenguins(): Promise<Table> {
  const path = new URL("../data/penguins.json", import.meta.resolve("vega-datasets"));
  const records: Record<string, string | number | null>[] = JSON.parse(await Deno.readTextFile(path));
  const numbers = NUMERIC.map((name) => [name, records.map((record) => record[name] ?? NaN)]);
  const strings = [...CATEGORICAL, "Species"].map((name) => [name, records.map((record) => record[name] ?? "unknown")]);
  return new Table(Object.fromEntries([...numbers, ...strings]));
}

function featuresOf(table: Table, scaler: StandardScaler, encoder: OneHotEncoder): Matrix {
  // The scaler keeps a missing number as NaN, which a model refuses. After scaling, 0 is the column's mean.
  const scaled = scaler.transform(table.toMatrix(NUMERIC)).map((value) => Number.isNaN(value) ? 0 : value);
  return Matrix.hstack(scaled, encoder.transform(table.toStrings(CATEGORICAL)));
}

/** Fits every step on the training rows alone, and writes them all to one file. */
async function trainAndSave(train: Table, labels: LabelEncoder, path: string): Promise<void> {
  const scaler = new StandardScaler().fit(train.toMatrix(NUMERIC));
  const encoder = new OneHotEncoder({ handleUnknown: "ignore" }).fit(train.toStrings(CATEGORICAL));
  const data = new Data(featuresOf(train, scaler, encoder), labels.transform(train.strings("Species")));
  const model = new LogRegMulti(data, { lambda: 1 });
  model.train();
  await Deno.writeTextFile(path, JSON.stringify({ scaler, encoder, labels, model }));
}

async function loadAndScore(test: Table, path: string): Promise<void> {
  const saved = JSON.parse(await Deno.readTextFile(path)), labels = LabelEncoder.fromJSON(saved.labels);
  const x = featuresOf(test, StandardScaler.fromJSON(saved.scaler), OneHotEncoder.fromJSON(saved.encoder));
  const { classes, probs } = LogRegMulti.fromJSON(saved.model).predict(x);
  const actual = labels.transform(test.strings("Species")), confusion = confusionMatrix(actual, classes);
  console.log(`Reloaded model on ${test.rowCount} held-out penguins`);
  console.log(`accuracy ${accuracy(actual, classes).toFixed(3)}, log loss ${logLoss(actual, probs).toFixed(3)}`);
  labels.classes.forEach((species, i) => console.log(`  ${species} predicted as: ${confusion.row(i).join(", ")}`));
}

const penguins = await readPenguins(), labels = new LabelEncoder();
const stratify = labels.fitTransform(penguins.strings("Species"));
const { train, test } = trainTestSplit(penguins.rowCount, { stratify, seed: 1 });
const path = await Deno.makeTempFile({ suffix: ".json" });
try {
  await trainAndSave(penguins.selectRows(train), labels, path);
  await loadAndScore(penguins.selectRows(test), path);
} finally {
  await Deno.remove(path);
}
