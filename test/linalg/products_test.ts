import { argSort, cumSum, dot, kron, linspace, matmul, Matrix, outer } from "@sauro/sci/linalg";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { times } from "../support/dense.ts";
import { fc } from "../support/property.ts";

let seed = 0;
// Products of small integers are exact in any order.
const integers = (rows, cols) => Matrix.random(rows, cols, { seed: seed++ }).map((u) => Math.floor(9 * u) + 1);
const stale = (rows, cols) => new Matrix(rows, cols).add(NaN);

testOnBackends("matmul transposes either side, also where a tall operand goes in panels", () => {
  const small = [[2, 3, 4], [1, 5, 3], [3, 5, 1], [4, 1, 3], [3, 0, 2], [0, 2, 3], [33, 40, 35]];
  const tall = [[4001, 9, 3], [4001, 9, 1], [33_001, 1, 2], [9, 4001, 3], [3, 4001, 9], [9, 4001, 1], [1, 4001, 9], [
    1,
    33_001,
    1,
  ]];
  for (const [m, k, n] of [...small, ...tall]) {
    const a = integers(m, k);
    const b = integers(k, n);
    const expected = times(a, b);
    for (const transposeA of [false, true]) {
      for (const transposeB of [false, true]) {
        const out = stale(m, n);
        const options = { transposeA, transposeB, out };
        assert.equal(matmul(transposeA ? a.transpose() : a, transposeB ? b.transpose() : b, options), out);
        assert.deepEqual(out, expected, `${m}×${k}×${n}, ${transposeA}, ${transposeB}`);
      }
    }
  }
});

testOnBackends("a matrix times its own transpose is right, and exactly symmetric", () => {
  for (const [rows, cols] of [[3, 2], [2, 3], [5, 5], [1, 4], [70, 45], [4001, 9], [33_001, 1]]) {
    const x = integers(rows, cols);
    const wide = x.transpose();
    const expected = times(wide, x);
    assert.deepEqual(matmul(x, x, { transposeA: true, out: stale(cols, cols) }), expected);
    assert.deepEqual(matmul(wide, wide, { transposeB: true }), expected);
    const inexact = x.div(7);
    const gram = matmul(inexact, inexact, { transposeA: true });
    assert.deepEqual(gram, gram.transpose());
  }
  const square = integers(5, 5);
  assert.deepEqual(matmul(square, square, { transposeA: true, transposeB: true }), times(square, square).transpose());
});

Deno.test("matmul's options work with vectors, and its errors show the shapes as they are used", () => {
  const a = [[1, 2, 3], [4, 5, 6]];
  assert.deepEqual([...matmul(a, [1, 10], { transposeA: true })], [41, 52, 63]);
  assert.deepEqual([...matmul([1, 10, 100], a, { transposeB: true })], [321, 654]);
  assert.throws(() => matmul(a, a, { transposeA: true, transposeB: true }), /aᵀ is 3×2 and bᵀ is 3×2/);
  assert.throws(() => matmul([1, 2], [1, 2], { transposeB: true }), /outer\(x, y\)/);
  assert.throws(() => matmul(a, a, { transpose: true }), /unknown option "transpose"/);
  assert.throws(() => matmul(a, a, { transposeA: 1 }), /transposeA must be true or false/);
});

testOnBackends("dot, outer and kron", () => {
  assert.equal(dot([1, 2, 3], Float64Array.of(4, 5, 6)), 32);
  assert.throws(() => dot([1, 2], [1]), { name: "DimensionError" });
  assert.throws(() => dot([[1]], [[1]]), /matmul multiplies matrices/);
  assert.deepEqual(outer([1, 0], [3, 4, Infinity]).toArray(), [[3, 4, Infinity], [0, 0, NaN]]);
  assert.throws(() => outer(new Float64Array(1e5), new Float64Array(1e5)), /outer: the product needs/);
  const [a, b, c, d] = [integers(2, 3), integers(4, 2), integers(3, 2), integers(2, 5)];
  assert.deepEqual(times(kron(a, b), kron(c, d)), kron(times(a, c), times(b, d)));
  assert.equal(kron(a, b).get(5, 4), a.get(1, 2) * b.get(1, 0));
});

Deno.test("linspace and cumSum give NumPy's values", () => {
  assert.deepEqual([linspace(0.1, 0.3).length, linspace(0.1, 0.3)[0], linspace(0.1, 0.3).at(-1)], [50, 0.1, 0.3]);
  const short = [linspace(2, 3, 0), linspace(2, 3, 1), linspace(3, 2, 4, { endpoint: false })];
  assert.deepEqual(short.map((values) => [...values]), [[], [2], [3, 2.75, 2.5, 2.25]]);
  assert.throws(() => linspace(0, 1, 0.1), /count must be an integer/);
  assert.deepEqual([...cumSum([1, 2, 3])], [1, 3, 6]);
});

Deno.test("argSort is a stable sort with NaN last", () => {
  const value = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double(), fc.constantFrom(NaN, Infinity, -0));
  fc.assert(fc.property(fc.array(value, { size: "medium" }), (values) => {
    const compare = (x, y) => Number.isNaN(x) - Number.isNaN(y) || (x > y) - (x < y);
    assert.deepEqual([...argSort(values)], [...values.keys()].sort((i, j) => compare(values[i], values[j])));
  }));
});
