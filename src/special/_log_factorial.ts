import { type Rest, roundTo8Bits, splitLog } from "./_elementary.ts";
import { polynomial12, polynomial6, ROW } from "./_polynomial.ts";
import * as tables from "./tables/gamma.generated.ts";

const { LN_SQRT_2PI_HIGH, LN_SQRT_2PI_LOW, LOG_FACTORIAL, STIRLING_FITTED } = tables;

/** The tables end here, and Stirling's series takes over. */
export const STIRLING_FROM = 10;

/** ln Γ(x) − (x − ½)·ln x + x − ln √(2π), for x ≥ 10. */
export function stirlingRemainder(x: number): number {
  const inverse = 1 / x;
  return inverse * polynomial6(STIRLING_FITTED, inverse * inverse);
}

/**
 * ln Γ(1 + x) as the returned value plus `rest.value`, for 0 ≤ x ≤ 200. The sum has an absolute error of about ε however
 * large it is, as its exponential requires. From 10 on, the rest is below 1/64.
 */
export function splitLogFactorial(x: number, rest: Rest): number {
  if (x < STIRLING_FROM) {
    const row = (x * 8 + 0.5) | 0;
    rest.value = polynomial12(LOG_FACTORIAL, row * ROW + 1, x - row / 8);
    return LOG_FACTORIAL[row * ROW];
  }
  // The 24 bits of `short` times the 29 of `log` make an exact product, and `moved` is most of x times the log's rest.
  const log = splitLog(x, rest), short = Math.fround(x), moved = short - roundTo8Bits(x);
  const small = (x - short) * (log - 1) + LN_SQRT_2PI_LOW + stirlingRemainder(x);
  rest.value = x * rest.value - moved + (0.5 * rest.value + small);
  return short * (log - 1) + moved + (0.5 * log + LN_SQRT_2PI_HIGH);
}
