import { adviseHugePages, Cblas, type CblasRoutines, type NativeLibraries } from "../../../ffi/mod.ts";
import type { Block } from "../block.ts";
import type { Triangle } from "../triangle.ts";
import type { SimdMemory } from "../wasm/memory.ts";
import { Workspace } from "../workspace.ts";
import { leading, operation, pointer, storedTriangle, vectorPointer } from "./operands.ts";
import { SystemLapack } from "./system_lapack.ts";

/** Below this many multiplications a loop is quicker than a foreign call and the views it needs. */
const FOREIGN_CALL_COST = 256;

const { columnMajor } = Cblas;

/** A workspace whose kernels are the system's CBLAS. In a WebAssembly memory, it runs modules' SIMD kernels too. */
export class NativeWorkspace extends Workspace {
  override readonly lapack: SystemLapack | undefined;
  readonly #blas: CblasRoutines;

  constructor({ blas, lapack }: NativeLibraries, memory?: SimdMemory) {
    super(memory);
    this.#blas = blas;
    this.lapack = lapack && new SystemLapack(lapack, this);
  }

  override reset(caller: string, size: number): boolean {
    const before = this.heap;
    const fits = super.reset(caller, size);
    if (this.heap !== before && size >= 2 ** 19) adviseHugePages(this.heap as Float64Array<ArrayBuffer>);
    return fits;
  }

  override dot(x: Block, y: Block): number {
    if (x.rows < FOREIGN_CALL_COST) return super.dot(x, y);
    return this.#blas.cblas_ddot(x.rows, vectorPointer(x), x.rowStride, vectorPointer(y), y.rowStride);
  }

  override addScaled(y: Block, alpha: number, x: Block): void {
    if (y.rows < FOREIGN_CALL_COST) return super.addScaled(y, alpha, x);
    this.#blas.cblas_daxpy(y.rows, alpha, vectorPointer(x), x.rowStride, vectorPointer(y), y.rowStride);
  }

  override addOuter(a: Block, alpha: number, x: Block, y: Block): void {
    if (a.rows * a.cols < FOREIGN_CALL_COST) return super.addOuter(a, alpha, x, y);
    if (!a.isColumnMajor) return this.addOuter(a.transposed, alpha, y, x);
    const [px, py] = [vectorPointer(x), vectorPointer(y)];
    this.#blas.cblas_dger(columnMajor, a.rows, a.cols, alpha, px, x.rowStride, py, y.rowStride, pointer(a), leading(a));
  }

  override addSymmetricProduct(y: Block, alpha: number, a: Block, x: Block): void {
    if (a.rows * a.rows < FOREIGN_CALL_COST) return super.addSymmetricProduct(y, alpha, a, x);
    const uplo = storedTriangle(a, false);
    const [pa, px, py] = [pointer(a), vectorPointer(x), vectorPointer(y)];
    this.#blas.cblas_dsymv(columnMajor, uplo, a.rows, alpha, pa, leading(a), px, x.rowStride, 1, py, y.rowStride);
  }

  protected override matrixVector(y: Block, alpha: number, a: Block, x: Block): void {
    if (a.rows * a.cols < FOREIGN_CALL_COST) return super.matrixVector(y, alpha, a, x);
    const { rows: m, cols: n } = a.isColumnMajor ? a : a.transposed;
    const [pa, px, py] = [pointer(a), vectorPointer(x), vectorPointer(y)];
    this.#blas.cblas_dgemv(columnMajor, operation(a), m, n, alpha, pa, leading(a), px, x.rowStride, 1, py, y.rowStride);
  }

  protected override product(
    c: Block,
    alpha: number,
    a: Block,
    b: Block,
    beta: number,
    lowest: number,
    highest: number,
  ): void {
    const { rows: m, cols: n } = c;
    const k = a.cols;
    const isTriangle = lowest === 0 || highest === 0;
    if (isTriangle || m * n * k < FOREIGN_CALL_COST) return super.product(c, alpha, a, b, beta, lowest, highest);
    const [pa, pb, pc] = [pointer(a), pointer(b), pointer(c)];
    const [lda, ldb, ldc] = [leading(a), leading(b), leading(c)];
    this.#blas.cblas_dgemm(columnMajor, operation(a), operation(b), m, n, k, alpha, pa, lda, pb, ldb, beta, pc, ldc);
  }

  override addGram(c: Block, alpha: number, a: Block, beta: number = 1): void {
    const { rows: n, cols: k } = a;
    if (n * n * k < FOREIGN_CALL_COST) return super.addGram(c, alpha, a, beta);
    const uplo = storedTriangle(c, false);
    const [pa, pc] = [pointer(a), pointer(c)];
    this.#blas.cblas_dsyrk(columnMajor, uplo, operation(a), n, k, alpha, pa, leading(a), beta, pc, leading(c));
  }

  override addMirroredProducts(c: Block, alpha: number, a: Block, b: Block, beta: number = 1): void {
    const { rows: n, cols: k } = a;
    const haveOneLayout = a.isColumnMajor === b.isColumnMajor;
    if (!haveOneLayout || n * n * k < FOREIGN_CALL_COST) return super.addMirroredProducts(c, alpha, a, b, beta);
    const uplo = storedTriangle(c, false);
    const [pa, pb, pc] = [pointer(a), pointer(b), pointer(c)];
    const [lda, ldb, ldc] = [leading(a), leading(b), leading(c)];
    this.#blas.cblas_dsyr2k(columnMajor, uplo, operation(a), n, k, alpha, pa, lda, pb, ldb, beta, pc, ldc);
  }

  override solveTriangular(t: Block, b: Block, triangle: Triangle): void {
    if (b.rows * b.rows * b.cols < 2 * FOREIGN_CALL_COST) super.solveTriangular(t, b, triangle);
    else if (b.cols === 1) triangularVector(this.#blas.cblas_dtrsv, t, b, triangle);
    else triangularMatrix(this.#blas.cblas_dtrsm, t, b, triangle);
  }

  override multiplyTriangular(t: Block, b: Block, triangle: Triangle): void {
    if (b.rows * b.rows * b.cols < 2 * FOREIGN_CALL_COST) super.multiplyTriangular(t, b, triangle);
    else if (b.cols === 1) triangularVector(this.#blas.cblas_dtrmv, t, b, triangle);
    else triangularMatrix(this.#blas.cblas_dtrmm, t, b, triangle);
  }
}

function triangularVector(routine: CblasRoutines["cblas_dtrsv"], t: Block, x: Block, { upper, unit }: Triangle): void {
  const uplo = storedTriangle(t, upper);
  routine(
    columnMajor,
    uplo,
    operation(t),
    Cblas.diag(unit),
    x.rows,
    pointer(t),
    leading(t),
    vectorPointer(x),
    x.rowStride,
  );
}

function triangularMatrix(routine: CblasRoutines["cblas_dtrsm"], t: Block, b: Block, { upper, unit }: Triangle): void {
  // A row-major B is stored as Bᵀ, which takes Tᵀ from the right.
  const onLeft = b.isColumnMajor;
  const { rows: m, cols: n } = onLeft ? b : b.transposed;
  const side = Cblas.side(onLeft);
  const uplo = storedTriangle(t, upper);
  const op = Cblas.transpose(onLeft !== t.isColumnMajor);
  routine(columnMajor, side, uplo, op, Cblas.diag(unit), m, n, 1, pointer(t), leading(t), pointer(b), leading(b));
}
