// curveFit on 10,000 points, beside SciPy's curve_fit and ml-levenberg-marquardt. None is given a Jacobian.

import { configure } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { curveFit } from "@sauro/sci/optimize";
import { levenbergMarquardt } from "ml-levenberg-marquardt";
import { runPython } from "./support/python.ts";
import { bestTime, figure, printTable } from "./support/timing.ts";

const COUNT = 10_000;

interface Case {
  readonly model: (x: number, p: ArrayLike<number>) => number;
  readonly truth: number[];
  readonly start: number[];
}

// bench/optimize/curve_fit.py has the same models, and makes the same data.
const CASES: Record<string, Case> = {
  decay: { model: (x, p) => p[0] * Math.exp(-p[1] * x) + p[2], truth: [2.5, 1.3, 0.5], start: [1, 1, 1] },
  peak: {
    model: (x, p) => p[0] * Math.exp(-(((x - p[1]) / p[2]) ** 2)) + p[3],
    truth: [3, 2.2, 0.6, 0.4],
    start: [2, 2, 1, 0],
  },
  saturation: { model: (x, p) => p[0] * x / (p[1] + x), truth: [4, 1.5], start: [1, 1] },
};

const x = Array.from({ length: COUNT }, (_, i) => 5 * i / COUNT);

function agrees(params: ArrayLike<number>, wanted: Float64Array): boolean {
  return wanted.every((value, j) => Math.abs(params[j] / value - 1) < 1e-5);
}

/** The peer has no test of convergence for noisy data, so it gets the fewest iterations that reach the answer. */
function timeOfPackage({ model, start }: Case, y: number[], wanted: Float64Array): number {
  for (let maxIterations = 1; maxIterations <= 100; maxIterations++) {
    const options = { initialValues: start, maxIterations, gradientDifference: 1e-7 };
    const run = (): number[] => levenbergMarquardt({ x, y }, (p) => (t) => model(t, p), options).parameterValues;
    if (agrees(run(), wanted)) return bestTime(run, 700);
  }
  throw new Error("ml-levenberg-marquardt does not reach the same parameters");
}

/** One row of the table. */
async function compare(name: string): Promise<string[]> {
  await configure({ backend: "wasm" });
  const problem = CASES[name];
  const { model, truth, start } = problem;
  const y = x.map((value, i) => model(value, truth) + 0.1 * Math.sin(i * i));
  const scipy = await runPython<{ time: number; params: number[] }>(
    new URL("optimize/curve_fit.py", import.meta.url),
    [JSON.stringify({ name, truth, start, count: COUNT })],
  );
  const { params, evaluations } = curveFit(model, x, y, start);
  if (scipy) assertClose(scipy.params, params, 0, { relative: 1e-5, label: name });
  const time = bestTime(() => curveFit(model, x, y, start), 1000);
  const peers = [scipy?.time ?? NaN, timeOfPackage(problem, y, params)];
  return [name, String(evaluations), figure(time), ...peers.flatMap((peer) => [figure(peer), figure(time / peer)])];
}

/** Each model runs in a process of its own, as in a user's program, where the engine can inline it. */
function compareInChild(name: string): string[] {
  const args = ["run", "-A", import.meta.url, name, "--row"];
  const { success, stdout } = new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).outputSync();
  if (!success) throw new Error(`The case ${name} failed`);
  return JSON.parse(new TextDecoder().decode(stdout));
}

if (Deno.args.includes("--row")) console.log(JSON.stringify(await compare(Deno.args[0])));
else {
  const rows = (Deno.args.length > 0 ? Deno.args : Object.keys(CASES)).map(compareInChild);
  printTable(["Model", "Passes", "Sauro (ms)", "SciPy (ms)", "Ratio", "ml-levenberg-marquardt (ms)", "Ratio"], rows);
}
