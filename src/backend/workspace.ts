import { Arena } from "./arena.ts";
import type { Block } from "./block.ts";
import { checkpoint, isInterruptible } from "./interruption.ts";
import type { Kernel } from "./kernel_set.ts";
import type { SystemLapack } from "./native/system_lapack.ts";
import type { Triangle } from "./triangle.ts";
import {
  keepOutput,
  plainMatrixVector,
  plainOuter,
  plainProduct,
  plainSymmetric,
  plainTriangular,
} from "./ts/blocks.ts";
import {
  isSafeSumOfSquares,
  stridedAxpy,
  stridedDot,
  stridedIamax,
  stridedNrm2,
  stridedRot,
  stridedScal,
} from "./ts/level1.ts";

/** The most multiplications between two checkpoints: a tenth of a second in plain loops. */
const MAX_UNINTERRUPTED = 2 ** 27;

/** Where to halve a problem of this order: on a multiple of 20 when large, which fills the product's 4×5 tiles. */
export function halve(order: number): number {
  return order > 40 ? Math.round(order / 40) * 20 : order >> 1;
}

/** Whether a product into C, with A on the left, has to be cut up so that an abort is seen in time. */
function isTooLong(c: Block, a: Block): boolean {
  return isInterruptible() && c.rows * c.cols * a.cols > MAX_UNINTERRUPTED;
}

/**
 * The BLAS, on blocks. Transposes, sides and storage orders are properties of the blocks, not flags. An output must not
 * overlap an input. Blocks may lie in any array, but only those of the workspace reach the SIMD kernels.
 *
 * This class is the `ts` backend. The others override its level-1 methods and its protected ones.
 */
export class Workspace extends Arena {
  /** The system's LAPACK, when there is one to hand whole factorisations to. */
  readonly lapack: SystemLapack | undefined = undefined;
  /** The order up to which a triangle goes to `smallTriangular` in one piece. */
  protected readonly smallTriangle: number = 16;

  /** x·y (dot). */
  dot(x: Block, y: Block): number {
    return stridedDot(x.rows, x.data, x.offset, x.rowStride, y.data, y.offset, y.rowStride);
  }

  /** ‖x‖₂, without overflow or underflow (nrm2). */
  norm(x: Block): number {
    const sum = this.dot(x, x);
    return isSafeSumOfSquares(sum) ? Math.sqrt(sum) : stridedNrm2(x.rows, x.data, x.offset, x.rowStride);
  }

  /** The index of the first element of largest magnitude, passing over NaN (iamax). */
  indexOfLargest(x: Block): number {
    return stridedIamax(x.rows, x.data, x.offset, x.rowStride);
  }

  /** y ← y + alpha·x (axpy). */
  addScaled(y: Block, alpha: number, x: Block): void {
    stridedAxpy(y.rows, alpha, x.data, x.offset, x.rowStride, y.data, y.offset, y.rowStride);
  }

  /** A ← alpha·A, for a vector or a matrix (scal). */
  scale(a: Block, alpha: number): void {
    if (alpha === 1) return;
    if (a.cols > 1 && !a.isColumnMajor) return this.scale(a.transposed, alpha);
    for (let j = 0; j < a.cols; j++) this.scaleColumn(a, j, alpha);
  }

  /** Multiplies column j by alpha. */
  scaleColumn(a: Block, j: number, alpha: number): void {
    stridedScal(a.rows, alpha, a.data, a.at(0, j), a.rowStride);
  }

  /** x ← x / divisor, also when the reciprocal would overflow or lose digits. */
  divide(x: Block, divisor: number): void {
    const size = Math.abs(divisor);
    const hasSafeReciprocal = size > 1e-300 && size < 1e300;
    if (x.rows > 16 && hasSafeReciprocal) return this.scaleColumn(x, 0, 1 / divisor);
    for (let i = 0; i < x.rows; i++) x.data[x.at(i)] /= divisor;
  }

  /** (x, y) ← (c·x + s·y, c·y − s·x), where x and y are columns j and k (rot). */
  rotateColumns(a: Block, j: number, k: number, c: number, s: number): void {
    stridedRot(a.rows, a.data, a.at(0, j), a.rowStride, a.data, a.at(0, k), a.rowStride, c, s);
  }

  /** C ← A·B. */
  setProduct(c: Block, a: Block, b: Block): void {
    this.addProduct(c, 1, a, b, 0);
  }

  /** C ← beta·C + alpha·A·B, where B and C may be vectors. With beta = 0, C need not be initialised (gemm, gemv). */
  addProduct(c: Block, alpha: number, a: Block, b: Block, beta: number = 1): void {
    if (c.isEmpty) return;
    checkpoint();
    if (isTooLong(c, a)) return this.#addProductInHalves(c, alpha, a, b, beta);
    if (a.cols === 0 || c.cols === 1) {
      if (beta !== 1) keepOutput(c, beta);
      if (a.cols > 0) this.matrixVector(c, alpha, a, b);
    } else if (c.rows > 1 && c.isColumnMajor) {
      this.product(c, alpha, a, b, beta, -c.cols, c.rows);
    } else {
      this.addProduct(c.transposed, alpha, b.transposed, a.transposed, beta);
    }
  }

  #addProductInHalves(c: Block, alpha: number, a: Block, b: Block, beta: number): void {
    if (a.cols > Math.max(c.rows, c.cols)) {
      const [a1, a2] = a.splitColumns(halve(a.cols));
      const [b1, b2] = b.splitRows(a1.cols);
      this.addProduct(c, alpha, a1, b1, beta);
      this.addProduct(c, alpha, a2, b2);
    } else if (c.rows >= c.cols) {
      const [c1, c2] = c.splitRows(halve(c.rows));
      const [a1, a2] = a.splitRows(c1.rows);
      this.addProduct(c1, alpha, a1, b, beta);
      this.addProduct(c2, alpha, a2, b, beta);
    } else {
      this.#addProductInHalves(c.transposed, alpha, b.transposed, a.transposed, beta);
    }
  }

  /** A ← A + alpha·x·yᵀ (ger). */
  addOuter(a: Block, alpha: number, x: Block, y: Block): void {
    plainOuter(a, alpha, x, y);
  }

  /** y ← y + alpha·A·x for a symmetric A, given by its lower triangle (symv). */
  addSymmetricProduct(y: Block, alpha: number, a: Block, x: Block): void {
    plainSymmetric(y, alpha, a, x);
  }

  /** The lower triangle of C ← beta·C + alpha·A·Aᵀ. For the upper one, pass C's transpose (syrk). */
  addGram(c: Block, alpha: number, a: Block, beta: number = 1): void {
    this.#addToLower(c, alpha, a, a, beta);
  }

  /** The lower triangle of C ← beta·C + alpha·(A·Bᵀ + B·Aᵀ), for an A and a B of one layout (syr2k). */
  addMirroredProducts(c: Block, alpha: number, a: Block, b: Block, beta: number = 1): void {
    this.#addToLower(c, alpha, a, b, beta);
    this.#addToLower(c, alpha, b, a, 1);
  }

  /** The lower triangle of C ← beta·C + alpha·A·Bᵀ. */
  #addToLower(c: Block, alpha: number, a: Block, b: Block, beta: number): void {
    if (c.isEmpty) return;
    checkpoint();
    if (c.rows > 1 && isTooLong(c, a)) {
      const half = halve(c.rows);
      const [c11, , c21, c22] = c.split(half, half);
      this.#addToLower(c11, alpha, a.top(half), b.top(half), beta);
      this.addProduct(c21, alpha, a.from(half), b.top(half).transposed, beta);
      this.#addToLower(c22, alpha, a.from(half), b.from(half), beta);
    } else if (c.isColumnMajor) {
      this.product(c, alpha, a, b.transposed, beta, 0, c.rows);
    } else {
      this.product(c.transposed, alpha, b, a.transposed, beta, -c.rows, 0);
    }
  }

  /**
   * B ← T⁻¹·B (trsm, trsv). For B·T⁻¹, pass both transposes and the mirrored triangle. The triangle is halved, so that
   * nearly all the work is in products.
   */
  solveTriangular(t: Block, b: Block, triangle: Triangle): void {
    if (b.isEmpty) return;
    if (b.rows <= this.smallTriangle) return this.smallTriangular(true, t, b, triangle);
    const half = halve(t.rows);
    const [t11, t12, t21, t22] = t.split(half, half);
    const [b1, b2] = b.splitRows(half);
    if (triangle.upper) {
      this.solveTriangular(t22, b2, triangle);
      this.addProduct(b1, -1, t12, b2);
      this.solveTriangular(t11, b1, triangle);
    } else {
      this.solveTriangular(t11, b1, triangle);
      this.addProduct(b2, -1, t21, b1);
      this.solveTriangular(t22, b2, triangle);
    }
  }

  /** B ← T·B, likewise (trmm, trmv). */
  multiplyTriangular(t: Block, b: Block, triangle: Triangle): void {
    if (b.isEmpty) return;
    if (b.rows <= this.smallTriangle) return this.smallTriangular(false, t, b, triangle);
    const half = halve(t.rows);
    const [t11, t12, t21, t22] = t.split(half, half);
    const [b1, b2] = b.splitRows(half);
    if (triangle.upper) {
      this.multiplyTriangular(t11, b1, triangle);
      this.addProduct(b1, 1, t12, b2);
      this.multiplyTriangular(t22, b2, triangle);
    } else {
      this.multiplyTriangular(t22, b2, triangle);
      this.addProduct(b2, 1, t21, b1);
      this.multiplyTriangular(t11, b1, triangle);
    }
  }

  /** How many threads a pass over this many elements is worth. From two on, `share` hands out the pieces. */
  piecesFor(_elements: number): number {
    return 1;
  }

  /** Calls a SIMD kernel once for each of `pieces` ranges of `count` independent items, cut at multiples of `unit`. */
  share(kernel: Kernel, _pieces: number, count: number, _unit: number, argumentsOf: RangeArguments): void {
    kernel(...argumentsOf(0, count));
  }

  /** y ← y + alpha·A·x for an A that is not empty. */
  protected matrixVector(y: Block, alpha: number, a: Block, x: Block): void {
    plainMatrixVector(y, alpha, a, x);
  }

  /** C ← beta·C + alpha·A·B for a column-major C, on the elements with lowest ≤ i − j ≤ highest. */
  protected product(c: Block, alpha: number, a: Block, b: Block, beta: number, lowest: number, highest: number): void {
    plainProduct(c, alpha, a, b, beta, lowest, highest);
  }

  /** B ← T⁻¹·B or B ← T·B, for a T of order `smallTriangle` at most. */
  protected smallTriangular(solve: boolean, t: Block, b: Block, triangle: Triangle): void {
    plainTriangular(solve, t, b, triangle);
  }
}

/** A kernel's arguments for `size` items from `first` on. */
export type RangeArguments = (first: number, size: number) => number[];
