// Exact samplers of counts: inversion for a small mean, and Hörmann's transformed rejection (1993; his PTRS and BTRS)
// for a large one. Users rely on a seed's sequence: never change them.

import type { Random } from "../../core/mod.ts";

/** The constants of the hats were fitted for means from here on. */
const REJECTION_FROM = 10;

const REMEMBERED = 1024;

type Sampler = (random: Random) => number;

/** Walks up from 0, whose probability is `first`. `ratio(k)` is the probability of k + 1 over that of k. */
function byInversion(first: number, ratio: (k: number) => number): Sampler {
  return (random) => {
    while (true) {
      let left = random.uniform();
      // If rounding leaves something over when the masses run out, the draw starts again.
      for (let k = 0, mass = first; mass > 0; k++) {
        if (left < mass) return k;
        left -= mass;
        mass *= ratio(k);
      }
    }
  };
}

/** The curve k = ⌊(2a/(½ − |u|) + b)·u + mean + shift⌋, whose slope times `height` covers the probabilities. */
export interface Hat {
  a: number;
  b: number;
  mean: number;
  shift: number;
  height: number;
  /** The share of the hat's height that is under the probabilities wherever |u| ≤ 0.43. */
  squeeze: number;
}

/** `f` with its recent values kept, since the same few hundred counts come up again and again. */
function remembering(f: (k: number) => number): (k: number) => number {
  let memory: Float64Array | undefined;
  return (k) => {
    memory ??= new Float64Array(2 * REMEMBERED).fill(NaN);
    const at = 2 * (k & (REMEMBERED - 1));
    if (memory[at] !== k) {
      memory[at] = k;
      memory[at + 1] = f(k);
    }
    return memory[at + 1];
  };
}

function byRejection({ a, b, mean, shift, height, squeeze }: Hat, logMass: (k: number) => number): Sampler {
  // The whole part is added last, since a large one would round away the fractions that decide the floor.
  const whole = Math.floor(mean);
  const centre = mean - whole + shift;
  const logMassAt = remembering(logMass);
  return (random) => {
    while (true) {
      const u = random.uniform() - 0.5;
      const v = random.uniform();
      const margin = 0.5 - Math.abs(u);
      const k = whole + Math.floor((2 * a / margin + b) * u + centre);
      if (margin >= 0.07 && v <= squeeze) return k;
      if (k >= 0 && Math.log(v * height / (a / (margin * margin) + b)) < logMassAt(k)) return k;
    }
  };
}

/**
 * The hat for a Poisson mean of 10 or more. With the paper's constants, it is up to 0.6% below some probabilities, which
 * would then be drawn too seldom, so here it is raised by 1% and its squeeze is lowered by 2%.
 */
export function poissonHat(mean: number): Hat {
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const height = 1.01 * (1.1239 + 1.1328 / (b - 3.4));
  const squeeze = 0.98 * (0.9277 - 3.6224 / (b - 2));
  return { a: 0.02483 * b - 0.059, b, mean, shift: 0.43, height, squeeze };
}

/** The hat for p ≤ ½ and a binomial mean of 10 or more. */
export function binomialHat(n: number, p: number, logMass: (k: number) => number): Hat {
  const mean = n * p;
  const deviation = Math.sqrt(mean * (1 - p));
  const b = 1.15 + 2.53 * deviation;
  const height = (2.83 + 5.1 / b) * deviation * Math.exp(logMass(Math.floor(mean + p)));
  return { a: 0.0248 * b + 0.01 * p - 0.0873, b, mean, shift: 0.5, height, squeeze: 0.92 - 4.2 / b };
}

/** A sampler of the Poisson distribution whose probabilities have the logarithms `logMass`. */
export function poissonSampler(mean: number, logMass: (k: number) => number): Sampler {
  if (mean < REJECTION_FROM) return byInversion(Math.exp(-mean), (k) => mean / (k + 1));
  return byRejection(poissonHat(mean), logMass);
}

/** Likewise for the binomial distribution. `logMass` must be −Infinity outside 0 … n. */
export function binomialSampler(n: number, p: number, logMass: (k: number) => number): Sampler {
  if (p > 0.5) {
    const failures = binomialSampler(n, 1 - p, (k) => logMass(n - k));
    return (random) => n - failures(random);
  }
  if (n * p >= REJECTION_FROM) return byRejection(binomialHat(n, p, logMass), logMass);
  const odds = p / (1 - p);
  return byInversion(Math.exp(n * Math.log1p(-p)), (k) => (n - k) / (k + 1) * odds);
}
