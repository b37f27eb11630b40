// Sauro's own algorithms against the system's LAPACK, over random shapes.

import { Matrix } from "@sauro/sci";
import { cholesky, eig, eigh, logDet, lstsq, matmul, pinv, qr, solve, svd } from "@sauro/sci/linalg";
import { assert } from "../support/assert.ts";
import { onBackend } from "../support/backends.ts";
import { norm1, positiveDefinite, randomMatrix, times } from "../support/dense.ts";
import { testWithNative } from "../support/environment.ts";
import { fc } from "../support/property.ts";

const size = fc.integer({ min: 1, max: 110 });
const row = (values) => Matrix.from([values]);

/** Results that are unique, free of any choice of sign or order. */
function results({ a, b, square, definite, low }) {
  const { re, im } = eig(square).values, { x, rank, residualNorm } = lstsq(low, b);
  return {
    matmul: matmul(a.transpose(), b),
    solve: solve(definite.add(square), b),
    cholesky: cholesky(definite).l,
    logDet: row([logDet(square).logAbs, logDet(square).sign]),
    qr: qr(a).r.map(Math.abs),
    svd: row(svd(a).s),
    eigh: row(eigh(definite).values),
    eig: Matrix.from([re.toSorted(), im.toSorted()]),
    pinv: pinv(low),
    lstsq: x,
    rank: row([rank, residualNorm]),
  };
}

testWithNative("ts and wasm agree with native", () =>
  fc.assert(fc.asyncProperty(size, size, size, async (m, n, k) => {
    const inner = Math.ceil(Math.min(m, n) * k / 220);
    const inputs = {
      a: randomMatrix(m, n),
      b: randomMatrix(m, 1 + k % 4),
      square: randomMatrix(m, m),
      definite: positiveDefinite(m),
      low: times(randomMatrix(m, inner), randomMatrix(inner, n)),
    };
    const expected = await onBackend({ backend: "native" }, () => results(inputs));
    assert.equal(expected.rank.get(0, 0), inner);
    for (const backend of ["ts", "wasm"]) {
      for (const [name, actual] of Object.entries(await onBackend({ backend }, () => results(inputs)))) {
        const error = norm1(actual.sub(expected[name])) / norm1(expected[name]);
        assert.ok(error < 1e-11, `${name} on ${backend} differs by ${error}`);
      }
    }
  })));
