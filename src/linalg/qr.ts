import { footprint, leading, withWorkspace } from "../backend/mod.ts";
import { checkBoolean, checkFits, checkOptions } from "../core/mod.ts";
import { geqrf, orgqr, reflectorSpace } from "../dense/mod.ts";
import { asFiniteMatrix, type Matrix, type MatrixLike } from "../matrix/mod.ts";
import { checkRepresentable, keepUpper, takeMatrix } from "./_operands.ts";

/** The options of {@linkcode qr}. */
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

/** Factorises an m×n matrix as A = Q·R by Householder reflections. */
export function qr(a: MatrixLike, options: QrOptions = {}): QrFactors {
  checkOptions("qr", options, ["full"]);
  const { full = false } = options;
  checkBoolean("qr", "full", full);
  const { rows: m, cols: n, data } = asFiniteMatrix("qr", "a", a);
  const k = Math.min(m, n), width = full ? m : k, ld = leading(m);
  checkFits("qr", "q", m * width);
  return withWorkspace("qr", 4 * m * n * k, footprint(m, n + width + 1) + reflectorSpace(m, n), (ws) => {
    const factors = ws.load(m, n, data, n), tau = ws.alloc(k);
    geqrf(ws, m, n, factors, ld, tau);
    const r = keepUpper(takeMatrix(ws, width, n, factors, ld));
    checkRepresentable("qr", r.data);
    return { q: takeMatrix(ws, m, width, orgqr(ws, m, width, k, factors, ld, tau), ld), r };
  });
}
