import { centralDeriv, type DerivativeEstimate } from "../check/mod.ts";

/** A derivative to be checked. */
export interface Claim {
  f: (at: number) => number;
  at: number;
  /** What the derivative of f is said to be there. */
  exact: number;
  tolerance: number;
}

const MAX_STEP_CHANGES = 40;

/** A step is not expected to suit an interval unless it is at most this fraction of it. */
const LONGEST_STEP = 1e-3;

const gapOf = ({ exact }: Claim, { value }: DerivativeEstimate): number => Math.abs(value - exact);

/** Whether rounding alone can explain the gap. */
const isNoise = (claim: Claim, estimate: DerivativeEstimate): boolean =>
  gapOf(claim, estimate) <= estimate.roundingError;

const moves = (at: number, step: number): boolean => at + step / 2 !== at - step / 2;

/** Estimates at ever longer steps, while rounding can explain their gap. */
function* lengthened(claim: Claim, step: number): Generator<DerivativeEstimate> {
  for (let changes = 0; changes < MAX_STEP_CHANGES; changes++) {
    step *= 2;
    const estimate = centralDeriv(claim.f, claim.at, step);
    yield estimate;
    if (!isNoise(claim, estimate)) return;
  }
}

/** Estimates at ever shorter steps, while they converge as those of a smooth function do, and are not yet noise. */
function* shortened(claim: Claim, step: number): Generator<DerivativeEstimate> {
  let previous: DerivativeEstimate | undefined;
  for (let changes = 0; changes < MAX_STEP_CHANGES && moves(claim.at, step); changes++) {
    const estimate = centralDeriv(claim.f, claim.at, step);
    yield estimate;
    if (isNoise(claim, estimate)) return;
    if (previous) {
      const nearer = gapOf(claim, estimate) < gapOf(claim, previous) / 2;
      const settling = estimate.truncationError < previous.truncationError / 2;
      if (!nearer && !settling) return;
    }
    previous = estimate;
    step /= 2;
  }
}

/**
 * The difference quotient that comes closest to a claim. Other steps than the given one are tried only for as long as
 * the step may be to blame, since an agreement beyond that would be chance. `extent` is the length of the interval.
 */
export function closestDifference(claim: Claim, step: number, extent: number): number {
  let closest = centralDeriv(claim.f, claim.at, step);
  if (gapOf(claim, closest) <= claim.tolerance) return closest.value;
  const shorter = extent > 0 ? Math.min(step, LONGEST_STEP * extent) : step;
  for (const estimate of isNoise(claim, closest) ? lengthened(claim, step) : shortened(claim, shorter)) {
    if (Number.isNaN(closest.value) || gapOf(claim, estimate) < gapOf(claim, closest)) closest = estimate;
    if (gapOf(claim, closest) <= claim.tolerance) break;
  }
  return closest.value;
}
