import {
  ArgumentError,
  ConvergenceError,
  DimensionError,
  NotPositiveDefiniteError,
  SingularMatrixError,
} from "../../src/core/mod.ts";
import { readSparseMatrixMarket } from "../../src/io/mod.ts";
import { Matrix, solve as solveDense } from "../../src/linalg/mod.ts";
import { cholesky, lu, solve, SparseMatrix } from "../../src/sparse/mod.ts";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { dataPath } from "../support/environment.ts";
import { fc } from "../support/property.ts";
import { backwardErrors, freeGrid, gridMatrix, mapEntries, randomVector, sparseOf } from "./samples.ts";

const ORDERINGS = ["auto", "minimumDegree", "nestedDissection", "natural"];

function assertSolves(a, solver = (b) => solve(a, b), label = "") {
  const b = a.multiply(randomVector(a.rows));
  const { normwise, componentwise } = backwardErrors(a, solver(b), b);
  assert.ok(normwise < 1e-14 && componentwise < 1e-14, `${label}: ${normwise}, ${componentwise}`);
}

/** The same equations, with each row and each unknown in a unit of its own. */
function inUnits(a, decades, seed) {
  const [rows, columns] = [0, 1].map((k) => randomVector(a.rows, 2 * seed + k).map((u) => 10 ** (decades * u)));
  const scaled = mapEntries(a, (value, i, j) => rows[i] * value * columns[j]);
  return { scaled, x: randomVector(a.rows).map((value, j) => value / columns[j]) };
}

/** Whether an integer matrix is singular, by Bareiss's exact elimination. */
function isSingular(a) {
  const rows = a.toDense().toArray().map((row) => row.map(BigInt));
  let divisor = 1n;
  for (let k = 0; k < a.rows; k++) {
    const found = rows.findIndex((row) => row[k] !== 0n);
    if (found < 0) return true;
    const [pivot] = rows.splice(found, 1);
    rows.forEach((row, i) => rows[i] = row.map((value, j) => (value * pivot[k] - row[k] * pivot[j]) / divisor));
    divisor = pivot[k];
  }
  return false;
}

const REGULAR = [
  ...["bcsstk13", "bp_1200", "cryg2500", "hangGlider_2", "rajat19"].map((name) => `sparse/${name}`),
  ...["can___24", "hilbert_real_symmetric_array_10", "lund_a", "olm500", "plskz362", "west0067", "west0479"]
    .map((name) => `matrices/${name}`),
];
const read = (name) => readSparseMatrixMarket(dataPath(`${name}.mtx`));

testOnBackends("the regular reference matrices are solved, in any units, and the singular ones refused", async () => {
  for (const name of REGULAR) {
    const a = await read(name);
    assertSolves(a, undefined, name);
    if (name.endsWith("bcsstk13")) continue;
    const { scaled, x } = inUnits(a, 30, 1);
    const b = scaled.multiply(x);
    assert.ok(backwardErrors(scaled, solve(scaled, b), b).componentwise < 1e-14, name);
  }
  for (const name of ["sparse/bcspwr10", "matrices/Ragusa16"]) {
    const a = await read(name);
    assert.throws(() => solve(a, randomVector(a.rows)), SingularMatrixError);
    assert.throws(() => lu(inUnits(a, 30, 1).scaled), SingularMatrixError);
  }
}, { data: true });

testOnBackends("small integer matrices get the exact verdict in any units, and the dense solution", () => {
  const matrices = fc.integer({ min: 0, max: 14 }).chain((n) => fc.tuple(sparseOf(n, n, 8 * n), fc.boolean()))
    .map(([a, isSymmetric]) => isSymmetric ? a.add(a.transpose()) : a);
  const verdicts = new Set();
  fc.assert(
    fc.property(matrices, fc.constantFrom(...ORDERINGS), fc.nat(99), (a, ordering, seed) => {
      const b = randomVector(a.rows, seed);
      const { scaled, x } = inUnits(a, 100, seed);
      verdicts.add(isSingular(a));
      if (isSingular(a)) {
        assert.throws(() => solve(a, b, { ordering }), SingularMatrixError);
        assert.throws(() => lu(scaled, { ordering }), SingularMatrixError);
        return;
      }
      const expected = solveDense(a.toDense(), b);
      const size = Math.hypot(...expected);
      solve(a, b, { ordering }).forEach((value, i) => assert.ok(Math.abs(value - expected[i]) <= 1e-10 * size));
      lu(scaled, { ordering }).solve(scaled.multiply(x)).forEach((value, i) =>
        assert.ok(Math.abs(value / x[i] - 1) < 1e-7)
      );
    }),
    { numRuns: 300 },
  );
  assert.equal(verdicts.size, 2);
});

testOnBackends("every ordering solves grids, by both methods", () => {
  for (const ordering of ORDERINGS) {
    for (const sides of [[1], [300], [40, 30], [9, 8, 9]]) {
      const symmetric = gridMatrix(sides);
      const windy = gridMatrix(sides, 3);
      assertSolves(symmetric, cholesky(symmetric, { ordering }).solve, `${ordering} ${sides}`);
      assertSolves(windy, lu(windy, { ordering }).solve, `${ordering} ${sides}`);
    }
  }
});

testOnBackends("pivots are delayed where the diagonal is zero or tiny", () => {
  for (const diagonal of [0, 1e-13]) {
    const a = mapEntries(gridMatrix([24, 24]), (_, i, j) => i === j ? diagonal : 2 + Math.sin(i + 2 * j));
    assertSolves(a);
  }
  // No front but the last has a pivot, so that one outgrows the first workspace.
  const n = 60;
  const dense = Matrix.random(n, n, { seed: 1 });
  const saddle = Matrix.generate(2 * n, 2 * n, (i, j) => (i < n) === (j < n) ? 0 : dense.get(i % n, j % n));
  assertSolves(SparseMatrix.fromDense(saddle));
});

testOnBackends("a free structure is singular whatever the sign of its last pivot, and a weak support is enough", () => {
  for (const sides of [[2], [3], [7], [500], [4, 4], [9, 7], [30, 30], [6, 6, 6]]) {
    for (const a of [freeGrid(sides), freeGrid(sides, () => 1), freeGrid(sides, () => 0.1)]) {
      assert.throws(() => cholesky(a), NotPositiveDefiniteError);
      assert.throws(() => solve(a, new Float64Array(a.rows)), SingularMatrixError);
      const supported = a.add(SparseMatrix.identity(a.rows).scale(1e-12));
      assertSolves(supported, cholesky(supported).solve);
    }
  }
});

testOnBackends("Hilbert matrices turn singular at the same order in any units", () => {
  const hilbert = (n) => SparseMatrix.fromDense(Matrix.generate(n, n, (i, j) => 1 / (i + j + 1)));
  for (const decades of [0, 5, 100]) {
    assert.equal(lu(inUnits(hilbert(11), decades, 3).scaled).entries, 121);
    assert.throws(() => lu(inUnits(hilbert(12), decades, 3).scaled), SingularMatrixError);
  }
  assert.throws(() => cholesky(hilbert(12)), NotPositiveDefiniteError);
});

Deno.test("units do not make a large grid singular, with a one-sided flow or with entries that are only noise", () => {
  const grid = gridMatrix([70, 70], 0.3);
  const noise = randomVector(grid.rows - 71).map((value) => value > 0.4 ? 1e-17 * value : 0);
  const noisy = grid.add(SparseMatrix.fromDiagonals(grid.rows, grid.rows, [[71, noise]]));
  const upwind = mapEntries(grid, (value, i, j) => j > i ? 1e-9 * value : value);
  for (const a of [grid, noisy, upwind, gridMatrix([3000], 3)]) {
    const { scaled, x } = inUnits(a, 100, 2);
    const b = scaled.multiply(x);
    assert.ok(backwardErrors(scaled, solve(scaled, b), b).componentwise < 1e-14);
  }
});

Deno.test("a solution that the growth of the factors spoils is not returned", () => {
  const n = 300;
  const below = (i, j) => i > j ? -1 : 0;
  const a = SparseMatrix.fromDense(Matrix.generate(n, n, (i, j) => i === j || j === n - 1 ? 1 : below(i, j)));
  assert.throws(() => solve(a, a.multiply(randomVector(n))), ConvergenceError);
});

Deno.test("a shuffled triangle makes no fill, and is regular however large its inverse", () => {
  const n = 200;
  const triangle = SparseMatrix.fromDiagonals(n, n, [[0, 1], [1, -2], [17, 1], [60, 3]]);
  const a = triangle.selectRows(Array.from({ length: n }, (_, i) => 37 * i % n));
  assert.equal(lu(a).entries, a.values.length);
  assertSolves(a);
});

Deno.test("entries at the ends of the range are solved for", () => {
  for (const size of [1e-300, 1e300]) {
    for (const wind of [0, 3]) assertSolves(gridMatrix([6, 6], wind).scale(size));
  }
  assert.throws(() => solve(SparseMatrix.identity(1).scale(1e-300), [1e300]), /overflows/);
});

testOnBackends("factors take many sides, outlive changes to the matrix, and refactor any values or pattern", () => {
  for (const [factorise, wind] of [[cholesky, 0], [lu, 0.5]]) {
    const a = gridMatrix([8, 7], wind);
    const factors = factorise(a);
    const sides = Matrix.random(a.rows, 3);
    const expected = solveDense(a.toDense(), sides);
    const others = [mapEntries(a, (value, i, j) => i === j ? value + i : value), gridMatrix([5, 4, 3], wind)];
    if (factorise === lu) others.push(mapEntries(a, (value, i, j) => i === j ? 0 : value));
    assert.throws(
      () => factors.refactor(a.scale(0)),
      factorise === lu ? SingularMatrixError : NotPositiveDefiniteError,
    );
    for (const other of others) assertSolves(other, factors.refactor(other).solve);
    a.values.fill(NaN);
    assert.ok(factors.solve(sides).sub(expected).abs().max() < 1e-13);
  }
});

Deno.test("bad systems are refused with their cause", () => {
  const indefinite = SparseMatrix.fromDense([[1, 2], [2, 1]]);
  assert.throws(() => cholesky(indefinite), NotPositiveDefiniteError);
  assertSolves(indefinite);
  assert.throws(() => cholesky(SparseMatrix.fromDense([[2, 0], [1, 2]])), /has 1 at row 1, column 0 and 0 at row 0/);
  assert.throws(() => lu(SparseMatrix.fromDense([[1, 0], [NaN, 1]])), /has NaN at row 1, column 0/);
  assert.throws(() => lu(SparseMatrix.fromDense([[1, 2]])), DimensionError);
  assert.throws(() => solve(indefinite, [1]), DimensionError);
  assert.throws(() => solve([[1]], [1]), /a must be a SparseMatrix/);
  assert.throws(() => lu(indefinite, { ordering: "best" }), ArgumentError);
});
