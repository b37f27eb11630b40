import { ConvergenceError, DimensionError, NotPositiveDefiniteError } from "../../src/core/mod.ts";
import { eigh, matmul, Matrix } from "../../src/linalg/mod.ts";
import { eigsh, SparseMatrix } from "../../src/sparse/mod.ts";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";
import { freeGrid, gridMatrix, mapEntries, sparseOf } from "./samples.ts";

/** The eigenvalues of a grid, from those of its sides. */
function gridSpectrum(sides, ofSide = (k, side) => 2 - 2 * Math.cos(Math.PI * (k + 1) / (side + 1))) {
  const add = (sums, side) => sums.flatMap((sum) => Array.from({ length: side }, (_, k) => sum + ofSide(k, side)));
  return sides.reduce(add, [0]);
}

/** The pairs are orthonormal eigenpairs, and as near or as large as the best of the whole spectrum. */
function assertFinds(a, options, spectrum) {
  const { count, near, mass = SparseMatrix.identity(a.rows) } = options;
  const { values, vectors } = eigsh(a, options);
  const size = Math.max(...spectrum.map(Math.abs)) || 1;
  const distance = (value) => near === undefined ? -value : Math.abs(value - near);
  const expected = Float64Array.from(spectrum, distance).sort();
  const label = `${JSON.stringify({ count, near })}: ${values}`;
  assert.deepEqual([values.length, values], [count, values.toSorted()]);
  values.map(distance).sort().forEach((value, k) => assert.ok(Math.abs(value - expected[k]) <= 1e-10 * size, label));
  const weighted = mass.multiply(vectors);
  assert.ok(a.multiply(vectors).sub(weighted.mul(values)).abs().max() <= 1e-8 * size * weighted.abs().max(), label);
  assert.ok(matmul(vectors.transpose(), weighted).sub(Matrix.identity(count)).abs().max() < 1e-12, label);
}

testOnBackends("every copy of the repeated eigenvalues of a square and a cube is found", () => {
  for (const sides of [[14, 14], [6, 6, 6]]) {
    for (const near of [undefined, 0, 1.3]) {
      for (const count of [6, 11]) assertFinds(gridMatrix(sides), { count, near }, gridSpectrum(sides));
    }
  }
});

testOnBackends("near may be an eigenvalue, also a repeated one", () => {
  const spectrum = gridSpectrum([12, 12]);
  for (const near of [spectrum[0], spectrum[1], spectrum[1] + 1e-9, 4]) {
    assertFinds(gridMatrix([12, 12]), { count: 15, near }, spectrum);
  }
  const pieces = freeGrid([10, 4], (i, j) => Math.abs(i - j) === 1 ? 1 : 0);
  const ofPiece = gridSpectrum([10], (k, side) => 2 - 2 * Math.cos(Math.PI * k / side));
  assertFinds(pieces, { count: 9, near: 0 }, [...ofPiece, ...ofPiece, ...ofPiece, ...ofPiece]);
});

testOnBackends("a string of linear elements has its known modes, in any units", () => {
  const n = 60;
  const ofMode = (k) =>
    (2 - 2 * Math.cos(Math.PI * (k + 1) / (n + 1))) / (4 + 2 * Math.cos(Math.PI * (k + 1) / (n + 1)));
  for (const [stiffness, density] of [[1, 1], [2e11, 1e-9], [1e-150, 1e100]]) {
    const mass = SparseMatrix.fromDiagonals(n, n, [[-1, 1], [0, 4], [1, 1]]).scale(density);
    const spectrum = gridSpectrum([n], ofMode).map((value) => value * stiffness / density);
    for (const near of [undefined, 0, spectrum[20] * 1.01]) {
      assertFinds(gridMatrix([n]).scale(stiffness), { count: 5, near, mass }, spectrum);
    }
  }
});

Deno.test("near may miss a repeated eigenvalue by little more than rounding", () => {
  const spectrum = gridSpectrum([12, 12]);
  for (const seed of [0, 1, 2]) {
    assertFinds(gridMatrix([12, 12]), { count: 15, near: spectrum[1] + 1e-13, seed }, spectrum);
  }
});

Deno.test("near far beyond the spectrum gives its ends, also with a lumped mass", () => {
  const spectrum = Float64Array.from(gridSpectrum([10, 10])).sort();
  for (const density of [1, 3]) {
    const mass = SparseMatrix.identity(100).scale(density);
    for (const [near, expected] of [[-1e9, spectrum.slice(0, 4)], [1e30, spectrum.slice(-4)]]) {
      const { values } = eigsh(gridMatrix([10, 10]), { count: 4, near, mass });
      values.forEach((value, k) => assert.ok(Math.abs(value * density - expected[k]) < 1e-12));
    }
  }
});

Deno.test("a tolerance near the rounding level is met", () => {
  for (const near of [undefined, 0, 1.3]) {
    assertFinds(gridMatrix([30, 21]), { count: 4, near, tolerance: 2e-14 }, gridSpectrum([30, 21]));
  }
});

testOnBackends("the lowest mode of a long beam keeps its digits, although it is 1e-14 of the highest", () => {
  const n = 8000;
  const line = gridMatrix([n]);
  const { values } = eigsh(line.multiply(line), { count: 2, near: 0 });
  values.forEach((value, k) => {
    const expected = (2 * Math.sin(Math.PI * (k + 1) / (2 * n + 2))) ** 4;
    assert.ok(Math.abs(value / expected - 1) < 1e-6, `${value} for ${expected}`);
  });
});

Deno.test("supports by huge penalties leave the low modes accurate", () => {
  const a = mapEntries(gridMatrix([52]), (value, i, j) => i === j && i % 51 === 0 ? 1e30 : value);
  const expected = gridSpectrum([50]);
  eigsh(a, { count: 4, near: 0 }).values.forEach((value, k) => assert.ok(Math.abs(value / expected[k] - 1) < 1e-11));
});

testOnBackends("random matrices, with many zero eigenvalues, agree with the dense solver", () => {
  const problems = fc.integer({ min: 1, max: 45 }).chain((n) =>
    fc.tuple(sparseOf(n, n, 2 * n), fc.integer({ min: 1, max: n }), fc.constantFrom(undefined, 0, 2, -0.7, 100))
  );
  fc.assert(fc.property(problems, ([half, count, near]) => {
    const a = half.add(half.transpose());
    assertFinds(a, { count, near }, [...eigh(a.toDense()).values]);
  }));
});

Deno.test("bad problems and unmet tolerances are refused with their cause", () => {
  const a = gridMatrix([40]);
  const indefinite = SparseMatrix.fromDiagonals(40, 40, [[-1, 1], [0, 1], [1, 1]]);
  for (const near of [undefined, 0]) {
    assert.throws(() => eigsh(a, { count: 6, near, mass: indefinite }), NotPositiveDefiniteError);
    assert.throws(() => eigsh(a, { count: 2, near, maxIterations: 3 }), ConvergenceError);
    assert.throws(() => eigsh(a, { count: 2, near, tolerance: 1e-20 }), ConvergenceError);
  }
  const mass = SparseMatrix.fromDiagonals(40, 40, [[-1, 1], [0, 4], [1, 1]]);
  assert.throws(() => eigsh(a, { count: 2, near: 1e30, mass }), ConvergenceError);
  assert.throws(() => eigsh(a, { count: 41 }), /count must be an integer from 1 to 40/);
  assert.throws(() => eigsh(a, { count: 1, mass: gridMatrix([3]) }), DimensionError);
  assert.throws(() => eigsh(gridMatrix([3], 1), { count: 1 }), /must be symmetric/);
});
