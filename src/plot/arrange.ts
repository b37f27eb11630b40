import { ArgumentError, badArgument, checkInteger, checkOptions } from "../core/mod.ts";
import { Drawing } from "./_drawing.ts";
import { figureOptions } from "./_options.ts";
import type { Figure } from "./figure.ts";

const MAX_PANELS = 100;

/** The options of {@linkcode arrange}. */
export interface ArrangeOptions {
  /** The number of panels in a row. Default 1. */
  columns?: number;
  /** The heading of the whole figure. */
  title?: string;
}

/** One figure of the panels of several, row by row. Each figure's title becomes that of its first panel. */
export function arrange(figures: readonly Figure[], options: ArrangeOptions = {}): Figure {
  if (!Array.isArray(figures)) throw badArgument("arrange", "figures", "an array of figures", figures);
  checkOptions("arrange", options, ["columns", "title"]);
  const { columns = 1 } = options, { title } = figureOptions("arrange", { title: options.title });
  checkInteger("arrange", "columns", columns, 1);
  const panels = Array.from(figures, (figure, i) => Drawing.sceneOf("arrange", `figures[${i}]`, figure))
    .flatMap(({ panels: [first, ...rest], title = first.options.title }) => [
      { ...first, options: { ...first.options, title } },
      ...rest,
    ]);
  if (panels.length === 0 || panels.length > MAX_PANELS) {
    throw new ArgumentError(`arrange: figures must have from 1 to ${MAX_PANELS} panels, but have ${panels.length}`);
  }
  return new Drawing({ panels, columns: Math.min(columns, panels.length), title });
}
