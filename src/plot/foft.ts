import { ArgumentError, badArgument, checkBoolean, checkFits, isArrayLike } from "../core/mod.ts";
import { Foft, type OpCode, type Terms } from "../foft/mod.ts";
import { Matrix } from "../matrix/mod.ts";
import { figureOf } from "./_drawing.ts";
import { figureOptions, LINE_KEYS, lineStyle } from "./_options.ts";
import type { Figure, LineOptions, ViewOptions } from "./figure.ts";
import type { Layer } from "./render/scene.ts";
import { View, VIEW_KEYS } from "./shapes/surface.ts";

/** The options of {@linkcode plotFoft}. */
export interface PlotFoftOptions extends LineOptions, ViewOptions {
  /** Whether each term is a point that traces a curve. Default: true if every term gives 2 or 3 numbers. */
  parametric?: boolean;
  /** Combines the terms with this op, and draws the result alone. */
  op?: OpCode;
}

const MAX_VALUES = 2 ** 22, MAX_SERIES = 100, MAX_DEPTH = 16;

/** The numbers in a term's value. Null, which a nested Foft gives outside its range, leaves a gap. */
function numbersOf(value: unknown, depth: number = 0): number[] {
  if (typeof value === "number" || value === null) return [value ?? NaN];
  if (isArrayLike(value) && value.length <= MAX_SERIES && depth < MAX_DEPTH) {
    return Array.from(value).flatMap((item) => numbersOf(item, depth + 1));
  }
  throw badArgument("plotFoft", "the value of a term", `a number or a list of up to ${MAX_SERIES} numbers`, value);
}

/** A row of numbers for each t. */
function tableOf(values: unknown[]): Matrix {
  const rows = values.map((value) => numbersOf(value)),
    width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  return Matrix.generate(rows.length, width, (i, j) => rows[i][j] ?? NaN);
}

/** A Foft at each t of its range: terms that give points as curves, and any others as lines against t. */
export function plotFoft<T extends Terms>(foft: Foft<T>, options: PlotFoftOptions = {}): Figure {
  const caller = "plotFoft", chosen = figureOptions(caller, options, [...LINE_KEYS, ...VIEW_KEYS, "parametric", "op"]);
  if (!(foft instanceof Foft)) throw badArgument(caller, "foft", "a Foft", foft);
  checkFits(
    caller,
    "drawing this Foft",
    (foft.range.length - 1) * foft.segmentDivisor * (foft.terms.length || 1),
    MAX_VALUES,
  );
  const { op } = options, style = lineStyle(caller, options), times = [...foft.T()];
  const values: unknown[] = times.map((t) => op === undefined ? foft.oft(t) : foft.oftOp(t, op));
  const tables = op !== undefined || foft.terms.length === 1
    ? [tableOf(values)]
    : foft.terms.map((_, k) => tableOf(values.map((all) => (all as unknown[])[k])));
  const arePoints = tables.every(({ cols }) => cols === 2 || cols === 3), { parametric = arePoints } = options;
  checkBoolean(caller, "parametric", parametric);
  if (parametric && !arePoints) {
    throw new ArgumentError(`${caller}: parametric needs every term to give 2 or 3 numbers`);
  }
  checkFits(caller, "a line for each term", tables.reduce((sum, { cols }) => sum + cols, 0), MAX_SERIES);
  const nameOf = (k: number): string | undefined => tables.length > 1 ? `${style.label ?? "term"} ${k}` : style.label;
  if (parametric) {
    const view = new View(caller, options, tables);
    const curves = tables.map((table, k) => ({ ...style, ...view.project(table), label: nameOf(k), isData: true }));
    return figureOf(chosen, view.panel(curves));
  }
  const layers = tables.flatMap((table, k) =>
    Array.from({ length: table.cols }, (_, j): Layer => {
      const label = table.cols > 1 ? `${nameOf(k) ?? "f"}[${j}]` : nameOf(k);
      return { ...style, x: times, y: table.column(j), label, isData: true };
    })
  );
  return figureOf(chosen, { layers, defaults: { xLabel: "t", yLabel: "f(t)" } });
}
