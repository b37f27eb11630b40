import { Block, footprint, withWorkspace } from "../backend/mod.ts";
import { factorLu, maxNorm, normalisingScale } from "../dense/mod.ts";
import type { MatrixLike } from "../matrix/mod.ts";
import { asSquare } from "./_operands.ts";

/** The determinant as fraction·2^exponent, which neither overflows nor underflows on the way. */
function scaledDeterminant(caller: string, table: MatrixLike): { fraction: number; exponent: number } {
  const a = Block.of(asSquare(caller, table));
  const n = a.rows;
  return withWorkspace(caller, n ** 3, footprint(n, n + 1), (ws) => {
    // The transpose has the same determinant, and loads faster.
    const lu = ws.copyOf(a.transposed);
    const pivots = ws.vector(n);
    let fraction = 1;
    let exponent = 0;
    const extractScale = (size: number): number => {
      if (Math.abs(size) > 1e-100 && Math.abs(size) < 1e100) return 1;
      const scale = normalisingScale(size);
      exponent -= Math.round(Math.log2(scale));
      return scale;
    };
    for (let j = 0; j < n; j++) {
      const column = lu.column(j);
      ws.scale(column, extractScale(maxNorm(column)));
    }
    if (factorLu(ws, lu, pivots)) return { fraction: 0, exponent: 0 };
    for (let i = 0; i < n; i++) {
      const pivot = lu.get(i, i);
      fraction *= (pivots.get(i) === i ? pivot : -pivot) * extractScale(pivot);
      fraction *= extractScale(fraction);
    }
    return { fraction, exponent };
  });
}

/** The determinant of a square matrix. It is ±Infinity or 0 when beyond double range, where {@linkcode logDet} still works. */
export function det(a: MatrixLike): number {
  const { fraction, exponent } = scaledDeterminant("det", a);
  const half = Math.trunc(exponent / 2);
  return fraction * 2 ** half * 2 ** (exponent - half);
}

/** The determinant as sign·exp(logAbs). A singular matrix has sign 0 and logAbs −Infinity. */
export function logDet(a: MatrixLike): { sign: number; logAbs: number } {
  const { fraction, exponent } = scaledDeterminant("logDet", a);
  return { sign: Math.sign(fraction), logAbs: Math.log(Math.abs(fraction)) + exponent * Math.LN2 };
}
