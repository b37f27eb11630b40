import { checkNumber } from "../core/mod.ts";
import { type Rest, splitLog } from "./_elementary.ts";
import { piece, piecewise, polynomial6 } from "./_polynomial.ts";
import * as tables from "./tables/digamma.generated.ts";

const { COTANGENT, DIGAMMA, DIGAMMA_ROOT, DIGAMMA_SERIES } = tables;
const REST: Rest = { value: NaN };

/** The digamma function ψ(x) = Γ′(x)/Γ(x). It is NaN at 0, the negative integers and −Infinity. */
export function digamma(x: number): number {
  checkNumber("digamma", "x", x);
  if (x >= 10 && x < 1e20) {
    const inverse = 1 / x, square = inverse * inverse;
    return splitLog(x, REST) + (REST.value - 0.5 * inverse - square * polynomial6(DIGAMMA_SERIES, square));
  }
  return +digammaElsewhere(x);
}

function digammaElsewhere(x: number): number {
  if (x >= 10) return Math.log(x);
  if (x > 0) {
    // The zero is the centre of a row, so the error stays relative beside it. Below 1, ψ(x) = ψ(x + 1) − 1/x.
    const shift = x < 1 ? 1 : 0, row = ((x + shift - DIGAMMA_ROOT) * 8 + 4.5) | 0;
    return piece(DIGAMMA, row, x - ((row - 4) / 8 - shift) - DIGAMMA_ROOT) - shift / x;
  }
  if (!Number.isFinite(x) || Number.isInteger(x)) return NaN;
  // ψ(x) = ψ(1 − x) − π cot πx
  const f = x - Math.floor(x + 0.5);
  return digamma(1 - x) + (Math.sign(f) * piecewise(COTANGENT, 32, Math.abs(f)) - 1 / f);
}

/** Another name for {@linkcode digamma}. */
export function psi(x: number): number {
  checkNumber("psi", "x", x);
  return digamma(x);
}
