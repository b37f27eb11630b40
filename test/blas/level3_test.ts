import * as blas from "@sauro/sci/blas";
import { testOnBackends } from "../support/backends.ts";
import {
  assertRatio,
  cases,
  norm1,
  padded,
  positiveDefinite,
  randomMatrix,
  symmetric,
  times,
  triangle,
} from "../support/dense.ts";

const op = (a, trans) => trans === "N" ? a : a.transpose();
const only = (a, uplo, diag) => a.map((v, i, j) => (i === j ? diag !== "U" : (i < j) === (uplo === "U")) ? v : NaN);
const around = (...edges) => edges.flatMap((edge) => [edge - 1, edge, edge + 1]);

function checkGemm(m, n, k, transA, transB, alpha, beta, scale = 1) {
  const a = randomMatrix(m, k, scale), b = randomMatrix(k, n, scale), c = randomMatrix(m, n, scale ** 2);
  const A = padded(op(a, transA)), B = padded(op(b, transB), 1), C = padded(beta ? c : c.mul(NaN));
  blas.dgemm(transA, transB, m, n, k, alpha, A.data, A.ld, B.data, B.ld, beta, C.data, C.ld);
  assertRatio(
    `gemm ${transA}${transB} k=${k}`,
    C.read(),
    times(a, b).mul(alpha).add(c.mul(beta)),
    norm1(a) * norm1(b) + norm1(c),
    k,
  );
}

testOnBackends("dgemm around every tile and block edge", () => {
  const small = [0, 1, 2, 3, 4, 5, 6, 11];
  for (const [m, n, k, transA, transB] of cases(small, small, [0, 1, 7], ["N", "T"], ["N", "T"])) {
    checkGemm(m, n, k, transA, transB, 1, 0);
  }
  for (const [edge, transA, transB] of cases(around(32, 64, 128, 256, 1000), ["N", "T"], ["N", "T"])) {
    checkGemm(edge, 9, 6, transA, transB, -0.5, 2);
    checkGemm(7, edge, 6, transA, transB, 1, 1);
    checkGemm(7, 9, edge, transA, transB, 2, -1);
  }
  for (const scale of [1e150, 1e-150]) checkGemm(33, 21, 17, "N", "T", 1, 1, scale);
  checkGemm(140, 270, 261, "N", "N", 1, 0);
  checkGemm(20, 20, 20, "N", "N", 0, 3);
});

Deno.test("dgemm on the plain-loop path for tiny problems", () => {
  for (const [m, n, transA, transB, beta] of cases([1, 4, 7], [1, 3, 5], ["N", "T"], ["N", "T"], [0, 2])) {
    checkGemm(m, n, 5, transA, transB, 3, beta);
  }
});

testOnBackends("dsymm", () => {
  for (const [m, n, side, uplo, beta] of cases([0, 1, 6, 67], [0, 1, 9, 34], ["L", "R"], ["U", "L"], [0, 2])) {
    const a = symmetric(side === "L" ? m : n), b = randomMatrix(m, n), c = randomMatrix(m, n);
    const A = padded(only(a, uplo)), B = padded(b), C = padded(c);
    blas.dsymm(side, uplo, m, n, 3, A.data, A.ld, B.data, B.ld, beta, C.data, C.ld);
    assertRatio(
      "symm",
      C.read(),
      (side === "L" ? times(a, b) : times(b, a)).mul(3).add(c.mul(beta)),
      norm1(a) * norm1(b) + norm1(c),
    );
  }
});

testOnBackends("dsyrk and dsyr2k leave the other triangle alone", () => {
  const shapes = [...cases([0, 1, 2, 4, 5, 6, 21, 65, 131], [0, 1, 9]), [13, 260], [1003, 2]];
  for (const [[n, k], uplo, trans] of cases(shapes, ["U", "L"], ["N", "T"])) {
    const a = randomMatrix(n, k),
      b = randomMatrix(n, k),
      c = randomMatrix(n, n),
      A = padded(op(a, trans)),
      B = padded(op(b, trans));
    const expected = (term, beta) => c.add(triangle(term.mul(2).add(c.mul(beta - 1)), uplo));
    let C = padded(c);
    blas.dsyrk(uplo, trans, n, k, 2, A.data, A.ld, 0, C.data, C.ld);
    assertRatio("syrk", C.read(), expected(times(a, a.transpose()), 0), norm1(c) + norm1(a) ** 2);
    if (n > 1000) continue;
    C = padded(c);
    blas.dsyr2k(uplo, trans, n, k, 2, A.data, A.ld, B.data, B.ld, 0.5, C.data, C.ld);
    assertRatio(
      "syr2k",
      C.read(),
      expected(times(a, b.transpose()).add(times(b, a.transpose())), 0.5),
      norm1(c) + norm1(a) * norm1(b),
    );
  }
});

testOnBackends("dtrmm and dtrsm on every side, triangle and transpose", () => {
  const shapes = [...cases([0, 1, 2, 3, ...around(16, 64)], [0, 1, 9]), [41, 8], [150, 17]];
  for (
    const [[order, count], side, uplo, trans, diag] of cases(shapes, ["L", "R"], ["U", "L"], ["N", "T"], ["N", "U"])
  ) {
    const [m, n] = side === "L" ? [order, count] : [count, order];
    const a = positiveDefinite(order, 0.05), t = op(triangle(a, uplo, diag), trans), b = randomMatrix(m, n);
    const apply = (x) => side === "L" ? times(t, x) : times(x, t),
      A = padded(only(a, uplo, diag)),
      P = padded(b),
      X = padded(b);
    blas.dtrmm(side, uplo, trans, diag, m, n, 2, A.data, A.ld, P.data, P.ld);
    assertRatio(`trmm ${side}${uplo}${trans}${diag}`, P.read(), apply(b).mul(2), norm1(t) * norm1(b));
    blas.dtrsm(side, uplo, trans, diag, m, n, 2, A.data, A.ld, X.data, X.ld);
    assertRatio(`trsm ${side}${uplo}${trans}${diag}`, apply(X.read()), b.mul(2), norm1(t) * norm1(X.read()));
  }
});
