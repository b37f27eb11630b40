import { ArgumentError, DimensionError, Matrix, NotPositiveDefiniteError, SingularMatrixError } from "@sauro/sci";
import { cholesky, det, inv, logDet, lu, matmul, norm, qr, solve } from "@sauro/sci/linalg";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import {
  assertOrthonormal,
  assertRatio,
  assertSolves,
  cases,
  positiveDefinite,
  randomMatrix,
  times,
  triangle,
} from "../support/dense.ts";
import { fc } from "../support/property.ts";

testOnBackends("matmul takes tables and vectors", () => {
  const a = [[1, 2, 3], [4, 5, 6]];
  assert.deepEqual(matmul(a, [[1], [0], [2]]).toArray(), [[7], [16]]);
  assert.deepEqual(matmul(a, [1, 0, 2]), Float64Array.of(7, 16));
  assert.deepEqual(matmul([1, 1], a), Float64Array.of(5, 7, 9));
  assert.equal(matmul([1, 2], [3, 4]), 11);
  assert.deepEqual(matmul(new Matrix(2, 0), new Matrix(0, 3)), new Matrix(2, 3));
  assert.throws(
    () => matmul([[1, 2]], [[1], [2], [3]]),
    (error) => error instanceof DimensionError && /1×2.*3×1/.test(error.message),
  );
});

testOnBackends("solve, inv, lu, cholesky and qr leave small residuals and their input intact", () => {
  for (const [n, scale] of cases([0, 1, 4, 33, 100], [1, 1e150, 1e-150])) {
    const a = randomMatrix(n, n, scale),
      before = a.clone(),
      b = randomMatrix(n, 3),
      p = positiveDefinite(n, scale),
      factors = lu(a);
    assertSolves("solve", a, solve(a, b), b);
    assertSolves("vector", a, new Matrix(n, 1, solve(a, b.column(0))), b.slice(0, n, 0, 1));
    assertSolves("inv", a, inv(a), Matrix.identity(n));
    assertRatio("lu", times(factors.l, factors.u), a.selectRows(factors.permutation));
    assertSolves("lu.solve", a, factors.solve(b), b);
    assert.ok(factors.rcond > 1e-7 && factors.rcond <= 1);
    const { l, solve: solveCholesky } = cholesky(triangle(p, "L"));
    assertRatio("cholesky", times(l, l.transpose()), p);
    assertSolves("cholesky.solve", p, solveCholesky(b), b);
    assert.deepEqual(a, before);
  }
  for (const [[m, n], full] of cases([[0, 3], [3, 0], [5, 2], [2, 5], [90, 40], [40, 90]], [false, true])) {
    const a = randomMatrix(m, n), { q, r } = qr(a, { full }), { l, u, permutation } = lu(a);
    assert.equal(q.cols, full ? m : Math.min(m, n));
    assert.deepEqual(r, triangle(r, "U"));
    assertRatio("qr", times(q, r), a);
    assertOrthonormal("qr", q);
    assertRatio("lu", times(l, u), a.selectRows(permutation));
  }
});

testOnBackends("equal rows or columns are singular at any size and scale", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 90 }),
      fc.nat(),
      fc.nat(),
      fc.integer({ min: -150, max: 150 }),
      (n, p, q, power) => {
        const from = p % n, to = (from + 1 + q % (n - 1)) % n;
        const a = randomMatrix(n, n, 10 ** power).selectRows(Array.from({ length: n }, (_, i) => i === to ? from : i));
        assert.throws(() => inv(a), SingularMatrixError);
        assert.throws(() => solve(a.transpose(), a.row(0)), SingularMatrixError);
      },
    ),
  );
  assert.throws(() => solve([[1, 2, 3], [4, 5, 6], [7, 8, 9]], [1, 1, 1]), /solve: a is singular/);
  assert.throws(() => lu([[1, 2], [2, 4]]).solve([1, 1]), SingularMatrixError);
});

testOnBackends("no threshold is absolute, and units play no part", () => {
  assert.deepEqual(inv(Matrix.identity(3).mul(1e-16)).diagonal(), new Float64Array(3).fill(1e16));
  const own = Matrix.from([[1, 0, 0], [0, -1, 1], [0, 0, 1]]);
  assertRatio("own inverse", inv(own), own, 1e-300);
  const core = positiveDefinite(6), units = Matrix.diagonal([1, 1e-30, 1e30, 1e-9, 1e60, 1]), x = randomMatrix(6, 1);
  assertRatio("rows", solve(times(units, core), times(units, core, x)), x);
  assertRatio("inverse", times(inv(times(units, core)), units, core), Matrix.identity(6));
  assertRatio("columns", times(units, solve(times(core, units), times(core, x))), x);
  assert.throws(() => inv([[1e-310]]), /overflows/);
});

testOnBackends("qr of a unit column and of a zero column", () => {
  assert.equal(Math.abs(qr([[0], [0], [1]]).r.get(0, 0)), 1);
  for (const a of [new Matrix(3, 1), randomMatrix(60, 50).map((v, _, j) => j % 7 ? v : 0)]) {
    const { q, r } = qr(a);
    assertOrthonormal("q", q);
    assertRatio("qr", times(q, r), a);
  }
});

testOnBackends("det and logDet do not overflow on the way", () => {
  assert.deepEqual([det([[0, 1], [1, 0]]), det([[1, 2], [2, 4]]), det(new Matrix(0, 0))], [-1, 0, 1]);
  assert.equal(det(Matrix.diagonal([2 ** 900, 2 ** 900, 2 ** -1000, -(2 ** -790)])), -1024);
  assert.deepEqual(logDet([[0]]), { sign: 0, logAbs: -Infinity });
  const n = 60, second = Matrix.generate(n, n, (i, j) => i === j ? 2 : Math.abs(i - j) === 1 ? -1 : 0);
  assert.ok(Math.abs(det(second) - (n + 1)) < 1e-11);
  assert.equal(det(second.mul(1e200)), Infinity);
  assert.ok(Math.abs(logDet(second.mul(1e200)).logAbs / (Math.log(n + 1) + n * 200 * Math.LN10) - 1) < 1e-14);
});

Deno.test("norms of matrices and vectors", () => {
  assert.deepEqual(["fro", 1, "inf", "max"].map((kind) => norm([[1, -2, 0], [-4, 2, 12]], kind)), [13, 12, 18, 12]);
  assert.deepEqual(["fro", 1, 2, "inf"].map((kind) => norm([3, -4], kind)), [5, 7, 5, 4]);
});

Deno.test("errors name the function, the argument and the value", () => {
  assert.throws(() => solve(Matrix.identity(4), [1, 2, 3]), {
    name: "DimensionError",
    message: "solve: b has 3 rows, but a is 4×4",
  });
  assert.throws(() => inv([[1, 2]]), /must be square, but is 1×2/);
  assert.throws(() => solve([[1, 0], [NaN, 1]], [1, 1]), /NaN at row 1, column 0/);
  assert.throws(
    () => cholesky([[1, 2], [2, 1]]),
    (error) => error instanceof NotPositiveDefiniteError && /order 2/.test(error.message),
  );
  assert.throws(() => qr([[1]], { ful: true }), /unknown option "ful"/);
  assert.throws(() => qr(new Matrix(1e6, 1), { full: true }), ArgumentError);
});

testOnBackends("cholesky reads only the lower triangle, and refuses NaN and Infinity there", () => {
  for (const [n, bad] of cases([3, 70], [NaN, Infinity, -Infinity])) {
    const a = positiveDefinite(n), spoilt = (row, col) => a.map((v, i, j) => i === row && j === col ? bad : v);
    assertRatio("upper", cholesky(spoilt(0, 2)).l, cholesky(a).l);
    for (const [i, j] of [[0, 0], [2, 1], [n - 1, 0], [n - 1, n - 1]]) {
      assert.throws(() => cholesky(spoilt(i, j)), new RegExp(`at row ${i}, column ${j}$`));
    }
  }
});

testOnBackends("matmul overwrites out, unless it is also an input", () => {
  for (const [m, k, n] of [[5, 4, 3], [1, 4, 3], [5, 4, 1], [2, 0, 2]]) {
    const a = randomMatrix(m, k), b = randomMatrix(k, n), out = new Matrix(m, n).add(NaN);
    assert.equal(matmul(a, b, out), out);
    assertSolves("out", a, b, out);
  }
  const a = randomMatrix(2, 2);
  assert.throws(() => matmul(a, a, new Matrix(2, 2, a.data.subarray(0))), /must not share/);
  assert.throws(() => matmul(a, a, new Matrix(2, 3)), DimensionError);
  assert.throws(() => matmul(a, [1, 2], new Matrix(2, 1)), ArgumentError);
});
