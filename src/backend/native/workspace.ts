import { adviseHugePages, Cblas, type CblasRoutines, type NativeLibraries } from "../../../ffi/mod.ts";
import { Workspace } from "../workspace.ts";
import { SystemLapack } from "./system_lapack.ts";

/** Below this many multiplications a loop is quicker than a foreign call and the views it needs. */
const FOREIGN_CALL_COST = 256;
const { columnMajor, transpose, uplo, side, diag } = Cblas;

/** A workspace whose kernels are the system's CBLAS. */
export class NativeWorkspace extends Workspace {
  override readonly lapack: SystemLapack | undefined;
  readonly #blas: CblasRoutines;

  constructor({ blas, lapack }: NativeLibraries) {
    super();
    this.#blas = blas;
    this.lapack = lapack && new SystemLapack(lapack, this);
  }

  override reset(caller: string, size: number): boolean {
    const { heap } = this;
    super.reset(caller, size);
    if (this.heap !== heap && size >= 2 ** 19) adviseHugePages(this.heap as Float64Array<ArrayBuffer>);
    return true;
  }

  /** The heap from `offset` on, as a foreign function's pointer argument. */
  at(offset: number): Float64Array {
    return this.heap.subarray(offset);
  }

  override dot(n: number, x: number, y: number): number {
    return n < FOREIGN_CALL_COST ? super.dot(n, x, y) : this.#blas.cblas_ddot(n, this.at(x), 1, this.at(y), 1);
  }

  override axpy(n: number, alpha: number, x: number, y: number): void {
    if (n < FOREIGN_CALL_COST) super.axpy(n, alpha, x, y);
    else this.#blas.cblas_daxpy(n, alpha, this.at(x), 1, this.at(y), 1);
  }

  override swapRows(n: number, a: number, lda: number, first: number, end: number, pivots: number): void {
    if (this.lapack && n * (end - first) > 10 * FOREIGN_CALL_COST) this.lapack.swapRows(n, a, lda, first, end, pivots);
    else super.swapRows(n, a, lda, first, end, pivots);
  }

  protected override addGemv(
    trans: boolean,
    m: number,
    n: number,
    alpha: number,
    a: number,
    lda: number,
    x: number,
    y: number,
  ): void {
    if (m * n < FOREIGN_CALL_COST) return super.addGemv(trans, m, n, alpha, a, lda, x, y);
    this.#blas.cblas_dgemv(
      columnMajor,
      transpose(trans),
      m,
      n,
      alpha,
      this.at(a),
      lda,
      this.at(x),
      1,
      1,
      this.at(y),
      1,
    );
  }

  override symv(n: number, a: number, lda: number, x: number, y: number): void {
    if (n * n < FOREIGN_CALL_COST) return super.symv(n, a, lda, x, y);
    this.#blas.cblas_dsymv(columnMajor, uplo(false), n, 1, this.at(a), lda, this.at(x), 1, 0, this.at(y), 1);
  }

  override ger(m: number, n: number, alpha: number, x: number, y: number, a: number, lda: number): void {
    if (m * n < FOREIGN_CALL_COST) return super.ger(m, n, alpha, x, y, a, lda);
    this.#blas.cblas_dger(columnMajor, m, n, alpha, this.at(x), 1, this.at(y), 1, this.at(a), lda);
  }

  override reflectLeft(m: number, n: number, v: number, tau: number, c: number, ldc: number): void {
    if (m * n < 2 * FOREIGN_CALL_COST) super.reflectLeft(m, n, v, tau, c, ldc);
    else this.reflectByProducts(true, m, n, v, tau, c, ldc);
  }

  override gemm(
    transA: boolean,
    transB: boolean,
    m: number,
    n: number,
    k: number,
    alpha: number,
    a: number,
    lda: number,
    b: number,
    ldb: number,
    beta: number,
    c: number,
    ldc: number,
  ): void {
    if (m * n * k < FOREIGN_CALL_COST || (n === 1 && !transB)) {
      return super.gemm(transA, transB, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
    }
    this.#blas.cblas_dgemm(
      columnMajor,
      transpose(transA),
      transpose(transB),
      m,
      n,
      k,
      alpha,
      this.at(a),
      lda,
      this.at(b),
      ldb,
      beta,
      this.at(c),
      ldc,
    );
  }

  override syrk(
    upper: boolean,
    trans: boolean,
    n: number,
    k: number,
    alpha: number,
    a: number,
    lda: number,
    beta: number,
    c: number,
    ldc: number,
  ): void {
    if (n * n * k < FOREIGN_CALL_COST) return super.syrk(upper, trans, n, k, alpha, a, lda, beta, c, ldc);
    this.#blas.cblas_dsyrk(
      columnMajor,
      uplo(upper),
      transpose(trans),
      n,
      k,
      alpha,
      this.at(a),
      lda,
      beta,
      this.at(c),
      ldc,
    );
  }

  override syr2k(
    upper: boolean,
    trans: boolean,
    n: number,
    k: number,
    alpha: number,
    a: number,
    lda: number,
    b: number,
    ldb: number,
    beta: number,
    c: number,
    ldc: number,
  ): void {
    if (n * n * k < FOREIGN_CALL_COST) return super.syr2k(upper, trans, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
    this.#blas.cblas_dsyr2k(
      columnMajor,
      uplo(upper),
      transpose(trans),
      n,
      k,
      alpha,
      this.at(a),
      lda,
      this.at(b),
      ldb,
      beta,
      this.at(c),
      ldc,
    );
  }

  protected override triangular(
    solve: boolean,
    left: boolean,
    upper: boolean,
    trans: boolean,
    unit: boolean,
    m: number,
    n: number,
    a: number,
    lda: number,
    b: number,
    ldb: number,
  ): void {
    if (m * n * (left ? m : n) < 2 * FOREIGN_CALL_COST) {
      return super.triangular(solve, left, upper, trans, unit, m, n, a, lda, b, ldb);
    }
    if (left && n === 1) {
      const routine = solve ? this.#blas.cblas_dtrsv : this.#blas.cblas_dtrmv;
      return routine(columnMajor, uplo(upper), transpose(trans), diag(unit), m, this.at(a), lda, this.at(b), 1);
    }
    const routine = solve ? this.#blas.cblas_dtrsm : this.#blas.cblas_dtrmm;
    routine(
      columnMajor,
      side(left),
      uplo(upper),
      transpose(trans),
      diag(unit),
      m,
      n,
      1,
      this.at(a),
      lda,
      this.at(b),
      ldb,
    );
  }
}
