import { type Binary, PLAIN_SIMD, RELAXED_SIMD } from "./binary.generated.ts";

/** The functions that `kernels/mod.ts` exports. All their arguments are numbers. */
export type KernelName =
  | "setScratch"
  | "dot"
  | "axpy"
  | "scal"
  | "iamax"
  | "rot"
  | "gemvN"
  | "gemvT"
  | "ger"
  | "symv"
  | "reflect"
  | "reflectColumns"
  | "poleSums"
  | "gather"
  | "leastTwo"
  | "swapRows"
  | "luPanel"
  | "choleskyBlock"
  | "reflectLeft"
  | "gemm"
  | "triangular";

/** An instance's exports. */
export type Kernels = Record<KernelName, (...args: number[]) => number>;

/** Doubles of packing space for each thread: enough for the blocks of A and B in `kernels/gemm.ts`. */
export const SCRATCH_SIZE = 290_000;

/** Compiles one build, for an ordinary or a shared memory. */
export function compileBinary({ base64, limitsFlag }: Binary, shared: boolean): WebAssembly.Module {
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  if (shared) bytes[limitsFlag] |= 2;
  return new WebAssembly.Module(bytes);
}

/** Compiles the fastest build that the engine accepts, and throws if it accepts neither. */
export function compileKernels(shared: boolean): WebAssembly.Module {
  try {
    return compileBinary(RELAXED_SIMD, shared);
  } catch {
    return compileBinary(PLAIN_SIMD, shared);
  }
}
