import { Workspace } from "../workspace.ts";
import { type Kernels, SCRATCH_SIZE } from "./kernels.ts";

const DOUBLES_PER_PAGE = 8192;
const MAX_PAGES = 65536;

/** A workspace inside a WebAssembly memory, with SIMD kernels. */
export class WasmWorkspace extends Workspace {
  override readonly unblockedOrder: number = 60;
  protected override readonly triangleBlock: number = 64;
  protected readonly memory: WebAssembly.Memory;
  protected readonly kernels: Kernels;
  /** Allocation starts here, above the threads' packing spaces. */
  readonly #base: number;

  constructor(module: WebAssembly.Module, threads: number = 1) {
    super();
    this.memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: threads > 1 });
    this.kernels = new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports as Kernels;
    this.#base = threads * SCRATCH_SIZE;
  }

  override reset(_caller: string, size: number): boolean {
    if (this.heap.length < this.#base + size) {
      const pages = Math.ceil((this.#base + size) / DOUBLES_PER_PAGE);
      if (pages >= MAX_PAGES) return false;
      try {
        this.memory.grow(pages - this.memory.buffer.byteLength / (8 * DOUBLES_PER_PAGE));
      } catch {
        return false;
      }
      this.heap = new Float64Array(this.memory.buffer);
    }
    this.top = this.#base;
    return true;
  }

  override dot(n: number, x: number, y: number): number {
    return this.kernels.dot(n, x, y);
  }

  override iamax(n: number, x: number): number {
    return this.kernels.iamax(n, x);
  }

  override axpy(n: number, alpha: number, x: number, y: number): void {
    this.kernels.axpy(n, alpha, x, y);
  }

  override scal(n: number, alpha: number, x: number): void {
    this.kernels.scal(n, alpha, x);
  }

  override rot(n: number, x: number, y: number, c: number, s: number): void {
    this.kernels.rot(n, x, y, c, s);
  }

  override gather(m: number, n: number, columns: number, b: number): void {
    this.kernels.gather(m, n, columns, b);
  }

  override leastTwo(m: number, n: number, a: number, lda: number, to: number): void {
    this.kernels.leastTwo(m, n, a, lda, to);
  }

  override swapRows(n: number, a: number, lda: number, first: number, end: number, pivots: number): void {
    this.kernels.swapRows(n, a, lda, first, end, pivots);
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
    if (trans) this.kernels.gemvT(m, n, alpha, a, lda, x, y);
    else this.kernels.gemvN(m, n, alpha, a, lda, x, y);
  }

  override symv(n: number, a: number, lda: number, x: number, y: number): void {
    this.kernels.symv(n, 0, n, a, lda, x, y);
  }

  override reflect(count: number, a: number, element: number, vector: number, record: number): void {
    this.kernels.reflect(count, a, element, vector, record);
  }

  override reflectColumns(rows: number, a: number, lda: number, count: number, record: number): void {
    this.kernels.reflectColumns(rows, a, lda, count, record);
  }

  override poleSums(n: number, weights: number, poles: number, x: number, to: number): void {
    this.kernels.poleSums(n, weights, poles, x, to);
  }

  override ger(m: number, n: number, alpha: number, x: number, y: number, a: number, lda: number): void {
    this.kernels.ger(m, n, alpha, x, y, a, lda);
  }

  override reflectLeft(m: number, n: number, v: number, tau: number, c: number, ldc: number): void {
    this.kernels.reflectLeft(m, n, v, tau, c, ldc);
  }

  override luPanel(m: number, n: number, a: number, lda: number, pivots: number): number {
    return this.kernels.luPanel(m, n, a, lda, pivots);
  }

  override choleskyBlock(n: number, a: number, row: number, column: number): number {
    return this.kernels.choleskyBlock(n, a, row, column);
  }

  protected override bandGemm(
    m: number,
    n: number,
    k: number,
    alpha: number,
    a: number,
    aRow: number,
    aColumn: number,
    b: number,
    bRow: number,
    bColumn: number,
    beta: number,
    c: number,
    ldc: number,
    lowest: number,
    highest: number,
  ): void {
    if (k === 0) super.bandGemm(m, n, k, alpha, a, aRow, aColumn, b, bRow, bColumn, beta, c, ldc, lowest, highest);
    else this.kernels.gemm(m, n, k, alpha, a, aRow, aColumn, b, bRow, bColumn, beta, c, ldc, lowest, highest);
  }

  protected override smallTriangular(
    solve: boolean,
    unit: boolean,
    n: number,
    count: number,
    t: number,
    tRow: number,
    tColumn: number,
    b: number,
    bElement: number,
    bVector: number,
  ): void {
    this.kernels.triangular(+solve, +unit, n, count, t, tRow, tColumn, b, bElement, bVector);
  }
}
