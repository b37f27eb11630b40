// The marks of rectangles, error bars, bands and reference lines. `trace` holds a layer's own points, in pixels.

import * as Plot from "@observablehq/plot";
import { INK, inkOn } from "./palette.ts";
import type { BandLayer, Frame, RectLayer, ReferenceLayer, RuleLayer, SpanLayer, Trace } from "./scene.ts";
import { pixels, textWidth } from "./text.ts";
import { MAX_SPANS } from "./thinning.ts";

const WORD_SIZE = 10;
const WORD_GAP = 4;
const CAP = 3.5;

/** A point and its opposite, in pixels. Either pair is NaN if it cannot be drawn. */
interface Span {
  index: number;
  x1: number;
  y1: number;
  x2: number;
  y2: number;
}

const ENDS = { x1: "x1", y1: "y1", x2: "x2", y2: "y2" };

const isComplete = ({ x1, y1, x2, y2 }: Span): boolean => !Number.isNaN(x1 + y1 + x2 + y2);

function* spansOf({ opposite }: SpanLayer, trace: Trace, frame: Frame, logBase = Number.MIN_VALUE): Generator<Span> {
  const place = (scale: (value: number) => number, value: number): number => {
    const pixel = scale(value);
    const isOffLogAxis = Number.isNaN(pixel) && value <= 0 && Number.isNaN(scale(0));
    return isOffLogAxis ? scale(logBase) : pixel;
  };
  for (let index = 0; index < trace.x.length; index++) {
    const x2 = pixels(place(frame.x, opposite.x[index]));
    const y2 = pixels(place(frame.y, opposite.y[index]));
    yield { index, x1: pixels(trace.x[index]), y1: pixels(trace.y[index]), x2, y2 };
  }
}

/** Upright spans, with those in one column of pixels merged into their envelope. */
function envelope(spans: Iterable<Span>, { width }: Frame): Span[] {
  const columns = new Map<number, Span>();
  for (const span of spans) {
    if (!isComplete(span)) continue;
    const column = Math.max(-1, Math.min(width + 1, Math.round(span.x1)));
    const merged = columns.get(column) ?? span;
    if (column < 0 || column > width) {
      // Beyond each side only the nearest counts: it sets a band's slope there.
      columns.set(column, Math.abs(span.x1 - column) < Math.abs(merged.x1 - column) ? span : merged);
      continue;
    }
    const ends = [merged.y1, merged.y2, span.y1, span.y2];
    columns.set(column, { ...merged, y1: Math.min(...ends), y2: Math.max(...ends) });
  }
  return [...columns.values()];
}

function wordsAtTips(spans: Span[], words: string[], growth: "x" | "y", frame: Frame): Plot.Markish {
  const sizeOf = ({ index }: Span): { x: number; y: number } => ({
    x: textWidth(words[index], WORD_SIZE),
    y: WORD_SIZE,
  });
  const across = growth === "x" ? "y" : "x";
  const fits = (span: Span): boolean => Math.abs(span[`${across}2`] - span[`${across}1`]) + 1 >= sizeOf(span)[across];
  if (!spans.every(fits)) return null;
  const length = growth === "x" ? frame.width : frame.height;
  const placed = spans.filter((span) => span[`${growth}1`] >= 0 && span[`${growth}1`] <= length).map((span) => {
    const tip = span[`${growth}1`];
    const outwards = Math.sign(tip - span[`${growth}2`]) || (growth === "x" ? 1 : -1);
    const half = sizeOf(span)[growth] / 2;
    const outside = tip + outwards * (WORD_GAP + half);
    const along = outside >= half && outside <= length - half ? outside : tip - outwards * (WORD_GAP + half);
    const middle = (span[`${across}1`] + span[`${across}2`]) / 2;
    return { [growth]: pixels(along), [across]: pixels(middle), text: words[span.index] };
  });
  const halo = { stroke: "#ffffff", strokeWidth: 2.5 };
  return Plot.text(placed, { x: "x", y: "y", text: "text", fontSize: WORD_SIZE, fill: INK, ...halo });
}

function wordsInCells(spans: Span[], words: string[], fills: string[]): Plot.Markish {
  const fits = ({ index, x1, y1, x2, y2 }: Span): boolean =>
    Math.abs(x2 - x1) >= textWidth(words[index], WORD_SIZE) + 2 && Math.abs(y2 - y1) >= WORD_SIZE + 2;
  if (!spans.every(fits)) return null;
  return Plot.text(spans, {
    x: ({ x1, x2 }: Span) => pixels((x1 + x2) / 2),
    y: ({ y1, y2 }: Span) => pixels((y1 + y2) / 2),
    text: ({ index }: Span) => words[index],
    fill: { value: ({ index }: Span) => inkOn(fills[index]), scale: null },
    fontSize: WORD_SIZE,
  });
}

/** Bars, boxes and cells. Their words are shown only if all of them fit. */
export function rectMarks(layer: RectLayer, trace: Trace, frame: Frame): Plot.Markish {
  const { color, opacity, outline, fills, words, growth, logBase, leastHeight = -Infinity } = layer;
  const spans = [...spansOf(layer, trace, frame, logBase)].filter(isComplete);
  const style = {
    ...ENDS,
    y1: ({ y1, y2 }: Span) => Math.min(y1, y2 - leastHeight),
    fill: fills ? { value: ({ index }: Span) => fills[index], scale: null } : color,
    fillOpacity: opacity,
  };
  // An outline would cover a thin rectangle.
  const isThin = ({ x1, y1, x2, y2 }: Span): boolean => Math.min(Math.abs(x2 - x1), Math.abs(y2 - y1)) < 4;
  const rects = [
    Plot.rect(spans.filter((span) => !isThin(span)), { ...style, stroke: outline, strokeWidth: 0.8 }),
    Plot.rect(spans.filter(isThin), style),
  ];
  if (words && growth) return [rects, wordsAtTips(spans, words, growth, frame)];
  return [rects, words && fills && wordsInCells(spans, words, fills)];
}

/** Error bars and whiskers. A crowd of error bars is drawn as its envelope. */
export function ruleMarks(layer: RuleLayer, trace: Trace, frame: Frame): Plot.Markish {
  const { color, centres } = layer;
  const all = spansOf(layer, trace, frame);
  if (centres && trace.x.length > MAX_SPANS) {
    return Plot.ruleX(envelope(all, frame), {
      x: ({ x1 }: Span) => Math.round(x1),
      y1: "y1",
      y2: "y2",
      stroke: color,
      strokeOpacity: 0.6,
    });
  }
  const spans = [...all].filter(isComplete);
  const hasCaps = spans.length <= Math.max(frame.width, frame.height) / (2 * CAP);
  const caps = spans.filter(({ x1, y1, x2, y2 }) => hasCaps && (x1 !== x2 || y1 !== y2)).flatMap((span) => {
    const [dx, dy] = span.x1 === span.x2 ? [CAP, 0] : [0, CAP];
    const ends = [[span.x2, span.y2], [span.x1, span.y1]].slice(0, centres ? 2 : 1);
    return ends.map(([x, y]) => ({ x1: pixels(x - dx), y1: pixels(y - dy), x2: pixels(x + dx), y2: pixels(y + dy) }));
  });
  const dots = centres && spans.map(({ index, x1 }) => [x1, pixels(frame.y(centres[index]))]);
  return [
    Plot.link([...spans, ...caps], { ...ENDS, stroke: color, strokeWidth: 1.2 }),
    dots && Plot.dot(dots, { r: hasCaps ? 2.8 : 1.5, fill: color }),
  ];
}

/** The stretches of a band between its gaps, but for gaps too narrow to see. */
function stretchesOf(spans: Iterable<Span>): Span[][] {
  const stretches: Span[][] = [];
  let last: Span | undefined;
  for (const span of spans) {
    if (!isComplete(span)) continue;
    const isAfterGap = last === undefined || (span.index > last.index + 1 && Math.abs(span.x1 - last.x1) >= 1);
    if (isAfterGap) stretches.push([]);
    stretches[stretches.length - 1].push(span);
    last = span;
  }
  return stretches;
}

/** A band, broken where it cannot be drawn. */
export function bandMarks(layer: BandLayer, trace: Trace, frame: Frame): Plot.Markish {
  const style = { x: "x1", y1: "y1", y2: "y2", fill: layer.color, fillOpacity: layer.opacity };
  const isInView = (spans: Span[]): boolean =>
    spans.some(({ x1 }) => x1 >= 0) && spans.some(({ x1 }) => x1 <= frame.width);
  return stretchesOf(spansOf(layer, trace, frame)).filter(isInView)
    .map((spans) => Plot.areaY(trace.x.length > MAX_SPANS ? envelope(spans, frame) : spans, style));
}

/** A dashed line from one side of the frame to the other. */
export function referenceMarks({ color }: ReferenceLayer, { x, y }: Trace, frame: Frame): Plot.Markish {
  const style = { stroke: color, strokeWidth: 1.2, strokeDasharray: "4 3" };
  if (Number.isNaN(x[0])) return Plot.ruleY([pixels(y[0])], { x1: 0, x2: frame.width, ...style });
  return Plot.ruleX([pixels(x[0])], { y1: 0, y2: frame.height, ...style });
}
