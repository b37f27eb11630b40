import { fileURLToPath } from "node:url";
import { PYTHON } from "../support/python.ts";
import type { Operation } from "./problems.ts";

/** The JavaScript libraries that Sauro is compared with. */
export const PEERS: readonly string[] = ["ml-matrix", "numpy-ts"];

/** Everything that is timed. `cblas` is a bare `cblas_dgemm` into an existing array, and "+out" is `matmul` into one. */
export const CONTENDERS: readonly string[] = [
  "ts",
  "wasm",
  `wasm×${navigator.hardwareConcurrency}`,
  "native",
  ...PEERS,
  "numpy",
  "wasm+out",
  `wasm×${navigator.hardwareConcurrency}+out`,
  "native+out",
  "cblas",
];

/** A time and the peak memory, or why there is none. */
export interface Measurement {
  ms?: number;
  megabytes?: number;
  failure?: string;
}

/** Measures in a process of its own, which isolates its memory and compiled code, and can be stopped at the time limit. */
export async function measure(contender: string, operation: Operation, n: number, limit: number): Promise<Measurement> {
  if ((contender === "cblas" || contender.endsWith("+out")) && operation !== "matmul") return {};
  const script = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
  const [program, ...args] = contender === "numpy"
    ? [PYTHON, script("run_numpy.py")]
    : [Deno.execPath(), "run", "-A", script("run_one.ts"), contender];
  const signal = AbortSignal.timeout(limit * 2);
  try {
    const { success, stdout, stderr } = await new Deno.Command(program, { args: [...args, operation, `${n}`], signal })
      .output();
    if (success) return JSON.parse(new TextDecoder().decode(stdout));
    if (signal.aborted) return { failure: "too slow" };
    const message = new TextDecoder().decode(stderr);
    if (/ModuleNotFoundError|BackendError/.test(message)) return { failure: "not installed" };
    console.error(message);
    return { failure: "failed" };
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return { failure: "not installed" };
    throw error;
  }
}
