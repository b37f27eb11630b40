import { assertClose } from "@sauro/sci/check";
import { expm, Matrix } from "@sauro/sci/linalg";
import reference from "../fixtures/arrays/mpmath.json" with { type: "json" };
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { assertOrthonormal, assertRatio, randomMatrix, times } from "../support/dense.ts";

testOnBackends("expm agrees with mpmath in every element, for stiff and badly scaled matrices too", () => {
  for (const [name, { a, expected }] of Object.entries(reference.expm)) {
    const actual = expm(a);
    const worst = Math.max(
      ...expected.flat().map((value, p) => Math.abs(actual.data[p] - value) / Math.abs(value || 1)),
    );
    assert.ok(worst < 1e-12, `${name}: ${worst}`);
  }
});

testOnBackends("expm keeps its identities", () => {
  const a = randomMatrix(40, 40, 0.3);
  assertRatio("inverse", times(expm(a), expm(a.mul(-1))), Matrix.identity(40), 100);
  assertOrthonormal("rotation", expm(a.sub(a.transpose())));
});

testOnBackends("the units of y change nothing in expm", () => {
  for (const digits of [8, 30, 100]) {
    const a = Matrix.random(5, 5, { seed: digits }).sub(0.5).mul(8);
    const units = Matrix.random(1, 5, { seed: digits + 1 }).data.map((u) => 10 ** (digits * (2 * u - 1)));
    const inUnits = expm(a.map((value, i, j) => value * units[i] / units[j]));
    assertRatio(`1e±${digits}`, inUnits.map((value, i, j) => value / units[i] * units[j]), expm(a), 100);
  }
});

testOnBackends("expm at the edges of its range", () => {
  assert.deepEqual(expm(new Matrix(3, 3)), Matrix.identity(3));
  assert.deepEqual(expm([]), new Matrix(0, 0));
  assertClose(expm([[0, 1e300], [0, 0]]).data, [1, 1e300, 0, 1], 0, { relative: 1e-15 });
  assertClose(expm([[-1e300, 0], [0, 1]]).data, [0, 0, 0, Math.E], 0, { relative: 1e-13 });
  assert.throws(() => expm([[710]]), /expm: the result overflows/);
  assert.throws(() => expm([[1, 2]]), { name: "DimensionError" });
  assert.throws(() => expm([[NaN]]), /must be finite/);
});
