import { ArgumentError, checkLength } from "../../core/mod.ts";
import { asMatrix, type Matrix, type MatrixLike, shapeOf } from "../../matrix/mod.ts";
import { bandOf, colorScale } from "../_bands.ts";
import { chartOf } from "../_drawing.ts";
import { CONTOUR_KEYS, figureOptions } from "../_options.ts";
import { namesRuler } from "../_rulers.ts";
import type { ContourOptions, Figure } from "../figure.ts";
import { isDrawable } from "../render/axis.ts";
import type { Ruler } from "../render/scene.ts";
import { formatCount, formatValue } from "../render/text.ts";
import { Blocks } from "./_cells.ts";
import { leftOut } from "./_sample.ts";

const MISSING_COLOR = "#b0b0b0";

/** The options of {@linkcode plotHeatMap}. */
export interface PlotHeatMapOptions extends ContourOptions {
  /** The name of each row. By default rows are numbered. */
  rowNames?: readonly string[];
  /** The name of each column. */
  columnNames?: readonly string[];
}

function rulerOf(caller: string, name: string, names: readonly string[] | undefined, count: number): Ruler {
  if (names === undefined) return { kind: "indices", count };
  const ruler = namesRuler(caller, name, names);
  checkLength(caller, name, ruler.names, count);
  return ruler;
}

/** The mean of the finite entries of each block, and how many entries are not finite. */
function blockMeans({ rows, cols, data }: Matrix, blocks: Blocks): { means: Float64Array; missing: number } {
  const sums = new Float64Array(blocks.count);
  const counts = new Float64Array(blocks.count);
  let missing = 0;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) {
      const value = data[i * cols + j];
      if (isDrawable(value)) {
        const block = blocks.indexOf(i, j);
        sums[block] += value;
        counts[block]++;
      } else missing++;
    }
  }
  return { means: sums.map((sum, block) => sum / counts[block]), missing };
}

/**
 * A matrix as coloured cells, with row 0 at the top, and with its values if there is room. Above 200 rows or columns
 * it shows the means of blocks, and says so.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { plotHeatMap } from "@sauro/sci/plot";
 * const names = ["height", "age"];
 * assert.match(plotHeatMap([[1, -0.25], [-0.25, 1]], { rowNames: names, columnNames: names }).toSvg(), />−0.25</);
 * ```
 */
export function plotHeatMap(values: MatrixLike, options: PlotHeatMapOptions = {}): Figure {
  const caller = "plotHeatMap";
  const chosen = figureOptions(caller, options, [...CONTOUR_KEYS, "rowNames", "columnNames"]);
  const matrix = asMatrix(caller, "values", values);
  if (matrix.data.length === 0) {
    throw new ArgumentError(`${caller}: values must have an entry, but is ${shapeOf(matrix)}`);
  }
  const rulers = {
    x: rulerOf(caller, "columnNames", options.columnNames, matrix.cols),
    y: rulerOf(caller, "rowNames", options.rowNames, matrix.rows),
  };
  const blocks = new Blocks(matrix);
  const { means, missing } = blockMeans(matrix, blocks);
  const { label, levels = 20 } = options;
  const { colorBar } = colorScale(caller, means, { label, levels });
  const shades = Uint8Array.from(means, (mean) => isDrawable(mean) ? 1 + bandOf(colorBar, mean) : 0);
  const wordOf = (block: number): string => shades[block] > 0 ? formatValue(means[block], 2) : "";
  const layer = blocks.layer(shades, [MISSING_COLOR, ...colorBar.colors], wordOf);
  const notes = leftOut(missing);
  if (!blocks.areEntries) {
    notes.push(`Each cell is the mean of ${formatCount(blocks.height)} × ${formatCount(blocks.width)} values.`);
  }
  const key = missing < matrix.data.length ? { colorBar } : {};
  return chartOf(caller, chosen, { layers: [layer], rulers, ...key, notes, defaults: { height: 460 } });
}
