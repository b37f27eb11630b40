// The BLAS kernels of the wasm backend.

export { gemm } from "../../../kernels/gemm.ts";
export { axpy, dot, iamax, rot, scal } from "../../../kernels/level1.ts";
export { gemvN, gemvT, ger, symv } from "../../../kernels/level2.ts";
export { setScratch } from "../../../kernels/simd.ts";
export { triangular } from "../../../kernels/triangular.ts";
