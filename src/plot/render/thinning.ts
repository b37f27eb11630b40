// Keeps files small. Everything here works in pixels.

import type { Trace } from "./scene.ts";
import { pixels } from "./text.ts";

/** A line of more points than this is thinned. */
export const MAX_LINE_POINTS = 20_000;
/** The points of a panel that has more than this are binned. */
export const MAX_MARKERS = 10_000;
/** More error bars than this, or more points of a band, are drawn as their envelope. */
export const MAX_SPANS = 2_000;

const TOLERANCE = 0.15;
const CHUNK = 256;
const SHADES = 7;
const MAX_BINS = 150_000;

/** Appends the points after `first`, up to `last`, that shape the line (Douglas and Peucker, 1973). */
function appendCorners({ x, y }: Trace, first: number, last: number, kept: number[]): void {
  const dx = x[last] - x[first], dy = y[last] - y[first], square = dx * dx + dy * dy || 1;
  let farthest = -1, most = TOLERANCE ** 2;
  for (let i = first + 1; i < last; i++) {
    const u = x[i] - x[first], v = y[i] - y[first], along = Math.max(0, Math.min(1, (u * dx + v * dy) / square));
    const distance = (u - along * dx) ** 2 + (v - along * dy) ** 2;
    if (distance > most) [farthest, most] = [i, distance];
  }
  if (farthest < 0) return void kept.push(last);
  appendCorners({ x, y }, first, farthest, kept);
  appendCorners({ x, y }, farthest, last, kept);
}

const isGap = ({ x, y }: Trace, i: number): boolean => Number.isNaN(x[i] + y[i]);

/** The same picture, without the points that lie on a straight stretch. */
export function simplified(trace: Trace): Trace {
  const kept: number[] = [];
  for (let first = 0, last = 0; first < trace.x.length; first = last = last + 1) {
    if (isGap(trace, first)) continue;
    while (!isGap(trace, last + 1)) last++;
    kept.push(first);
    // Chunks bound the algorithm's quadratic worst case.
    for (let i = first; i < last; i += CHUNK) appendCorners(trace, i, Math.min(i + CHUNK, last), kept);
    kept.push(-1);
  }
  return { x: kept.map((i) => pixels(trace.x[i])), y: kept.map((i) => pixels(trace.y[i])) };
}

/** Of each stretch of a long line, the extreme points and one gap, so that no spike is lost. */
export function thinned(trace: Trace, width: number): Trace {
  const { x, y } = trace, kept: number[] = [], inView = (value: number): boolean => value >= 0 && value <= width;
  let first = 0, last = x.length - 1;
  // The points go where they can be seen: a zoomed line keeps its detail.
  const skips = (i: number, next: number): boolean => !inView(x[i]) && !inView(x[next]) && x[i] < 0 === x[next] < 0;
  while (first < last && skips(first, first + 1)) first++;
  while (last > first && skips(last, last - 1)) last--;
  const stride = Math.ceil((last - first + 1) / (MAX_LINE_POINTS / 5));
  for (let start = first; start <= last; start += stride) {
    let left = -1, right = -1, top = -1, bottom = -1, gap = -1;
    for (let i = start; i <= last && i < start + stride; i++) {
      if (isGap(trace, i)) {
        gap = i;
        continue;
      }
      if (left < 0 || x[i] < x[left]) left = i;
      if (right < 0 || x[i] > x[right]) right = i;
      if (top < 0 || y[i] < y[top]) top = i;
      if (bottom < 0 || y[i] > y[bottom]) bottom = i;
    }
    kept.push(...[...new Set([left, right, top, bottom, gap])].filter((i) => i >= 0).sort((i, j) => i - j));
  }
  return { x: kept.map((i) => x[i]), y: kept.map((i) => y[i]) };
}

/** The side of a bin: two pixels, or more if the series would otherwise have too many bins between them. */
export function binSide(width: number, height: number, series: number): number {
  return Math.max(2, Math.min(12, Math.ceil(Math.sqrt(width * height * series / MAX_BINS))));
}

/** Counts points in square bins. Each shade comes as horizontal strokes, `side` wide, and even a lone point shows. */
export function binned(
  { x, y }: Trace,
  width: number,
  height: number,
  side: number,
): { opacity: number; strokes: Trace }[] {
  const columns = Math.floor(width / side) + 1, counts = new Map<number, number>();
  let most = 2;
  for (let i = 0; i < x.length; i++) {
    if (!(x[i] >= 0 && x[i] <= width && y[i] >= 0 && y[i] <= height)) continue;
    const bin = Math.floor(y[i] / side) * (columns + 1) + Math.floor(x[i] / side), count = (counts.get(bin) ?? 0) + 1;
    counts.set(bin, count);
    most = Math.max(most, count);
  }
  const shades = Array.from({ length: SHADES }, (_, shade) => ({
    opacity: (3 + 7 * shade / (SHADES - 1)) / 10,
    strokes: { x: [] as number[], y: [] as number[] },
  }));
  const shadeOf = (bin: number): number => Math.round((SHADES - 1) * Math.log(counts.get(bin) ?? 0) / Math.log(most));
  for (const bin of counts.keys()) {
    const shade = shadeOf(bin);
    if (shadeOf(bin - 1) === shade) continue;
    let length = 1;
    while (shadeOf(bin + length) === shade) length++;
    const left = bin % (columns + 1) * side, middle = (Math.floor(bin / (columns + 1)) + 0.5) * side;
    shades[shade].strokes.x.push(left, left + length * side, NaN);
    shades[shade].strokes.y.push(middle, middle, NaN);
  }
  return shades.filter(({ strokes }) => strokes.x.length > 0);
}
