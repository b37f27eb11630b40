import { Matrix, solveBanded, solveTriangular } from "@sauro/sci/linalg";
import { assertClose } from "@sauro/sci/check";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { assertSolves, positiveDefinite, randomMatrix, times, triangle } from "../support/dense.ts";
import { fc } from "../support/property.ts";

testOnBackends("solveTriangular solves with either triangle, its transpose, or a unit diagonal", () => {
  for (const [n, count] of [[0, 2], [1, 1], [7, 1], [70, 3]]) {
    const a = positiveDefinite(n, 0.1).add(randomMatrix(n, n, 0.1));
    const b = randomMatrix(n, count);
    for (const uplo of ["L", "U"]) {
      const lower = uplo === "L";
      const t = triangle(a, uplo);
      assertSolves("found", t, solveTriangular(t, b), b);
      assertSolves("transposed", t.transpose(), solveTriangular(a, b, { lower, transpose: true }), b);
      assertSolves("unit", triangle(a, uplo, "U"), solveTriangular(a, b, { lower, unitDiagonal: true }), b);
    }
  }
});

Deno.test("solveTriangular never guesses a triangle, and changes no input", () => {
  assert.throws(() => solveTriangular([[1, 2], [3, 4]], [1, 1]), /not triangular.*lower: true or false/);
  assert.throws(() => solveTriangular([[1, 2], [0, 0]], [1, 1]), { name: "SingularMatrixError", message: /row 1/ });
  assert.throws(() => solveTriangular([[1e-300]], [1e300]), /overflows/);
  const b = Float64Array.of(2, 9);
  assert.deepEqual([...solveTriangular(Matrix.from([[2, 0], [1, 4]]), b), ...b], [1, 2, 2, 9]);
});

const bands = fc.record({
  n: fc.integer({ min: 4, max: 40 }),
  lower: fc.integer({ min: 0, max: 3 }),
  upper: fc.integer({ min: 0, max: 3 }),
  decades: fc.constantFrom(0, 8),
  seed: fc.nat(),
});

/** A band of integers from 1 to 9 in size, and units for its rows and columns. */
function bandAndUnits({ n, lower, upper, decades, seed }) {
  const a = Matrix.random(n, n, { seed }).map((u, i, j) =>
    i - j > lower || j - i > upper ? 0 : Math.floor(18 * u) - 9 || 9
  );
  const units = Matrix.random(2, n, { seed: seed + 1 }).map((u) => 10 ** (decades * (2 * u - 1)));
  return { a, rowUnits: new Matrix(n, 1, units.row(0)), columnUnits: units.row(1) };
}

const diagonalsOf = (a) =>
  [-3, -2, -1, 0, 1, 2, 3].map((offset) => {
    return [offset, a.slice(Math.max(0, -offset), a.rows, Math.max(0, offset)).diagonal()];
  });

testOnBackends("solveBanded satisfies each equation to rounding, in any units", () => {
  fc.assert(fc.property(bands, fc.constantFrom(0.37, 100), (band, shift) => {
    const { a, rowUnits, columnUnits } = bandAndUnits(band);
    const scaled = a.add(Matrix.identity(a.rows).mul(shift)).mul(rowUnits).mul(columnUnits);
    const b = times(scaled, Matrix.random(a.rows, 2).add(1).div(new Matrix(a.rows, 1, columnUnits)));
    const x = solveBanded(diagonalsOf(scaled), b);
    assert.ok(times(scaled, x).sub(b).abs().div(times(scaled.abs(), x.abs())).max() < 1e-14);
  }));
});

testOnBackends("solveBanded refuses a singular band, in any units and transposed", () => {
  fc.assert(fc.property(bands, (band) => {
    const { a, rowUnits, columnUnits } = bandAndUnits(band);
    const singular = a.sub(Matrix.diagonal(a.sum(1))).mul(rowUnits).mul(columnUnits);
    for (const matrix of [singular, singular.transpose()]) {
      assert.throws(() => solveBanded(diagonalsOf(matrix), columnUnits), { name: "SingularMatrixError" });
    }
  }));
});

Deno.test("solveBanded refuses a product of triangular bands with one zero pivot, in extreme units", () => {
  for (const seed of [25, 261, 341, 561, 1188, 1449, 2471, 2831]) {
    const n = 4 + seed % 60;
    const band = (k, lower, upper) => bandAndUnits({ n, lower, upper, decades: 0, seed: 3 * seed + k }).a;
    const lower = band(0, 1 + seed % 3, 0);
    const upper = band(1, 0, 1 + (seed >> 2) % 3);
    upper.set(7 * seed % n, 7 * seed % n, 0);
    const product = seed % 2 === 1 ? times(lower, upper) : times(upper, lower);
    for (const decades of [8, 30]) {
      const units = Matrix.random(2, n, { seed: 3 * seed + 2 }).map((u) => 10 ** (decades * (2 * u - 1)));
      const singular = product.mul(units.row(0)).mul(new Matrix(n, 1, units.row(1)));
      assert.throws(() => solveBanded(diagonalsOf(singular), units.row(1)), { name: "SingularMatrixError" });
    }
  }
});

Deno.test("solveBanded solves a long, ill-conditioned chain, pivots, and names what is wrong", () => {
  const n = 20_000;
  const x = solveBanded([[-1, -1], [0, 2], [1, -1]], new Float64Array(n).fill(2));
  assertClose(x, x.map((_, i) => (i + 1) * (n - i)), 0, { relative: 1e-9 });
  assert.deepEqual([...solveBanded([[-1, 1], [1, 2]], [6, 5])], [5, 3]);
  assert.deepEqual([...solveBanded([[0, 1]], []), ...solveBanded([[-1, 1], [0, 4], [1, 1]], [2])], [0.5]);
  assert.deepEqual([...solveBanded([[0, 1], [1, -1]], [0, 0, 0])], [0, 0, 0]);
  assert.throws(() => solveBanded([[0, 1], [1, [1, 1]]], [1, 1]), /diagonal 1 has length 2, but must have length 1/);
  assert.throws(() => solveBanded([[0, NaN]], [1]), /diagonal 0 must be a finite number/);
  assert.throws(() => solveBanded([[1, 2, 3]], [1]), /a pair \[offset, values\]/);
});
