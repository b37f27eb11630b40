// Sparse matrices for the tests.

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
