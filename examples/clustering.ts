// Groups countries by income and life expectancy with k-means.
// Usage: deno run -A examples/clustering.ts

import { Matrix } from "@sauro/sci";
import { readCsv } from "@sauro/sci/io";
import { Data, Kmeans } from "@sauro/sci/ml";
import { StandardScaler } from "@sauro/sci/preprocessing";

const table = await readCsv(new URL("../data/gapminder-health-income.csv", import.meta.resolve("vega-datasets")));

// Distances add up the features, so they must be in comparable units.
const scaler = new StandardScaler();
const features = Matrix.fromColumns([table.numbers("income").map(Math.log10), table.numbers("health")]);
const data = new Data(scaler.fitTransform(features));

function cluster(k: number): Kmeans {
  const model = new Kmeans(data, k, { seed: 1 });
  model.train();
  return model;
}

console.log("Inertia falls slowly once there are enough clusters");
for (let k = 1; k <= 6; k++) console.log(`  k = ${k}: ${cluster(k).inertia.toFixed(1)}`);

const model = cluster(3), centres = scaler.inverseTransform(model.centroids);
const names = table.strings("country"), population = table.numbers("population");
console.log("\nThree clusters");
centres.toArray().forEach(([logIncome, years], c) => {
  const members = [...names.keys()].filter((i) => model.classes[i] === c).sort((i, j) => population[j] - population[i]);
  const largest = members.slice(0, 3).map((i) => names[i]).join("; ");
  console.log(
    `  ${members.length} countries near $${Math.round(10 ** logIncome)} and ${years.toFixed(0)} years: ${largest}`,
  );
});
