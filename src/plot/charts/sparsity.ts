import { ArgumentError } from "../../core/mod.ts";
import { asMatrix, type Matrix, type MatrixLike } from "../../matrix/mod.ts";
import { SparseMatrix } from "../../sparse/mod.ts";
import { chartOf } from "../_drawing.ts";
import { figureOptions } from "../_options.ts";
import type { Figure, FigureOptions } from "../figure.ts";
import { schemeColors } from "../render/palette.ts";
import { formatCount } from "../render/text.ts";
import { Blocks } from "./_cells.ts";

const SHADES = 8;

/** The entries of each block that are not zero. */
function countsOf(a: SparseMatrix | Matrix, blocks: Blocks): Float64Array {
  const counts = new Float64Array(blocks.count);
  for (let i = 0; i < a.rows; i++) {
    if (a instanceof SparseMatrix) {
      for (let k = a.rowStarts[i]; k < a.rowStarts[i + 1]; k++) {
        if (a.values[k] !== 0) counts[blocks.indexOf(i, a.columnIndices[k])]++;
      }
    } else {
      for (let j = 0; j < a.cols; j++) if (a.data[i * a.cols + j] !== 0) counts[blocks.indexOf(i, j)]++;
    }
  }
  return counts;
}

/** 0 for an empty block, and from 1 to SHADES by the logarithm of the count. */
function shadesOf(counts: Float64Array): Uint8Array {
  const most = counts.reduce((a, b) => Math.max(a, b));
  return Uint8Array.from(counts, (count) => {
    if (count === 0) return 0;
    return count === most ? SHADES : 1 + Math.round((SHADES - 1) * Math.log(count) / Math.log(most));
  });
}

/**
 * Where a sparse or dense matrix is not zero. Above 200 rows or columns it shows blocks, shaded by how many entries they
 * hold; a lone entry still shows, and the figure stays near 60 kB.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { plotSparsity } from "@sauro/sci/plot";
 * import { SparseMatrix } from "@sauro/sci/sparse";
 * assert.match(plotSparsity(SparseMatrix.identity(5000)).toSvg(), /5,000 non-zero entries/);
 * ```
 */
export function plotSparsity(a: SparseMatrix | MatrixLike, options: FigureOptions = {}): Figure {
  const caller = "plotSparsity";
  const chosen = figureOptions(caller, options);
  const matrix = a instanceof SparseMatrix ? a : asMatrix(caller, "a", a);
  const { rows, cols } = matrix;
  const shape = `${formatCount(rows)} × ${formatCount(cols)}`;
  if (rows * cols === 0) throw new ArgumentError(`${caller}: a must have a row and a column, but is ${shape}`);
  const blocks = new Blocks(matrix);
  const counts = countsOf(matrix, blocks);
  const total = counts.reduce((a, b) => a + b);
  const notes = [`${shape}, with ${formatCount(total)} non-zero ${total === 1 ? "entry" : "entries"}.`];
  if (!blocks.areEntries) {
    notes.push(`Blocks of ${formatCount(blocks.height)} × ${formatCount(blocks.width)}: darker ones hold more.`);
  }
  const blues = schemeColors("blues", Array.from({ length: SHADES }, (_, i) => 0.55 + 0.45 * i / (SHADES - 1)));
  return chartOf(caller, chosen, {
    layers: [blocks.layer(shadesOf(counts), ["#ffffff", ...blues])],
    rulers: { x: { kind: "indices", count: cols }, y: { kind: "indices", count: rows } },
    notes,
    // Square cells would leave a sliver of a long, thin matrix.
    defaults: { xLabel: "column", yLabel: "row", height: 500, equalAxes: rows <= 2 * cols && cols <= 2 * rows },
  });
}
