import {
  asFiniteVector,
  badArgument,
  checkBoolean,
  checkChoice,
  checkFinite,
  checkFunction,
  checkLength,
} from "../core/mod.ts";
import type { Field } from "../fields/mod.ts";
import { bands } from "./_bands.ts";
import { figureOf } from "./_drawing.ts";
import { asRange, CONTOUR_KEYS, figureOptions, LINE_KEYS, lineStyle } from "./_options.ts";
import { asResult, sampleBox, spaced } from "./_sampling.ts";
import type { ContourOptions, Figure, LineOptions } from "./figure.ts";
import { colorOf, INK } from "./render/palette.ts";
import type { Box, Layer } from "./render/scene.ts";
import { formatNumber } from "./render/text.ts";

/** The options of {@linkcode plotT}. */
export interface PlotTOptions extends LineOptions {
  /** The fixed position, for a field that needs one. */
  x?: ArrayLike<number>;
  /** The number of times. Default 401. */
  samples?: number;
  /** The methods to draw, a panel for each. Default all three. */
  curves?: readonly ("f" | "g" | "h")[];
}

/** The options of {@linkcode plotX}. */
export interface PlotXOptions extends ContourOptions {
  /** The fixed time. Default 0. */
  t?: number;
  /** The z of the plane that a 3D field is cut by. Default: halfway between 3D corners. */
  z?: number;
  /** The number of points along each side, up to 500. Default 81. */
  samples?: number;
  /** Whether arrows show the gradient. Default true. */
  arrows?: boolean;
  /** Whether a heavy line shows where F = 0. Default true. */
  highlightZero?: boolean;
}

const CURVE_LABELS = { f: "F", g: "G = ∂F/∂t", h: "H = ∂²F/∂t²" };
const ARROWS_PER_SIDE = 16, MAX_ASPECT = 4;

/** A field's F, G and H against time, from t0 to tf. */
export function plotT(field: Field, t0: number, tf: number, options: PlotTOptions = {}): Figure {
  const caller = "plotT", chosen = figureOptions(caller, options, [...LINE_KEYS, "x", "samples", "curves"]);
  const { samples = 401, curves = ["f", "g", "h"] } = options, style = lineStyle(caller, options);
  const x = options.x === undefined ? undefined : asFiniteVector(caller, "x", options.x);
  checkFinite(caller, "t0", t0);
  checkFinite(caller, "tf", tf);
  if (!Array.isArray(curves) || curves.length < 1 || curves.length > 3) {
    throw badArgument(caller, "curves", 'a list of one to three of "f", "g" and "h"', curves);
  }
  const times = spaced(caller, asRange(caller, "[t0, tf]", [t0, tf]), samples), alone = curves.length === 1;
  const panels = Array.from(curves, (curve: "f" | "g" | "h", i) => {
    checkChoice(caller, `curves[${i}]`, curve, ["f", "g", "h"]);
    checkFunction(caller, `field.${curve}`, field?.[curve]);
    const y = times.map((t) => asResult(caller, `field.${curve}`, field[curve](t, x))), last = i === curves.length - 1;
    return {
      layers: [{ color: alone ? undefined : colorOf(i), ...style, x: times, y, isData: true }],
      defaults: { xLabel: last ? "t" : "", yLabel: CURVE_LABELS[curve], height: alone ? 400 : last ? 175 : 160 },
    };
  });
  return figureOf(chosen, ...panels);
}

/** Arrows on a lattice, whose cells are square in a box that is `aspect` times as wide as high. None if all are zero. */
function gradientArrows(box: Box, aspect: number, gradient: (x: number, y: number) => ArrayLike<number>): Layer[] {
  const [columns, rows] = [aspect, 1 / aspect].map((ratio) => Math.round(ARROWS_PER_SIDE * Math.min(1, ratio)));
  const spacing = { x: (box.x[1] - box.x[0]) / columns, y: (box.y[1] - box.y[0]) / rows };
  const x = Array.from({ length: columns * rows }, (_, i) => box.x[0] + (i % columns + 0.5) * spacing.x);
  const y = x.map((_, i) => box.y[0] + (Math.floor(i / columns) + 0.5) * spacing.y), u: number[] = [], v: number[] = [];
  x.forEach((_, i) => {
    const vector = gradient(x[i], y[i]);
    u.push(asResult("plotX", "field.grad, at index 0,", vector?.[0]));
    v.push(asResult("plotX", "field.grad, at index 1,", vector?.[1]));
  });
  return u.some((_, i) => u[i] || v[i]) ? [{ kind: "arrows", x, y, u, v, spacing, color: "#333333", label: "∇F" }] : [];
}

/** A field's contours, gradient and zero level over the rectangle from xmin to xmax, at a fixed time. */
export function plotX(
  field: Field,
  xmin: ArrayLike<number>,
  xmax: ArrayLike<number>,
  options: PlotXOptions = {},
): Figure {
  const caller = "plotX";
  const chosen = figureOptions(caller, options, [...CONTOUR_KEYS, "t", "z", "samples", "arrows", "highlightZero"]);
  const low = asFiniteVector(caller, "xmin", xmin), high = asFiniteVector(caller, "xmax", xmax);
  checkChoice(caller, "the length of xmin", low.length, [2, 3]);
  checkLength(caller, "xmax", high, low.length);
  const { t = 0, z = low.length === 3 ? low[2] / 2 + high[2] / 2 : undefined } = options;
  const { samples = 81, arrows = true, highlightZero = true, label = "F", levels } = options;
  checkFinite(caller, "t", t);
  if (z !== undefined) checkFinite(caller, "z", z);
  checkBoolean(caller, "arrows", arrows);
  checkBoolean(caller, "highlightZero", highlightZero);
  checkFunction(caller, "field.f", field?.f);
  if (arrows) checkFunction(caller, "field.grad", field.grad);
  const [x, y] = [0, 1].map((d) => asRange(caller, `[xmin[${d}], xmax[${d}]]`, [low[d], high[d]])), box = { x, y };
  const position = (x: number, y: number): number[] => z === undefined ? [x, y] : [x, y, z];
  const relief = sampleBox(caller, box, samples, (x, y) => asResult(caller, "field.f", field.f(t, position(x, y))));
  const { layers, colorBar, notes = [] } = bands(caller, relief, { label, levels });
  const aspect = Math.abs((x[1] - x[0]) / (y[1] - y[0])), equalAxes = Math.max(aspect, 1 / aspect) <= MAX_ASPECT;
  if (arrows) layers.push(...gradientArrows(box, equalAxes ? aspect : 1, (x, y) => field.grad(t, position(x, y))));
  const zero = relief.isolines(0);
  if (highlightZero && zero.x.length > 0) {
    layers.push({ kind: "line", ...zero, color: INK, lineWidth: 2.5, label: "F = 0" });
  }
  if (z !== undefined) notes.push(`In the plane z = ${formatNumber(z)}.`);
  const defaults = { xLabel: "x", yLabel: "y", equalAxes, height: 460 };
  return figureOf(chosen, { layers, colorBar, notes, boxes: [box], defaults });
}
