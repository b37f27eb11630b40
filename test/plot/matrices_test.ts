import { Buffer } from "node:buffer";
import { inflateSync } from "node:zlib";
import { DimensionError, Matrix } from "@sauro/sci";
import { plotHeatMap, plotSparsity } from "@sauro/sci/plot";
import { SparseMatrix } from "@sauro/sci/sparse";
import { assert } from "../support/assert.ts";
import { marksOf, parse, textsOf } from "./svg.ts";

const middle = ([low, high]) => Math.round((low + high) / 2) + 0;
const cellsOf = (figure) => marksOf(figure).rects.map(({ x, y, fill }) => ({ row: middle(y), col: middle(x), fill }));

/** The palette index of each pixel of a figure's bitmap, by rows. */
function bitmapOf(figure) {
  const png = Buffer.from(parse(figure).querySelector("image").getAttribute("href").split(",")[1], "base64");
  const width = png.readUInt32BE(16);
  const start = png.indexOf("IDAT") + 4;
  const bytes = inflateSync(png.subarray(start, start + png.readUInt32BE(start - 8)));
  return Array.from(
    { length: png.readUInt32BE(20) },
    (_, i) => [...bytes.subarray(i * (width + 1) + 1).slice(0, width)],
  );
}

Deno.test("a heat map colours each cell by its value, writes it, and marks what is missing", () => {
  const figure = plotHeatMap([[1, 1234.4, NaN], [1234.4, 500, 1]], { rowNames: ["a", "b"] });
  const fill = (i, j) => cellsOf(figure).find(({ row, col }) => row === i && col === j).fill;
  assert.deepEqual([fill(0, 0), fill(0, 1)], [fill(1, 2), fill(1, 0)]);
  assert.equal(new Set([fill(0, 0), fill(0, 1), fill(0, 2), fill(1, 1)]).size, 4);
  for (const text of ["1,234", "1 value left out: not finite."]) assert.ok(textsOf(figure).includes(text));
  assert.throws(() => plotHeatMap([[1]], { rowNames: ["a", "b"] }), DimensionError);
  assert.throws(() => plotHeatMap(new Matrix(0, 3)), /must have an entry/);
});

Deno.test("a large heat map shows the means of blocks", () => {
  const figure = plotHeatMap(Matrix.generate(400, 3, (i, j) => j + (i % 2 ? 100 : -100)), { levels: [0.5, 1.5] });
  assert.deepEqual(bitmapOf(figure), Array(200).fill([1, 2, 3].flatMap((shade) => Array(66).fill(shade))));
  assert.ok(textsOf(figure).includes("Each cell is the mean of 2 × 1 values."));
});

Deno.test("a sparsity plot marks what is not zero, whether the matrix is sparse or dense", () => {
  const sparse = SparseMatrix.fromTriplets(3, 4, [0, 1, 2, 2], [3, 1, 0, 2], [5, 0, -1, 1e-300]);
  const figure = plotSparsity(sparse);
  assert.deepEqual(cellsOf(figure).map(({ row, col }) => [row, col]), [[2, 0], [2, 2], [0, 3]]);
  assert.ok(textsOf(figure).includes("3 × 4, with 3 non-zero entries."));
  assert.equal(plotSparsity(sparse.toDense()).toSvg(), figure.toSvg());
});

Deno.test("a million entries give a small picture in which a lone one shows", () => {
  const n = 1_000_000;
  const figure = plotSparsity(SparseMatrix.identity(n).add(SparseMatrix.fromTriplets(n, n, [7], [n - 1], [1])));
  assert.ok(figure.toSvg().length < 65_000);
  const bitmap = bitmapOf(figure);
  assert.equal(bitmap.flat().filter((shade) => shade > 0).length, 201);
  assert.ok(bitmap[0][199] > 0 && bitmap.every((row, i) => row[i] > bitmap[0][199]));
  assert.doesNotMatch(figure.toSvg(), /scale\(/);
  assert.match(figure.with({ yRange: [0, n] }).toSvg(), /scale\(1,-1\)/);
});
