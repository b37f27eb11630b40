import { Cblas, type LapackeRoutines } from "../../../ffi/mod.ts";
import type { Workspace } from "../workspace.ts";

const { columnMajor } = Cblas;
const letter = (character: string): number => character.charCodeAt(0);

/** The system's LAPACK on a workspace's heap. Each method has the contract of its namesake in `src/dense`. */
export class SystemLapack {
  readonly #routines: LapackeRoutines;
  readonly #ws: Workspace;

  constructor(routines: LapackeRoutines, ws: Workspace) {
    this.#routines = routines;
    this.#ws = ws;
  }

  #at(offset: number): Float64Array {
    return this.#ws.heap.subarray(offset);
  }

  /** LU with partial pivoting. */
  getrf(m: number, n: number, a: number, lda: number, pivots: number): number {
    const ipiv = new Int32Array(Math.min(m, n)), { heap } = this.#ws;
    const info = this.#routines.LAPACKE_dgetrf_work(columnMajor, m, n, this.#at(a), lda, ipiv);
    // OpenBLAS can report a row past the end when the column holds NaN.
    for (let i = 0; i < ipiv.length; i++) heap[pivots + i] = Math.min(ipiv[i], m) - 1;
    return info;
  }

  /** Cholesky. */
  potrf(upper: boolean, n: number, a: number, lda: number): number {
    const info = this.#routines.LAPACKE_dpotrf_work(columnMajor, letter(upper ? "U" : "L"), n, this.#at(a), lda);
    // Unlike LAPACK, OpenBLAS lets a NaN pivot through.
    for (let i = 0; i < (info || n); i++) if (Number.isNaN(this.#ws.heap[a + i * (lda + 1)])) return i + 1;
    return info;
  }
}
