import { allocate, BackendError } from "../core/mod.ts";
import { Block } from "./block.ts";
import type { KernelSet, SimdBinary } from "./kernel_set.ts";
import type { SimdMemory } from "./wasm/memory.ts";

/** The stride between columns of m elements: aligned, and not a large power of two, which would thrash the cache. */
function columnStride(m: number): number {
  if (m < 32) return Math.max(m, 1);
  const aligned = (m + 7) & ~7;
  return aligned % 128 === 0 ? aligned + 8 : aligned;
}

/** The space that an m×n matrix takes in a workspace. */
export function footprint(m: number, n: number): number {
  return columnStride(m) * n + 8;
}

/** One array of doubles from which blocks are taken, and the kernel sets that work inside it. */
export class Arena {
  /** The memory. It stays the same object for as long as a `withWorkspace` callback runs. */
  heap: Float64Array = new Float64Array(0);
  protected readonly simd: SimdMemory | undefined;
  readonly #kernels: Map<KernelSet<unknown>, unknown> = new Map();
  /** A loop asks for the same set again and again, and on small problems the lookup would show. */
  #latestSet: KernelSet<unknown> | undefined;
  #latestKernels: unknown;
  #top: number = 0;

  /** An arena in a WebAssembly memory, or else in an ordinary array. */
  constructor(simd?: SimdMemory) {
    this.simd = simd;
  }

  /** Whether `kernels` gives SIMD kernels, for which larger unblocked steps pay. */
  get hasSimd(): boolean {
    return this.simd !== undefined;
  }

  /** Frees everything and makes room for `size` doubles. It returns false if a WebAssembly memory cannot hold them. */
  reset(caller: string, size: number): boolean {
    const { simd } = this;
    this.#top = simd ? simd.base : 0;
    if (this.heap.length >= this.#top + size) return true;
    const heap = simd ? simd.grow(simd.base + size) : this.#replaceArray(caller, size);
    if (heap) this.heap = heap;
    return heap !== undefined;
  }

  #replaceArray(caller: string, size: number): Float64Array {
    const array = allocate(caller, size, 2 ** 33);
    // Where the engine can, this returns the old memory now instead of at some later collection.
    (this.heap.buffer as Partial<ArrayBuffer>).transfer?.(0);
    this.#kernels.clear();
    this.#latestSet = undefined;
    return array;
  }

  /** The SIMD kernels of a set where they can run, and otherwise their plain twins. */
  kernels<Kernels>(set: KernelSet<Kernels>): Kernels {
    if (set === this.#latestSet) return this.#latestKernels as Kernels;
    let kernels = this.#kernels.get(set);
    if (kernels === undefined) {
      kernels = this.simd ? this.instantiate(set.simd) : set.plain(this.heap);
      this.#kernels.set(set, kernels);
    }
    this.#latestSet = set;
    this.#latestKernels = kernels;
    return kernels as Kernels;
  }

  protected instantiate(binary: SimdBinary): WebAssembly.Exports {
    return this.simd!.instantiate(binary).exports;
  }

  /** Runs `task`, and then frees the blocks that it took. */
  scoped<T>(task: () => T): T {
    const top = this.#top;
    try {
      return task();
    } finally {
      this.#top = top;
    }
  }

  /** An uninitialised column-major matrix. It takes `footprint(rows, cols)` doubles, or with a `stride` cols·stride + 8. */
  matrix(rows: number, cols: number, stride: number = columnStride(rows)): Block {
    return new Block(this.heap, this.#take(stride * cols), rows, cols, 1, stride);
  }

  /** An uninitialised contiguous vector. */
  vector(length: number): Block {
    return new Block(this.heap, this.#take(length), length, 1, 1, 1);
  }

  /** A column-major copy of any block. Copying a row-major block's transpose is quicker, since nothing is reordered. */
  copyOf(source: Block): Block {
    return this.matrix(source.rows, source.cols).assign(source);
  }

  /** A copy in the source's own layout. It takes the footprint of the transpose if that is row-major. */
  copyInLayout(source: Block): Block {
    return source.isColumnMajor ? this.copyOf(source) : this.copyOf(source.transposed).transposed;
  }

  /** The part of the heap that no block has taken. */
  unused(): Float64Array {
    return this.heap.subarray(this.#top);
  }

  #take(count: number): number {
    let start = this.#top;
    if (count >= 32) start += -start & 7;
    this.#top = start + count;
    if (this.#top > this.heap.length) throw new BackendError("internal error: a routine underestimated its workspace");
    return start;
  }
}
