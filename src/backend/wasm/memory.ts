import type { SimdBinary, SimdBuild } from "../kernel_set.ts";

/** Doubles of packing space for each thread, at the start of the memory: enough for the blocks of `kernels/gemm.ts`. */
export const SCRATCH_SIZE = 290_000;

const DOUBLES_PER_PAGE = 8192;
const MAX_PAGES = 65536;
const SHARED_FLAG = 2;

/** The options of a {@linkcode SimdMemory}. */
export interface MemoryOptions {
  /** How many threads work in it. */
  threads?: number;
  /** Whether to do without relaxed SIMD even where the engine has it. */
  portable?: boolean;
}

interface Compiled {
  module: WebAssembly.Module;
  bytes: Uint8Array;
}

/** Modules for ordinary memories, which come and go. A shared memory lasts, and so compiles its own. */
const compiledBuilds = new WeakMap<SimdBuild, Compiled>();

function compileBuild(build: SimdBuild, shared: boolean): Compiled {
  const known = shared ? undefined : compiledBuilds.get(build);
  if (known) return known;
  const text = atob(build.base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  if (shared) bytes[build.limitsFlag] |= SHARED_FLAG;
  const compiled = { module: new WebAssembly.Module(bytes), bytes };
  if (!shared) compiledBuilds.set(build, compiled);
  return compiled;
}

/** A WebAssembly memory, in which any number of kernel sets can be instantiated. */
export class SimdMemory {
  readonly memory: WebAssembly.Memory;
  readonly threads: number;
  /** The first offset above the threads' packing spaces. */
  readonly base: number;
  readonly #portable: boolean;

  /** Throws if the engine has no WebAssembly. */
  constructor({ threads = 1, portable = false }: MemoryOptions = {}) {
    this.memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: threads > 1 });
    this.threads = threads;
    this.base = threads * SCRATCH_SIZE;
    this.#portable = portable;
  }

  /** The whole memory, grown to at least `size` doubles; undefined if it cannot grow that far. */
  grow(size: number): Float64Array | undefined {
    const pages = Math.ceil(size / DOUBLES_PER_PAGE);
    if (pages >= MAX_PAGES) return undefined;
    try {
      this.memory.grow(pages - this.memory.buffer.byteLength / (8 * DOUBLES_PER_PAGE));
    } catch {
      return undefined;
    }
    return new Float64Array(this.memory.buffer);
  }

  /** The fastest build that the engine accepts, bound to this memory, with its code. It throws if there is none. */
  instantiate(binary: SimdBinary): { exports: WebAssembly.Exports; bytes: Uint8Array } {
    const { module, bytes } = this.#compile(binary);
    return { exports: new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports, bytes };
  }

  #compile({ relaxed, portable }: SimdBinary): Compiled {
    const shared = this.threads > 1;
    try {
      return compileBuild(this.#portable ? portable : relaxed, shared);
    } catch {
      return compileBuild(portable, shared);
    }
  }
}
