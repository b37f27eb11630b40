// The lazy iterators against Python's itertools, in nanoseconds per tuple. Python is timed in an empty `for` loop, and
// drained by a deque, which runs no Python code and lets itertools reuse one tuple.

import { CombinationsIter, CombinationsWithReplacementIter, PermutationsIter, ProductIterator } from "@sauro/sci/iter";
import { runPython } from "./support/python.ts";
import { bestTime, figure, printTable } from "./support/timing.ts";

type Tuples = Iterable<number[]> & { readonly size: bigint };

const KINDS = {
  combinations: (items: number[], r: number): Tuples => new CombinationsIter(items, r),
  combinations_with_replacement: (items: number[], r: number): Tuples => new CombinationsWithReplacementIter(items, r),
  permutations: (items: number[], r: number): Tuples => new PermutationsIter(items, r),
  product: (items: number[], r: number): Tuples => new ProductIterator<number[]>(new Array(r).fill(items)),
};

const CASES: readonly [keyof typeof KINDS, number, number][] = [
  ["combinations", 1500, 2],
  ["combinations", 45, 5],
  ["combinations", 23, 11],
  ["combinations", 28, 21],
  ["combinations_with_replacement", 40, 5],
  ["permutations", 10, 7],
  ["product", 16, 5],
];

/** Returns the last tuple, so that the engine cannot skip making them. */
function loop(tuples: Tuples): number[] {
  let last: number[] = [];
  for (const tuple of tuples) last = tuple;
  return last;
}

function make([kind, n, r]: typeof CASES[number]): Tuples {
  return KINDS[kind](Array.from({ length: n }, (_, item) => item), r);
}

/** A process for each case: in a program a loop sees one kind of iterator, and the engine compiles it for that kind. */
async function timeAlone(index: number): Promise<number> {
  const args = ["run", "--allow-env", import.meta.url, `${index}`];
  const { stdout } = await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).output();
  return JSON.parse(new TextDecoder().decode(stdout));
}

async function compare(): Promise<void> {
  const script = new URL("iter.py", import.meta.url), rows: string[][] = [];
  const python = await runPython<{ loop: number; drain: number }[]>(script, [JSON.stringify(CASES)]);
  for (const [i, each] of CASES.entries()) {
    const ours = await timeAlone(i), perTuple = (ms: number): string => figure(1e6 * ms / Number(make(each).size));
    const peers = [python?.[i].loop, python?.[i].drain].map((ms) =>
      ms ? [perTuple(ms), (ours / ms).toFixed(2)] : ["", ""]
    );
    rows.push([...each.map(String), perTuple(ours), ...peers.flat()]);
  }
  printTable(["Iterator", "n", "r", "Sauro, ns", "Python loop, ns", "Ratio", "Python drain, ns", "Ratio"], rows);
}

if (Deno.args.length === 0) await compare();
else console.log(JSON.stringify(bestTime(() => loop(make(CASES[Number(Deno.args[0])])), 300)));
