import { ArgumentError, checkFinite, checkFunction, checkNumber, checkPositive } from "../core/mod.ts";

/** A numerical derivative and the two parts of its absolute error. */
export interface DerivativeEstimate {
  /** The derivative. */
  readonly value: number;
  /** An estimate of the error from rounding f and x, which grows as the step shrinks. */
  readonly roundingError: number;
  /** The distance from the three-point rule: a cautious estimate of the error from too long a step. */
  readonly truncationError: number;
}

const MAX_HALVINGS = 20;

/** Refuses a step so short that x ± h/2 rounds to x. */
export function checkStep(caller: string, name: string, x: number, h: number): void {
  checkPositive(caller, name, h);
  if (x + h / 2 === x - h / 2) throw new ArgumentError(`${caller}: ${name} = ${h} is too small to move x = ${x}`);
}

function fivePointRule(f: (x: number) => number, x: number, h: number): DerivativeEstimate {
  const threePointRule = (step: number): { slope: number; noise: number } => {
    // Dividing by the distance between the rounded abscissae keeps their rounding out of the slope.
    const right = x + step,
      left = x - step,
      above = f(right),
      below = f(left),
      slope = (above - below) / (right - left);
    const size = Math.abs(above) + Math.abs(below) + Math.abs(slope * x);
    return { slope, noise: Number.EPSILON * size / (right - left) };
  };
  const long = threePointRule(h), short = threePointRule(h / 2), value = short.slope + (short.slope - long.slope) / 3;
  return { value, roundingError: (4 * short.noise + long.noise) / 3, truncationError: Math.abs(value - long.slope) };
}

/** The five-point derivative at the best of the steps h, h/2, h/4, …, judged by how well neighbouring steps agree. */
export function refinedDerivative(f: (x: number) => number, x: number, h: number): number {
  let previous = fivePointRule(f, x, h).value, best = previous, leastError = Infinity;
  for (let halvings = 0; halvings < MAX_HALVINGS; halvings++) {
    const { value, roundingError } = fivePointRule(f, x, h /= 2), error = Math.abs(value - previous) + roundingError;
    if (error < leastError) [best, leastError] = [value, error];
    // Once the estimates have settled, growing disagreement is noise in f, and shorter steps could agree only by
    // chance.
    const noisy = error > 2 * leastError && leastError < 1e-6 * Math.abs(best);
    if (noisy || roundingError >= leastError && leastError < Infinity) break;
    previous = value;
  }
  return best;
}

/**
 * The derivative of f at x by the five-point rule (4·D(h/2) − D(h))/3, where D(h) = (f(x + h) − f(x − h))/2h.
 *
 * @example
 * ```ts
 * import { assertClose, centralDeriv } from "@sauro/sci/check";
 * assertClose(centralDeriv(Math.exp, 0, 1e-3).value, 1, 1e-12);
 * ```
 */
export function centralDeriv(f: (x: number) => number, x: number, h: number): DerivativeEstimate {
  checkFunction("centralDeriv", "f", f);
  checkFinite("centralDeriv", "x", x);
  checkStep("centralDeriv", "h", x, h);
  const checked = (at: number): number => {
    const value = f(at);
    checkNumber("centralDeriv", "f(x)", value);
    return value;
  };
  return fivePointRule(checked, x, h);
}
