// The WebAssembly kernels, in AssemblyScript. `deno task build:wasm` compiles and embeds them.
// Matrices are column-major, and every exported function takes offsets and strides in doubles, not bytes.

export { poleSums, reflect, reflectColumns } from "./eigen.ts";
export { gather } from "./gather.ts";
export { gemm } from "./gemm.ts";
export { leastTwo } from "./least_two.ts";
export { axpy, dot, iamax, rot, scal } from "./level1.ts";
export { gemvN, gemvT, ger, symv } from "./level2.ts";
export { choleskyBlock, luPanel, reflectLeft } from "./panels.ts";
export { setScratch } from "./simd.ts";
export { swapRows } from "./swap_rows.ts";
export { triangular } from "./triangular.ts";
