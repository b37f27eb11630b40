import { Matrix } from "@sauro/sci";
import * as lapack from "@sauro/sci/lapack";
import { inv } from "@sauro/sci/linalg";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import {
  assertOrthonormal,
  assertRatio,
  assertSolves,
  cases,
  norm1,
  padded,
  positiveDefinite,
  randomMatrix,
  times,
  triangle,
} from "../support/dense.ts";

const ORDERS = [0, 1, 2, 3, 9, 10, 11, 19, 20, 21, 24, 25, 31, 32, 33, 40, 41, 60, 61, 63, 64, 65, 128, 141, 151];
const SQUARES = [...cases(ORDERS, [1]), ...cases([5, 70], [1e150, 1e-150])];
const SHAPES = [
  ...SQUARES.map(([n, scale]) => [n, n, scale]),
  ...[[0, 4], [1, 30], [7, 11], [10, 300], [45, 90], [161, 200]].flatMap(([m, n]) => [[m, n, 1], [n, m, 1]]),
];

testOnBackends("dgetrf reconstructs its matrix", () => {
  for (const [m, n, scale] of SHAPES) {
    const a = randomMatrix(m, n, scale), A = padded(a), k = Math.min(m, n), ipiv = new Int32Array(k);
    assert.equal(lapack.dgetrf(m, n, A.data, A.ld, ipiv), 0);
    const order = Array.from({ length: m }, (_, i) => i), l = triangle(A.read().slice(0, m, 0, k), "L", "U");
    ipiv.forEach((row, i) => [order[i], order[row - 1]] = [order[row - 1], order[i]]);
    assertRatio("LU", times(l, triangle(A.read().slice(0, k), "U")), a.selectRows(order));
    assert.ok(l.data.every((value) => Math.abs(value) <= 1));
  }
});

testOnBackends("dgesv, dgetrs and dgetri", () => {
  for (const [[n, scale], nrhs] of cases(SQUARES, [1, 5])) {
    const a = randomMatrix(n, n, scale),
      b = randomMatrix(n, nrhs),
      A = padded(a),
      X = padded(b),
      Y = padded(b),
      ipiv = new Int32Array(n);
    assert.equal(lapack.dgesv(n, nrhs, A.data, A.ld, ipiv, X.data, X.ld), 0);
    assertSolves("gesv", a, X.read(), b);
    assert.equal(lapack.dgetrs("T", n, nrhs, A.data, A.ld, ipiv, Y.data, Y.ld), 0);
    assertSolves("getrs", a.transpose(), Y.read(), b);
    assert.equal(lapack.dgetri(n, A.data, A.ld, ipiv), 0);
    assertSolves("getri", A.read(), a, Matrix.identity(n));
  }
});

testOnBackends("info reports the first zero pivot or bad minor", () => {
  for (const [n, at] of [[3, 0], [3, 2], [90, 57]]) {
    const a = randomMatrix(n, n).map((v, _, j) => j === at ? 0 : v),
      b = randomMatrix(n, 1),
      x = b.clone(),
      ipiv = new Int32Array(n);
    assert.equal(lapack.dgesv(n, 1, a.data, n, ipiv, x.data, 1), at + 1);
    assert.equal(lapack.dgetrs("N", n, 1, a.data, n, ipiv, x.data, 1), at + 1);
    assert.equal(lapack.dgetri(n, a.data, n, ipiv), at + 1);
    assert.equal(lapack.dgecon("O", n, a.data, n, 1), 0);
    assert.deepEqual(x, b);
    for (const [uplo, bad] of cases(["U", "L"], [-1, NaN])) {
      assert.equal(
        lapack.dpotrf(uplo, n, positiveDefinite(n).map((v, i, j) => i === at && j === at ? bad : v).data, n),
        at + 1,
      );
    }
  }
});

testOnBackends("dpotrf and dpotrs touch one triangle", () => {
  for (const [[n, scale], uplo] of cases(SQUARES, ["U", "L"])) {
    const a = positiveDefinite(n, scale), other = (i, j) => i !== j && (i < j) !== (uplo === "U");
    const A = padded(a.map((v, i, j) => other(i, j) ? 99 : v)), b = randomMatrix(n, 3), X = padded(b);
    assert.equal(lapack.dpotrf(uplo, n, A.data, A.ld), 0);
    const factor = triangle(A.read(), uplo), l = uplo === "L" ? factor : factor.transpose();
    assertRatio("Cholesky", times(l, l.transpose()), a);
    assert.deepEqual(A.read(), factor.map((v, i, j) => other(i, j) ? 99 : v));
    lapack.dpotrs(uplo, n, 3, A.data, A.ld, X.data, X.ld);
    assertSolves("potrs", a, X.read(), b);
  }
});

testOnBackends("dgeqrf, dorgqr and dormqr", () => {
  for (const [m, n, scale] of [...SHAPES, [6, 4, 1e-310]]) {
    const a = randomMatrix(m, n, scale), A = padded(a), k = Math.min(m, n), tau = new Float64Array(k);
    lapack.dgeqrf(m, n, A.data, A.ld, tau);
    const Q = padded(Matrix.hstack(A.read().slice(0, m, 0, k), new Matrix(m, m - k)));
    lapack.dorgqr(m, m, k, Q.data, Q.ld, tau);
    const q = Q.read();
    assertOrthonormal("Q", q);
    if (scale > 1e-300) assertRatio("QR", times(q, triangle(A.read(), "U")), a);
    // Only the largest of these take the reflectors in blocks.
    for (const [side, trans, count] of cases(["L", "R"], ["N", "T"], [2, m > 150 ? 140 : 30])) {
      const c = side === "L" ? randomMatrix(m, count) : randomMatrix(count, m),
        C = padded(c),
        op = trans === "N" ? q : q.transpose();
      lapack.dormqr(side, trans, c.rows, c.cols, k, A.data, A.ld, tau, C.data, C.ld);
      assertRatio(`ormqr ${side}${trans}`, C.read(), side === "L" ? times(op, c) : times(c, op));
    }
  }
});

testOnBackends("worked values follow LAPACK's conventions", () => {
  const lu = Matrix.from([[1, 2], [3, 4]]),
    ipiv = new Int32Array(2),
    qr = Matrix.from([[3, 1], [4, 2]]),
    tau = new Matrix(1, 2);
  lapack.dgetrf(2, 2, lu.data, 2, ipiv);
  assertRatio("LU", lu, Matrix.from([[3, 4], [1 / 3, 2 / 3]]));
  assert.deepEqual([...ipiv], [2, 2]);
  lapack.dgeqrf(2, 2, qr.data, 2, tau.data);
  assertRatio("QR", qr, Matrix.from([[-5, -2.2], [0.5, 0.4]]));
  assertRatio("tau", tau, Matrix.from([[1.6, 0]]));
});

Deno.test("dlange", () => {
  const { data, ld } = padded(Matrix.from([[1, -2, 0], [-4, 2, 12]]).mul(2 ** 600));
  assert.deepEqual(["M", "O", "I", "F"].map((kind) => Math.fround(lapack.dlange(kind, 2, 3, data, ld) / 2 ** 600)), [
    12,
    12,
    18,
    13,
  ]);
  data[0] = NaN;
  for (const kind of ["M", "O", "I", "F"]) {
    assert.deepEqual([lapack.dlange(kind, 2, 3, data, ld), lapack.dlange(kind, 0, 3, data, ld)], [NaN, 0]);
  }
});

testOnBackends("condition estimates are close to the truth, from above", () => {
  let seed = 0;
  for (const [[n, scale], kind] of cases(cases([1, 2, 12, 70], [1, 1e150, 1e-150]), ["O", "I"])) {
    const norm = (a) => norm1(kind === "O" ? a : a.transpose());
    const check = (estimate, a) => {
      const ratio = estimate * norm(a) * norm(inv(a));
      assert.ok(ratio > 0.999 && ratio < 4, `estimate / truth = ${ratio} at order ${n}`);
    };
    // Seeds of its own: about one random matrix in thousands takes this estimator, like LAPACK's, past a factor of 4.
    const unscaled = Matrix.random(n, n, { seed: seed++, distribution: "normal" }), a = unscaled.mul(scale);
    const p = times(unscaled, unscaled.transpose()).add(Matrix.identity(n)).mul(scale);
    const lu = a.clone(), factor = p.clone();
    lapack.dgetrf(n, n, lu.data, n, new Int32Array(n));
    check(lapack.dgecon(kind, n, lu.data, n, norm(a)), a);
    lapack.dpotrf("L", n, factor.data, n);
    check(lapack.dpocon("L", n, factor.data, n, norm(p)), p);
    check(lapack.dtrcon(kind, "U", "N", n, lu.data, n), triangle(lu, "U"));
    check(lapack.dtrcon(kind, "L", "U", n, lu.data, n), triangle(lu, "L", "U"));
  }
});
