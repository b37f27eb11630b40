import { ArgumentError, DimensionError, Matrix, NotPositiveDefiniteError, SingularMatrixError } from "@sauro/sci";
import * as lapack from "@sauro/sci/lapack";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { assertRatio, assertSolves, positiveDefinite, randomMatrix, times, triangle } from "../support/dense.ts";

const { from } = Matrix;

testOnBackends("the nested-array routines overwrite their rows", () => {
  const a = positiveDefinite(5),
    b = randomMatrix(5, 2),
    x = b.toArray(),
    [inverse, factor, vectors] = [0, 1, 2].map(() => a.toArray());
  lapack.gesv(a.toArray(), x);
  assertSolves("gesv", a, from(x), b);
  lapack.getri(inverse, lapack.getrf(inverse));
  assertSolves("getri", from(inverse), a, Matrix.identity(5));
  lapack.potrf(factor, lapack.Uplo.upper);
  assertRatio("potrf", ((u) => times(u.transpose(), u))(triangle(from(factor), "U")), a);
  const w = lapack.syev(vectors, lapack.EigenVectorsJob.evCompute, "L");
  assertRatio("syev", times(from(vectors).mul(w), from(vectors).transpose()), a);
  for (const [general, typed] of [[b, false], [b.transpose(), false], [b.transpose(), true]]) {
    const rows = general.toArray().map((row) => typed ? Float64Array.from(row) : row),
      tau = lapack.geqrf(rows),
      r = triangle(from(rows).slice(0, 2), "U");
    lapack.orgqr(rows, tau);
    assertRatio("orgqr", times(from(rows), r), general);
  }
});

testOnBackends("gesvd and geev keep their input and leave unasked parts empty", () => {
  const rows = [[3, 0], [4, 5], [0, 0]],
    { s, u, vt } = lapack.gesvd(rows, "O", "A"),
    turn = lapack.geev([[0, -2], [2, 0]], "N", "V");
  assertRatio("gesvd", times(from(u).mul(s), from(vt)), from([[3, 0], [4, 5], [0, 0]]));
  assert.deepEqual([rows[1], lapack.gesvd(rows, "N", "N").u, turn.vl, turn.vr.length], [[4, 5], [], [], 2]);
  assertRatio("geev", from([turn.wi]), from([[2, -2]]));
});

Deno.test("a failed nested call changes nothing", () => {
  const a = [[1, 2], [2, 4]], shared = [1, 2];
  assert.throws(() => lapack.gesv(a, [[1], [1]]), SingularMatrixError);
  assert.throws(() => lapack.getrf(a), SingularMatrixError);
  assert.throws(() => lapack.potrf(a, "L"), NotPositiveDefiniteError);
  assert.throws(() => lapack.gesv(a, [[1]]), DimensionError);
  assert.throws(() => lapack.getri(a, [0, 1]), /ipiv\[0\]/);
  assert.deepEqual(a, [[1, 2], [2, 4]]);
  for (const bad of [[], [[]], [[1, 2]]]) assert.throws(() => lapack.syev(bad, "N", "U"), DimensionError);
  for (const bad of [[Int32Array.of(1)], [[NaN]], [shared, shared]]) {
    assert.throws(() => lapack.geqrf(bad), ArgumentError);
  }
});

Deno.test("every enum value goes to its character code and back", () => {
  const enums = Object.values(lapack).filter((value) => typeof value === "object");
  assert.equal(enums.length, 26);
  for (const values of enums) {
    for (const value of Object.values(values)) {
      assert.equal(lapack.fromCharCode(values, lapack.toCharCode(values, value)), value);
    }
  }
  assert.equal(lapack.toCharCode(lapack.SVDJob, lapack.SVDJob.svdOverwrite), 79);
  assert.throws(() => lapack.toCharCode(lapack.SVDJob, "V"), ArgumentError);
  assert.throws(() => lapack.fromCharCode(lapack.Sort, 0), ArgumentError);
});
