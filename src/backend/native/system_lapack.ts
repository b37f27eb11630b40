import { Cblas, type LapackeRoutines } from "../../../ffi/mod.ts";
import { allocate } from "../../core/mod.ts";
import type { Arena } from "../arena.ts";
import type { Block } from "../block.ts";
import { leading, pointer } from "./operands.ts";

const { columnMajor } = Cblas;

/** Above this order, the size of a work array could overflow LAPACK's 32-bit integers. */
const MAX_ORDER = 20_000;

function letter(character: string): number {
  return character.charCodeAt(0);
}

/**
 * The system's LAPACK on column-major blocks. Each method has the contract of its namesake in `src/dense`, and gives
 * undefined for a problem that it leaves to that namesake.
 */
export class SystemLapack {
  readonly #routines: LapackeRoutines;
  readonly #arena: Arena;
  #pivots: Int32Array = new Int32Array(0);

  constructor(routines: LapackeRoutines, arena: Arena) {
    this.#routines = routines;
    this.#arena = arena;
  }

  /** Unblocked LU of a panel that is not wider than it is tall. */
  factorPanel(a: Block, pivots: Block): number {
    const ipiv = this.#pivotBuffer(a.cols);
    const info = this.#routines.LAPACKE_dgetf2_work(columnMajor, a.rows, a.cols, pointer(a), leading(a), ipiv);
    // OpenBLAS can report a row outside the panel when the column holds NaN.
    for (let i = 0; i < a.cols; i++) pivots.put(i, Math.max(i, Math.min(ipiv[i], a.rows) - 1));
    return info;
  }

  applyPivots(a: Block, pivots: Block): void {
    const ipiv = this.#pivotBuffer(pivots.rows);
    for (let i = 0; i < pivots.rows; i++) ipiv[i] = pivots.get(i) + 1;
    this.#routines.LAPACKE_dlaswp_work(columnMajor, a.cols, pointer(a), leading(a), 1, pivots.rows, ipiv, 1);
  }

  #pivotBuffer(length: number): Int32Array {
    if (this.#pivots.length < length) this.#pivots = new Int32Array(2 * length);
    return this.#pivots;
  }

  /** Here alone the block may be row-major. */
  factorCholesky(a: Block): number {
    const uplo = letter(a.isColumnMajor ? "L" : "U");
    const info = this.#routines.LAPACKE_dpotrf_work(columnMajor, uplo, a.rows, pointer(a), leading(a));
    // Unlike LAPACK, OpenBLAS lets a NaN pivot through.
    for (let i = 0; i < (info || a.rows); i++) if (Number.isNaN(a.get(i, i))) return i + 1;
    return info;
  }

  /** Asks a routine how much work space it wants, and calls it with that much, from the free heap if it fits. */
  #withWork(routine: (work: Float64Array, size: number) => number): number {
    const answer = new Float64Array(1);
    routine(answer, -1);
    const size = answer[0];
    const unused = this.#arena.unused();
    return routine(unused.length >= size ? unused : allocate("LAPACK", size, 2 ** 31), size);
  }

  symmetricEigen(a: Block, values: Block, wantsVectors: boolean): number | undefined {
    const n = a.rows;
    if (n > MAX_ORDER) return undefined;
    const dsyevd = this.#routines.LAPACKE_dsyevd_work;
    const job = letter(wantsVectors ? "V" : "N");
    const iwork = new Int32Array(5 * n + 3);
    return this.#withWork((work, size) =>
      dsyevd(columnMajor, job, letter("L"), n, pointer(a), leading(a), pointer(values), work, size, iwork, iwork.length)
    );
  }

  singularValues(a: Block, s: Block, u: Block, v: Block): number | undefined {
    const { rows: m, cols: n } = a;
    if (n > MAX_ORDER || m > 2 ** 24) return undefined;
    const dgesdd = this.#routines.LAPACKE_dgesdd_work;
    const vectorJob = u.cols === n ? "S" : "A";
    const job = letter(u.cols === 0 ? "N" : vectorJob);
    const iwork = new Int32Array(8 * n);
    return this.#arena.scoped(() => {
      const vt = this.#arena.matrix(v.cols, v.rows);
      const [pa, ps, pu, pvt] = [a, s, u, vt].map(pointer);
      const info = this.#withWork((work, size) =>
        dgesdd(columnMajor, job, m, n, pa, leading(a), ps, pu, leading(u), pvt, leading(vt), work, size, iwork)
      );
      v.assign(vt.transposed);
      return info;
    });
  }

  generalEigen(a: Block, re: Block, im: Block, left: Block, right: Block): number {
    const dgeev = this.#routines.LAPACKE_dgeev_work;
    const [jobLeft, jobRight] = [left, right].map((vectors) => letter(vectors.isEmpty ? "N" : "V"));
    const [pa, wr, wi, vl, vr] = [a, re, im, left, right].map(pointer);
    const [lda, ldvl, ldvr] = [a, left, right].map(leading);
    return this.#withWork((work, size) =>
      dgeev(columnMajor, jobLeft, jobRight, a.rows, pa, lda, wr, wi, vl, ldvl, vr, ldvr, work, size)
    );
  }
}
