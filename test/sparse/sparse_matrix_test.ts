import { ArgumentError, DimensionError } from "../../src/core/mod.ts";
import { matmul } from "../../src/linalg/mod.ts";
import { SparseMatrix } from "../../src/sparse/mod.ts";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { sparseOf } from "./samples.ts";

const plain = (matrix) => [matrix.rows, matrix.cols, ...matrix.data.map((value) => value + 0)];
const assertSame = (sparse, dense) => assert.deepEqual(plain(sparse.toDense()), plain(dense));

Deno.test("triplets are sorted, repeats add up, and zeros stay stored", () => {
  const a = SparseMatrix.fromTriplets(3, 3, [2, 0, 2, 0, 2], [1, 2, 0, 2, 1], [4, 1, 5, -1, 3]);
  assert.deepEqual([[...a.rowStarts], [...a.columnIndices], [...a.values]], [[0, 1, 1, 3], [2, 0, 1], [0, 5, 7]]);
  assert.deepEqual([a.get(2, 1), a.get(1, 1)], [7, 0]);
  assert.equal(Deno.inspect(a), "SparseMatrix 3×3, 3 entries [\n  (0, 2)  0\n  (2, 0)  5\n  (2, 1)  7\n]");
  assert.match(String(SparseMatrix.identity(99)), /\(4, 4\) {2}1\n {2}⋮\n {2}\(94, 94\)/);
});

Deno.test("diagonals take a list or one value, on any shape", () => {
  const a = SparseMatrix.fromDiagonals(3, 4, [[1, [1, 2, 3]], [-2, 9], [7, 5]]);
  assert.deepEqual(a.toDense().toArray(), [[0, 1, 0, 0], [0, 0, 2, 0], [9, 0, 0, 3]]);
  assert.throws(() => SparseMatrix.fromDiagonals(3, 3, [[1, [1, 2, 3]]]), /diagonal 1 has length 3, but must have/);
});

Deno.test("every operation agrees with its dense twin", () => {
  const operands = fc.tuple(fc.nat(7), fc.nat(7), fc.nat(7))
    .chain(([m, k, n]) => fc.tuple(sparseOf(m, k), sparseOf(m, k), sparseOf(k, n)));
  fc.assert(fc.property(operands, ([a, b, c]) => {
    const dense = a.toDense();
    const product = matmul(dense, c.toDense());
    assertSame(a.multiply(c), product);
    assert.deepEqual(plain(a.multiply(c.toDense())), plain(product));
    if (c.cols > 0) assert.deepEqual(a.multiply(c.toDense().column(0)), product.column(0).map((value) => value + 0));
    assertSame(a.add(b), dense.add(b.toDense()));
    assertSame(a.sub(b.scale(2)), dense.sub(b.toDense().mul(2)));
    assertSame(a.transpose(), dense.transpose());
    assertSame(SparseMatrix.fromDense(dense), dense);
    assert.deepEqual(a.diagonal(), dense.diagonal());
    const { i, j, values } = a.toTriplets();
    assert.deepEqual(SparseMatrix.fromTriplets(a.rows, a.cols, i, j, values), a);
    assertSame(a.selectRows(i.toReversed()), dense.selectRows(i.toReversed()));
    assertSame(a.selectColumns(j), dense.selectColumns(j));
  }));
});

Deno.test("bad indices, shapes and rows are named", () => {
  assert.throws(() => SparseMatrix.fromTriplets(2, 2, [0, 2], [0, 0], [1, 1]), /i\[1\] must be an integer from 0 to 1/);
  assert.throws(() => SparseMatrix.fromTriplets(2, 2, [0], [0.5], [1]), ArgumentError);
  assert.throws(() => SparseMatrix.fromTriplets(2, 2, [0], [0], [1, 2]), DimensionError);
  assert.throws(() => new SparseMatrix(1, 3, [0, 2], [2, 1], [1, 1]), /row 0 has 1 after 2/);
  assert.throws(() => new SparseMatrix(2, 3, [0, 9, 1], [2], [1]), /rowStarts\[1\]/);
  assert.throws(() => SparseMatrix.identity(2).multiply([1, 2, 3]), DimensionError);
  assert.throws(() => SparseMatrix.identity(2).add(SparseMatrix.identity(3)), /other is 3×3, but this matrix is 2×2/);
  assert.throws(() => SparseMatrix.identity(1e5).toDense(), /limit/);
});
