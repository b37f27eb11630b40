// The first panels over a range. A wide range is covered in steps that grow with the distance from zero, so that a feature
// is seen if it is not too narrow for its place.

import { type Chart, type Edge, measurePanel, NotFinite, type Panel } from "./panel.ts";

type Integrand = (x: number) => number;

const WIDE = 256;
const OCTAVES = 20;
const PANELS_PER_OCTAVE = 4;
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

function hasDiedAway(panels: Panel[]): boolean {
  const size = panels.reduce((sum, panel) => sum + panel.size, 0);
  return size > 0 && panels[panels.length - 1].size <= Number.EPSILON * size;
}

/** Covers a stretch that lies on one side of zero, going outwards. */
function coverStretch(f: Integrand, low: Edge, high: Edge): Panel[] {
  const [sign, near, far] = low.at >= 0 ? [1, low, high] : [-1, high, low];
  const chart: Chart = { sample: f, toX: (x) => x, isTail: false };
  const panels: Panel[] = [];
  let inner = near;
  const reach = (outer: Edge): void => {
    panels.push(sign > 0 ? measurePanel(chart, inner, outer) : measurePanel(chart, outer, inner));
    inner = outer;
  };
  try {
    for (const cut of cutsBetween(Math.abs(near.at), Math.abs(far.at))) {
      const sample = f(sign * cut);
      if (!Number.isFinite(sample)) throw new NotFinite(sign * cut, sample);
      reach({ at: sign * cut, sample });
    }
    if (Number.isFinite(far.at)) {
      reach(far);
    } else {
      const tail = tailChart(f, inner.at);
      panels.push(measurePanel(tail, { at: 0 }, { at: 1, sample: tail.sample(1) }));
    }
  } catch (error) {
    // Far out, the likes of eˣ/(1 + eˣ)² overflow to NaN, long after they have ceased to matter.
    const isOverflow = error instanceof NotFinite && Number.isNaN(error.value) && !Number.isFinite(far.at);
    if (!isOverflow || !hasDiedAway(panels)) throw error;
  }
  return panels;
}

/** Covers the range between ascending points, which include zero if they span it. */
export function cover(f: Integrand, points: Edge[]): Panel[] {
  return points.slice(1).flatMap((high, i) => coverStretch(f, points[i], high));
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
