// Where the bins of a histogram go.

import { between } from "../core/mod.ts";
import { quantilesOf } from "./_order.ts";

/** Sturges's count (1926), or Freedman and Diaconis's (1981) if that is more, which outliers cannot take past 2√n. */
export function suitableBinCount(values: Float64Array, low: number, high: number): number {
  const n = values.length;
  if (n === 0) return 1;
  const sturges = Math.log2(n) + 1;
  const [lowerQuartile, upperQuartile] = quantilesOf(values, [0.25, 0.75]);
  if (lowerQuartile === upperQuartile) return Math.ceil(sturges);
  const freedmanDiaconis = (high / 2 - low / 2) / (upperQuartile - lowerQuartile) * Math.cbrt(n);
  return Math.ceil(Math.max(sturges, Math.min(freedmanDiaconis, 2 * Math.sqrt(n))));
}

/** Whether each edge is finite and above the last. */
export function isAscending(edges: Float64Array): boolean {
  return edges.every((edge, i) => Number.isFinite(edge) && (i === 0 || edge > edges[i - 1]));
}

/** A decimal of at most this many digits is taken for one that data may hold. */
const SHORT_DECIMAL = 12;

/** The short decimal that is within `rounding` of a value, or else the value. */
function nearbyDecimal(value: number, rounding: number): number {
  const places = SHORT_DECIMAL + Math.floor(Math.log10(Math.abs(value) * Number.EPSILON / rounding));
  if (!(places > 0)) return Math.abs(value) <= rounding ? 0 : value;
  const decimal = Number(value.toPrecision(Math.min(places, SHORT_DECIMAL)));
  return Math.abs(decimal - value) <= rounding ? decimal : value;
}

/** The edges of equal bins. One that should be a short decimal is that, since 3 × 0.1 would leave 0.3 in the bin below. */
export function equalEdges(low: number, high: number, count: number): Float64Array {
  const width = (high - low) / count;
  const edgeAt = (i: number): number => Number.isFinite(width) ? low + i * width : between(low, high, i / count);
  const rounding = Math.min(2 * Number.EPSILON * Math.max(-low, high), width / 8);
  const edges = Float64Array.from({ length: count + 1 }, (_, i) => nearbyDecimal(edgeAt(i), rounding));
  edges[0] = low;
  edges[count] = high;
  return edges;
}

/** About `count` bins that cover [low, high], with edges at the multiples of 1, 2 or 5 times a power of ten. */
export function roundEdges(low: number, high: number, count: number): Float64Array {
  const roughWidth = high / count - low / count;
  const exponent = Math.floor(Math.log10(roughWidth));
  const mantissa = roughWidth / 10 ** exponent;
  const step = [1, 2, 5].find((candidate) => mantissa < 1.5 * candidate) ?? 10;
  // Parsing gives the double nearest the decimal, which is the one that data read from text hold.
  const edgeAt = (multiple: number): number => Number(`${multiple * step}e${exponent}`);
  let first = Math.round(low / edgeAt(1));
  let last = Math.round(high / edgeAt(1));
  if (edgeAt(first) > low) first--;
  if (edgeAt(last) < high) last++;
  const edges = Float64Array.from({ length: last - first + 1 }, (_, i) => edgeAt(first + i));
  const covers = edges[0] <= low && edges[edges.length - 1] >= high;
  // At the ends of the range of doubles, round edges may not exist.
  return covers && isAscending(edges) ? edges : equalEdges(low, high, count);
}

/** The range from min to max, widened if it has too few doubles in it for `count` bins, as with constant data. */
export function roomyRange(min: number, max: number, count: number): [low: number, high: number] {
  const spacing = Math.max(Number.EPSILON * Math.max(-min, max), Number.MIN_VALUE);
  const needed = 4 * count * spacing;
  if (max - min >= needed) return [min, max];
  const margin = Math.max(0.5, needed);
  return [Math.max(-Number.MAX_VALUE, min - margin), Math.min(Number.MAX_VALUE, max + margin)];
}
