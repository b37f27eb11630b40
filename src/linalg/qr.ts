import { footprint, leading, withWorkspace } from "../backend/mod.ts";
import { checkBoolean, checkFits, checkOptions } from "../core/mod.ts";
import { geqp3, geqrf, orgqr, reflectorSpace } from "../dense/mod.ts";
import { asFiniteMatrix, type Matrix, type MatrixLike } from "../matrix/mod.ts";
import { checkRepresentable } from "../systems/mod.ts";
import { keepUpper, takeMatrix } from "./_operands.ts";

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
  const { rows: m, cols: n, data } = asFiniteMatrix(caller, "a", a);
  const k = Math.min(m, n), width = full ? m : k, ld = leading(m);
  checkFits(caller, "q", m * width);
  return withWorkspace(caller, 4 * m * n * k, footprint(m, n + width + 1) + 4 * n + reflectorSpace(m, n), (ws) => {
    const factors = ws.load(m, n, data, n), tau = ws.alloc(k), order = ws.alloc(n);
    if (caller === "qr") geqrf(ws, m, n, factors, ld, tau);
    else geqp3(ws, m, n, factors, ld, order, tau);
    const r = keepUpper(takeMatrix(ws, width, n, factors, ld));
    checkRepresentable(caller, r.data);
    const q = takeMatrix(ws, m, width, orgqr(ws, m, width, k, factors, ld, tau), ld);
    return caller === "qr" ? { q, r } : { q, r, permutation: new Int32Array(ws.storeVector(n, order)) };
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
