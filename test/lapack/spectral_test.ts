import { ArgumentError, Matrix } from "@sauro/sci";
import * as lapack from "@sauro/sci/lapack";
import { pinv, svd } from "@sauro/sci/linalg";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import {
  assertOrthonormal,
  assertRatio,
  cases,
  norm1,
  padded,
  randomMatrix,
  symmetric,
  times,
  triangle,
} from "../support/dense.ts";
import { HARD_MATRICES } from "../support/hard_matrices.ts";
import { assertEigenpairs } from "../support/spectral.ts";

testOnBackends("dsyev reads one triangle", () => {
  for (const [n, uplo] of cases([0, 1, 5, 50], ["U", "L"])) {
    const a = symmetric(n), half = a.map((v, i, j) => i === j || (i < j) === (uplo === "U") ? v : NaN);
    const A = padded(half), B = padded(half), w = new Matrix(1, n), valuesOnly = new Matrix(1, n);
    assert.equal(lapack.dsyev("V", uplo, n, A.data, A.ld, w.data), 0);
    assertRatio("syev", times(a, A.read()), A.read().mul(w), norm1(a));
    assertOrthonormal("syev", A.read());
    lapack.dsyev("N", uplo, n, B.data, B.ld, valuesOnly.data);
    assertRatio("values", valuesOnly, w);
  }
});

testOnBackends("dgeev gives normalised left and right vectors", () => {
  const unpack = (v, wi, sign) => ({
    re: v.map((x, i, j) => wi[j] < 0 ? v.get(i, j - 1) : x),
    im: v.map((x, i, j) => sign * (wi[j] > 0 ? v.get(i, j + 1) : wi[j] < 0 ? -x : 0)),
  });
  for (
    const [name, n, [jobvl, jobvr]] of cases(["random", "sparse", "cycle", "jordan", "repeatedRotation", "huge"], [
      0,
      1,
      2,
      9,
      80,
    ], ["VV", "VN", "NV"])
  ) {
    const a = HARD_MATRICES[name](n), A = padded(a), L = padded(new Matrix(n, n)), R = padded(new Matrix(n, n), 1);
    const values = { re: new Float64Array(n), im: new Float64Array(n) };
    assert.equal(lapack.dgeev(jobvl, jobvr, n, A.data, A.ld, values.re, values.im, L.data, L.ld, R.data, R.ld), 0);
    if (jobvr === "V") assertEigenpairs(`${name} right`, a, values, unpack(R.read(), values.im, 1));
    if (jobvl === "V") assertEigenpairs(`${name} left`, a.transpose(), values, unpack(L.read(), values.im, -1));
  }
});

testOnBackends("dgesvd does every pair of jobs", () => {
  const jobs = ["A", "S", "O", "N"];
  for (const [[m, n], jobu, jobvt] of cases([[0, 0], [1, 1], [6, 4], [4, 6], [70, 30], [30, 70]], jobs, jobs)) {
    const a = randomMatrix(m, n),
      k = Math.min(m, n),
      A = padded(a),
      U = padded(new Matrix(m, m)),
      VT = padded(new Matrix(n, n)),
      s = new Matrix(1, k);
    const run = () =>
      lapack.dgesvd(jobu, jobvt, m, n, A.data, A.ld, s.data, U.data, U.ld, VT.data, VT.ld, new Float64Array(k));
    if (jobu === "O" && jobvt === "O") {
      assert.throws(run, ArgumentError);
      continue;
    }
    assert.equal(run(), 0);
    assertRatio("s", s, Matrix.from([svd(a).s]));
    const u = (jobu === "O" ? A : U).read().slice(0, m, 0, jobu === "A" ? m : k);
    const v = (jobvt === "O" ? A : VT).read().slice(0, jobvt === "A" ? n : k).transpose();
    for (const [job, vectors, matrix] of [[jobu, u, a], [jobvt, v, a.transpose()]].filter(([job]) => job !== "N")) {
      assertOrthonormal(job, vectors);
      const thin = vectors.slice(0, vectors.rows, 0, k);
      assertRatio("A·Aᵀ·u = s²·u", times(matrix, matrix.transpose(), thin), thin.mul(s).mul(s), norm1(a) ** 2);
    }
    if (jobu !== "N" && jobvt !== "N") {
      assertRatio("svd", times(u.slice(0, m, 0, k).mul(s), v.transpose().slice(0, k)), a);
    }
  }
});

testOnBackends("dgeqp3 and dgelsd reveal the rank", () => {
  for (const [m, n, r] of [[7, 4, 2], [4, 7, 4], [60, 45, 30]]) {
    const a = times(randomMatrix(m, r), randomMatrix(r, n)),
      k = Math.min(m, n),
      A = padded(a),
      jpvt = new Int32Array(n),
      tau = new Float64Array(k);
    const b = randomMatrix(Math.max(m, n), 2), B = padded(b), s = new Matrix(1, k), p = pinv(a);
    assert.deepEqual(lapack.dgelsd(m, n, 2, A.data, A.ld, B.data, B.ld, s.data, 1e-12), { info: 0, rank: r });
    assertRatio("x", B.read().slice(0, n), times(p, b.slice(0, m)), norm1(a) * norm1(p) ** 2 * norm1(b));
    assertRatio("s", s, Matrix.from([svd(a).s]));
    lapack.dgeqp3(m, n, A.data, A.ld, jpvt, tau);
    const upper = triangle(A.read().slice(0, k), "U");
    assert.equal(upper.diagonal().filter((value) => Math.abs(value) > 1e-12).length, r);
    lapack.dorgqr(m, k, k, A.data, A.ld, tau);
    assertRatio("QRP", times(A.read().slice(0, m, 0, k), upper), a.selectColumns(jpvt.map((j) => j - 1)));
  }
});
