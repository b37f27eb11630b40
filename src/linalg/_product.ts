import { Block, inPlaceKernels, isTiny } from "../backend/mod.ts";
import { dgemm, dgemv, dsyrk } from "../blas/mod.ts";
import type { Matrix } from "../matrix/mod.ts";
import { multiplyPanels, suitsPanels, sumOverPanels } from "./_panels.ts";

/** A matrix as it enters a product: `rows` and `cols` are its shape after any transposing. */
export interface Factor {
  rows: number;
  cols: number;
  stored: Matrix;
  trans: "N" | "T";
}

/** The matrix, or its transpose, without a copy. */
export function factorOf(stored: Matrix, isTransposed: boolean): Factor {
  const { rows, cols } = stored;
  return isTransposed ? { rows: cols, cols: rows, stored, trans: "T" } : { rows, cols, stored, trans: "N" };
}

function blockOf({ stored, trans }: Factor): Block {
  return trans === "T" ? Block.of(stored).transposed : Block.of(stored);
}

function transposeOf({ rows, cols, stored, trans }: Factor): Block {
  return trans === "T" ? Block.of(stored) : new Block(stored.data, 0, cols, rows, 1, cols);
}

/** C ← AᵀA or AAᵀ, of which one triangle is computed and the other copied. */
function gram({ rows: n, cols: k, stored, trans }: Factor, c: Matrix): void {
  const a = Block.of(stored);
  const { data } = c;
  if (trans === "T" && suitsPanels(a, n)) sumOverPanels(Block.of(c), a, a);
  else dsyrk("L", trans, n, k, 1, stored.data, stored.cols, 0, data, n);
  for (let i = 1; i < n; i++) {
    for (let j = 0; j < i; j++) data[j * n + i] = data[i * n + j];
  }
}

/** Whether the product is Aᵀ·B for a tall A and B. A single row is the transpose of a column as it stands. */
function sharesTallRows(a: Factor, b: Factor): boolean {
  if (b.trans === "T" || (a.trans === "N" && a.rows > 1)) return false;
  return suitsPanels(Block.of(a.rows > b.cols ? a.stored : b.stored), Math.min(a.rows, b.cols));
}

function multiplyVector(trans: "N" | "T", { rows, cols, data }: Matrix, x: Float64Array, y: Float64Array): void {
  dgemv(trans, rows, cols, 1, data, cols, x, 1, 0, y, 1);
}

/** C ← op(A)·op(B), by the cheapest routine that applies. The shapes must fit. */
export function multiply(a: Factor, b: Factor, c: Matrix): void {
  const left = a.stored;
  const right = b.stored;
  if (c.data.length === 0 || a.cols === 0) {
    c.data.fill(0);
  } else if (left.data === right.data && a.trans !== b.trans) {
    gram(a, c);
  } else if (isTiny(2 * c.data.length * a.cols)) {
    // Cᵀ = Bᵀ·Aᵀ is the form that the kernels take.
    inPlaceKernels(0).setProduct(transposeOf(factorOf(c, false)), transposeOf(b), transposeOf(a));
  } else if (a.trans === "N" && suitsPanels(Block.of(left), c.cols)) {
    multiplyPanels(Block.of(c), Block.of(left), blockOf(b));
  } else if (sharesTallRows(a, b)) {
    sumOverPanels(Block.of(c), Block.rowMajor(left.data, a.cols, a.rows), Block.of(right));
  } else if (c.cols === 1) {
    multiplyVector(a.trans, left, right.data, c.data);
  } else if (c.rows === 1) {
    multiplyVector(b.trans === "N" ? "T" : "N", right, left.data, c.data);
  } else {
    dgemm(a.trans, b.trans, c.rows, c.cols, a.cols, 1, left.data, left.cols, right.data, right.cols, 0, c.data, c.cols);
  }
}
