// Finds the length of a step from its effect, so that no unit has to be assumed.

const MAX_TRIALS = 50;
const LARGEST_LEAP = 1e8;

/** What a step was found to do. */
export interface Sample {
  readonly step: number;
  /** The effect as a multiple of the one wanted. Infinity marks a step that left the domain. */
  readonly size: number;
}

/** Where to look for a step. */
export interface StepRange {
  readonly guess: number;
  readonly shortest: number;
  readonly longest: number;
  /** The factor by which the effect may miss the one wanted. */
  readonly slack: number;
}

/** The nearest step that can be added to `value`, and taken from it, without rounding. */
export function representable(value: number, step: number): number {
  return (Math.abs(value) + step) - Math.abs(value);
}

const isInformative = ({ size }: Sample): boolean => size > 0 && size < Infinity;

/** The factor that would bring the size to 1, were it a power of the step. */
function correction(sample: Sample, previous: Sample | undefined, usualPower: number): number {
  if (!previous || !isInformative(previous)) return sample.size ** (-1 / usualPower);
  const power = Math.log(sample.size / previous.size) / Math.log(sample.step / previous.step);
  return sample.size ** (-1 / Math.min(Math.max(power, 0.25), 8));
}

/**
 * The sample whose size is about 1, by secant steps and bisection on logarithmic scales. The size should grow with the
 * step, usually as its `usualPower`. Where it jumps past 1, or the range ends first, the sample is the one found there.
 */
export function calibrate<T extends Sample>(sampleAt: (step: number) => T, range: StepRange, usualPower: number): T {
  const withinRange = (step: number): number => Math.max(range.shortest, Math.min(step, range.longest));
  let step = withinRange(range.guess);
  let leap = 100;
  let short: T | undefined;
  let long: T | undefined;
  let previous: T | undefined;
  for (let trial = 0; trial < MAX_TRIALS; trial++) {
    const sample = sampleAt(step);
    if (sample.size * range.slack >= 1 && sample.size <= range.slack) return sample;
    if (sample.size < 1) short = sample;
    else long = sample;

    const blindFactor = sample.size < 1 ? leap : 1 / leap;
    const factor = isInformative(sample) ? correction(sample, previous, usualPower) : blindFactor;
    let next = withinRange(step * Math.min(Math.max(factor, LARGEST_LEAP ** -2), 100 * leap));
    if (short && long) {
      const width = Math.log(long.step / short.step);
      if (width < 1e-3) break;
      const position = Math.log(next / short.step) / width;
      if (!(position > 0.1 && position < 0.9)) next = short.step * Math.exp(width / 2);
    }
    if (next === step) break;
    step = next;
    previous = sample;
    leap = Math.min(leap * leap, LARGEST_LEAP);
  }
  return long && long.size < Infinity ? long : (short ?? long)!;
}
