// Layers as Observable Plot marks. They arrive in pixels, so that they can be thinned and rounded first.

import * as Plot from "@observablehq/plot";
import { DOMParser } from "linkedom";
import { INK } from "./palette.ts";
import type { ArrowLayer, Frame, ImageLayer, Layer, PointLayer, Trace } from "./scene.ts";
import { bandMarks, rectMarks, referenceMarks, ruleMarks } from "./spans.ts";
import { pixels } from "./text.ts";
import { binned, MAX_LINE_POINTS, simplified, thinned } from "./thinning.ts";

/** The SVG elements of some marks. Plot's own `<svg>` and its style sheet are left behind. */
export function renderMarks(options: Plot.PlotOptions): string {
  const document = new DOMParser().parseFromString("<html></html>", "text/html");
  const svg = Plot.plot({ document, margin: 0, ...options });
  svg.querySelector("style")?.remove();
  return `<g text-anchor="middle">${svg.innerHTML}</g>`;
}

const line = ({ x, y }: Trace, style: Plot.LineOptions): Plot.Markish =>
  Plot.line({ length: x.length }, { x: Array.from(x), y: Array.from(y), ...style });

function pointMarks(layer: PointLayer, { x, y }: Trace, frame: Frame): Plot.Markish {
  const { color, marker = "circle", outline, isData } = layer;
  if (isData && frame.bin) {
    return binned({ x, y }, frame.width, frame.height, frame.bin).map(({ opacity, strokes }) =>
      line(strokes, {
        stroke: color,
        strokeWidth: frame.bin,
        strokeOpacity: Number(opacity.toFixed(2)),
        strokeLinecap: "butt",
        shapeRendering: "crispEdges",
      })
    );
  }
  const r = layer.radius ?? pixels(Math.max(1.5, Math.min(3.5, 9 / x.length ** 0.2)));
  const shown = Array.from(x, (_, i) => [pixels(x[i]), pixels(y[i])])
    .filter(([u, v]) => u >= -r && u <= frame.width + r && v >= -r && v <= frame.height + r);
  const fillOpacity = layer.opacity ?? (shown.length > 1000 ? 0.5 : shown.length > 40 ? 0.8 : 1);
  return Plot.dot(shown, { r, symbol: marker, fill: color, fillOpacity, stroke: outline, strokeWidth: 1.2 });
}

function arrowMarks({ x, y, u, v, spacing, color }: ArrowLayer, frame: Frame): Plot.Markish {
  const sizes = Array.from(u, (_, i) => Math.hypot(u[i], v[i]));
  // One arrow at a singularity must not shrink all the others to nothing.
  const sorted = sizes.filter(Number.isFinite).sort((a, b) => a - b),
    longest = sorted[Math.floor(0.95 * sorted.length)];
  const across = frame.x(x[0] + spacing.x) - frame.x(x[0]), up = frame.y(y[0] + spacing.y) - frame.y(y[0]);
  const reach = 0.85 * Math.min(Math.abs(across), Math.abs(up)), xUnit = across / spacing.x, yUnit = up / spacing.y;
  const arrows = sizes.map((size, i) => ({
    x: pixels(frame.x(x[i])),
    y: pixels(frame.y(y[i])),
    length: pixels(reach * Math.min(1, size / longest)),
    rotate: Math.round(Math.atan2(u[i] * xUnit, -v[i] * yUnit) * 180 / Math.PI),
  })).filter(({ length, rotate }) => length >= 1 && Number.isFinite(rotate));
  const channels = { x: "x", y: "y", length: { value: "length", scale: null }, rotate: "rotate" };
  return Plot.vector(arrows, { ...channels, stroke: color, strokeWidth: 1 });
}

function imageMarks({ png }: ImageLayer, { x, y }: Trace): Plot.Markish {
  const src = `data:image/png;base64,${btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(""))}`;
  const size = { width: pixels(Math.abs(x[1] - x[0])), height: pixels(Math.abs(y[1] - y[0])) };
  const style = { preserveAspectRatio: "none", imageRendering: "pixelated" };
  const centre = [pixels((x[0] + x[1]) / 2), pixels((y[0] + y[1]) / 2)];
  const mirror = [Math.sign(x[1] - x[0]), Math.sign(y[0] - y[1])];
  const render: Plot.RenderFunction = (index, scales, values, dimensions, context, next) => {
    const group = next!(index, scales, values, dimensions, context);
    // An image turns over with an axis that the user has reversed.
    const shift = centre.map((at, d) => at * (1 - mirror[d]));
    if (mirror.includes(-1)) group?.setAttribute("transform", `translate(${shift}) scale(${mirror})`);
    return group;
  };
  return Plot.image([centre], { src, ...size, ...style, render });
}

function marksOf(layer: Layer, frame: Frame): Plot.Markish {
  const { color, opacity } = layer;
  const trace = { x: Float64Array.from(layer.x).map(frame.x), y: Float64Array.from(layer.y).map(frame.y) };
  switch (layer.kind) {
    case "line": {
      const { lineWidth = 2, dashed, isData } = layer;
      return line(simplified(isData && trace.x.length > MAX_LINE_POINTS ? thinned(trace, frame.width) : trace), {
        stroke: color,
        strokeOpacity: opacity,
        strokeWidth: lineWidth,
        strokeDasharray: dashed ? `${pixels(2 + 1.5 * lineWidth)} ${pixels(2 + 1.5 * lineWidth)}` : undefined,
      });
    }
    case "area":
      return line(simplified(trace), { curve: "linear-closed", fill: color, fillOpacity: opacity, stroke: "none" });
    case "faces": {
      let face = 0;
      const z = Array.from(layer.x, (value) => Number.isNaN(value) ? face++ : face);
      const fills = z.map((i) => layer.fills[i]);
      // A stroke of its own colour closes the hairline between a face and its neighbours.
      const fill = { value: fills, scale: null },
        stroke = { value: fills.map((own) => own === "none" ? color : own), scale: null };
      return line({ x: trace.x.map(pixels), y: trace.y.map(pixels) }, { z, fill, stroke, strokeWidth: 0.8 });
    }
    case "points":
      return pointMarks(layer, trace, frame);
    case "arrows":
      return arrowMarks(layer, frame);
    case "image":
      return imageMarks(layer, trace);
    case "rects":
      return rectMarks(layer, trace, frame);
    case "rules":
      return ruleMarks(layer, trace, frame);
    case "band":
      return bandMarks(layer, trace, frame);
    case "reference":
      return referenceMarks(layer, trace, frame);
    case "text":
      return Plot.text(layer.words, {
        x: trace.x.map(pixels),
        y: trace.y.map(pixels),
        fill: INK,
      });
  }
}

/** The SVG elements of layers that all have a colour, bottom first. */
export function renderLayers(layers: readonly Layer[], frame: Frame): string {
  const identity: Plot.ScaleOptions = { type: "identity", axis: null };
  const marks = layers.map((layer) => marksOf(layer, frame));
  return renderMarks({ width: frame.width, height: frame.height, x: identity, y: identity, marks });
}
