import { assertClose, assertGradient } from "@sauro/sci/check";
import { factoryNurbs, Nurbs } from "@sauro/sci/geometry";
import { Matrix } from "@sauro/sci/linalg";
import peer from "nurbs";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { anyNurbs, anyReference, assertDerivs, decimal, knotValues, lists, range, refuses, sum } from "./support.ts";

const inside = (nurbs, element) =>
  range(nurbs.gnd).map((d) => 0.6 * nurbs.knots(d)[element[2 * d]] + 0.4 * nurbs.knots(d)[element[2 * d + 1]]);

/** A 3×4×2 solid of degrees (2, 1, 1), whose control point l has x = l. */
const numbered = () =>
  new Nurbs([2, 1, 1], [[0, 0, 0, 1, 1, 1], [0, 0, 1, 2, 3, 3], [0, 0, 1, 1]], range(24).map((l) => [l, 0]));

Deno.test("a rational surface agrees with the npm package nurbs", () => {
  const knots = [[0, 0, 0, 0, 0.3, 1, 1, 1, 1], [-1, 0, 0.5, 1, 2, 2.5, 4]], control = Matrix.random(20, 4).add(0.5);
  const net = (pick) => range(5).map((i) => range(4).map((j) => pick([...control.row(i + 5 * j)])));
  const other = peer({ degree: [3, 2], knots, points: net((x) => x.slice(0, 3)), weights: net((x) => x[3]) });
  const us = Matrix.random(50, 2).mul([1, 1.5]).add([0, 0.5]);
  assertClose(
    new Nurbs([3, 2], knots, control).points(us).toArray(),
    us.toArray().map((u) => other.evaluate([], ...u)),
    1e-14,
  );
});

Deno.test("any rational basis sums to one, and every way to evaluate agrees", () => {
  fc.assert(fc.property(anyNurbs, anyReference, fc.nat(), (nurbs, r, pick) => {
    const u = knotValues(nurbs, r), { indices, values } = nurbs.calcBasis(u), x = nurbs.point(u);
    assertClose(sum(values), 1, 1e-14);
    for (const l of [indices[pick % indices.length], pick % nurbs.control.rows]) {
      assertClose(nurbs.getBasis(u, l), nurbs.recursiveBasis(u, l), 1e-14);
    }
    assertClose(
      range(3).map((c) => sum(values.map((value, p) => value * nurbs.controlPoint(indices[p])[c]))),
      x,
      1e-14,
    );
    assertClose(nurbs.pointAndDerivs(u).x, x, 1e-14);
    assertClose(nurbs.points([u], 2).data, x.slice(0, 2), 0);
    const axes = u.map((value, d) => [nurbs.domain(d).min, value, nurbs.domain(d).max].slice(d % 2));
    const rows = axes.reduce((inner, axis) => axis.flatMap((value) => inner.map((row) => [...row, value])), [[]]);
    assertClose(nurbs.pointsOnGrid(axes).data, nurbs.points(rows).data, 1e-14);
  }));
});

Deno.test("derivatives of curves, surfaces and solids match differences", () => {
  fc.assert(fc.property(anyNurbs, fc.nat(), (nurbs, pick) => {
    const elements = nurbs.elements(), element = elements[pick % elements.length], u = inside(nurbs, element);
    assertDerivs((at) => nurbs.pointAndDerivs(at), u, 1e-7);
    assertDerivs((at) => ((basis) => ({ ...basis, x: basis.values }))(nurbs.calcBasisAndDerivs(at)), u, 1e-7);
    assert.deepEqual(nurbs.pointAndFirstDerivs(u).jacobian, Matrix.fromColumns(nurbs.pointAndDerivs(u).first));
    const indices = nurbs.indBasis(element), l = indices[pick % indices.length];
    assert.deepEqual(indices, nurbs.calcBasis(u).indices);
    assert.equal(indices.length, nurbs.elemNumBasis);
    assertGradient(nurbs.getDeriv(u, l), (at) => nurbs.getBasis(at, l), u, 1e-8);
  }));
});

Deno.test("the second derivative of a degree-1 curve is zero", () => {
  const polyline = new Nurbs([1], [[0, 0, 0.3, 1, 1]], [[0, 0], [1.1, 2.7], [3, -1]]);
  for (const u of [0, 0.1, 0.3, 0.77, 1]) assert.deepEqual([...polyline.pointAndDerivs(u).second[0][0]], [0, 0, 0]);
});

Deno.test("refinement leaves the shape unchanged", () => {
  fc.assert(
    fc.property(anyNurbs, anyReference, decimal(0.05, 0.95), (nurbs, r, fraction) => {
      const u = knotValues(nurbs, r), split = nurbs.krefineN(3);
      assert.equal(split.elements().length, nurbs.elements().length * 3 ** nurbs.gnd);
      const added = range(nurbs.gnd).map((d) => {
        const knot = nurbs.domain(d).min + nurbs.uDelta(d) * fraction,
          present = nurbs.knots(d).filter((t) => t === knot);
        return Array(Math.min(d + 1, nurbs.degrees[d] + 1 - present.length)).fill(knot);
      });
      const refined = nurbs.krefine(added);
      assert.deepEqual(
        range(nurbs.gnd).map((d) => refined.numBasis(d) - nurbs.numBasis(d)),
        added.map((list) => list.length),
      );
      for (const other of [split, refined]) assertClose(other.point(u), nurbs.point(u), 1e-14);
    }),
    { numRuns: 150 },
  );
  const circle = factoryNurbs.curve2dCircle(0, 0, 1);
  assert.deepEqual([...circle.krefineN(2).knots(0)], [0, 0, 0, 0.5, 1, 1, 1.5, 2, 2, 2.5, 3, 3, 3.5, 4, 4, 4]);
  assert.deepEqual(circle.krefineN(1).control, circle.control);
});

Deno.test("extracted boundaries lie on the NURBS, clamped or not", () => {
  fc.assert(fc.property(anyNurbs, anyReference, (nurbs, r) => {
    const sides = nurbs.extractSurfaces(), { gnd } = nurbs;
    assert.equal(sides.length, gnd > 1 ? 2 * gnd : 0);
    sides.forEach((side, k) => {
      const u = knotValues(nurbs, r.with(k >> 1, k & 1 ? 1 : -1));
      assertClose(side.point(range(gnd - 1).map((d) => u[((k >> 1) + d + 1) % gnd])), nurbs.point(u), 1e-14);
    });
  }));
});

Deno.test("indices of a surface", () => {
  const strip = factoryNurbs.surf2dExample1();
  assert.deepEqual(lists(strip.elements()), [[2, 3, 1, 2], [3, 4, 1, 2], [4, 5, 1, 2]]);
  assert.deepEqual(lists(strip.elemBryLocalInds()), [[0, 1, 2], [2, 5], [3, 4, 5], [0, 3]]);
  assert.deepEqual(lists([strip.indsAlongCurve(0, 3, 1), strip.indsAlongCurve(1, 1, 4)]), [[6, 7, 8], [4, 9]]);
  assert.deepEqual(strip.cloneCtrlsAlongCurve(0, 0), factoryNurbs.curve2dExample2().control);
  assert.deepEqual(strip.extractSurfaces()[2].control, factoryNurbs.curve2dExample2().control);
  assert.deepEqual(factoryNurbs.curve2dExample2().elemBryLocalInds(), []);
});

Deno.test("indices of a solid use the stride n₀·n₁", () => {
  const solid = numbered();
  assert.deepEqual(lists(solid.nonZeroSpans(1)), [[1, 2], [2, 3], [3, 4]]);
  assert.deepEqual([...solid.indBasis(solid.elements()[2])], [6, 7, 8, 9, 10, 11, 18, 19, 20, 21, 22, 23]);
  assert.deepEqual([...solid.indsAlongSurface(0, 1, 2, 2, 1)], [15, 18, 16, 19, 17, 20]);
  assert.deepEqual([...solid.cloneCtrlsAlongSurface(2, 0, 3).column(0)], [9, 21, 10, 22, 11, 23]);
  assert.deepEqual(solid.extractSurfaces()[3].control, solid.cloneCtrlsAlongSurface(2, 0, 3));
  assert.deepEqual(lists(solid.elemBryLocalInds()), [
    [0, 3, 6, 9],
    [2, 5, 8, 11],
    [0, 6, 1, 7, 2, 8],
    [3, 9, 4, 10, 5, 11],
    [0, 1, 2, 3, 4, 5],
    [6, 7, 8, 9, 10, 11],
  ]);
  assert.equal(solid.controlPoint([1, 2, 1])[0], 19);
});

Deno.test("control points are copied in and out, and can be replaced", () => {
  const control = Matrix.from([[0, 0, 5, 2], [1, 2, -3, 4]]), line = new Nurbs([1], [[0, 0, 1, 1]], control);
  control.set(0, 0, 9);
  line.control.set(0, 0, 9);
  assert.deepEqual(line.weightedControl.toArray(), [[0, 0, 10, 2], [4, 8, -12, 4]]);
  assert.deepEqual(lists(Object.values(line.controlLimits())), [[0, 0, -3], [1, 2, 5]]);
  line.setControl([[9, 9], [0, 0], [4, 0]], [1, 2]);
  line.setControlPoint([0, 0, 0], [0, 8]);
  assert.deepEqual(line.points([0.25, 1]).toArray(), [[1, 6, 0], [4, 0, 0]]);
  refuses(() => line.setControl([[1, 1]]), "DimensionError", /1 control points, but .* need 2/);
  refuses(() => line.setControlPoint(1, [1, 1, 1, -1]), "ArgumentError", /weight/);
  assert.deepEqual(line.control.toArray(), [[0, 8, 0, 1], [4, 0, 0, 1]]);
  assert.deepEqual([line.points([]).rows, line.pointsOnGrid([[]]).rows], [0, 0]);
});

Deno.test("bad NURBS data and parameters are named", () => {
  const linear = [0, 0, 1, 1], solid = numbered();
  refuses(() => new Nurbs([], [], []), "ArgumentError", /1, 2 or 3 degrees/);
  refuses(() => new Nurbs([1, 1], [linear], []), "ArgumentError", /2 knot vectors/);
  refuses(() => new Nurbs([1, 1], [linear, [1, 1, 0, 0]], []), "ArgumentError", /knots\[1\] must not decrease/);
  refuses(() => new Nurbs([1], [linear], [[0, 0, 0, 1], [1, 1, 1, 0]]), "ArgumentError", /weight in row 1 .* is 0/);
  refuses(() => new Nurbs([1], [linear], [[0], [1]]), "DimensionError", /control is 2×1/);
  refuses(() => new Nurbs([1, 1], [linear, linear], [[0, 0]]), "DimensionError", /need 2×2 = 4/);
  refuses(() => solid.point([0, 3.5, 0]), "ArgumentError", /u\[1\] must be in the domain \[0, 3\], but is 3.5/);
  refuses(() => solid.point(0), "ArgumentError", /3 knot values/);
  refuses(() => solid.points([[0, 0, NaN]]), "ArgumentError", /domain \[0, 1\], but is NaN/);
  refuses(() => solid.points([[0, 0]]), "DimensionError", /3 columns/);
  refuses(() => solid.pointsOnGrid([[0], [0], [2]]), "ArgumentError", /axes\[2\]/);
  refuses(() => solid.krefine([[1], [], []]), "ArgumentError", /strictly between 0 and 1/);
  refuses(() => solid.krefine([[], [1, 1], []]), "ArgumentError", /repeats 1 too often/);
  refuses(() => solid.krefineN(1e9), "ArgumentError", /limit/);
  refuses(() => solid.indsAlongCurve(0, 2, 0), "ArgumentError", /is a solid, but must be a surface/);
  refuses(() => solid.cloneCtrlsAlongSurface(1, 1, 0), "ArgumentError", /both 1/);
  refuses(() => solid.controlPoint([3, 0, 0]), "ArgumentError", /index\[0\]/);
});
