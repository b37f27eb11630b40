/** A `.simd.ts` file as `deno task build:wasm` compiles it: in base64, with and without fused multiply-add. */
export interface SimdBinary {
  readonly relaxed: SimdBuild;
  readonly portable: SimdBuild;
}

/** A WebAssembly module, and the offset of the flag that says whether its memory is shared. */
export interface SimdBuild {
  readonly limitsFlag: number;
  readonly base64: string;
}

/**
 * Leaf kernels that a module keeps for itself, written twice. Their arguments are numbers only, with offsets into the
 * workspace's heap and strides counted in doubles. `Workspace.kernels` gives whichever twin can run.
 */
export interface KernelSet<Kernels> {
  readonly simd: SimdBinary;
  plain(heap: Float64Array): Kernels;
}

/** A function of a kernel set. */
export type Kernel = (...args: number[]) => unknown;
