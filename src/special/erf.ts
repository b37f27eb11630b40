import { checkNumber } from "../core/mod.ts";
import { Wide } from "../wide/mod.ts";
import { wideExpOver } from "./_elementary.ts";
import { piece, polynomial12, ROW } from "./_polynomial.ts";
import * as tables from "./tables/erf.generated.ts";

const { ERF, ERF_NEAR, LOG_ERFC, LOG_ERFC_FAR } = tables;

/** The error function, (2/√π)·∫₀ˣ exp(−t²) dt. */
export function erf(x: number): number {
  checkNumber("erf", "x", x);
  const size = Math.abs(x);
  if (size < 1) return x + x * polynomial12(ERF_NEAR, 0, x * x);
  if (!(size < 6)) return Math.sign(x);
  const k = (size * 4 + 0.5) | 0;
  // Dividing gives the sign without a branch that the processor would mispredict.
  return x / size * piece(ERF, k - 4, size - k / 4);
}

/** The complementary error function 1 − erf(x), which keeps its relative accuracy until it underflows near x = 27.2. */
export function erfc(x: number): number {
  checkNumber("erfc", "x", x);
  if (!(x >= 0.5)) return 1 - erf(x);
  if (x > 28) return 0;
  // Rounding x² would cost x² ulp in its exponential, so it is kept as an exact square and a small rest.
  const short = Math.fround(x), square = short * short, rest = (x - short) * (x + short);
  if (x >= 6) return wideExpOver(new Wide(-square, polynomial12(LOG_ERFC_FAR, 0, 1 / (x * x)) - rest), x);
  const k = (x * 4 + 0.5) | 0, at = (k - 2) * ROW;
  return wideExpOver(new Wide(LOG_ERFC[at] - square, polynomial12(LOG_ERFC, at + 1, x - k / 4) - rest), 1);
}
