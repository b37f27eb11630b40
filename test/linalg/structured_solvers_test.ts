import { Matrix, solveTriangular } from "@sauro/sci/linalg";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { assertSolves, positiveDefinite, randomMatrix, triangle } from "../support/dense.ts";

testOnBackends("solveTriangular solves with either triangle, its transpose, or a unit diagonal", () => {
  for (const [n, count] of [[0, 2], [1, 1], [7, 1], [70, 3]]) {
    const a = positiveDefinite(n, 0.1).add(randomMatrix(n, n, 0.1));
    const b = randomMatrix(n, count);
    for (const uplo of ["L", "U"]) {
      const lower = uplo === "L";
      const t = triangle(a, uplo);
      assertSolves("found", t, solveTriangular(t, b), b);
      assertSolves("transposed", t.transpose(), solveTriangular(a, b, { lower, transpose: true }), b);
      assertSolves("unit", triangle(a, uplo, "U"), solveTriangular(a, b, { lower, unitDiagonal: true }), b);
    }
  }
});

Deno.test("solveTriangular never guesses a triangle, and changes no input", () => {
  assert.throws(() => solveTriangular([[1, 2], [3, 4]], [1, 1]), /not triangular.*lower: true or false/);
  assert.throws(() => solveTriangular([[1, 2], [0, 0]], [1, 1]), { name: "SingularMatrixError", message: /row 1/ });
  assert.throws(() => solveTriangular([[1e-300]], [1e300]), /overflows/);
  const b = Float64Array.of(2, 9);
  assert.deepEqual([...solveTriangular(Matrix.from([[2, 0], [1, 4]]), b), ...b], [1, 2, 2, 9]);
});
