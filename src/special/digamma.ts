import { checkNumber } from "../core/mod.ts";
import { Wide } from "../wide/mod.ts";
import { type Rest, splitLog } from "./_elementary.ts";
import { piece, piecewise, polynomial6 } from "./_polynomial.ts";
import * as tables from "./tables/digamma.generated.ts";

const { COTANGENT, DIGAMMA, DIGAMMA_ROOT, DIGAMMA_SERIES } = tables;
const REST: Rest = { value: NaN };

/** The digamma function ψ(x) = Γ′(x)/Γ(x). It is NaN at 0, the negative integers and −Infinity. */
export function digamma(x: number): number {
  checkNumber("digamma", "x", x);
  if (x >= 10 && x < 1e20) return splitLog(x, REST) + (REST.value - belowLog(x));
  if (!(x > 0 && x < 10)) return +digammaElsewhere(x);
  // The zero is the centre of a row, so the error stays relative beside it. Below 1, ψ(x) = ψ(x + 1) − 1/x.
  const shift = +(x < 1), row = ((x + shift - DIGAMMA_ROOT) * 8 + 4.5) | 0;
  return piece(DIGAMMA, row, x - ((row - 4) / 8 - shift) - DIGAMMA_ROOT) - shift / x;
}

/** ln x − ψ(x), for x ≥ 10. */
function belowLog(x: number): number {
  const inverse = 1 / x, square = inverse * inverse;
  return 0.5 * inverse + square * polynomial6(DIGAMMA_SERIES, square);
}

function digammaElsewhere(x: number): number {
  if (x > 0) return Math.log(x);
  if (!Number.isFinite(x) || Number.isInteger(x)) return NaN;
  // ψ(x) = ψ(1 − x) − π cot πx, and π cot πx = 1/f − regular.
  const f = x - Math.floor(x + 0.5), regular = Math.sign(f) * piecewise(COTANGENT, 32, Math.abs(f));
  if (x > -9) return digamma(1 - x) - 1 / f + regular;
  // At each zero the logarithm cancels 1/f, so neither may be rounded first.
  const pole = new Wide(1).div(f);
  return splitLog(1 - x, REST) - pole.high + (regular + (REST.value - pole.low - belowLog(1 - x)));
}

/** Another name for {@linkcode digamma}. */
export function psi(x: number): number {
  checkNumber("psi", "x", x);
  return digamma(x);
}
