import { assertClose, assertDerivative, assertTangent } from "@sauro/sci/check";
import { Bspline } from "@sauro/sci/geometry";
import { Matrix } from "@sauro/sci/linalg";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { anyBasis, anyReference, lists, range, refuses, sum } from "./support.ts";

const KNOTS = [0, 0, 0, 1, 2, 3, 4, 4, 5, 5, 5];

Deno.test("the uniform quadratic basis has its textbook values", () => {
  const spline = new Bspline(KNOTS, 2), { indices, values, first, second } = spline.calcBasisAndDerivs(2.5);
  assert.deepEqual(lists([indices, values, first, second]), [[2, 3, 4], [1 / 8, 6 / 8, 1 / 8], [-0.5, 0, 0.5], [
    1,
    -2,
    1,
  ]]);
  assert.deepEqual(lists(spline.elements()), [[2, 3], [3, 4], [4, 5], [5, 6], [7, 8]]);
  assert.deepEqual([spline.numBasis, spline.domain, spline.control], [8, { min: 0, max: 5 }, undefined]);
  assert.deepEqual([spline.getBasis(5, 7), spline.getBasis(5, 0), spline.getDeriv(2.5, 4)], [1, 0, 0.5]);
  assert.equal(spline.withDegree(2).knots.length, 11);
  assert.equal(new Bspline(range(8), 2).withDegree(3).numBasis, 4);
});

Deno.test("any basis sums to one, matches its recursive definition and reproduces a line", () => {
  fc.assert(fc.property(anyBasis, anyReference, ({ degree, knots }, [r]) => {
    const spline = new Bspline(knots, degree), { min, max } = spline.domain, all = range(spline.numBasis);
    const t = Math.min(max, min + (max - min) * (1 + r) / 2), { values } = spline.calcBasis(t);
    assertClose(sum(values), 1, 1e-15);
    assert.ok(values.every((value) => value >= 0));
    assertClose(all.map((i) => spline.getBasis(t, i)), all.map((i) => spline.recursiveBasis(t, i)), 1e-15);
    if (degree === 0) return;
    spline.setControl(all.map((i) => [sum(knots.slice(i + 1, i + degree + 1)) / degree]));
    assertClose(
      [spline.point(t), spline.point(t, { recursive: true }), spline.points([t]).data],
      [[t], [t], [t]],
      1e-14,
    );
  }));
});

Deno.test("B-spline derivatives match differences", () => {
  fc.assert(fc.property(anyBasis, ({ degree, knots }) => {
    const spline = new Bspline(knots, degree, Matrix.random(knots.length - degree - 1, 3));
    for (const [i, j] of spline.elements()) {
      const t = 0.6 * knots[i] + 0.4 * knots[j], { first, second } = spline.pointAndDerivs(t);
      assertTangent(first, (at) => spline.point(at), t, 1e-8);
      assertTangent(second, (at) => spline.pointAndDerivs(at).first, t, 1e-8);
      assertDerivative(spline.getDeriv(t, i), (at) => spline.getBasis(at, i), t, 1e-8);
    }
  }));
});

Deno.test("bad knots, controls and parameters are named", () => {
  refuses(
    () => new Bspline([0, 0, 1, 0.5, 2, 2], 1),
    "ArgumentError",
    /must not decrease, but has 0.5 after 1 at index 3/,
  );
  refuses(() => new Bspline([0, 0, 1], 1), "DimensionError", /needs at least 4 knots/);
  refuses(() => new Bspline([0, 0, 0, 1, 1], 1), "ArgumentError", /repeats 0 too often/);
  refuses(() => new Bspline([0, 1, 1, 2], 1), "ArgumentError", /empty span/);
  refuses(() => new Bspline([0, 0, NaN, 1], 1), "ArgumentError", /knots\[2\] must be a finite number/);
  refuses(() => new Bspline([-1e308, 1e308], 0), "ArgumentError", /overflows/);
  refuses(() => new Bspline(KNOTS, 1.5), "ArgumentError", /degree must be an integer/);
  refuses(() => new Bspline(KNOTS, 2, [[0, 0]]), "DimensionError", /need 8 control points/);
  refuses(() => new Bspline(KNOTS, 2).point(1), "ArgumentError", /no control points/);
  for (const t of [-1e-9, 5.1, NaN, "1"]) {
    refuses(() => new Bspline(KNOTS, 2).calcBasis(t), "ArgumentError", /domain \[0, 5\]/);
  }
  assert.deepEqual([...new Bspline([0, 0, 0.3, 0.3], 1).calcBasis(0.1 * 3).values], [0, 1]);
});
