// Exact samplers whose time does not grow with the parameters. Users rely on a seed's sequence: never change them.

import type { Random } from "../../core/mod.ts";

const LAYERS = 256;
/** Where the tail starts, and the area of each layer, when 256 equal layers cover exp(−x²/2). */
const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.004928673233974655;

const bell = (x: number): number => Math.exp(-x * x / 2);

/** The widths of the layers from the bottom up. The first is as wide as its rectangle would be with the tail folded in. */
function layerWidths(): Float64Array {
  const widths = new Float64Array(LAYERS + 1);
  widths[0] = LAYER_AREA / bell(TAIL_START);
  widths[1] = TAIL_START;
  for (let i = 1; i < LAYERS - 1; i++) {
    widths[i + 1] = Math.sqrt(-2 * Math.log(bell(widths[i]) + LAYER_AREA / widths[i]));
  }
  return widths;
}

let ziggurat: Float64Array | undefined;

/** Exponential with mean 1. It is never 0, so that it has a logarithm. */
export function drawExponential(random: Random): number {
  return -Math.log(random.uniform() || 2 ** -54);
}

/** A normal value beyond the ziggurat (Marsaglia, 1964). */
function drawNormalTail(random: Random): number {
  while (true) {
    const excess = drawExponential(random) / TAIL_START;
    if (2 * drawExponential(random) > excess * excess) return TAIL_START + excess;
  }
}

/** Standard normal, by the ziggurat of Marsaglia and Tsang (2000). The layer and the position use separate bits. */
export function drawNormal(random: Random): number {
  const widths = ziggurat ??= layerWidths();
  while (true) {
    const spread = random.uniform() * LAYERS;
    const layer = spread | 0;
    const x = (2 * (spread - layer) - 1) * widths[layer];
    if (Math.abs(x) < widths[layer + 1]) return x;
    if (layer === 0) return Math.sign(x) * drawNormalTail(random);
    const bottom = bell(widths[layer]);
    const top = bell(widths[layer + 1]);
    if (bottom + random.uniform() * (top - bottom) < bell(x)) return x;
  }
}

/**
 * A gamma variate is this core times the exponential of {@linkcode drawLogShrinkage} (Marsaglia and Tsang, 2000). They
 * are drawn apart because the product underflows for a small shape, where a ratio of two variates need not.
 */
export function drawGammaCore(random: Random, shape: number): number {
  const centre = (shape < 1 ? shape + 1 : shape) - 1 / 3;
  const spread = 1 / Math.sqrt(9 * centre);
  while (true) {
    const z = drawNormal(random);
    const w = spread * z;
    if (w <= -1) continue;
    const value = centre * ((1 + w) * (1 + w) * (1 + w));
    const u = random.uniform();
    if (u < 1 - 0.0331 * (z * z) * (z * z)) return value;
    // The paper's test, with the terms that would cancel for a large shape taken out.
    if (Math.log(u) < 3 * centre * (Math.log1p(w) - w * (1 - w * (0.5 - w / 3)))) return value;
  }
}

/** The logarithm of the factor that takes a gamma variate from shape + 1 to a shape below 1; else 0. */
export function drawLogShrinkage(random: Random, shape: number): number {
  return shape < 1 ? -drawExponential(random) / shape : 0;
}

/** `factor` times exp(`log`), which may be a double although the exponential is not. */
export function timesExp(factor: number, log: number): number {
  if (log === 0) return factor;
  const root = Math.exp(log / 2);
  return factor * root * root;
}

/** `factor` times the ratio of two gamma variates. */
export function drawGammaRatio(random: Random, a: number, b: number, factor: number): number {
  const cores = drawGammaCore(random, a) / drawGammaCore(random, b);
  return timesExp(factor * cores, drawLogShrinkage(random, a) - drawLogShrinkage(random, b));
}
