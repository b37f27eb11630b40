// Between a limit and the nearest node, the rule is blind, and the limit itself may not be sampled. A few samples in that
// gap show a boundary layer or a jump. They also make the error beside a singularity large enough that no tolerance lets a
// divergent integral pass.

/** The gap between a limit and the nearest node, and what the rule expects in it. */
export interface Gap {
  sample(u: number): number;
  limit: number;
  /** From the limit to the node, with its sign. */
  reach: number;
  /** The spacing of doubles at the limit. */
  spacing: number;
  expected: number;
  /** The mean size of the integrand in the panel. */
  typical: number;
}

/** The share of the gap at which it is probed. Nearer, cancellation would swamp the likes of (1 − cos x)/x². */
const NEAR = 2 ** -11;
const DEEPER = 2 ** -8;
const MAX_DEEP_PROBES = 50;

function surpriseAt({ sample, limit, reach, expected }: Gap, distance: number): number {
  const surprise = sample(limit + Math.sign(reach) * distance) - expected;
  return Number.isFinite(surprise) ? surprise : 0;
}

/** The area that may hide in the gap. */
export function probeGap(gap: Gap): number {
  const width = Math.abs(gap.reach);
  const distance = Math.max(width * NEAR, gap.spacing);
  if (2 * distance > width) return 0;
  const surprise = surpriseAt(gap, distance);
  // A small surprise may be noise, unless it repeats.
  const repeatsAt = (factor: number): boolean => Math.abs(surpriseAt(gap, factor * distance) / surprise - 1) < 0.1;
  const isReal = Math.abs(surprise) > 0.01 * gap.typical || [1.37, 1.83].every(repeatsAt);
  return isReal ? Math.abs(surprise) * width : 0;
}

/** The area that may hide at any scale below that of `probeGap`. */
export function probeGapDeeply(gap: Gap): number {
  let area = 0;
  let outer = Math.abs(gap.reach) * NEAR;
  for (let count = 0; count < MAX_DEEP_PROBES && outer * DEEPER > gap.spacing; count++) {
    area += Math.abs(surpriseAt(gap, outer * DEEPER)) * outer;
    outer *= DEEPER;
  }
  return area;
}
