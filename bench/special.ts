// Time per value of a plain loop over each special function, beside SciPy's vectorised call on the same distribution.

import { besselJ0, digamma, erf, gamma, logGamma } from "@sauro/sci/special";
import { Random } from "../src/core/mod.ts";
import { runPython } from "./support/python.ts";
import { bestTime, figure, printTable } from "./support/timing.ts";

const COUNT = 100_000;
const x = new Float64Array(COUNT), out = new Float64Array(COUNT);

// Each function has a loop of its own, as in a user's program; a shared loop would time an indirect call instead.
const LOOPS = {
  gamma(): void {
    for (let i = 0; i < COUNT; i++) out[i] = gamma(x[i]);
  },
  logGamma(): void {
    for (let i = 0; i < COUNT; i++) out[i] = logGamma(x[i]);
  },
  erf(): void {
    for (let i = 0; i < COUNT; i++) out[i] = erf(x[i]);
  },
  digamma(): void {
    for (let i = 0; i < COUNT; i++) out[i] = digamma(x[i]);
  },
  besselJ0(): void {
    for (let i = 0; i < COUNT; i++) out[i] = besselJ0(x[i]);
  },
};
const IN_SCIPY = { gamma: "gamma", logGamma: "gammaln", erf: "erf", digamma: "psi", besselJ0: "j0" };
const CASES: [name: keyof typeof LOOPS, low: number, high: number][] = [
  ["gamma", 0, 10],
  ["gamma", 0, 170],
  ["gamma", -20, 20],
  ["gamma", -170, 0],
  ["logGamma", 0, 10],
  ["logGamma", 0, 1000],
  ["erf", -1, 1],
  ["erf", -6, 6],
  ["digamma", 0, 10],
  ["digamma", 0, 1000],
  ["besselJ0", 0, 5],
  ["besselJ0", 0, 100],
];

const peer = await runPython<number[]>(new URL("special.py", import.meta.url), [
  JSON.stringify(CASES.map(([name, low, high]) => [IN_SCIPY[name], low, high])),
]);
const random = new Random("bench", 0);
printTable(
  ["Function", "Range of x", "Sauro (ns)", "SciPy (ns)", "Ratio"],
  CASES.map(([name, low, high], i) => {
    x.set(x.map(() => low + (high - low) * random.uniform()));
    const time = bestTime(LOOPS[name], 200) * 1e6 / COUNT;
    const beside = peer ? [figure(peer[i]), (time / peer[i]).toFixed(2)] : ["", ""];
    return [`\`${name}\``, `${low} to ${high}`, figure(time), ...beside];
  }),
);
