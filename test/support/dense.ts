// Plain reference arithmetic that shares no code with the kernels, and LAPACK's test ratios.

import { Matrix } from "@sauro/sci";
import { assert } from "./assert.ts";

let seed = 0;
export const randomMatrix = (m, n, scale = 1) =>
  Matrix.random(m, n, { seed: seed++, distribution: "normal" }).mul(scale);

export function times(...factors) {
  return factors.reduce((a, b) => {
    assert.equal(a.cols, b.rows);
    const m = a.rows, k = a.cols, n = b.cols, x = a.data, y = b.data, c = new Float64Array(m * n);
    for (let i = 0; i < m; i++) {
      for (let p = 0; p < k; p++) {
        const factor = x[i * k + p];
        if (factor !== 0) { for (let j = 0; j < n; j++) c[i * n + j] += factor * y[p * n + j]; }
      }
    }
    return new Matrix(m, n, c);
  });
}

export const norm1 = (a) => a.map(Math.abs).sum(0).reduce((most, sum) => Math.max(most, sum), 0);
export const triangle = (a, uplo, diag = "N") =>
  a.map((v, i, j) => i === j ? (diag === "U" ? 1 : v) : (i < j) === (uplo === "U") ? v : 0);
export const symmetric = (n, scale = 1) => ((a) => a.add(a.transpose()))(randomMatrix(n, n, scale));
export const positiveDefinite = (n, scale = 1) =>
  symmetric(n).add(Matrix.identity(n).mul(4 * Math.sqrt(n) + 4)).mul(scale);

/** Requires ‖actual − expected‖₁ / (n·ε·norm) below 30, as LAPACK's own tests do. */
export function assertRatio(label, actual, expected, norm = norm1(expected), n = Math.max(actual.rows, actual.cols)) {
  assert.deepEqual([actual.rows, actual.cols], [expected.rows, expected.cols], label);
  const error = norm1(actual.sub(expected)), ratio = error === 0 ? 0 : error / norm / (Math.max(n, 1) * 2 ** -53);
  assert.ok(ratio < 30, `${label}: ratio ${ratio} for ${actual.rows}×${actual.cols}`);
}

export const assertOrthonormal = (label, q) =>
  assertRatio(`${label} orthogonality`, times(q.transpose(), q), Matrix.identity(q.cols), 1, q.rows);
export const assertSolves = (label, a, x, b) => assertRatio(label, times(a, x), b, norm1(a) * norm1(x));

const GUARD = -7.25e77;

/** The matrix in a buffer with padded rows. `read()` gives it back, after checking that the padding is untouched. */
export function padded(a, padding = 3) {
  const ld = a.cols + padding, data = new Float64Array(a.rows * ld + 2).fill(GUARD);
  for (let i = 0; i < a.rows; i++) data.set(a.row(i), i * ld);
  const read = () => {
    assert.ok(data.every((v, p) => (p % ld < a.cols && p < a.rows * ld) || v === GUARD), "a guard was overwritten");
    return Matrix.generate(a.rows, a.cols, (i, j) => data[i * ld + j]);
  };
  return { data, ld, read };
}

/** A one-column matrix as a BLAS vector with guards between its elements. */
export function strided(column, inc) {
  const order = (a) => inc > 0 ? a : new Matrix(a.rows, 1, a.data.toReversed());
  const { data, read } = padded(order(column), Math.abs(inc) - 1);
  return { data, inc, read: () => order(read()) };
}

/** Every way to pick one value from each list. */
export const cases = (...lists) =>
  lists.reduce((all, list) => all.flatMap((chosen) => list.map((v) => [...chosen, v])), [[]]);
