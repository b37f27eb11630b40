// From a table in a file to a model that explains itself, then one large solve on each backend.
// Usage: deno task demo [file --target column] [--missing mark]… [--save model.json] [--figure demo.svg] [--stream]

import { resolve } from "node:path";
import { stderr } from "node:process";
import { parseArgs } from "node:util";
import { ArgumentError, BackendError, backendInfo, configure, Matrix } from "@sauro/sci";
import { readTable, scanTable, type Table, type TableOptions } from "@sauro/sci/io";
import { matmul, norm, solve } from "@sauro/sci/linalg";
import { crossValidate, type FitFileProgress, r2, rmse, TableModel, trainTestSplit } from "@sauro/sci/ml";
import { plotPredicted } from "@sauro/sci/plot";

const threads = navigator.hardwareConcurrency;

/** A larger file is fitted as it is read, in batches. */
const MAX_HELD_BYTES = 200e6;

const FOLDS = 5;
const MAX_PLOTTED_ROWS = 5000;
const BAR_WIDTH = 30;

/** What the user asked for. */
interface Job {
  path: string | URL;
  target: string;
  reading: TableOptions;
  figure: string;
}

async function askForTarget(path: string, reading: TableOptions): Promise<never> {
  let columns: readonly string[] = [];
  for await (const batch of scanTable(path, reading)) {
    columns = batch.columns;
    break;
  }
  throw new ArgumentError(`Name the column to predict with --target. The columns are: ${columns.join(", ")}`);
}

/** The whole table; undefined if it is too big to hold. */
async function tryToHold({ path, reading }: Job): Promise<Table | undefined> {
  if ((await Deno.stat(path)).size > MAX_HELD_BYTES) return undefined;
  try {
    return await readTable(path, reading);
  } catch (error) {
    // A small file may unpack to more than the reader's limit, whose error points to scanning.
    if (error instanceof Error && error.message.includes("scanTable")) return undefined;
    throw error;
  }
}

function progressBar(): (progress: FitFileProgress) => void {
  let shown = "";
  return ({ pass, bytes, totalBytes = bytes }) => {
    const done = Math.round(BAR_WIDTH * bytes / totalBytes);
    const line = `\rPass ${pass} [${"#".repeat(done).padEnd(BAR_WIDTH)}]`;
    if (line !== shown) stderr.write(line);
    shown = line;
  };
}

async function fitInBatches({ path, target, reading }: Job): Promise<TableModel> {
  const model = await TableModel.fitFile(path, { target, reading, onProgress: progressBar() });
  stderr.write("\n");
  console.log(`${model}\n\nThe file was fitted in batches, so there is no cross-validated score.`);
  return model;
}

async function plotHeldOut(rows: Table, { target, figure }: Job): Promise<void> {
  const { train, test } = trainTestSplit(rows.rowCount, {
    testFraction: Math.min(0.2, MAX_PLOTTED_ROWS / rows.rowCount),
  });
  const heldOut = rows.selectRows(test);
  const actual = heldOut.numbers(target);
  const predicted = TableModel.fit(rows.selectRows(train), { target }).predict(heldOut) as Float64Array;
  const error = rmse(actual, predicted).toPrecision(4);
  console.log(`On ${test.length} held-out rows: R² ${r2(actual, predicted).toFixed(4)}, RMSE ${error}`);
  await plotPredicted(actual, predicted, { title: `${target}, held-out rows` }).save(figure);
  console.log(`Predicted against actual: ${resolve(figure)}`);
}

async function fitWhole(table: Table, job: Job): Promise<TableModel> {
  const { target } = job;
  const model = TableModel.fit(table, { target });
  console.log(`${model}\n`);
  const rows = table.dropMissing([target]);
  if (rows.rowCount < 2 * FOLDS) {
    console.log("There are too few rows to cross-validate.");
    return model;
  }
  const { mean } = crossValidate(rows, { target, folds: FOLDS });
  console.log(
    `Cross-validated ${model.task === "regression" ? "R²" : "accuracy"} ${mean.toFixed(4)}, over ${FOLDS} folds`,
  );
  if (model.task === "regression") await plotHeldOut(rows, job);
  return model;
}

async function solveOnEachBackend(n: number): Promise<void> {
  const a = Matrix.random(n, n, { distribution: "normal" });
  const b = Matrix.random(n, 1, { seed: 1 });
  console.log(`\nSolving a ${n}×${n} system, best of 5 runs`);
  for (const backend of ["native", "wasm", "ts"] as const) {
    try {
      await configure({ backend, threads });
    } catch (error) {
      if (!(error instanceof BackendError)) throw error;
      console.log(`  ${backend.padEnd(7)}${error.message.split("\n")[0].replace("configure: ", "")}`);
      continue;
    }
    let x = b;
    let best = Infinity;
    for (let run = 0; run < 5; run++) {
      const start = performance.now();
      x = solve(a, b);
      best = Math.min(best, performance.now() - start);
    }
    const residual = norm(matmul(a, x).sub(b)) / (norm(a) * norm(x));
    const timing = `${best.toFixed(1).padStart(6)} ms, threads ${backendInfo().threads}`;
    console.log(`  ${backend.padEnd(7)}${timing}, relative residual ${residual.toExponential(1)}`);
  }
}

/** Joins `--missing` to its value, which would be taken for an option if it is negative. */
function joinMarks(args: string[]): string[] {
  return args.flatMap((arg, i) => {
    if (args[i - 1] === "--missing") return [];
    return arg === "--missing" ? `--missing=${args[i + 1] ?? ""}` : arg;
  });
}

async function fitAsAsked(): Promise<void> {
  const { values: { target, missing, save, figure, stream }, positionals: [file] } = parseArgs({
    args: joinMarks(Deno.args),
    options: {
      target: { type: "string" },
      missing: { type: "string", multiple: true },
      save: { type: "string" },
      figure: { type: "string", default: "demo.svg" },
      stream: { type: "boolean" },
    },
    allowPositionals: true,
  });
  const reading = missing ? { missing } : {};
  if (file && target === undefined) await askForTarget(file, reading);
  const path = file ?? new URL("../data/weather.csv", import.meta.resolve("vega-datasets"));
  const job = { path, target: target ?? "temp_max", reading, figure };

  const table = stream ? undefined : await tryToHold(job);
  console.log(`Fitting ${job.target} on the ${backendInfo().name} backend\n`);
  const model = table ? await fitWhole(table, job) : await fitInBatches(job);
  if (save === undefined) return;
  await Deno.writeTextFile(save, JSON.stringify(model));
  console.log(`Saved the model: ${resolve(save)}`);
}

try {
  // A task starts in the repository's root, but the user's paths start where the user is.
  Deno.chdir(Deno.env.get("INIT_CWD") ?? ".");
  await configure({ threads });
  await fitAsAsked();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  Deno.exit(1);
}
await solveOnEachBackend(1000);
