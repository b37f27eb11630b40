// solveOde beside SciPy's solve_ivp, on wasm. SciPy is given the method that suits each problem; solveOde is given none,
// and the loosest tolerance from which on it is at least as accurate.
// Usage: deno task bench integrate [part…]. The parts are classic and heat.

import { configure } from "@sauro/sci";
import { type OdeOptions, solveOde } from "@sauro/sci/integrate";
import { SparseMatrix } from "@sauro/sci/sparse";
import references from "../test/fixtures/integrate.json" with { type: "json" };
import { errorOf, PROBLEMS, type TestProblem } from "./integrate/problems.ts";
import { runPython } from "./support/python.ts";
import { bestTime, figure, printTable } from "./support/timing.ts";

const CLASSIC_TOLERANCES = Array.from({ length: 11 }, (_, k) => 10 ** -(k + 3));

interface PeerRun {
  name: string;
  method: string;
  tolerance: number;
  time: number;
  states: number[][];
}

interface Case extends TestProblem {
  times: number[];
  states: number[][];
  jacobian?: OdeOptions["jacobian"];
}

/** Two modes of a rod, whose decay is known exactly. */
function heatCase(n: number): Case {
  const jacobian = SparseMatrix.fromDiagonals(n, n, [[-1, 1], [0, -2], [1, 1]]).scale((n + 1) ** 2);
  const mode = (k: number, t: number, i: number): number => {
    const angle = k * Math.PI / (n + 1);
    return Math.exp(-t * (2 * (n + 1) * Math.sin(angle / 2)) ** 2) * Math.sin(angle * (i + 1));
  };
  const exact = (t: number): number[] => Array.from({ length: n }, (_, i) => mode(1, t, i) + mode(20, t, i));
  const times = [1e-4, 0.1];
  return { f: (_t, y) => jacobian.multiply(y), y0: exact(0), end: 0.1, times, states: times.map(exact), jacobian };
}

function compare(peer: PeerRun, { f, y0, end, times, states, jacobian }: Case, tolerances: number[]): string[] {
  const solve = (relativeTolerance: number): number[][] =>
    solveOde(f, y0, [0, end], { relativeTolerance, jacobian }).at(times).toArray();
  const peerError = errorOf(peer.states, states);
  if (peerError > 0.1) throw new Error(`SciPy misses ${peer.name} by ${peerError}`);
  const errors = tolerances.map((tolerance) => errorOf(solve(tolerance), states));
  const chosen = errors.findLastIndex((error) => error > peerError) + 1;
  if (chosen === errors.length) throw new Error(`solveOde does not reach ${peerError} on ${peer.name}`);
  const time = bestTime(() => solve(tolerances[chosen]), 400, 1);
  return [
    peer.name,
    `${peer.method}, ${peer.tolerance.toExponential()}`,
    peerError.toExponential(1),
    figure(peer.time),
    tolerances[chosen].toExponential(0),
    errors[chosen].toExponential(1),
    figure(time),
    figure(peer.time / time),
  ];
}

await configure({ backend: "wasm" });
const rows: string[][] = [];
for (const part of Deno.args.length > 0 ? Deno.args : ["classic", "heat"]) {
  if (part !== "classic" && part !== "heat") throw new Error(`There is no part "${part}". There are: classic, heat.`);
  const peers = await runPython<PeerRun[]>(new URL("integrate/scipy_peer.py", import.meta.url), [part]);
  for (const peer of peers ?? []) {
    const name = peer.name as keyof typeof references;
    if (part === "heat") rows.push(compare(peer, heatCase(10_000), [1e-6, 1e-7, 1e-8, 1e-9]));
    else rows.push(compare(peer, { ...PROBLEMS[name], ...references[name] }, CLASSIC_TOLERANCES));
  }
}
printTable(["Problem", "SciPy", "error", "ms", "Sauro's tolerance", "error", "ms", "times as fast"], rows);
