import { Cblas, type LapackeRoutines } from "../../../ffi/mod.ts";
import { allocate } from "../../core/mod.ts";
import { leading } from "../arena.ts";
import type { Workspace } from "../workspace.ts";

const { columnMajor } = Cblas;
/** Above this order, the size of a work array could overflow LAPACK's 32-bit integers. */
const MAX_ORDER = 20_000;
const letter = (character: string): number => character.charCodeAt(0);

/**
 * The system's LAPACK on a workspace's heap. Each method has the contract of its namesake in `src/dense`, and gives
 * undefined for a problem that it leaves to that namesake.
 */
export class SystemLapack {
  readonly #routines: LapackeRoutines;
  readonly #ws: Workspace;
  #pivots: Int32Array = new Int32Array(0);

  constructor(routines: LapackeRoutines, ws: Workspace) {
    this.#routines = routines;
    this.#ws = ws;
  }

  #at(offset: number): Float64Array {
    return this.#ws.heap.subarray(offset);
  }

  /** Unblocked LU of a panel with m ≥ n. */
  factorPanel(m: number, n: number, a: number, lda: number, pivots: number): number {
    const ipiv = this.#pivotBuffer(n), { heap } = this.#ws;
    const info = this.#routines.LAPACKE_dgetf2_work(columnMajor, m, n, this.#at(a), lda, ipiv);
    // OpenBLAS can report a row outside the panel when the column holds NaN.
    for (let i = 0; i < n; i++) heap[pivots + i] = Math.max(i, Math.min(ipiv[i], m) - 1);
    return info;
  }

  /** Row interchanges, as `Workspace.swapRows` describes them. */
  swapRows(n: number, a: number, lda: number, first: number, end: number, pivots: number): void {
    const ipiv = this.#pivotBuffer(end), { heap } = this.#ws;
    for (let i = first; i < end; i++) ipiv[i] = heap[pivots + i] + 1;
    this.#routines.LAPACKE_dlaswp_work(columnMajor, n, this.#at(a), lda, first + 1, end, ipiv, 1);
  }

  #pivotBuffer(length: number): Int32Array {
    if (this.#pivots.length < length) this.#pivots = new Int32Array(2 * length);
    return this.#pivots;
  }

  /** Cholesky. */
  potrf(upper: boolean, n: number, a: number, lda: number): number {
    const info = this.#routines.LAPACKE_dpotrf_work(columnMajor, letter(upper ? "U" : "L"), n, this.#at(a), lda);
    // Unlike LAPACK, OpenBLAS lets a NaN pivot through.
    for (let i = 0; i < (info || n); i++) if (Number.isNaN(this.#ws.heap[a + i * (lda + 1)])) return i + 1;
    return info;
  }

  /** Asks a routine how much work space it wants, and calls it with that much, from the free heap if it fits. */
  #withWork(routine: (work: Float64Array, size: number) => number): number {
    const answer = new Float64Array(1);
    routine(answer, -1);
    const free = this.#at(this.#ws.top), size = answer[0];
    return routine(free.length >= size ? free : allocate("LAPACK", size, 2 ** 31), size);
  }

  /** Symmetric eigenproblem, from the lower triangle. */
  syev(vectors: boolean, n: number, a: number, lda: number, w: number): number | undefined {
    if (n > MAX_ORDER) return undefined;
    const job = letter(vectors ? "V" : "N"), integers = new Int32Array(5 * n + 3);
    return this.#withWork((work, size) =>
      this.#routines.LAPACKE_dsyevd_work(
        columnMajor,
        job,
        letter("L"),
        n,
        this.#at(a),
        lda,
        this.#at(w),
        work,
        size,
        integers,
        integers.length,
      )
    );
  }

  /** Singular value decomposition. */
  gesdd(
    m: number,
    n: number,
    a: number,
    lda: number,
    s: number,
    uCols: number,
    u: number,
    v: number,
  ): number | undefined {
    if (n > MAX_ORDER || m > 2 ** 24) return undefined;
    const job = letter(uCols === 0 ? "N" : uCols === n ? "S" : "A"), integers = new Int32Array(8 * n), ld = leading(n);
    const vt = this.#ws.alloc(uCols && ld * n);
    const info = this.#withWork((work, size) =>
      this.#routines.LAPACKE_dgesdd_work(
        columnMajor,
        job,
        m,
        n,
        this.#at(a),
        lda,
        this.#at(s),
        this.#at(u),
        leading(m),
        this.#at(vt),
        ld,
        work,
        size,
        integers,
      )
    );
    if (uCols) this.#ws.transpose(n, n, vt, ld, v, ld);
    return info;
  }

  /** General eigenproblem. */
  geev(n: number, a: number, wr: number, wi: number, vl: number, vr: number): number {
    const left = letter(vl < 0 ? "N" : "V"), right = letter(vr < 0 ? "N" : "V"), ld = leading(n);
    return this.#withWork((work, size) =>
      this.#routines.LAPACKE_dgeev_work(
        columnMajor,
        left,
        right,
        n,
        this.#at(a),
        ld,
        this.#at(wr),
        this.#at(wi),
        this.#at(vl),
        ld,
        this.#at(vr),
        ld,
        work,
        size,
      )
    );
  }
}
