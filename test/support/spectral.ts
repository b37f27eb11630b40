// Residual and orthogonality checks for each spectral decomposition.

import { Matrix } from "@sauro/sci";
import { eig, eigh, pivotedQr, svd } from "@sauro/sci/linalg";
import { assert } from "./assert.ts";
import { assertOrthonormal, assertRatio, norm1, times } from "./dense.ts";

const column = (values) => new Matrix(values.length, 1, values);
const ascends = (values) => values.every((value, i) => i === 0 || values[i - 1] <= value);

export const symmetricPart = (a) => a.map((v, i, j) => i >= j ? v : a.data[j * a.cols + i]);

export function checkEigh(label, a) {
  const { values, vectors } = eigh(a);
  assert.ok(ascends(values), label);
  assertRatio(`${label} eigh`, times(a, vectors), vectors.mul(values), norm1(a));
  assertOrthonormal(`${label} eigh`, vectors);
  assertRatio(
    `${label} eigh values`,
    column(eigh(a, { vectors: false }).values).transpose(),
    column(values).transpose(),
    norm1(a),
  );
  return values;
}

export function checkSvd(label, a, full = false) {
  const { u, s, vt } = svd(a, { full }), k = s.length;
  assert.ok(ascends(s.toReversed()) && s.every((value) => value >= 0), label);
  assert.deepEqual([u.cols, vt.rows], full ? [a.rows, a.cols] : [k, k]);
  assertRatio(`${label} svd`, times(u.slice(0, a.rows, 0, k).mul(s), vt.slice(0, k)), a);
  assertOrthonormal(`${label} U`, u);
  assertOrthonormal(`${label} V`, vt.transpose());
  assertRatio(
    `${label} svd values`,
    column(svd(a, { vectors: false }).s).transpose(),
    column(s).transpose(),
    s[0],
    Math.max(a.rows, a.cols),
  );
  return s;
}

/** A·v = λ·v for unit vectors whose largest element is real. */
export function assertEigenpairs(label, a, values, { re, im }) {
  const norm = norm1(a) * norm1(re.map(Math.abs).add(im.map(Math.abs))), squares = re.mul(re).add(im.mul(im));
  assertRatio(`${label} real`, times(a, re), re.mul(values.re).sub(im.mul(values.im)), norm);
  assertRatio(`${label} imaginary`, times(a, im), re.mul(values.im).add(im.mul(values.re)), norm);
  assertRatio(`${label} length`, column(squares.sum(0)).transpose(), new Matrix(1, a.cols).add(1));
  const largestReal = squares.map((v, i, j) => im.data[i * a.cols + j] === 0 ? v : 0).max(0);
  assertRatio(`${label} phase`, column(largestReal).transpose(), column(squares.max(0)).transpose());
}

export function checkEig(label, a) {
  const { values, vectors } = eig(a);
  assertEigenpairs(`${label} eig`, a, values, vectors);
  for (const { re } of [values, eig(a, { vectors: false }).values]) {
    assertRatio(`${label} trace`, Matrix.from([[column(re).sum()]]), Matrix.from([[a.trace()]]), norm1(a), a.rows);
  }
  return values;
}

export function checkPivotedQr(label, a) {
  const { q, r, permutation } = pivotedQr(a), sizes = r.diagonal().map(Math.abs);
  assert.deepEqual([...permutation.toSorted()], [...permutation.keys()]);
  assertRatio(`${label} pivoted QR`, times(q, r), a.selectColumns(permutation));
  assertOrthonormal(`${label} pivoted Q`, q);
  // Downdated norms keep half their digits, so near ties may fall either way. Subnormal numbers have no digits to compare.
  assert.ok(
    sizes.every((size, i) => i === 0 || size < 2 ** -1022 || size <= sizes[i - 1] * (1 + 1e-6)),
    `${label}: the diagonal must fall`,
  );
}
