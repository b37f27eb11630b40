// Fits the rates of the reactions A → B → C to noisy measurements of A and B, and draws the fit over their error bars.
// Usage: deno run --allow-read --allow-write examples/fit_ode.ts [figure.svg]

import { solveOde } from "@sauro/sci/integrate";
import { leastSquares } from "@sauro/sci/optimize";
import { plotErrorBars, plotLine } from "@sauro/sci/plot";
import { Normal } from "@sauro/sci/stats";

const SIGMA = 0.03;
const times = Array.from({ length: 12 }, (_, i) => i + 1);
const reaction = ([k1, k2]: Iterable<number>) => solveOde((_t, [a, b]) => [-k1 * a, k1 * a - k2 * b], [1, 0], [0, 12]);

const measured = reaction([0.6, 0.2]).at(times);
new Normal(0, SIGMA).sample(measured.data.length, { seed: 1 }).forEach((noise, i) => measured.data[i] += noise);

const { params, standardErrors } = leastSquares((rates) => reaction(rates).at(times).sub(measured).data, [1, 1]);
const title = [...params].map((k, i) => `k${"₁₂"[i]} = ${k.toFixed(3)} ± ${standardErrors[i].toFixed(3)}`).join(", ");

const { t, y } = reaction(params);
const [a, b] = ["A", "B"].map((label, i) =>
  plotLine(t, y.column(i), { label }).overlay(plotErrorBars(times, measured.column(i), SIGMA, { label }))
);
const path = Deno.args[0] ?? await Deno.makeTempFile({ suffix: ".svg" });
await a.overlay(b).with({ title, xLabel: "time (min)", yLabel: "concentration (mol/L)" }).save(path);
console.log(`${title}. The figure is ${path}`);
