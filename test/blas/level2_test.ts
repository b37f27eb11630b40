import * as blas from "@sauro/sci/blas";
import { testOnBackends } from "../support/backends.ts";
import {
  assertRatio,
  assertSolves,
  cases,
  norm1,
  padded,
  positiveDefinite,
  randomMatrix,
  strided,
  symmetric,
  times,
  triangle,
} from "../support/dense.ts";

const SIZES = [0, 1, 3, 4, 5, 37], INCREMENTS = [1, -1, 3, -2];
/** NaN wherever the routine must not look. */
const only = (a, uplo, diag) => a.map((v, i, j) => (i === j ? diag !== "U" : (i < j) === (uplo === "U")) ? v : NaN);

testOnBackends("dgemv and dger", () => {
  for (const [m, n, trans, inc, beta] of cases(SIZES, SIZES, ["N", "T"], INCREMENTS, [0, -0.5])) {
    const a = randomMatrix(m, n),
      op = trans === "T" ? a.transpose() : a,
      x = randomMatrix(op.cols, 1),
      y = randomMatrix(op.rows, 1);
    const A = padded(a), X = strided(x, inc), Y = strided(beta ? y : y.mul(NaN), -inc);
    blas.dgemv(trans, m, n, 1.5, A.data, A.ld, X.data, X.inc, beta, Y.data, Y.inc);
    assertRatio("gemv", Y.read(), times(op, x).mul(1.5).add(y.mul(beta)), norm1(op) * norm1(x) + norm1(y));
    if (trans === "T") continue;
    blas.dger(m, n, 2, strided(y, -inc).data, -inc, X.data, inc, A.data, A.ld);
    assertRatio("ger", A.read(), times(y, x.transpose()).mul(2).add(a));
  }
});

testOnBackends("dsymv, dsyr and dsyr2", () => {
  for (const [n, uplo, inc] of cases(SIZES, ["U", "L"], INCREMENTS)) {
    const a = symmetric(n), x = randomMatrix(n, 1), y = randomMatrix(n, 1), X = strided(x, inc), Y = strided(y, -inc);
    const updated = (term) => a.add(triangle(term, uplo).mul(2)), outer = times(x, y.transpose());
    let A = padded(a);
    blas.dsyr(uplo, n, 2, X.data, inc, A.data, A.ld);
    assertRatio("syr", A.read(), updated(times(x, x.transpose())));
    A = padded(a);
    blas.dsyr2(uplo, n, 2, X.data, inc, Y.data, -inc, A.data, A.ld);
    assertRatio("syr2", A.read(), updated(outer.add(outer.transpose())));
    A = padded(only(a, uplo));
    blas.dsymv(uplo, n, 2, A.data, A.ld, X.data, inc, 3, Y.data, -inc);
    assertRatio("symv", Y.read(), times(a, x).mul(2).add(y.mul(3)), norm1(a) * norm1(x) + norm1(y));
  }
});

testOnBackends("dtrmv and dtrsv", () => {
  for (const [n, uplo, trans, diag, inc] of cases(SIZES, ["U", "L"], ["N", "T", "C"], ["N", "U"], INCREMENTS)) {
    const a = positiveDefinite(n, 0.1), t = triangle(a, uplo, diag), op = trans === "N" ? t : t.transpose();
    const x = randomMatrix(n, 1),
      A = padded(only(a, uplo, diag)),
      product = strided(x, inc),
      solution = strided(x, inc);
    blas.dtrmv(uplo, trans, diag, n, A.data, A.ld, product.data, inc);
    assertSolves("trmv", op, x, product.read());
    blas.dtrsv(uplo, trans, diag, n, A.data, A.ld, solution.data, inc);
    assertSolves("trsv", op, solution.read(), x);
  }
});
