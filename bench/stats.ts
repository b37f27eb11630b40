// Summaries, tests and samples of 200,000 values, 10,000 tails and 2,000 quantiles, beside NumPy's and SciPy's vectorised
// calls on the same data.

import { Matrix } from "@sauro/sci";
import * as stats from "@sauro/sci/stats";
import { runPython } from "./support/python.ts";
import { bestTime, figure, printTable } from "./support/timing.ts";

const COUNT = 200_000;
const both = new stats.Normal().sample(2 * COUNT);
const x = both.subarray(0, COUNT);
const y = both.subarray(COUNT);
const points = x.slice(0, 10_000).map(Math.abs);
const levels = Float64Array.from({ length: 2000 }, (_, i) => (i + 0.5) / 2000);
const table = new Matrix(COUNT / 20, 20, x);

function sumOfTails(distribution: stats.Distribution): number {
  return points.reduce((sum, point) => sum + distribution.sf(point), 0);
}

function sumOfQuantiles(distribution: stats.Distribution): number {
  return levels.reduce((sum, p) => sum + Math.abs(distribution.quantile(p)), 0);
}

/** Each case gives a number, for the peers to agree on. */
const CASES: Record<string, () => number> = {
  "standardDeviation": () => stats.standardDeviation(x),
  "quantile, three at once": () => stats.quantile(x, [0.25, 0.5, 0.75])[2],
  "histogram, 50 bins": () => stats.histogram(x, { bins: 50 }).counts[25],
  "correlation": () => stats.correlation(x, y),
  "correlation, Spearman": () => stats.correlation(x, y, { method: "spearman" }),
  "correlationMatrix, 20 columns": () => stats.correlationMatrix(table).get(0, 1),
  "welchTTest": () => stats.welchTTest(x, y).pValue,
  "mannWhitneyTest": () => stats.mannWhitneyTest(x, y).pValue,
  "kolmogorovSmirnovTest": () => stats.kolmogorovSmirnovTest(x, y).pValue,
  "Normal.sf": () => sumOfTails(new stats.Normal()),
  "StudentT.sf": () => sumOfTails(new stats.StudentT(10)),
  "ChiSquared.sf": () => sumOfTails(new stats.ChiSquared(3)),
  "StudentT.quantile": () => sumOfQuantiles(new stats.StudentT(10)),
  "Gamma.quantile": () => sumOfQuantiles(new stats.Gamma(4.5)),
  "StudentT.sf, one call": () => new stats.StudentT(10).sf(2.5),
  "Normal.sample": () => stats.mean(new stats.Normal(1, 1).sample(COUNT)),
  "Gamma.sample": () => stats.mean(new stats.Gamma(4.5).sample(COUNT)),
  "Poisson.sample": () => stats.mean(new stats.Poisson(100).sample(COUNT)),
  "Binomial.sample": () => stats.mean(new stats.Binomial(1000, 0.3).sample(COUNT)),
};

async function runPeer(): Promise<Record<string, [time: number, answer: number]> | undefined> {
  const path = await Deno.makeTempFile();
  try {
    await Deno.writeFile(path, new Uint8Array(both.buffer, both.byteOffset, both.byteLength));
    return await runPython(new URL("stats.py", import.meta.url), [path]);
  } finally {
    await Deno.remove(path);
  }
}

const peer = await runPeer();
const rows = Object.entries(CASES).map(([name, run]) => {
  const time = bestTime(run, 250);
  if (!peer) return [name, figure(time), "", ""];
  const [peerTime, peerAnswer] = peer[name];
  const tolerance = name.endsWith(".sample") ? 0.02 : 1e-7;
  if (!(Math.abs(run() / peerAnswer - 1) < tolerance)) {
    throw new Error(`${name}: ${run()}, but SciPy has ${peerAnswer}`);
  }
  return [name, figure(time), figure(peerTime), (time / peerTime).toFixed(2)];
});
printTable(["Case", "Sauro (ms)", "NumPy or SciPy (ms)", "Ratio"], rows);
