import { inspect } from "node:util";
import { ArgumentError, DimensionError, Matrix } from "@sauro/sci";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const a = Matrix.from([[1, 2, 3], [4, 5, 6]]);

Deno.test("Matrix.from names the row and column of a bad cell", () => {
  assert.throws(
    () => Matrix.from([[1, 2], [3]]),
    (error) => error instanceof DimensionError && /row 1, column 1/.test(error.message),
  );
  assert.throws(() => Matrix.from([[1, "2"]]), /"2" at row 0, column 1/);
  assert.throws(() => Matrix.from([[1], [undefined]]), /undefined at row 1, column 0/);
  assert.throws(() => Matrix.from([1, 2]), /row 0/);
});

Deno.test("Matrix refuses impossible sizes and positions", () => {
  for (const size of [-1, 1.5, NaN, 1e6]) assert.throws(() => new Matrix(size, size), ArgumentError);
  assert.throws(() => new Matrix(2, 2, [1]), DimensionError);
  for (
    const call of [
      () => a.get(0, 3),
      () => a.set(2, 0, 1),
      () => a.row(-1),
      () => a.slice(1, 0),
      () => a.selectRows([2]),
      () => a.map(String),
    ]
  ) {
    assert.throws(call, ArgumentError);
  }
});

Deno.test("Matrix slices and stacks", () => {
  assert.deepEqual(a.slice(1, 2, 1).toArray(), [[5, 6]]);
  assert.deepEqual(a.selectColumns([2, 0]).selectRows([1, 1]).toArray(), [[6, 4], [6, 4]]);
  assert.deepEqual([[...a.row(1)], [...a.column(1)], [...a.diagonal()], a.trace()], [[4, 5, 6], [2, 5], [1, 5], 6]);
  assert.deepEqual(Matrix.hstack([[0], [9]], a).toArray(), [[0, 1, 2, 3], [9, 4, 5, 6]]);
  assert.deepEqual(Matrix.vstack(a, [[7, 8, 9]]).toArray(), [[1, 2, 3], [4, 5, 6], [7, 8, 9]]);
  assert.throws(() => Matrix.vstack(a, [[1]]), DimensionError);
  assert.deepEqual(Matrix.fromColumns([[1, 4], [2, 5], [3, 6]]), a);
  assert.deepEqual(Matrix.from(JSON.parse(JSON.stringify(a))), a);
});

Deno.test("Matrix arithmetic broadcasts as NumPy's does", () => {
  assert.deepEqual(a.add(1).sub([1, 2, 3]).mul([[2], [3]]).div(a).toArray(), [[2, 1, 2 / 3], [3, 2.4, 2]]);
  assert.throws(() => a.add([1, 2]), /other is 1×2, but this matrix is 2×3/);
});

Deno.test("Matrix reductions", () => {
  assert.deepEqual([a.sum(), a.mean(), a.min(), a.max()], [21, 3.5, 1, 6]);
  assert.deepEqual([a.sum(0), a.mean(1), a.min(1), a.max(0)].map((v) => [...v]), [[5, 7, 9], [2, 5], [1, 4], [
    4,
    5,
    6,
  ]]);
  assert.deepEqual([[1e100, 1, -1e100], [Infinity, 1], [NaN, 1]].map((row) => Matrix.from([row]).sum()), [
    1,
    Infinity,
    NaN,
  ]);
});

Deno.test("transpose exchanges indices at any shape", () => {
  fc.assert(fc.property(fc.nat(140), fc.nat(140), (m, n) => {
    assert.deepEqual(
      Matrix.generate(m, n, (i, j) => 1000 * i + j).transpose(),
      Matrix.generate(n, m, (j, i) => 1000 * i + j),
    );
  }));
});

Deno.test("Matrix prints readably", () => {
  const shown = "Matrix 2×2 [\n  0.333333   -20\n         4  1e-9\n]", small = Matrix.from([[1 / 3, -20], [4, 1e-9]]);
  assert.deepEqual([Deno.inspect(small), inspect(small)], [shown, shown]);
  assert.equal(String(new Matrix(500, 500)).split("\n").length, 11);
});

Deno.test("Matrix.random is seeded and has the right moments", () => {
  assert.deepEqual(Matrix.random(2, 2, { seed: 5 }), Matrix.random(2, 2, { seed: 5 }));
  assert.notDeepEqual(Matrix.random(2, 2, { seed: 5 }), Matrix.random(2, 2, { seed: 5 + 2 ** 32 }));
  const normal = Matrix.random(300, 300, { distribution: "normal" });
  assert.ok(Math.abs(Matrix.random(300, 300).mean() - 0.5) < 0.005);
  assert.ok(Math.abs(normal.mean()) < 0.02 && Math.abs(normal.mul(normal).mean() - 1) < 0.02);
});
