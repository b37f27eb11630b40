import { Block, footprint, withWorkspace } from "../backend/mod.ts";
import { checkBoolean, checkFits, checkOptions } from "../core/mod.ts";
import { factorPivotedQr, factorQr, formQ, reflectorSpace } from "../dense/mod.ts";
import { asFiniteMatrix, type Matrix, type MatrixLike } from "../matrix/mod.ts";
import { checkRepresentable } from "../linear_systems/mod.ts";
import { toMatrix, upperPart } from "./_operands.ts";

/** The options of {@linkcode qr} and {@linkcode pivotedQr}. */
export interface QrOptions {
  /** Whether Q is square. By default it has min(m, n) columns. */
  full?: boolean;
}

/** The result of {@linkcode qr}. */
export interface QrFactors {
  /** Orthonormal columns. */
  readonly q: Matrix;
  /** An upper triangle, whose diagonal may have either sign. */
  readonly r: Matrix;
}

/** The result of {@linkcode pivotedQr}. */
export interface PivotedQrFactors extends QrFactors {
  /** Column j of Q·R is column `permutation[j]` of A. */
  readonly permutation: Int32Array;
}

function factorise(caller: "qr" | "pivotedQr", a: MatrixLike, options: QrOptions): QrFactors | PivotedQrFactors {
  checkOptions(caller, options, ["full"]);
  const { full = false } = options;
  checkBoolean(caller, "full", full);
  const matrix = Block.of(asFiniteMatrix(caller, "a", a));
  const { rows: m, cols: n } = matrix;
  const k = Math.min(m, n);
  const width = full ? m : k;
  checkFits(caller, "q", m * width);
  const size = footprint(m, n + width + 1) + 4 * n + reflectorSpace(m, Math.max(n, width), k);
  return withWorkspace(caller, 4 * m * n * k, size, (ws) => {
    const factors = ws.copyOf(matrix);
    const tau = ws.vector(k);
    const order = ws.vector(n);
    if (caller === "qr") factorQr(ws, factors, tau);
    else factorPivotedQr(ws, factors, order, tau);
    const r = upperPart(factors.top(width));
    checkRepresentable(caller, r.data);
    const q = toMatrix(formQ(ws, factors, tau, ws.matrix(m, width)));
    return caller === "qr" ? { q, r } : { q, r, permutation: new Int32Array(order.toArray()) };
  });
}

/** Factorises an m×n matrix as A = Q·R by Householder reflections. */
export function qr(a: MatrixLike, options: QrOptions = {}): QrFactors {
  return factorise("qr", a, options);
}

/** Like {@linkcode qr}, with the columns reordered so that R's diagonal falls in magnitude, which reveals the rank. */
export function pivotedQr(a: MatrixLike, options: QrOptions = {}): PivotedQrFactors {
  return factorise("pivotedQr", a, options) as PivotedQrFactors;
}
