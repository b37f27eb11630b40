// The verdict on singularity, and the rank that lstsq finds: neither may depend on units, on transposing, or on the backend.

import { Matrix, SingularMatrixError } from "@sauro/sci";
import { cholesky, inv, lstsq, lu, matmul, norm, pinv, solve } from "@sauro/sci/linalg";
import { Random } from "../../src/core/mod.ts";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";

const hilbert = (n) => Matrix.generate(n, n, (i, j) => 1 / (i + j + 1));
const ones = (n) => new Float64Array(n).fill(1);
const normal = (rows, cols, seed) => Matrix.random(rows, cols, { distribution: "normal", seed });
const integers = (rows, cols, random, reach) =>
  Matrix.generate(rows, cols, () => random.integer(2 * reach + 1) - reach);
const units = (n, random, decades) => ones(n).map(() => 10 ** (decades * (2 * random.uniform() - 1)));
const rescale = (a, rows, columns) => a.map((value, i, j) => rows[i] * value * columns[j]);

function isRefused(a) {
  try {
    solve(a, ones(a.rows));
    return false;
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
    return true;
  }
}

/** The verdicts on A, on Aᵀ, and on both in other units. */
function verdicts(a, random, decades = 30) {
  const scaled = rescale(a, units(a.rows, random, decades), units(a.rows, random, decades));
  return [a, a.transpose(), scaled, scaled.transpose()].map(isRefused);
}

/** The largest residual, each beside the terms of its own equation. */
function backwardError(a, x, b) {
  const sizes = matmul(a.map(Math.abs), x.map(Math.abs));
  return Math.max(...matmul(a, x).map((value, i) => Math.abs(value - b[i]) / (sizes[i] + Math.abs(b[i]))));
}

function laplacian(n, random, density) {
  const a = new Matrix(n, n);
  for (let i = 1; i < n; i++) {
    for (let j = 0; j < i; j++) {
      const weight = j === i - 1 || random.uniform() < density ? 1 + random.integer(9) : 0;
      for (const [row, col] of [[i, j], [j, i]]) {
        a.set(row, col, -weight);
        a.set(row, row, a.get(row, row) + weight);
      }
    }
  }
  return a;
}

const unitTriangle = (n, random) => integers(n, n, random, 1).map((value, i, j) => i === j ? 1 : (i > j) * value);

const SINGULAR = {
  complete: (n) => Matrix.generate(n, n, (i, j) => (i === j) * n - 1),
  path: (n, random) => laplacian(n, random, 0),
  sparseGraph: (n, random) => laplacian(n, random, 0.05),
  denseGraph: (n, random) => laplacian(n, random, 0.7),
  oneShort: (n, random) => matmul(integers(n, n - 1, random, 9), integers(n - 1, n, random, 9)),
  lowRank: (n, random) => matmul(integers(n, n >> 1, random, 3), integers(n >> 1, n, random, 3)),
  // Its null vectors are graded, so no pivot need be small.
  graded: (n, random) =>
    matmul(unitTriangle(n, random).mul(ones(n).fill(0, n - 1)), unitTriangle(n, random).transpose()),
};

const REGULAR = {
  dense: (n, seed) => normal(n, n, seed),
  triangular: (n, seed) => normal(n, n, seed).map((value, i, j) => (i >= j) * value),
  nearlyTriangular: (n, seed) => normal(n, n, seed).map((value, i, j) => i >= j ? value : 1e-90 * value),
  secondDifference: (n) => Matrix.generate(n, n, (i, j) => [2, -1][Math.abs(i - j)] ?? 0),
  grounded: (n, seed) => laplacian(n, new Random("test", seed), 0.1).map((value, i, j) => i + j ? value : value + 1e-6),
  penalty: (n, seed) => laplacian(n, new Random("test", seed), 0.1).map((value, i, j) => i + j ? value : 1e30),
  // Equilibrating its rows and columns leaves it as it is (Hamming, 1971).
  arrow: (n, seed) => normal(n, n, seed).map((value, i, j) => i * j ? 1e-25 * value : value),
};

const problems = (kinds, largest) =>
  fc.record({ kind: fc.constantFrom(...Object.keys(kinds)), n: fc.integer({ min: 2, max: largest }), seed: fc.nat() });
const RUNS = { numRuns: Number(Deno.env.get("SAURO_PROPERTY_RUNS") ?? 25) };

testOnBackends("exactly singular integer matrices are refused, in any units and transposed", () => {
  assert.ok([50, 200].map(SINGULAR.complete).every(isRefused));
  assert.throws(() => inv(SINGULAR.complete(50)), SingularMatrixError);
  fc.assert(
    fc.property(problems(SINGULAR, 200), ({ kind, n, seed }) => {
      const random = new Random("test", seed);
      assert.deepEqual(verdicts(SINGULAR[kind](n, random), random), [true, true, true, true]);
    }),
    RUNS,
  );
});

testOnBackends("regular matrices are accepted, in any units and transposed", () => {
  fc.assert(
    fc.property(problems(REGULAR, 90), ({ kind, n, seed }) => {
      assert.deepEqual(verdicts(REGULAR[kind](n, seed), new Random("test", seed)), [false, false, false, false]);
    }),
    RUNS,
  );
});

testOnBackends("a system in other units has the same solution", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 60 }), fc.nat(), (n, seed) => {
      const random = new Random("test", seed);
      const a = normal(n, n, seed).add(Matrix.identity(n).mul(n + 6));
      const [rows, columns] = [units(n, random, 100), units(n, random, 100)];
      const x = solve(rescale(a, rows, columns), matmul(a, ones(n)).map((value, i) => value * rows[i]));
      assert.ok(x.every((value, j) => Math.abs(value * columns[j] - 1) < 1e-13));
    }),
    RUNS,
  );
});

testOnBackends("Vandermonde and Hilbert matrices solve for as long as a digit can be sure", () => {
  const vandermonde = Matrix.generate(8, 8, (i, j) => (1 + 100 * i) ** j);
  for (const a of [vandermonde, vandermonde.transpose(), hilbert(8), hilbert(11)]) {
    const b = ones(a.rows).map((_, i) => i % 3 + 1);
    assert.ok(backwardError(a, solve(a, b), b) < 4 * Number.EPSILON);
    assert.deepEqual(verdicts(a, new Random("test", 1)), [false, false, false, false]);
  }
  assert.deepEqual(verdicts(hilbert(14), new Random("test", 1)), [true, true, true, true]);
  assert.ok(isRefused(Matrix.from([[0.1, 0.2, 0.3], [0.4, 0.5, 0.6], [0.7, 0.8, 0.9]])));
  assert.deepEqual([...solve(Matrix.diagonal([2 ** -900, 2 ** 900]), [1, 1])], [2 ** 900, 2 ** -900]);
});

testOnBackends("cholesky's rcond is near the true one at any scale, and shows a singular matrix", () => {
  for (const a of [hilbert(3), hilbert(8).mul(1e300), REGULAR.secondDifference(70).mul(1e-290)]) {
    const unit = a.div(norm(a, "max"));
    const ratio = cholesky(a).rcond * norm(unit, 1) * norm(inv(unit), 1);
    assert.ok(ratio > 0.999 && ratio < 3, `${ratio}`);
  }
  assert.ok(Math.abs(cholesky(hilbert(5)).rcond / lu(hilbert(5)).rcond - 1) < 1e-9);
  assert.ok(cholesky([[1, 1], [1, 1 + Number.EPSILON]]).rcond < 1e-16);
  assert.equal(cholesky(new Matrix(0, 0)).rcond, 1);
});

const DAYS = ones(365).map((_, k) => k);
const TIMESTAMPS = DAYS.map((k) => 1.76e12 + 864e5 * k);

testOnBackends("lstsq keeps a column of timestamps beside a constant, unless given a tolerance", () => {
  const a = Matrix.fromColumns([ones(365), TIMESTAMPS]);
  const { x, rank } = lstsq(a, DAYS);
  assert.equal(rank, 2);
  assert.ok(Math.abs(x[1] * 864e5 - 1) < 1e-13);
  assert.equal(lstsq(a, DAYS, { tolerance: 1e-13 }).rank, 1);

  // The shortest solution shares the slope between equal columns, and between the two of a wide matrix.
  const repeated = Matrix.fromColumns([ones(365), TIMESTAMPS, TIMESTAMPS]);
  for (const rows of [365, 2]) {
    const fit = lstsq(repeated.slice(0, rows), DAYS.slice(0, rows));
    assert.equal(fit.rank, 2);
    assert.ok([1, 2].every((j) => Math.abs(fit.x[j] * 2 * 864e5 - 1) < 1e-9), `${fit.x}`);
  }
});

testOnBackends("the units of the columns change neither lstsq's rank nor its fit, and x is the shortest", () => {
  const size = fc.integer({ min: 1, max: 30 });
  fc.assert(
    fc.property(size, size, size, fc.nat(), (m, n, inner, seed) => {
      const random = new Random("test", seed);
      const a = matmul(normal(m, inner, seed), normal(inner, n, seed + 1));
      const b = normal(m, 1, seed + 2).data;
      const fitted = matmul(a, matmul(pinv(a), b));
      const distance = (x, y) => norm(x.map((value, i) => value - y[i])) / norm(y);

      const scaled = a.mul(units(n, random, 40));
      const { x, rank } = lstsq(scaled, b);
      assert.equal(rank, Math.min(m, n, inner));
      assert.ok(distance(matmul(scaled, x), fitted) < 1e-9);

      const mild = a.mul(units(n, random, 1));
      assert.ok(distance(lstsq(mild, b).x, matmul(pinv(mild), b)) < 1e-8);
    }),
    RUNS,
  );
});

testOnBackends("lstsq solves a consistent system whose large columns depend on each other", () => {
  const example = [
    [-7e8, 9e8, -4e-8, 0, -5e8, 2e8],
    [7e8, 3e8, 6e-8, -1e-8, -5e8, 1e9],
    [5e8, 8e8, -3e-8, 4e-8, -5e8, 1.3e9],
    [-4e8, 4e8, -1e-8, 7e-8, 9e8, 0],
  ];
  assert.ok(lstsq(example, [-5, 20, 22, 15]).residualNorm < 1e-12);
  const size = fc.integer({ min: 3, max: 30 });
  fc.assert(
    fc.property(size, size, fc.constantFrom(4, 16, 100), fc.nat(), (m, n, decades, seed) => {
      const random = new Random("test", seed);
      const free = normal(m, n, seed);
      const sums = free.slice(0, m, 0, n >> 1).add(free.slice(0, m, 1, (n >> 1) + 1));
      const core = Matrix.hstack(free, sums);
      const b = matmul(core, ones(core.cols));
      const { rank, residualNorm } = lstsq(core.mul(units(core.cols, random, decades)), b);
      assert.equal(rank, Math.min(m, n));
      assert.ok(residualNorm < 1e-9 * norm(b), `${residualNorm}`);
    }),
    RUNS,
  );
});
