// Sparse matrices for the tests.

import { Matrix } from "../../src/linalg/mod.ts";
import { SparseMatrix } from "../../src/sparse/mod.ts";
import { fc } from "../support/property.ts";

/** Small integer matrices with empty rows, repeats and explicit zeros. */
export function sparseOf(rows, cols, maxLength = 3 * (rows + cols)) {
  if (rows * cols === 0) return fc.constant(SparseMatrix.fromTriplets(rows, cols, [], [], []));
  const entry = fc.tuple(fc.nat(rows - 1), fc.nat(cols - 1), fc.integer({ min: -4, max: 4 }));
  return fc.array(entry, { maxLength, size: "max" }).map((entries) =>
    SparseMatrix.fromTriplets(rows, cols, ...[0, 1, 2].map((k) => entries.map((entry) => entry[k])))
  );
}

/** The Laplacian on a grid with these sides and fixed boundaries, plus central differences of a wind along each axis. */
export function gridMatrix(sides, wind = 0) {
  const n = sides.reduce((product, side) => product * side, 1);
  const diagonals = [[0, 2 * sides.length]];
  let stride = 1;
  for (const side of sides) {
    const step = stride;
    const linked = (value) =>
      Float64Array.from({ length: n - step }, (_, k) => Math.floor(k / step) % side === side - 1 ? 0 : value);
    diagonals.push([step, linked(wind - 1)], [-step, linked(-wind - 1)]);
    stride *= side;
  }
  const { i, j, values } = SparseMatrix.fromDiagonals(n, n, diagonals).toTriplets();
  const isStored = (_, p) => values[p] !== 0;
  return SparseMatrix.fromTriplets(n, n, i.filter(isStored), j.filter(isStored), values.filter(isStored));
}

/** Seeded numbers between −1 and 1. */
export function randomVector(length, seed = 0) {
  return Matrix.random(length, 1, { seed }).data.map((value) => 2 * value - 1);
}

/** The matrix with `change(value, i, j)` in place of each entry. */
export function mapEntries(a, change) {
  const { i, j, values } = a.toTriplets();
  return SparseMatrix.fromTriplets(a.rows, a.cols, i, j, values.map((value, p) => change(value, i[p], j[p])));
}

/** The Laplacian of a grid with free boundaries and uneven links: singular, but for the rounding of its diagonal. */
export function freeGrid(sides, weight = (i, j) => 1 + Math.sin(i + j) / 2) {
  const links = mapEntries(gridMatrix(sides), (_, i, j) => i === j ? 0 : weight(i, j));
  const degrees = links.multiply(new Float64Array(links.rows).fill(1));
  return SparseMatrix.fromDiagonals(links.rows, links.rows, [[0, degrees]]).sub(links);
}

const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** The normwise backward error of a solution, and the componentwise one, which units do not affect. */
export function backwardErrors(a, x, b) {
  const magnitudes = mapEntries(a, Math.abs);
  const residual = a.multiply(x).map((value, i) => value - b[i]);
  const norm = largest(magnitudes.multiply(x.map(() => 1)));
  const sizes = magnitudes.multiply(x.map(Math.abs));
  return {
    normwise: largest(residual) && largest(residual) / (norm * largest(x) + largest(b)),
    componentwise: largest(residual.map((value, i) => value && value / (sizes[i] + Math.abs(b[i])))),
  };
}
