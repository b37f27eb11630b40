// One measurement, in a fresh process: the first call, so the time includes the engine's warming up.
// Usage: job.ts backend task matrix-file [mass-file]. The backend may also be "mathjs".

import process from "node:process";
import { type BackendName, configure } from "@sauro/sci";
import { cholesky, eigsh, solve, type SparseMatrix } from "@sauro/sci/sparse";
import { load } from "./problems.ts";

/** What every contender prints. */
export interface Outcome {
  seconds: number;
  /** The sum of the solution for a right-hand side of ones, or of the eigenvalues. */
  checksum: number;
  /** The entries of L. */
  entries?: number;
  /** By how much the process's peak memory exceeds what it held before the call. */
  peakBytes?: number;
}

const total = (values: Iterable<number>): number => Iterator.from(values).reduce((sum, value) => sum + value, 0);

function measure(task: () => Iterable<number>): Outcome {
  const before = Deno.memoryUsage().rss;
  const start = performance.now();
  const values = task();
  const seconds = (performance.now() - start) / 1000;
  return { seconds, peakBytes: 1024 * process.resourceUsage().maxRSS - before, checksum: total(values) };
}

async function withMathjs(a: SparseMatrix): Promise<Outcome> {
  const math = await import("mathjs");
  const { rows, rowStarts, columnIndices, values } = a.transpose();
  const parts = { values: [...values], index: [...columnIndices], ptr: [...rowStarts], size: [rows, rows] };
  // Its types say that `reviver` returns the function, but it is the function.
  const reviver = math.reviver as unknown as ReturnType<typeof math.reviver>;
  const matrix = JSON.parse(JSON.stringify({ mathjs: "SparseMatrix", ...parts }), reviver);
  const b = math.matrix(Array(rows).fill(1));
  // Order 1 is its minimum degree on A + Aᵀ.
  return measure(() => math.lusolve(matrix, b, 1, 0.1).valueOf().flat() as number[]);
}

async function withSauro(backend: BackendName, task: string, a: SparseMatrix, massPath: string): Promise<Outcome> {
  await configure({ backend });
  if (task === "modes") {
    const mass = load(massPath);
    return measure(() => eigsh(a, { count: 6, near: 0, mass }).values);
  }
  const b = new Float64Array(a.rows).fill(1);
  const outcome = measure(() => solve(a, b));
  return task === "cholesky" ? { ...outcome, entries: cholesky(a).entries } : outcome;
}

const [backend, task, path, massPath] = Deno.args;
const a = load(path);
const outcome = backend === "mathjs" ? await withMathjs(a) : await withSauro(backend as BackendName, task, a, massPath);
console.log(JSON.stringify(outcome));
