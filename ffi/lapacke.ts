const I = "i32", C = "u8", P = "buffer";

/** The LAPACKE functions that Sauro calls. In column-major order the `_work` forms neither copy nor scan their input. */
export const LAPACKE_SYMBOLS = {
  LAPACKE_ilaver: { parameters: [P, P, P], result: "void" },
  LAPACKE_dgetf2_work: { parameters: [I, I, I, P, I, P], result: I },
  LAPACKE_dlaswp_work: { parameters: [I, I, P, I, I, I, P, I], result: I },
  LAPACKE_dpotrf_work: { parameters: [I, C, I, P, I], result: I },
  LAPACKE_dsyevd_work: { parameters: [I, C, C, I, P, I, P, P, I, P, I], result: I },
  LAPACKE_dgesdd_work: { parameters: [I, C, I, I, P, I, P, P, I, P, I, P, I, P], result: I },
  LAPACKE_dgeev_work: { parameters: [I, C, C, I, P, I, P, P, P, I, P, I, P, I], result: I },
} as const;

/** A loaded LAPACKE. */
export type LapackeRoutines = Deno.DynamicLibrary<typeof LAPACKE_SYMBOLS>["symbols"];

/** Whether the library takes 64-bit integers, in which case writing its version number overwrites two 32-bit slots. */
export function lapackeHasWideIntegers(lapack: LapackeRoutines): boolean {
  const major = Int32Array.of(-1, -1);
  lapack.LAPACKE_ilaver(major, new Int32Array(2), new Int32Array(2));
  return major[1] !== -1;
}
