// The first panels over a range. A wide range is covered in steps that grow with the distance from zero, so that a feature
// is seen if it is not too narrow for its place.

import { type Chart, type Edge, type Integrand, measurePanel, NotFinite, type Panel, spacingOf } from "./panel.ts";

const WIDE = 256;
const OCTAVES = 20;
const PANELS_PER_OCTAVE = 4;

/** A range is not cut into panels of fewer doubles than this, which leave no room to approach a singular limit. */
const FEWEST_DOUBLES = 2 ** 30;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** The range beyond `start`, as u = start/x in (0, 1]. */
function tailChart(f: Integrand, start: number): Chart {
  const toX = (u: number): number => start / u;
  return { sample: (u) => f(toX(u)) * Math.abs(toX(u)) / u, toX, isTail: true };
}

/** The distances from zero at which to cut the range between two such distances. */
function cutsBetween(near: number, far: number): number[] {
  if (far - near <= WIDE) return [];
  const ladder = Array.from({ length: OCTAVES * PANELS_PER_OCTAVE + 1 }, (_, k) => 2 ** (k / PANELS_PER_OCTAVE));
  const cuts = ladder.filter((cut) => cut > 1.1 * near && cut < far / 1.1);
  return far === Infinity && cuts.length === 0 ? [2 * near] : cuts;
}

/** The cuts, and as many even ones between them as leave no panel wider than `widest`. */
function withEvenCuts(near: number, cuts: number[], far: number, widest: number): number[] {
  if (far === Infinity || widest < FEWEST_DOUBLES * spacingOf(near, far)) return cuts;
  const starts = [near, ...cuts];
  return starts.flatMap((start, i) => {
    const width = (starts[i + 1] ?? far) - start;
    const parts = Math.max(1, Math.ceil(width / widest));
    return Array.from({ length: parts }, (_, k) => start + width * (k / parts));
  }).slice(1);
}

function hasDiedAway(panels: Panel[]): boolean {
  const size = panels.reduce((sum, panel) => sum + panel.size, 0);
  return size > 0 && panels[panels.length - 1].size <= Number.EPSILON * size;
}

function edgeAt(chart: Chart, at: number): Edge {
  const sample = chart.sample(at);
  if (!Number.isFinite(sample)) throw new NotFinite(chart.toX(at), sample);
  return { at, sample };
}

/** Covers a stretch that lies on one side of zero, going outwards. */
function coverStretch(f: Integrand, low: Edge, high: Edge, widest: number): Panel[] {
  const [sign, near, far] = low.at >= 0 ? [1, low, high] : [-1, high, low];
  const from = Math.abs(near.at);
  const to = Math.abs(far.at);
  const cuts = withEvenCuts(from, cutsBetween(from, to), to, widest);
  const plain: Chart = { sample: f, toX: (x) => x, isTail: false };
  const forgiving: Chart = { ...plain, sample: (x) => f(x) || 0 };
  const panels: Panel[] = [];

  function measureNext(chart: Chart): Panel {
    const last = panels.at(-1);
    const inner = (sign > 0 ? last?.high : last?.low) ?? near;
    const isLast = panels.length === cuts.length;
    if (isLast && to === Infinity) {
      const tail = tailChart(chart.sample, inner.at);
      return measurePanel(tail, { at: 0 }, edgeAt(tail, 1));
    }
    const outer = isLast ? far : edgeAt(chart, sign * cuts[panels.length]);
    return sign > 0 ? measurePanel(chart, inner, outer) : measurePanel(chart, outer, inner);
  }

  while (panels.length <= cuts.length) {
    try {
      panels.push(measureNext(plain));
    } catch (error) {
      // Far out, the likes of eˣ/(1 + eˣ)² and p·log p turn to NaN, long after they have ceased to matter.
      const isNaN = error instanceof NotFinite && Number.isNaN(error.value);
      if (!isNaN || !hasDiedAway(panels)) throw error;
      panels.push(measureNext(forgiving));
      if (!hasDiedAway(panels)) throw error;
    }
  }
  return panels;
}

/** Covers the range between ascending points, which include zero if they span it, with panels no wider than `widest`. */
export function cover(f: Integrand, points: Edge[], widest: number): Panel[] {
  return points.slice(1).flatMap((high, i) => coverStretch(f, points[i], high, widest));
}

/**
 * Looks for an x at which the integrand is not zero, in about `budget` samples: evenly within each panel, and at every scale
 * beside a limit.
 */
export function searchPanels(panels: Panel[], budget: number): number | undefined {
  for (let round = 1; round * panels.length <= budget; round++) {
    const share = (round * GOLDEN_RATIO) % 1;
    for (const { chart, low, high } of panels) {
      const width = high.at - low.at;
      const isHit = (u: number): boolean => u > low.at && u < high.at && Math.abs(chart.sample(u)) > 0;
      if (isHit(low.at + share * width)) return chart.toX(low.at + share * width);
      if (low.sample !== undefined && high.sample !== undefined) continue;
      const distance = width * 2 ** (-400 * share ** 2);
      if (low.sample === undefined && isHit(low.at + distance)) return chart.toX(low.at + distance);
      if (high.sample === undefined && isHit(high.at - distance)) return chart.toX(high.at - distance);
    }
  }
  return undefined;
}
