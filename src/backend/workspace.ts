import { Arena } from "./arena.ts";
import type { SystemLapack } from "./native/system_lapack.ts";
import { REFLECTION_SIZE, stridedReflect, sumPoles } from "./ts/eigen.ts";
import { stridedGemm } from "./ts/gemm.ts";
import {
  isSafeSumOfSquares,
  stridedAxpy,
  stridedDot,
  stridedIamax,
  stridedKeep,
  stridedNrm2,
  stridedRot,
  stridedScal,
  stridedSwap,
} from "./ts/level1.ts";
import { dotLines, stridedTriangular, sumLines, symmetricLines, updateLines } from "./ts/level2.ts";
import { reflectLines, stridedCholesky } from "./ts/panels.ts";

/** The kernels that work inside an arena, on contiguous vectors. This class is the `ts` backend; the others override them. */
export class Workspace extends Arena {
  /** The system's LAPACK, when there is one to hand whole factorisations to. */
  readonly lapack: SystemLapack | undefined = undefined;
  /** The order up to which `choleskyBlock` and `luPanel` beat halving the matrix. */
  readonly unblockedOrder: number = 20;
  /** The order up to which a triangle goes to `smallTriangular` in one piece. */
  protected readonly triangleBlock: number = 16;

  /** x·y. */
  dot(n: number, x: number, y: number): number {
    return stridedDot(n, this.heap, x, 1, this.heap, y, 1);
  }

  /** ‖x‖₂, without overflow or underflow. */
  nrm2(n: number, x: number): number {
    const sum = this.dot(n, x, x);
    return isSafeSumOfSquares(sum) ? Math.sqrt(sum) : stridedNrm2(n, this.heap, x, 1);
  }

  /** The index of the first element of largest magnitude. */
  iamax(n: number, x: number): number {
    return stridedIamax(n, this.heap, x, 1);
  }

  /** y += alpha·x. */
  axpy(n: number, alpha: number, x: number, y: number): void {
    stridedAxpy(n, alpha, this.heap, x, 1, this.heap, y, 1);
  }

  /** x ← alpha·x. */
  scal(n: number, alpha: number, x: number): void {
    stridedScal(n, alpha, this.heap, x, 1);
  }

  /** x ← x / divisor, also when the reciprocal would overflow or lose digits. */
  divide(n: number, divisor: number, x: number): void {
    const size = Math.abs(divisor);
    if (n > 16 && size > 1e-300 && size < 1e300) this.scal(n, 1 / divisor, x);
    else for (let i = 0; i < n; i++) this.heap[x + i] /= divisor;
  }

  /** (x, y) ← (c·x + s·y, c·y − s·x). */
  rot(n: number, x: number, y: number, c: number, s: number): void {
    stridedRot(n, this.heap, x, 1, this.heap, y, 1, c, s);
  }

  /** Copies n columns of m elements side by side to b. Column j is at offset `heap[columns + j]`. */
  gather(m: number, n: number, columns: number, b: number): void {
    const { heap } = this;
    for (let j = 0; j < n; j++, b += m) heap.copyWithin(b, heap[columns + j], heap[columns + j] + m);
  }

  /**
   * Writes two columns at `to`: where each row of A has its least element, and by how much that undercuts the next least.
   * They have A's leading dimension, which must be even.
   */
  leastTwo(m: number, n: number, a: number, lda: number, to: number): void {
    const { heap } = this;
    for (let i = 0; i < m; i++) {
      let index = 0, least = heap[a + i], second = Infinity;
      for (let j = 1; j < n; j++) {
        const value = heap[a + i + j * lda];
        if (value < least) second = least, least = value, index = j;
        else if (value < second) second = value;
      }
      heap[to + i] = index;
      heap[to + lda + i] = second - least;
    }
  }

  /** In each of n columns, swaps row i with row `heap[pivots + i]`, for i = first … end − 1. */
  swapRows(n: number, a: number, lda: number, first: number, end: number, pivots: number): void {
    const { heap } = this;
    for (let j = 0; j < n; j++, a += lda) {
      for (let i = first; i < end; i++) {
        const other = a + (heap[pivots + i] | 0), value = heap[other];
        heap[other] = heap[a + i];
        heap[a + i] = value;
      }
    }
  }

  /** y ← alpha·op(A)·x + beta·y for an m×n A. */
  gemv(
    trans: boolean,
    m: number,
    n: number,
    alpha: number,
    a: number,
    lda: number,
    x: number,
    beta: number,
    y: number,
  ): void {
    if (beta !== 1) stridedKeep(trans ? n : m, beta, this.heap, y, 1);
    if (m > 0 && n > 0) this.addGemv(trans, m, n, alpha, a, lda, x, y);
  }

  /** y += alpha·op(A)·x for an A that is not empty. */
  protected addGemv(
    trans: boolean,
    m: number,
    n: number,
    alpha: number,
    a: number,
    lda: number,
    x: number,
    y: number,
  ): void {
    const { heap } = this;
    if (trans) dotLines(n, m, alpha, heap, a, lda, heap, x, 1, heap, y, 1);
    else sumLines(n, m, alpha, heap, a, lda, heap, x, 1, heap, y, 1);
  }

  /** y ← A·x for a symmetric A, given by its lower triangle. */
  symv(n: number, a: number, lda: number, x: number, y: number): void {
    const { heap } = this;
    stridedKeep(n, 0, heap, y, 1);
    symmetricLines(true, n, 1, heap, a, lda, heap, x, 1, heap, y, 1);
  }

  /** See `stridedReflect`. */
  reflect(count: number, a: number, element: number, vector: number, record: number): void {
    stridedReflect(this.heap, count, a, element, vector, record);
  }

  /** Applies `count` recorded reflections, in order, to the columns of a matrix. */
  reflectColumns(rows: number, a: number, lda: number, count: number, record: number): void {
    const { heap } = this;
    for (; count > 0 && rows > 0; count--, record += REFLECTION_SIZE) {
      stridedReflect(heap, rows, a + (heap[record] | 0) * lda, lda, 1, record);
    }
  }

  /** See `sumPoles`. */
  poleSums(n: number, weights: number, poles: number, x: number, to: number): void {
    sumPoles(this.heap, n, weights, poles, x, to);
  }

  /** A += alpha·x·yᵀ. */
  ger(m: number, n: number, alpha: number, x: number, y: number, a: number, lda: number): void {
    updateLines(n, m, alpha, this.heap, y, 1, this.heap, x, 1, this.heap, a, lda);
  }

  /** C ← (I − tau·v·vᵀ)·C for an m×n C. */
  reflectLeft(m: number, n: number, v: number, tau: number, c: number, ldc: number): void {
    reflectLines(this.heap, m, n, v, tau, c, ldc);
  }

  /** The same reflection on either side, by `gemv` and `ger`. */
  reflectByProducts(left: boolean, m: number, n: number, v: number, tau: number, c: number, ldc: number): void {
    const { top } = this, w = this.alloc(left ? n : m);
    this.gemv(left, m, n, 1, c, ldc, v, 0, w);
    this.ger(m, n, -tau, left ? v : w, left ? w : v, c, ldc);
    this.top = top;
  }

  /** `getrf` for a narrow panel, m ≥ n. Each column is brought up to date by one matrix–vector product, and then pivoted. */
  luPanel(m: number, n: number, a: number, lda: number, pivots: number): number {
    const { heap } = this;
    let info = 0;
    for (let j = 0; j < n; j++) {
      const column = a + j * lda;
      for (let k = 0; k < j; k++) {
        for (let i = k + 1; i < j; i++) heap[column + i] -= heap[a + i + k * lda] * heap[column + k];
      }
      this.gemv(false, m - j, j, -1, a + j, lda, column, 1, column + j);
      const row = j + this.iamax(m - j, column + j), pivot = heap[column + row];
      heap[pivots + j] = row;
      if (row !== j) stridedSwap(n, heap, a + j, lda, heap, a + row, lda);
      if (pivot !== 0) this.divide(m - j - 1, pivot, column + j + 1);
      else info ||= j + 1;
    }
    return info;
  }

  /** See `stridedCholesky`. */
  choleskyBlock(n: number, a: number, row: number, column: number): number {
    return stridedCholesky(this.heap, n, a, row, column);
  }

  /** C ← alpha·op(A)·op(B) + beta·C, where C is m×n and the inner dimension is k. */
  gemm(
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
    if (m === 0 || n === 0) return;
    if (n === 1 && !transB) return this.gemv(transA, transA ? k : m, transA ? m : k, alpha, a, lda, b, beta, c);
    this.bandGemm(
      m,
      n,
      k,
      alpha,
      a,
      transA ? lda : 1,
      transA ? 1 : lda,
      b,
      transB ? ldb : 1,
      transB ? 1 : ldb,
      beta,
      c,
      ldc,
      -n,
      m,
    );
  }

  /** One triangle of C ← alpha·op(A)·op(A)ᵀ + beta·C, where op(A) is n×k. */
  syrk(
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
    const row = trans ? lda : 1, column = trans ? 1 : lda;
    this.bandGemm(n, n, k, alpha, a, row, column, a, column, row, beta, c, ldc, upper ? -n : 0, upper ? 0 : n);
  }

  /** One triangle of C ← alpha·(op(A)·op(B)ᵀ + op(B)·op(A)ᵀ) + beta·C, where op(A) and op(B) are n×k. */
  syr2k(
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
    const aRow = trans ? lda : 1, aColumn = trans ? 1 : lda, bRow = trans ? ldb : 1, bColumn = trans ? 1 : ldb;
    const lowest = upper ? -n : 0, highest = upper ? 0 : n;
    this.bandGemm(n, n, k, alpha, a, aRow, aColumn, b, bColumn, bRow, beta, c, ldc, lowest, highest);
    this.bandGemm(n, n, k, alpha, b, bRow, bColumn, a, aColumn, aRow, 1, c, ldc, lowest, highest);
  }

  /** The product behind every level-3 routine; see `stridedGemm`. */
  protected bandGemm(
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
    const { heap } = this;
    stridedGemm(m, n, k, alpha, heap, a, aRow, aColumn, heap, b, bRow, bColumn, beta, heap, c, ldc, lowest, highest);
  }

  /** B ← op(A)⁻¹·B on the left, or B·op(A)⁻¹ on the right, for a triangular A and an m×n B. */
  trsm(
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
    if (m > 0 && n > 0) this.triangular(true, left, upper, trans, unit, m, n, a, lda, b, ldb);
  }

  /** B ← op(A)·B on the left, or B·op(A) on the right, for a triangular A and an m×n B. */
  trmm(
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
    if (m > 0 && n > 0) this.triangular(false, left, upper, trans, unit, m, n, a, lda, b, ldb);
  }

  /** `trsm` and `trmm`, by halving the triangle, so that nearly all the work is in `gemm`. */
  protected triangular(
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
    const order = left ? m : n, count = left ? n : m;
    // Seen from one vector of B, the right side is the left side transposed.
    const flipped = trans === left, forward = upper === flipped, element = left ? 1 : ldb;
    if (order <= (count === 1 ? 16 : this.triangleBlock)) {
      const row = flipped ? lda : 1,
        column = flipped ? 1 : lda,
        sign = forward ? 1 : -1,
        first = forward ? 0 : order - 1;
      const t = a + first * (lda + 1), x = b + first * element;
      return this.smallTriangular(
        solve,
        unit,
        order,
        count,
        t,
        sign * row,
        sign * column,
        x,
        sign * element,
        left ? ldb : 1,
      );
    }
    const half = order > 40 ? Math.round(order / 40) * 20 : order >> 1;
    const offDiagonal = upper ? a + half * lda : a + half;
    // The source half feeds the target half through the off-diagonal block.
    const source = forward ? 0 : half, sourceSize = forward ? half : order - half;
    const target = forward ? half : 0, targetSize = order - sourceSize, alpha = solve ? -1 : 1;
    for (let pass = 0; pass < 2; pass++) {
      const onSource = solve === (pass === 0),
        start = onSource ? source : target,
        size = onSource ? sourceSize : targetSize;
      this.triangular(
        solve,
        left,
        upper,
        trans,
        unit,
        left ? size : m,
        left ? n : size,
        a + start * (lda + 1),
        lda,
        b + start * element,
        ldb,
      );
      if (pass === 1) break;
      if (left) {
        this.gemm(
          trans,
          false,
          targetSize,
          n,
          sourceSize,
          alpha,
          offDiagonal,
          lda,
          b + source,
          ldb,
          1,
          b + target,
          ldb,
        );
      } else {this.gemm(
          false,
          trans,
          m,
          targetSize,
          sourceSize,
          alpha,
          b + source * ldb,
          ldb,
          offDiagonal,
          lda,
          1,
          b + target * ldb,
          ldb,
        );}
    }
  }

  /** `stridedTriangular` on `count` vectors, `bVector` apart. */
  protected smallTriangular(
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
    const { heap } = this;
    for (let j = 0; j < count; j++) {
      stridedTriangular(solve, unit, n, heap, t, tRow, tColumn, heap, b + j * bVector, bElement);
    }
  }
}
