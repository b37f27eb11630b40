// rfft beside NumPy, numpy-ts and fft.js, which takes powers of two only. Every call returns a fresh result, and
// whoever can keep a plan between calls does. "First call" is Sauro's first at a length, which makes its tables.
// Usage: deno task bench fft [wasm | native | ts]

import { type BackendName, configure } from "@sauro/sci";
import { rfft } from "@sauro/sci/fft";
import FftJs from "fft.js";
import * as np from "numpy-ts";
import { runPython } from "./support/python.ts";
import { bestTime, figure, printTable } from "./support/timing.ts";

const LENGTHS = [4096, 2 ** 20, 10 ** 6, 100_003];
const BUDGET = 200;
/** The contenders take turns, so that a slow spell of the machine does not fall on one alone. */
const ROUNDS = 4;

/** A time in milliseconds, and term ⌊n/3⌋ as [re, im]. */
interface Measurement {
  time: number;
  term: number[];
}

/** Term ⌊n/3⌋ of terms that come as re, im, re, im, … */
function interleavedTerm(n: number, terms: ArrayLike<number>): number[] {
  const k = Math.floor(n / 3);
  return [terms[2 * k], terms[2 * k + 1]];
}

function measureSauro(x: Float64Array): Measurement & { first: number } {
  const start = performance.now();
  const { re, im } = rfft(x);
  const first = performance.now() - start;
  const k = Math.floor(x.length / 3);
  return { first, term: [re[k], im[k]], time: bestTime(() => rfft(x), BUDGET) };
}

/** Its input and its result stay in its own WebAssembly memory, from which they must be freed. */
function measureNumpyTs(x: Float64Array): Measurement {
  const array = np.array(x);
  const terms = np.fft.rfft(array);
  const term = interleavedTerm(x.length, terms.data as Float64Array);
  terms.dispose();
  const time = bestTime(() => np.fft.rfft(array).dispose(), BUDGET);
  array.dispose();
  return { term, time };
}

function measureFftJs(x: Float64Array): Measurement | undefined {
  if (!Number.isInteger(Math.log2(x.length))) return undefined;
  const plan = new FftJs(x.length);
  const transform = (): Float64Array => {
    const terms = new Float64Array(2 * x.length);
    plan.realTransform(terms, x);
    return terms;
  };
  return { term: interleavedTerm(x.length, transform()), time: bestTime(transform, BUDGET) };
}

/** Each contender's measurement at each length. */
interface Round {
  sauro: (Measurement & { first: number })[];
  numpy: Measurement[];
  numpyTs: Measurement[];
  fftJs: (Measurement | undefined)[];
}

async function measureRound(signals: Float64Array[]): Promise<Round> {
  return {
    sauro: signals.map(measureSauro),
    numpy: await runPython<Measurement[]>(new URL("fft/numpy_peer.py", import.meta.url), LENGTHS.map(String)) ?? [],
    numpyTs: signals.map(measureNumpyTs),
    fftJs: signals.map(measureFftJs),
  };
}

function quickest(measurements: (Measurement | undefined)[]): Measurement | undefined {
  return measurements.filter((measurement) => measurement !== undefined).sort((a, b) => a.time - b.time)[0];
}

function agree(ours: Measurement, peer: Measurement): boolean {
  const difference = Math.hypot(ours.term[0] - peer.term[0], ours.term[1] - peer.term[1]);
  return difference < 1e-9 * Math.hypot(...ours.term);
}

/** A peer's time and the ratio to it. A different answer is marked: numpy-ts 1.7.0 has one at 100,003. */
function cellsFor(ours: Measurement, peer: Measurement | undefined): string[] {
  if (!peer) return ["", ""];
  return [figure(peer.time) + (agree(ours, peer) ? "" : " (another answer)"), figure(ours.time / peer.time)];
}

const [backend = "wasm"] = Deno.args;
await configure({ backend: backend as BackendName });
const signals = LENGTHS.map((n) => Float64Array.from({ length: n }, (_, i) => i * i % 1009 / 1009 - 0.5));
const rounds: Round[] = [];
while (rounds.length < ROUNDS) rounds.push(await measureRound(signals));
printTable(
  ["rfft of", `${backend}, ms`, "First call", "NumPy", "Ratio", "numpy-ts", "Ratio", "fft.js", "Ratio"],
  LENGTHS.map((n, i) => {
    const ours = quickest(rounds.map((round) => round.sauro[i]))!;
    const numpy = quickest(rounds.map((round) => round.numpy[i]));
    if (numpy && !agree(ours, numpy)) throw new Error(`Sauro and NumPy disagree at ${n}`);
    return [
      n.toLocaleString("en"),
      figure(ours.time),
      figure(rounds[0].sauro[i].first),
      ...cellsFor(ours, numpy),
      ...cellsFor(ours, quickest(rounds.map((round) => round.numpyTs[i]))),
      ...cellsFor(ours, quickest(rounds.map((round) => round.fftJs[i]))),
    ];
  }),
);
