// From a CSV file to a fitted model and a figure, then one large solve on each backend.
// Usage: deno task demo [file.csv --target column]

import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { ArgumentError, BackendError, backendInfo, configure, Matrix } from "@sauro/sci";
import { readCsv } from "@sauro/sci/io";
import { matmul, norm, solve } from "@sauro/sci/linalg";
import { Data, LinReg, r2, rmse, trainTestSplit } from "@sauro/sci/ml";
import { plotPredicted } from "@sauro/sci/plot";
import { StandardScaler } from "@sauro/sci/preprocessing";

const threads = navigator.hardwareConcurrency;

async function fit(path: string | URL, target: string | undefined, figurePath: string): Promise<void> {
  const table = await readCsv(path), numeric = table.numericColumns;
  if (target === undefined) {
    throw new ArgumentError(`Name the column to predict with --target. The numeric ones are: ${numeric.join(", ")}`);
  }
  // A column that is mostly missing would take most of the rows with it.
  const isUsable = (name: string): boolean => table.isMissing(name).filter(Boolean).length <= table.rowCount / 2;
  const features = numeric.filter((name) => name !== target && isUsable(name));
  const rows = table.dropMissing([target, ...features]), y = rows.numbers(target);
  if (features.length === 0) throw new ArgumentError(`There is no other numeric column to predict ${target} from.`);

  const { train, test } = trainTestSplit(new Data(rows.toMatrix(features), y), { testFraction: 0.2 });
  const scaler = new StandardScaler().fit(train.x), model = new LinReg(new Data(scaler.transform(train.x), train.y));
  model.train();
  const predicted = model.predict(scaler.transform(test.x));

  const unused = table.columns.filter((name) => name !== target && !features.includes(name));
  console.log(
    `Fitted ${target} to ${train.nSamples} rows on the ${backendInfo().name} backend; ${test.nSamples} are held out.`,
  );
  if (rows.rowCount < table.rowCount) {
    console.log(`Rows left out for missing values: ${table.rowCount - rows.rowCount}.`);
  }
  if (unused.length > 0) console.log(`Columns left out, as text or mostly missing: ${unused.join(", ")}.`);
  console.log("\nCoefficients, per standard deviation");
  const values = [...model.params.theta, model.params.bias], names = [...features, "(intercept)"];
  const width = Math.max(...names.map((name) => name.length));
  names.forEach((name, j) => console.log(`  ${name.padEnd(width)}${values[j].toPrecision(5).padStart(14)}`));
  console.log(`\nHeld-out R² ${r2(test.y, predicted).toFixed(4)}, RMSE ${rmse(test.y, predicted).toPrecision(4)}`);
  await plotPredicted(test.y, predicted, { title: `${target}, held-out rows` }).save(figurePath);
  console.log(`Predicted against actual: ${resolve(figurePath)}`);
}

async function solveOnEachBackend(n: number): Promise<void> {
  const a = Matrix.random(n, n, { distribution: "normal" }), b = Matrix.random(n, 1, { seed: 1 });
  console.log(`\nSolving a ${n}×${n} system, best of 5 runs`);
  for (const backend of ["native", "wasm", "ts"] as const) {
    try {
      await configure({ backend, threads });
    } catch (error) {
      if (!(error instanceof BackendError)) throw error;
      console.log(`  ${backend.padEnd(7)}${error.message.split("\n")[0].replace("configure: ", "")}`);
      continue;
    }
    let x = b, best = Infinity;
    for (let run = 0; run < 5; run++) {
      const start = performance.now();
      x = solve(a, b);
      best = Math.min(best, performance.now() - start);
    }
    const residual = norm(matmul(a, x).sub(b)) / (norm(a) * norm(x));
    console.log(
      `  ${backend.padEnd(7)}${best.toFixed(1).padStart(6)} ms, threads ${backendInfo().threads}, relative residual ${
        residual.toExponential(1)
      }`,
    );
  }
}

try {
  const { values: { target, figure }, positionals: [file] } = parseArgs({
    args: Deno.args,
    options: { target: { type: "string" }, figure: { type: "string", default: "demo.svg" } },
    allowPositionals: true,
  });
  // A task starts in the repository's root, but the user's paths start where the user is.
  Deno.chdir(Deno.env.get("INIT_CWD") ?? ".");
  await configure({ threads });
  if (file) await fit(file, target, figure);
  else await fit(new URL("../data/weather.csv", import.meta.resolve("vega-datasets")), target ?? "temp_max", figure);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  Deno.exit(1);
}
await solveOnEachBackend(1000);
