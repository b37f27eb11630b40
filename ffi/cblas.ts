/** The values of CBLAS's enumerations. */
export const Cblas = {
  rowMajor: 101,
  columnMajor: 102,
  transpose: (transposed: boolean): number => transposed ? 112 : 111,
  uplo: (upper: boolean): number => upper ? 121 : 122,
  diag: (unit: boolean): number => unit ? 132 : 131,
  side: (left: boolean): number => left ? 141 : 142,
} as const;

const I = "i32", D = "f64", P = "buffer";

/** The CBLAS functions that Sauro calls. */
export const CBLAS_SYMBOLS = {
  cblas_ddot: { parameters: [I, P, I, P, I], result: D },
  cblas_daxpy: { parameters: [I, D, P, I, P, I], result: "void" },
  cblas_dgemv: { parameters: [I, I, I, I, D, P, I, P, I, D, P, I], result: "void" },
  cblas_dger: { parameters: [I, I, I, D, P, I, P, I, P, I], result: "void" },
  cblas_dsymv: { parameters: [I, I, I, D, P, I, P, I, D, P, I], result: "void" },
  cblas_dsyr: { parameters: [I, I, I, D, P, I, P, I], result: "void" },
  cblas_dsyr2: { parameters: [I, I, I, D, P, I, P, I, P, I], result: "void" },
  cblas_dtrmv: { parameters: [I, I, I, I, I, P, I, P, I], result: "void" },
  cblas_dtrsv: { parameters: [I, I, I, I, I, P, I, P, I], result: "void" },
  cblas_dgemm: { parameters: [I, I, I, I, I, I, D, P, I, P, I, D, P, I], result: "void" },
  cblas_dsymm: { parameters: [I, I, I, I, I, D, P, I, P, I, D, P, I], result: "void" },
  cblas_dsyrk: { parameters: [I, I, I, I, I, D, P, I, D, P, I], result: "void" },
  cblas_dsyr2k: { parameters: [I, I, I, I, I, D, P, I, P, I, D, P, I], result: "void" },
  cblas_dtrmm: { parameters: [I, I, I, I, I, I, I, D, P, I, P, I], result: "void" },
  cblas_dtrsm: { parameters: [I, I, I, I, I, I, I, D, P, I, P, I], result: "void" },
  wideDot: { name: "cblas_ddot", parameters: ["i64", P, "i64", P, "i64"], result: D },
  openblas_set_num_threads: { parameters: [I], result: "void", optional: true },
  openblas_get_num_threads: { parameters: [], result: I, optional: true },
} as const;

/** A loaded CBLAS. */
export type CblasRoutines = Deno.DynamicLibrary<typeof CBLAS_SYMBOLS>["symbols"];

/**
 * Whether the library takes 64-bit integers. The length passed is 1 when read as 32 bits and negative, so empty, when read
 * as 64. Unlike OpenBLAS's configuration string this needs no pointer access, which scoped permission forbids.
 */
export function cblasHasWideIntegers(blas: CblasRoutines): boolean {
  const one = Float64Array.of(1);
  return blas.wideDot(1n - 2n ** 32n, one, 1n, one, 1n) !== 1;
}
