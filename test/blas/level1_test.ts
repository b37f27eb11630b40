import * as blas from "@sauro/sci/blas";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { assertRatio, cases, norm1, randomMatrix, strided, times } from "../support/dense.ts";
import { Matrix } from "@sauro/sci";

const scalar = (value) => Matrix.from([[value]]);

testOnBackends("level 1 with every increment", () => {
  for (const [n, incX, incY] of cases([0, 1, 2, 3, 9, 300], [1, 3, -2], [1, -1, 2])) {
    const x = randomMatrix(n, 1), y = randomMatrix(n, 1), size = norm1(x) + norm1(y);
    const run = (routine) => {
      const u = strided(x, incX), v = strided(y, incY), result = routine(u.data, incX, v.data, incY);
      return { result, x: u.read(), y: v.read() };
    };
    assertRatio("dot", scalar(run((...xy) => blas.ddot(n, ...xy)).result), times(x.transpose(), y), size ** 2);
    assertRatio("nrm2", scalar(run((u) => blas.dnrm2(n, u, incX)).result), scalar(Math.hypot(...x.data)));
    assertRatio("asum", scalar(run((u) => blas.dasum(n, u, incX)).result), scalar(norm1(x)));
    assert.equal(run((u) => blas.idamax(n, u, incX)).result, x.data.map(Math.abs).indexOf(x.map(Math.abs).max()));
    assertRatio("axpy", run((...xy) => blas.daxpy(n, 0.7, ...xy)).y, x.mul(0.7).add(y), size, 1);
    assert.deepEqual(run((u) => blas.dscal(n, 3, u, incX)).x, x.mul(3));
    assert.deepEqual(run((...xy) => blas.dcopy(n, ...xy)).y, x);
    assert.deepEqual(run((...xy) => blas.dswap(n, ...xy)), { result: undefined, x: y, y: x });
    const rotated = run((...xy) => blas.drot(n, ...xy, 0.6, 0.8));
    assertRatio("rot x", rotated.x, x.mul(0.6).add(y.mul(0.8)), size, 1);
    assertRatio("rot y", rotated.y, y.mul(0.6).sub(x.mul(0.8)), size, 1);
  }
});

Deno.test("dnrm2 and drotg survive extreme scales", () => {
  for (const scale of [1, 2 ** 1000, 2 ** -1060]) {
    assert.equal(blas.dnrm2(2, Float64Array.of(3 * scale, 4 * scale), 1), 5 * scale);
    assert.deepEqual(blas.drotg(3 * scale, -4 * scale), { c: -0.6, s: 0.8, r: -5 * scale, z: 1 / -0.6 });
  }
  assert.deepEqual(blas.drotg(2, 0), { c: 1, s: 0, r: 2, z: 0 });
  assert.equal(blas.dnrm2(2, Float64Array.of(Infinity, NaN), 1), NaN);
  assert.equal(blas.dnrm2(2, Float64Array.of(Infinity, 1), 1), Infinity);
});
