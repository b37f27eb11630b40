// Debye's expansions of Jₙ(x) and Yₙ(x). Their cost does not depend on n or x, but they fail near the turning point x = n.

import { Wide } from "../wide/mod.ts";
import { wave, wideExpOver } from "./_elementary.ts";
import { DEBYE } from "./tables/bessel.generated.ts";

const TERMS = 13;

/** Which Bessel function: of the first kind or of the second. */
export type Kind = "J" | "Y";

/** How far an order must be from x for the expansions to reach full precision. */
export function turningWidth(x: number): number {
  return Math.ceil(14 * Math.cbrt(x));
}

/** The even and the odd terms of Σ zᵏ·uₖ(p)/pᵏ, the odd ones over z, given p² and z². */
function debyeSums(p2: number, z2: number): { even: number; odd: number } {
  let even = 0, odd = 0;
  for (let k = TERMS - 1, at = 0; k >= 0; k--) {
    let u = 0;
    for (let j = 0; j <= k; j++) u = u * p2 + DEBYE[at++];
    if (k % 2 === 0) even = even * z2 + u;
    else odd = odd * z2 + u;
  }
  return { even, odd };
}

/** Jₙ(x) or Yₙ(x) for n below x, where they oscillate. */
export function debyeOscillating(kind: Kind, n: number, x: number): number {
  // With n = x·sin θ, the phase is x − (2n + 1)π/4 + n·(θ − tan(θ/2)), and x itself is left to exact reduction.
  const sine = new Wide(n).div(x), cosine = sine.neg().add(1).mul(sine.add(1)).sqrt();
  const halfTangent = sine.div(cosine.add(1)), lead = halfTangent.atan().mul(2).sub(halfTangent).mul(n);
  const root = x * cosine.high, { even, odd } = debyeSums(-((n / root) ** 2), -1 / (root * root));
  const c0 = Math.cos(lead.high), s0 = Math.sin(lead.high), c1 = Math.cos(lead.low), s1 = Math.sin(lead.low);
  const c = c0 * c1 - s0 * s1, s = s0 * c1 + c0 * s1, q = -odd / root;
  const octants = 2 * (n % 4) + (kind === "J" ? 1 : 3);
  return wave(even * c - q * s, even * s + q * c, x, octants) / Math.sqrt(root) * Math.sqrt(2 / Math.PI);
}

/** Jₙ(x) or Yₙ(x) for n above x and above 1000, where J decays and Y grows. */
export function debyeMonotonic(kind: Kind, n: number, x: number): number {
  // Here the exponent below is beyond ±1000.
  if (x < n / 4) return kind === "J" ? 0 : -Infinity;
  const tanh = new Wide(n, -x).mul(new Wide(n, x)).sqrt().div(n), exponent = tanh.atanh().sub(tanh).mul(n);
  const root = n * tanh.high, { even, odd } = debyeSums((n / root) ** 2, 1 / (root * root));
  if (kind === "J") return wideExpOver(exponent.neg(), Math.sqrt(2 * Math.PI * root) / (even + odd / root));
  return -wideExpOver(exponent, Math.sqrt(Math.PI / 2 * root) / (even - odd / root));
}
