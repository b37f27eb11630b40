// One application of the 21-point Gauss–Kronrod rule. Its error is judged by two null rules (Berntsen and Espelid, ACM Trans.
// Math. Softw. 17, 1991), and by samples at the edges, since a jump beyond the outermost node is invisible to any rule.

import { ConvergenceError } from "../../core/mod.ts";
import {
  BARYCENTRIC_WEIGHTS,
  EDGE_WEIGHTS,
  EVEN_NULL_RULE,
  NODES,
  ODD_NULL_RULE,
  WEIGHTS,
} from "./kronrod.generated.ts";
import { probeGap, probeGapDeeply } from "./limit_probe.ts";

export type Integrand = (x: number) => number;

/** The integrand in the variable of a stretch of the range: x itself, or 1/x on a tail. */
export interface Chart {
  /** The integrand, times the derivative of x. */
  sample(u: number): number;
  toX(u: number): number;
  readonly isTail: boolean;
}

/** One side of a panel. */
export interface Edge {
  readonly at: number;
  /** The integrand there. It is undefined at a limit or a break point, where the integrand is never sampled. */
  readonly sample?: number;
  /** Whether this is a break point, beside which a peak of any width may stand. */
  readonly isMarked?: boolean;
}

/** An integral over a part of the range. */
export interface Estimate {
  value: number;
  error: number;
  /** The integral of the absolute value. */
  size: number;
}

/** A part of the range, with what the rule found in it. */
export interface Panel extends Estimate {
  readonly chart: Chart;
  readonly low: Edge;
  readonly high: Edge;
  readonly middle: Edge;
  /** The part of the error that the nodes show, without what may hide beside the edges. */
  readonly ruleError: number;
  /** A sample that towers over those around it, and may be the foot of a narrow peak. */
  readonly spike: Edge | undefined;
  /** How many of the splits that led here were made at a spike. */
  chases: number;
  /** Whether splitting can no longer reduce the error. */
  isSettled: boolean;
  /** In a panel beside a limit, the halves that were cut from it, outermost first. */
  shells: Panel[];
  /** In a panel beside a limit, the one with the least `ruleError` of those that it was cut from. */
  calmest: Panel | undefined;
  /** Whether it was settled because the integrand is noisier nearer the limit. */
  isNoisy: boolean;
}

/** Thrown where the integrand is NaN or infinite. It never leaves `quad`. */
export class NotFinite extends Error {
  constructor(readonly x: number, readonly value: number) {
    super();
  }

  /** What to tell the user if a break point at x does not help. */
  get failure(): ConvergenceError {
    const fault = Number.isNaN(this.value) ? "is NaN" : "is infinite or overflows";
    return new ConvergenceError(`quad: the integrand ${fault} at x = ${this.x}`);
  }
}

const COUNT = NODES.length;
const LAST = COUNT - 1;

/** The distance from an edge to the nearest node, as a share of half the width. */
const BLIND_GAP = 1 - NODES[LAST];

const SPIKE_RATIO = 100;
const ROUNDING = 4 * Number.EPSILON;

/** About the distance between neighbouring doubles in [low, high]. */
export function spacingOf(low: number, high: number): number {
  return Number.EPSILON * Math.max(Math.abs(low), Math.abs(high), 2 ** -970);
}

/** In a panel that is narrow for its place, the nodes are rounded visibly. This moves the samples back, to first order. */
function undoRounding(samples: number[], points: number[], low: number, half: number): number[] {
  return samples.map((sample, i) => {
    const shift = (points[i] - low) / half - (1 + NODES[i]);
    let change = 0;
    for (let j = 0; j < COUNT; j++) {
      if (j !== i) change += shift * (samples[j] - sample) * BARYCENTRIC_WEIGHTS[j] / (NODES[i] - NODES[j]);
    }
    return sample - change / BARYCENTRIC_WEIGHTS[i];
  });
}

function findSpike(samples: number[], points: number[], low: Edge, high: Edge): Edge | undefined {
  let best = -1;
  let height = 0;
  for (let i = 0; i < COUNT; i++) {
    const before = i >= 2 ? samples[i - 2] : low.sample ?? Infinity;
    const after = i + 2 < COUNT ? samples[i + 2] : high.sample ?? Infinity;
    const surroundings = SPIKE_RATIO * Math.max(Math.abs(before), Math.abs(after));
    if (Math.abs(samples[i]) <= Math.max(height, surroundings)) continue;
    best = i;
    height = Math.abs(samples[i]);
  }
  return best < 0 ? undefined : { at: points[best], sample: samples[best] };
}

/** The area that may hide between an edge and the nearest node, which is `reach` away. */
function hiddenArea(chart: Chart, edge: Edge, reach: number, expected: number, typical: number): number {
  if (edge.sample !== undefined) return Math.abs((edge.sample - expected) * reach);
  const gap = { sample: chart.sample, limit: edge.at, reach, spacing: spacingOf(edge.at, edge.at), expected, typical };
  return probeGap(gap) + (edge.isMarked || typical === 0 ? probeGapDeeply(gap) : 0);
}

/** Integrates from one edge to the other. */
export function measurePanel(chart: Chart, low: Edge, high: Edge): Panel {
  const width = high.at - low.at;
  const half = width / 2;
  const points = NODES.map((node) => low.at + half * (1 + node));
  const raw = points.map((u) => {
    const sample = chart.sample(u);
    if (!Number.isFinite(sample)) throw new NotFinite(chart.toX(u), sample);
    return sample;
  });
  const coarseness = spacingOf(low.at, high.at) / width;
  const samples = coarseness > 1e-14 && coarseness < 1e-3 ? undoRounding(raw, points, low.at, half) : raw;

  let value = 0;
  let size = 0;
  let even = 0;
  let odd = 0;
  let atLow = 0;
  let atHigh = 0;
  for (let i = 0; i < COUNT; i++) {
    const area = samples[i] * half;
    value += WEIGHTS[i] * area;
    size += WEIGHTS[i] * Math.abs(area);
    even += EVEN_NULL_RULE[i] * area;
    odd += ODD_NULL_RULE[i] * area;
    atLow += EDGE_WEIGHTS[LAST - i] * samples[i];
    atHigh += EDGE_WEIGHTS[i] * samples[i];
  }

  const reach = BLIND_GAP * half;
  const typical = size / width;
  const hidden = hiddenArea(chart, low, reach, atLow, typical) + hiddenArea(chart, high, -reach, atHigh, typical);
  const nullRules = Math.hypot(even, odd);
  // Where the rule is far from converged, as over a kink or a singularity, the null rules can fall short of the error.
  const caution = nullRules > 1e-11 * size ? 8 : 1;
  const ruleError = caution * nullRules;
  const error = ruleError + hidden;
  return {
    chart,
    low,
    high,
    middle: { at: points[LAST / 2], sample: raw[LAST / 2] },
    ruleError,
    spike: findSpike(raw, points, low, high),
    value,
    error: Math.max(error, ROUNDING * size),
    size,
    chases: 0,
    isSettled: error <= ROUNDING * size,
    shells: [],
    calmest: undefined,
    isNoisy: false,
  };
}
