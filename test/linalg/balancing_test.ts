// Eigenvectors meet the residual bound for the matrix as given, not only as balanced.

import { Matrix } from "@sauro/sci";
import { dgeev } from "@sauro/sci/lapack";
import { eig } from "@sauro/sci/linalg";
import { Random } from "../../src/core/mod.ts";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";
import { assertEigenpairs, checkEig } from "../support/spectral.ts";

const RUNS = { numRuns: Number(Deno.env.get("SAURO_PROPERTY_RUNS") ?? 80) };

/** Checks dgeev's left vectors, which are the conjugates of right vectors of the transpose. */
function checkLeftVectors(a) {
  const n = a.rows;
  const [re, im, packed] = [new Float64Array(n), new Float64Array(n), new Matrix(n, n)];
  assert.equal(dgeev("V", "N", n, a.data, n, re, im, packed.data, n, new Float64Array(0), 1), 0);
  const vectors = {
    re: packed.map((value, i, j) => im[j] < 0 ? packed.get(i, j - 1) : value),
    im: packed.map((value, i, j) => im[j] > 0 ? -packed.get(i, j + 1) : (im[j] < 0) * value),
  };
  assertEigenpairs("left", a.transpose(), { re, im }, vectors);
}

const SHRUNK = {
  scattered: (random) => random.uniform() < 0.4,
  above: (_, i, j) => i < j,
  below: (_, i, j) => i > j + 1,
  firstRow: (_, i) => i === 0,
  firstColumn: (_, _i, j) => j === 0,
};

testOnBackends("a tiny element does not turn an eigenvector", () => {
  const { values, vectors } = eig([[0, 1e-40], [3, 4]]);
  const [x, y] = vectors.re.column(values.re.findIndex((value) => Math.abs(value) < 1e-15));
  assert.ok(Math.abs(Math.abs(x) - 0.8) < 1e-15 && Math.abs(y / x + 0.75) < 1e-15);
});

testOnBackends("tiny elements spoil no eigenvector, left or right", () => {
  const pattern = fc.constantFrom(...Object.values(SHRUNK));
  const exponent = fc.oneof(fc.integer({ min: 2, max: 40 }), fc.integer({ min: 40, max: 300 }));
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 12 }), pattern, exponent, fc.nat(), (n, isShrunk, power, seed) => {
      const random = new Random("test", seed);
      const a = Matrix.generate(n, n, (i, j) => (random.integer(9) - 4) * (isShrunk(random, i, j) ? 10 ** -power : 1));
      checkEig("tiny", a);
      checkLeftVectors(a);
    }),
    RUNS,
  );
});

testOnBackends("mending the vectors keeps the eigenvalues that balancing made accurate", () => {
  const core = Matrix.from([[0, 1e-40, 0, 0], [3, 4, 0, 0], [0, 0, 1, 1e12], [0, 0, 1e-12, 1]]);
  const graded = core.map((value, i, j) => i < 2 && j < 2 ? 1e12 * value : value);
  const values = checkEig("graded", graded).re.toSorted();
  assert.ok(Math.abs(values[2] - 2) < 1e-15 && values[3] === 4e12, `${values}`);
});
