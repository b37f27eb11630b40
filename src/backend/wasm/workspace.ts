import { Block } from "../block.ts";
import type { Triangle } from "../triangle.ts";
import { reversedRows, reversedTriangle } from "../ts/blocks.ts";
import { Workspace } from "../workspace.ts";
import { SIMD } from "./blas.generated.ts";
import { SCRATCH_SIZE, SimdMemory } from "./memory.ts";

/** The exports of `blas.simd.ts`. */
type BlasKernels = Record<
  "dot" | "axpy" | "scal" | "iamax" | "rot" | "gemvN" | "gemvT" | "ger" | "symv" | "gemm" | "triangular",
  (...args: number[]) => number
>;

/** The most elements of a vector that can be made contiguous in the packing space, which has room for two. */
const MAX_PACKED = SCRATCH_SIZE / 2;

/** A workspace inside a WebAssembly memory, with SIMD kernels. */
export class WasmWorkspace extends Workspace {
  protected override readonly smallTriangle: number = 64;
  protected readonly blas: BlasKernels;
  /** The compiled code of `blas`. */
  protected readonly blasCode: Uint8Array;

  /** Throws if the engine has no WebAssembly SIMD. */
  constructor(memory: SimdMemory = new SimdMemory()) {
    super(memory);
    const { exports, bytes } = memory.instantiate(SIMD);
    this.blas = exports as BlasKernels;
    this.blasCode = bytes;
  }

  /** Whether the block is in this memory, with contiguous columns. */
  #fits(a: Block): boolean {
    return a.data === this.heap && a.rowStride === 1;
  }

  override dot(x: Block, y: Block): number {
    return this.#fits(x) && this.#fits(y) ? this.blas.dot(x.rows, x.offset, y.offset) : super.dot(x, y);
  }

  override indexOfLargest(x: Block): number {
    return this.#fits(x) ? this.blas.iamax(x.rows, x.offset) : super.indexOfLargest(x);
  }

  override addScaled(y: Block, alpha: number, x: Block): void {
    if (this.#fits(x) && this.#fits(y)) this.blas.axpy(y.rows, alpha, x.offset, y.offset);
    else super.addScaled(y, alpha, x);
  }

  override scaleColumn(a: Block, j: number, alpha: number): void {
    if (this.#fits(a)) this.blas.scal(a.rows, alpha, a.at(0, j));
    else super.scaleColumn(a, j, alpha);
  }

  override rotateColumns(a: Block, j: number, k: number, c: number, s: number): void {
    if (this.#fits(a)) this.blas.rot(a.rows, a.at(0, j), a.at(0, k), c, s);
    else super.rotateColumns(a, j, k, c, s);
  }

  override addOuter(a: Block, alpha: number, x: Block, y: Block): void {
    if (!a.isColumnMajor) return this.addOuter(a.transposed, alpha, y, x);
    const allFit = this.#fits(a) && this.#fits(x) && this.#fits(y);
    if (allFit) this.blas.ger(a.rows, a.cols, alpha, x.offset, y.offset, a.offset, a.colStride);
    else super.addOuter(a, alpha, x, y);
  }

  override addSymmetricProduct(y: Block, alpha: number, a: Block, x: Block): void {
    const allFit = this.#fits(a) && this.#fits(x) && this.#fits(y);
    if (allFit && alpha === 1) this.simdSymmetric(y.offset, a, x.offset);
    else super.addSymmetricProduct(y, alpha, a, x);
  }

  protected simdSymmetric(y: number, a: Block, x: number): void {
    this.blas.symv(a.rows, 0, a.rows, a.offset, a.colStride, x, y);
  }

  protected override matrixVector(y: Block, alpha: number, a: Block, x: Block): void {
    if (a.data !== this.heap) return super.matrixVector(y, alpha, a, x);
    const xFits = this.#fits(x);
    const yFits = this.#fits(y);
    const longestToPack = Math.max(xFits ? 0 : x.rows, yFits ? 0 : y.rows);
    if (longestToPack > MAX_PACKED) return super.matrixVector(y, alpha, a, x);
    const from = xFits ? x : this.#pack(x, 0);
    const to = yFits ? y : this.#pack(y, MAX_PACKED);
    this.simdMatrixVector(to.offset, alpha, a, from.offset);
    if (!yFits) y.assign(to);
  }

  #pack(x: Block, offset: number): Block {
    return Block.vector(this.heap, x.rows, 1, offset).assign(x);
  }

  protected simdMatrixVector(y: number, alpha: number, a: Block, x: number): void {
    if (a.isColumnMajor) this.blas.gemvN(a.rows, a.cols, alpha, a.offset, a.colStride, x, y);
    else this.blas.gemvT(a.cols, a.rows, alpha, a.offset, a.rowStride, x, y);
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
    const allInside = a.data === this.heap && b.data === this.heap && c.data === this.heap;
    if (allInside && a.cols > 0) this.simdProduct(c, alpha, a, b, beta, lowest, highest);
    else super.product(c, alpha, a, b, beta, lowest, highest);
  }

  protected simdProduct(
    { offset: c, rows: m, cols: n, colStride: ldc }: Block,
    alpha: number,
    { offset: a, cols: k, rowStride: aRow, colStride: aColumn }: Block,
    { offset: b, rowStride: bRow, colStride: bColumn }: Block,
    beta: number,
    lowest: number,
    highest: number,
  ): void {
    this.blas.gemm(m, n, k, alpha, a, aRow, aColumn, b, bRow, bColumn, beta, c, ldc, lowest, highest);
  }

  protected override smallTriangular(solve: boolean, t: Block, b: Block, triangle: Triangle): void {
    if (t.data !== this.heap || b.data !== this.heap) super.smallTriangular(solve, t, b, triangle);
    else if (triangle.upper) this.simdLower(solve, triangle.unit, reversedTriangle(t), reversedRows(b));
    else this.simdLower(solve, triangle.unit, t, b);
  }

  protected simdLower(solve: boolean, unit: boolean, l: Block, b: Block): void {
    const { offset, rows, cols, rowStride, colStride } = b;
    this.blas.triangular(+solve, +unit, rows, cols, l.offset, l.rowStride, l.colStride, offset, rowStride, colStride);
  }
}
