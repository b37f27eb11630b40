import { repaysCopies } from "../backend/mod.ts";
import { dgemm, dgemv, dsyrk } from "../blas/mod.ts";
import type { Matrix } from "../matrix/mod.ts";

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

/** The elements in a panel that stays in cache. */
const PANEL_SIZE = 2 ** 15;

/**
 * How many rows of a tall operand to hand to BLAS at a time. The `wasm` backend copies all that
 * it is given, including the small matrix, of `smallSide` rows or columns, that every panel needs again.
 */
function panelRows({ rows, cols }: Matrix, smallSide: number): number {
  if (rows * cols <= PANEL_SIZE || !repaysCopies(rows * cols)) return rows;
  return Math.max(Math.ceil(PANEL_SIZE / cols), 8 * smallSide);
}

/** The elements from row `first` on. */
function fromRow({ cols, data }: Matrix, first: number): Float64Array {
  return first === 0 ? data : data.subarray(first * cols);
}

/** C ← AᵀA or AAᵀ, of which one triangle is computed and the other copied. */
function gram({ rows: n, cols: k, stored, trans }: Factor, c: Float64Array): void {
  const step = trans === "T" ? panelRows(stored, n) : k;
  for (let p = 0; p < k; p += step) {
    dsyrk("U", trans, n, Math.min(step, k - p), 1, fromRow(stored, p), stored.cols, p === 0 ? 0 : 1, c, n);
  }
  for (let i = 1; i < n; i++) {
    for (let j = 0; j < i; j++) c[i * n + j] = c[j * n + i];
  }
}

/** C ← AᵀB, as a sum over panels of the rows that A and B share. */
function sumOverPanels(a: Matrix, b: Matrix, c: Matrix): void {
  const step = panelRows(a.cols > b.cols ? a : b, Math.min(a.cols, b.cols));
  for (let p = 0; p < a.rows; p += step) {
    const count = Math.min(step, a.rows - p);
    const beta = p === 0 ? 0 : 1;
    dgemm("T", "N", c.rows, c.cols, count, 1, fromRow(a, p), a.cols, fromRow(b, p), b.cols, beta, c.data, c.cols);
  }
}

/** C ← op(A)·op(B), a panel of C's rows at a time where those come from A's rows. */
function multiplyByPanels(a: Factor, b: Factor, c: Matrix): void {
  const { data, cols } = b.stored;
  const step = a.trans === "N" ? panelRows(a.stored, c.cols) : c.rows;
  for (let i = 0; i < c.rows; i += step) {
    const count = Math.min(step, c.rows - i);
    const panel = fromRow(a.stored, i);
    dgemm(a.trans, b.trans, count, c.cols, a.cols, 1, panel, a.stored.cols, data, cols, 0, fromRow(c, i), c.cols);
  }
}

function multiplyVector(trans: "N" | "T", { rows, cols, data }: Matrix, x: Float64Array, y: Float64Array): void {
  dgemv(trans, rows, cols, 1, data, cols, x, 1, 0, y, 1);
}

/** C ← op(A)·op(B), by the cheapest routine that applies. The shapes must fit. */
export function multiply(a: Factor, b: Factor, c: Matrix): void {
  const isOwnTranspose = a.stored.data === b.stored.data && a.trans !== b.trans;
  if (c.data.length === 0 || a.cols === 0) c.data.fill(0);
  else if (c.cols === 1) multiplyVector(a.trans, a.stored, b.stored.data, c.data);
  else if (c.rows === 1) multiplyVector(b.trans === "N" ? "T" : "N", b.stored, a.stored.data, c.data);
  else if (isOwnTranspose) gram(a, c.data);
  else if (a.trans === "T" && b.trans === "N") sumOverPanels(a.stored, b.stored, c);
  else multiplyByPanels(a, b, c);
}
