import { ArgumentError, Matrix } from "@sauro/sci";
import { cond, eig, eigh, lstsq, norm, nullSpace, pinv, rank, svd } from "@sauro/sci/linalg";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { assertOrthonormal, assertRatio, cases, norm1, randomMatrix, times } from "../support/dense.ts";
import { fc } from "../support/property.ts";
import { checkEig, checkEigh, checkSvd, symmetricPart } from "../support/spectral.ts";

const row = (values) => Matrix.from([values]);

testOnBackends("inputs that break other libraries", () => {
  assertRatio("rank one", row(checkSvd("rank one", Matrix.from([[1, 2], [2, 4]]))), row([5, 0]));
  const basis = nullSpace([[1, 2, 3, 4]]);
  assertOrthonormal("null space", basis);
  assertRatio("null space", times(row([1, 2, 3, 4]), basis), new Matrix(1, 3), 10);
  const turn = checkEig("rotation", Matrix.from([[0, -1], [1, 0]]));
  assert.deepEqual([turn.re.map(Math.abs), turn.im], [Float64Array.of(0, 0), Float64Array.of(1, -1)]);
  const { re, im } = checkEig("defective", Matrix.from([[2, 0, 0], [-1, -1, 9], [0, -1, 5]]));
  assert.ok(re.every((value, i) => Math.hypot(value - 2, im[i]) < 1e-4));
  for (
    const [routine, bad, at] of cases([eig, eigh, svd, pinv, rank, cond, nullSpace], [NaN, Infinity, -Infinity], [1, 9])
  ) {
    const a = Matrix.identity(9);
    a.data[at] = bad;
    assert.throws(() => routine(a), ArgumentError);
  }
});

testOnBackends("small integer matrices, which are full of exact ties", () => {
  const matrices = fc.integer({ min: 1, max: 6 }).chain((n) =>
    fc.array(fc.integer({ min: -1, max: 2 }), { minLength: n * n, maxLength: n * n }).map((data) =>
      new Matrix(n, n, data)
    )
  );
  fc.assert(
    fc.property(matrices, (a) => {
      checkEig("integers", a);
      checkSvd("integers", a);
      checkEigh("integers", symmetricPart(a));
    }),
    { numRuns: 600 },
  );
});

testOnBackends("the ends of the double range", () => {
  for (const [n, scale] of cases([3, 30], [1e300, 1e-290])) {
    const a = randomMatrix(n, n, scale);
    checkEig("extreme", a);
    checkSvd("extreme", a);
    checkEigh("extreme", symmetricPart(a));
  }
  assertRatio("balanced", row(eig([[0, 1e150], [1e-150, 0]]).values.re.toSorted()), row([-1, 1]));
  assertRatio("tiny value", row([svd([[1, 1], [0, 1e-30]]).s[1]]), row([1e-30 * Math.SQRT1_2]));
  assert.throws(() => svd([[1.7e308, 1.7e308]]), /overflows/);
});

testOnBackends("empty matrices", () => {
  const empty = new Matrix(0, 0);
  assert.deepEqual([eigh(empty).vectors, eig(empty).vectors.im, pinv(new Matrix(2, 0)), rank(new Matrix(0, 3))], [
    empty,
    empty,
    new Matrix(0, 2),
    0,
  ]);
  assert.deepEqual([nullSpace(new Matrix(0, 2)), svd(new Matrix(3, 0), { full: true }).u], [
    Matrix.identity(2),
    Matrix.identity(3),
  ]);
  assert.deepEqual(lstsq(new Matrix(2, 0), [3, 4]), { x: new Float64Array(0), rank: 0, residualNorm: 5 });
  assert.throws(() => cond(empty), /empty/);
});

testOnBackends("pinv, lstsq, rank and nullSpace at every rank", () => {
  const shapes = [
    [1, 1, 1],
    [8, 3, 3],
    [3, 8, 3],
    [9, 9, 4],
    [120, 40, 40],
    [120, 40, 25],
    [40, 120, 25],
    [30, 60, 30],
    [5, 4, 0],
  ];
  for (const [[m, n, r], scale] of cases(shapes, [1, 1e150, 1e-150])) {
    const a = times(randomMatrix(m, r), randomMatrix(r, n, scale)),
      p = pinv(a),
      b = randomMatrix(m, 2),
      size = norm1(a) * norm1(p);
    assertRatio("A·P·A", times(a, p, a), a, size * norm1(a));
    assertRatio("P·A·P", times(p, a, p), p, size * norm1(p));
    for (const projector of [times(a, p), times(p, a)]) {
      assertRatio("projector", projector, projector.transpose(), size, Math.max(m, n));
    }
    const solution = lstsq(a, b), basis = nullSpace(a);
    assert.deepEqual([rank(a), solution.rank, basis.cols], [r, r, n - r]);
    assertRatio("lstsq", solution.x, times(p, b), size * norm1(p) * norm1(b));
    assertRatio(
      "residual",
      row([solution.residualNorm]),
      row([Math.hypot(...times(a, solution.x).sub(b).data)]),
      size * norm1(b) || 1,
    );
    assertRatio("null space", times(a, basis), new Matrix(m, n - r), norm1(a), n);
  }
});

Deno.test("the rank tolerance is relative and can be set", () => {
  const a = Matrix.diagonal([1e-200, 1e-206, 1e-220]);
  assert.deepEqual([rank(a), rank(a, { tolerance: 1e-3 }), rank(a, { tolerance: 0 })], [2, 1, 3]);
  assert.equal(lstsq(a, [1, 1, 1], { tolerance: 1e-3 }).rank, 1);
  assert.deepEqual([cond([[1, 0], [0, 0]]), cond([[0]]), cond([[4, 0], [0, -2]]), norm([[0, 2], [-3, 0]], 2)], [
    Infinity,
    Infinity,
    2,
    3,
  ]);
});
