import { ArgumentError, badArgument, checkBoolean, checkFits } from "../../core/mod.ts";
import { BezierQuad, Bspline, Nurbs } from "../../geometry/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { outline } from "../_contours.ts";
import { figureOf } from "../_drawing.ts";
import { figureOptions, LINE_KEYS, lineStyle } from "../_options.ts";
import { quadsOf, spaced } from "../_sampling.ts";
import type { Figure, LineOptions, ViewOptions } from "../figure.ts";
import { colorOf, GREY, INK } from "../render/palette.ts";
import type { Layer } from "../render/scene.ts";
import { BODY_COLOR, painted, runsOf, type Surface, View, VIEW_KEYS } from "./surface.ts";

/** The options of {@linkcode plotNurbs}. The style of line applies to curves, and to the lines of flat surfaces. */
export interface PlotNurbsOptions extends LineOptions, ViewOptions {
  /** Whether the control points and the polygon or net between them are drawn. Default true. */
  control?: boolean;
  /** Whether the elements are marked: by dots on a curve and by lines on a surface. Default true. */
  elements?: boolean;
}

const MAX_POINTS = 250_000;

/** Parameters that cut each span into equal steps, about `total` in all, and the steps in a span. */
function parameters(knots: Float64Array, spans: Int32Array[], total: number): { values: number[]; steps: number } {
  const steps = Math.max(total > 100 ? 4 : 1, Math.ceil(total / spans.length));
  checkFits("plotNurbs", "drawing this shape", steps * spans.length, MAX_POINTS);
  const values = spans.flatMap((
    [i, j],
    k,
  ) => [...spaced("plotNurbs", [knots[i], knots[j]], steps + 1).slice(k === 0 ? 0 : 1)]);
  return { values, steps };
}

/** Each run of indices along one direction of a block of points, whose first direction is fastest. */
function latticeLines(counts: readonly number[]): number[][] {
  const all = Array.from({ length: counts.reduce((product, count) => product * count) }, (_, i) => i);
  return counts.flatMap((count, d) => {
    const stride = counts.slice(0, d).reduce((product, count) => product * count, 1);
    return all.filter((i) => Math.floor(i / stride) % count === 0)
      .map((start) => Array.from({ length: count }, (_, k) => start + k * stride));
  });
}

/** A curve as one line, with its knots, and its control points. */
function curveOf(curve: Nurbs | Bspline | BezierQuad): { points: Matrix; steps: number } {
  if (curve instanceof BezierQuad) return { points: curve.points(spaced("plotNurbs", [0, 1], 101)), steps: 100 };
  const { values, steps } = curve instanceof Nurbs
    ? parameters(curve.knots(0), curve.nonZeroSpans(0), 400)
    : parameters(curve.knots, curve.elements(), 400);
  return { points: curve.points(values), steps };
}

/** Some NURBS surfaces as one set of tiles. */
function surfaceOf(sheets: Nurbs[], elements: boolean, resolution: number): Surface {
  const surface = { tables: [] as Matrix[], tiles: [] as number[][][], lines: [] as number[][][] };
  let offset = 0;
  for (const sheet of sheets) {
    const axes = [0, 1].map((d) =>
      parameters(sheet.knots(d), sheet.nonZeroSpans(d), sheet.degrees[d] === 1 ? resolution / 6 : resolution)
    );
    const [columns, rows] = axes.map(({ values }) => values.length), start = offset;
    checkFits("plotNurbs", "drawing this shape", offset += columns * rows, MAX_POINTS);
    const isDrawn = (at: number, count: number, steps: number): boolean => at % (elements ? steps : count - 1) === 0;
    surface.tables.push(sheet.pointsOnGrid(axes.map(({ values }) => values)));
    surface.tiles.push(quadsOf(columns, rows, (i, j) => start + i + columns * j));
    surface.lines.push(
      latticeLines([columns, rows])
        .filter((_, k) => k < rows ? isDrawn(k, rows, axes[1].steps) : isDrawn(k - rows, columns, axes[0].steps))
        .map((line) => line.map((i) => start + i)),
    );
  }
  return { points: Matrix.vstack(...surface.tables), tiles: surface.tiles.flat(), lines: surface.lines.flat() };
}

/**
 * A curve, surface or solid with its control points. What does not lie in one plane of constant z is drawn in 3D.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { factoryNurbs } from "@sauro/sci/geometry";
 * import { plotNurbs } from "@sauro/sci/plot";
 * assert.match(plotNurbs(factoryNurbs.curve2dCircle(0, 0, 1)).toSvg(), /control/);
 * ```
 */
export function plotNurbs(shape: Nurbs | Bspline | BezierQuad, options: PlotNurbsOptions = {}): Figure {
  const caller = "plotNurbs",
    chosen = figureOptions(caller, options, [...LINE_KEYS, ...VIEW_KEYS, "control", "elements"]);
  if (!(shape instanceof Nurbs || shape instanceof Bspline || shape instanceof BezierQuad)) {
    throw badArgument(caller, "shape", "a Nurbs, a Bspline or a BezierQuad", shape);
  }
  const { control = true, elements = true } = options, style = lineStyle(caller, options), net = shape.control;
  checkBoolean(caller, "control", control);
  checkBoolean(caller, "elements", elements);
  if (!net) throw new ArgumentError(`${caller}: the Bspline has no control points; give them with setControl`);
  const view = new View(caller, options, [net]), layers: Layer[] = [];
  if (control) {
    const counts = shape instanceof Nurbs ? shape.degrees.map((_, d) => shape.numBasis(d)) : [net.rows];
    const seen = view.project(net);
    layers.push(
      { kind: "line", ...runsOf(seen, latticeLines(counts)), color: GREY, lineWidth: 1, dashed: true },
      { kind: "points", ...seen, color: colorOf(3), marker: "square", radius: 3, opacity: 1, label: "control points" },
    );
  }
  if (shape instanceof Nurbs && shape.gnd > 1) {
    const sheets = shape.gnd === 2 ? [shape] : shape.extractSurfaces();
    const surface = surfaceOf(sheets, elements, view.isFlat ? 96 : shape.gnd === 2 ? 28 : 18),
      seen = view.project(surface.points);
    if (!view.isFlat) layers.push(painted(surface, seen, () => BODY_COLOR, 0.4));
    else {
      layers.push({ kind: "area", ...outline(seen, surface.tiles), color: BODY_COLOR, opacity: 0.7 });
      layers.push({ lineWidth: 1.5, ...style, ...runsOf(seen, surface.lines) });
    }
  } else {
    const { points, steps } = curveOf(shape), seen = view.project(points);
    const knots = runsOf(seen, [Array.from({ length: (points.rows - 1) / steps + 1 }, (_, i) => i * steps)]);
    layers.push({ ...style, ...seen });
    if (elements) {
      layers.push({
        kind: "points",
        ...knots,
        color: "#ffffff",
        outline: INK,
        radius: 2.5,
        opacity: 1,
        label: "knots",
      });
    }
  }
  return figureOf(chosen, view.panel(layers));
}
