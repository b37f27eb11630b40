import { multiplicity } from "./_taper.ts";

/** A sinusoid, with its frequency counted in terms of the transform. */
interface Tone {
  position: number;
  amplitude: number;
}

/** What a Hann window shows of a unit sinusoid that is `offset` terms away, for |offset| < 1. */
function hannResponse(offset: number): number {
  if (offset === 0) return 1;
  return Math.sin(Math.PI * offset) / (Math.PI * offset * (1 - offset * offset));
}

/**
 * The sinusoid behind a local maximum, from its ratio to the larger of its neighbours (Grandke, "Interpolation
 * algorithms for discrete Fourier transforms of weighted signals", 1983). Terms 0 and n/2 are no guide, because a
 * sinusoid and its mirror image meet there.
 */
function toneAt(magnitudes: Float64Array, k: number, n: number): Tone {
  const amplitude = multiplicity(k, n) * magnitudes[k];
  const hasLeft = k > 1;
  const hasRight = 2 * (k + 1) < n;
  const isRefinable = 2 * k < n && (hasLeft || hasRight);
  if (!isRefinable) return { position: k, amplitude };
  const usesRight = hasRight && (!hasLeft || magnitudes[k + 1] > magnitudes[k - 1]);
  const side = usesRight ? 1 : -1;
  const ratio = magnitudes[k + side] / magnitudes[k];
  const offset = Math.max(-0.5, (2 * ratio - 1) / (ratio + 1));
  return { position: k + side * offset, amplitude: amplitude / hannResponse(offset) };
}

/**
 * The strongest sinusoid in n samples, from the magnitudes of their transform under a Hann window whose weights add up
 * to 1. Every local maximum is a candidate, since a sinusoid between two terms shows up to 15% too low.
 */
export function strongestTone(magnitudes: Float64Array, n: number): Tone {
  const last = magnitudes.length - 1;
  let strongest: Tone = { position: 0, amplitude: 0 };
  for (let k = 1; k <= last; k++) {
    const rises = k === 1 || magnitudes[k] >= magnitudes[k - 1];
    const falls = k === last || magnitudes[k] >= magnitudes[k + 1];
    const isCandidate = rises && falls && magnitudes[k] > 0;
    if (!isCandidate) continue;
    const tone = toneAt(magnitudes, k, n);
    if (tone.amplitude > strongest.amplitude) strongest = tone;
  }
  return strongest;
}
