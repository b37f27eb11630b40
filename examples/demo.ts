// From a CSV file to a fitted model, then one large solve on each backend.
// Usage: deno task demo [file.csv --target column]

import { parseArgs } from "node:util";
import { BackendError, backendInfo, configure, Matrix, SauroError } from "@sauro/sci";
import { readCsv } from "@sauro/sci/io";
import { matmul, norm, solve } from "@sauro/sci/linalg";
import { Data, LinReg } from "@sauro/sci/ml";
import { StandardScaler } from "@sauro/sci/preprocessing";

async function fit(path: string | URL, target: string): Promise<void> {
  const table = await readCsv(path), y = table.numbers(target);
  const features = table.numericColumns.filter((name) => name !== target), x = table.toMatrix(features);
  const complete = [...y.keys()].filter((i) => !Number.isNaN(y[i]) && !x.row(i).some(Number.isNaN));
  const train = complete.filter((_, i) => i % 5 !== 0), test = complete.filter((_, i) => i % 5 === 0);
  const scaler = new StandardScaler().fit(x.selectRows(train)), scaled = scaler.transform(x.selectRows(test));
  const model = new LinReg(new Data(scaler.transform(x.selectRows(train)), train.map((i) => y[i])));
  model.train();
  const actual = Matrix.fromColumns([test.map((i) => y[i])]);
  const error = norm(test.map((i, k) => model.predict(scaled.row(k)) - y[i]));
  console.log(`${target}, fitted to ${train.length} rows on the ${backendInfo().name} backend`);
  features.forEach((name, j) => console.log(`  ${name.padEnd(24)}${model.params.theta[j].toFixed(4).padStart(12)}`));
  console.log(
    `held-out R² ${(1 - (error / norm(actual.sub(actual.mean()))) ** 2).toFixed(4)}, RMSE ${
      (error / Math.sqrt(test.length)).toFixed(4)
    }`,
  );
}

async function solveOnEachBackend(n: number): Promise<void> {
  const a = Matrix.random(n, n, { distribution: "normal" }), b = Matrix.random(n, 1, { seed: 1 });
  console.log(`\nSolving a ${n}×${n} system`);
  for (const backend of ["native", "wasm", "ts"] as const) {
    try {
      await configure({ backend, threads: navigator.hardwareConcurrency });
    } catch (error) {
      if (!(error instanceof BackendError)) throw error;
      console.log(`  ${backend.padEnd(7)}unavailable: ${error.message.split("\n")[0].replace("configure: ", "")}`);
      continue;
    }
    // The first runs compile the code.
    for (let run = 0; run < 3; run++) solve(a, b);
    const start = performance.now(), x = solve(a, b), time = performance.now() - start;
    const residual = norm(matmul(a, x).sub(b)) / (norm(a) * norm(x));
    console.log(
      `  ${backend.padEnd(7)}${
        time.toFixed(1).padStart(7)
      } ms on ${backendInfo().threads} thread(s), relative residual ${residual.toExponential(1)}`,
    );
  }
}

const { values, positionals } = parseArgs({
  args: Deno.args,
  options: { target: { type: "string" } },
  allowPositionals: true,
});
try {
  const path = positionals[0] ?? new URL("../data/weather.csv", import.meta.resolve("vega-datasets"));
  await fit(path, values.target ?? "temp_max");
} catch (error) {
  if (!(error instanceof SauroError)) throw error;
  console.error(error.message);
  Deno.exit(1);
}
await solveOnEachBackend(1000);
