// Each reference curve (Pedroso, Sheng and Zhao, 2009) can be written through its known point (t0, y0) as
//   F = y0 + slope·(t − t0) + scale·L,   L = ln(1 + ρ·(eᵘ − 1)),   u = rate·(t − t0).
// ρ is kept as a sign and a logarithm, and so is eᵘ − 1, so that no exponential overflows.

import type { Jet } from "./_base.ts";

/** @internal */
export type ReferenceCurve = Record<"t0" | "y0" | "slope" | "scale" | "rate" | "sign" | "logRho", number>;

/** ln |1 + sign·eᶻ|, without overflow or cancellation. */
function logSize(sign: number, z: number): number {
  const small = -Math.abs(z), cancels = sign < 0 && small > -Math.LN2;
  return Math.max(z, 0) + (cancels ? Math.log(-Math.expm1(small)) : Math.log1p(sign * Math.exp(small)));
}

/** F, and G and H from dL/du = ρ·exp(u − L) and d²L/du² = ρ·(1 − ρ)·exp(u − 2L). */
export function evaluateCurve({ t0, y0, slope, scale, rate, sign, logRho }: ReferenceCurve, jet: Jet): void {
  const u = rate * (jet.t - t0), termSign = u < 0 ? -sign : sign, logTerm = logRho + logSize(-1, u);
  const logarithm = logSize(termSign, logTerm) + (termSign < 0 && logTerm > 0 ? NaN : 0);
  jet.f = y0 + slope * (jet.t - t0) + scale * logarithm;
  if (jet.order > 0) jet.g = slope + scale * rate * sign * Math.exp(logRho + u - logarithm);
  if (jet.order < 2) return;
  const size = Math.exp(logRho + logSize(-sign, logRho) + u - 2 * logarithm);
  jet.h = scale * rate * rate * (sign > 0 && logRho < 0 ? size : -size);
}
