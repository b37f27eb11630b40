import { assertClose } from "@sauro/sci/check";
import { factoryNurbs, fitNurbsCurve, fitNurbsSurface, Nurbs } from "@sauro/sci/geometry";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";
import { anyNurbs, anyReference, arrayOf, decimal, knotValues, range, refuses } from "./support.ts";

const distance = (a, b) => Math.hypot(...Array.from(a, (x, i) => x - b[i]));
const anyPoint = arrayOf(decimal(-1, 1), 3);

testOnBackends("no sampled point is nearer than the closest one, and a point of the shape is its own", () => {
  const property = fc.property(anyNurbs, anyPoint, anyReference, (nurbs, target, r) => {
    const axes = range(nurbs.gnd).map((d) => range(9).map((i) => nurbs.uFromR(d, i / 4 - 1)));
    const sampled = Math.min(...nurbs.pointsOnGrid(axes).toArray().map((x) => distance(x, target)));
    const closest = nurbs.closestPoint(target);
    assert.ok(closest.distance <= sampled + 1e-14);
    assertClose(distance(closest.x, target), closest.distance, 1e-15);
    assertClose(nurbs.closestPoint(nurbs.point(knotValues(nurbs, r))).distance, 0, 1e-12);
  });
  fc.assert(property, { numRuns: 15 });
});

Deno.test("the closest point of a torus has all its digits, in any units", () => {
  fc.assert(fc.property(anyPoint, fc.constantFrom(1, 1e-200, 1e200), ([x, y, z], unit) => {
    const radius = Math.hypot(x, y);
    const fromCore = Math.hypot(radius - 0.7, z);
    fc.pre(radius > 0.05 && fromCore > 0.05);
    const torus = factoryNurbs.surf3dTorus(0, 0, 0, 0.2 * unit, 0.7 * unit);
    const closest = torus.closestPoint([x * unit, y * unit, z * unit]);
    const reach = (0.7 + 0.2 * (radius - 0.7) / fromCore) / radius;
    const expected = [x * reach, y * reach, 0.2 * z / fromCore];
    assertClose(closest.distance / unit, Math.abs(fromCore - 0.2), 1e-14);
    for (const found of [closest.x, torus.point(closest.u)]) assertClose(found.map((c) => c / unit), expected, 1e-12);
  }));
});

Deno.test("ties, poles, corners and distant points end the search", () => {
  const circle = factoryNurbs.curve2dCircle(1, 2, 3);
  const torus = factoryNurbs.surf3dTorus(0, 0, 0, 1, 3);
  const octant = factoryNurbs.surf3dQuarterHemisphere(0, 0, 0, 2);
  const ties = [[circle, [1, 2]], [torus, [0, 0, 4]], [torus, [3, 0, 0]], [octant, [0, 0, 0]], [octant, [0, 0, 5]]];
  assertClose(ties.map(([nurbs, x]) => nurbs.closestPoint(x).distance), [3, 4, 1, 2, 3], 1e-14);
  assertClose(circle.closestPoint([1 + 3e9, 2 + 4e9]).x, [2.8, 4.4, 0], 1e-12);
  const roof = new Nurbs(
    [1, 1],
    [[0, 0, 1, 2, 2], [0, 0, 1, 1]],
    [0, 1].flatMap((y) => [[0, y, 0], [1, y, 1], [2, y, 0]]),
  );
  assertClose(roof.closestPoint([1.1, 0.3, 5]).u, [1, 0.3], 1e-14);
});

testOnBackends("arc lengths agree with closed forms, through a cusp and with extreme weights", () => {
  const circle = factoryNurbs.curve2dCircle(1e6, 0, 2);
  assertClose(
    [circle.arcLength(), circle.arcLength(3, 0.5), circle.arcLength(1, 1)],
    [4 * Math.PI, 2.5 * Math.PI, 0],
    1e-13,
  );
  // x = (t − a)², y = (t − a)³.
  const a = 0.3;
  const b = 1 - a;
  const control = [[a * a, -(a ** 3)], [(a * a - 2 * a * b) / 3, a * a * b], [(b * b - 2 * a * b) / 3, -a * b * b], [
    b * b,
    b ** 3,
  ]];
  const fromCusp = (t) => ((4 + 9 * t * t) ** 1.5 - 8) / 27;
  assertClose(new Nurbs([3], [[0, 0, 0, 0, 1, 1, 1, 1]], control).arcLength(), fromCusp(a) + fromCusp(b), 1e-13);
  for (const weight of [1e-8, 1e4]) {
    const line = new Nurbs([2], [[0, 0, 0, 1, 1, 1]], [[0, 0, 0, 1], [3, 4, 0, weight], [9, 12, 0, 1]]);
    assertClose(line.arcLength(), 15, 1e-11);
  }
  const abrupt = new Nurbs([2], [[0, 0, 0, 1, 1, 1]], [[0, 0, 0, 1], [3, 4, 0, 1e30], [9, 12, 0, 1]]);
  refuses(() => abrupt.arcLength(), "ConvergenceError", /too extreme/);
  refuses(() => factoryNurbs.surf2dExample1().arcLength(), "ArgumentError", /must be a curve/);
});

Deno.test("the lengths of two parts add up to that of the refined curve", () => {
  const property = fc.property(anyNurbs.filter(({ gnd }) => gnd === 1), decimal(-1, 1), (curve, r) => {
    const u = curve.uFromR(0, r);
    assertClose(curve.arcLength(undefined, u) + curve.arcLength(u), curve.krefineN(2).arcLength(), 1e-12);
  });
  fc.assert(property, { numRuns: 15 });
});

testOnBackends("a curve passes through its points, repeated or not", () => {
  const points = fc.array(anyPoint, { minLength: 2, maxLength: 10 });
  const property = fc.property(points, fc.constantFrom("chord", "centripetal"), (list, parameters) => {
    fc.pre(distance(list[0], list[1]) > 0);
    const curve = fitNurbsCurve([...list, list.at(-1)], { parameters });
    for (const point of list) assertClose(curve.closestPoint(point).distance, 0, 1e-11);
    assertClose(curve.points([0, 1]).toArray(), [list[0], list.at(-1)], 1e-15);
  });
  fc.assert(property, { numRuns: 15 });
});

testOnBackends("a fit reproduces a polynomial, with any number of control points", () => {
  const u = range(12).map((i) => i + Math.sin(i) / 3);
  const v = [0, 1, 3, 4, 6];
  const shape = (s, t) => [s, t * t, (s / 10) ** 3 * t];
  for (let count = 4; count <= 12; count++) {
    const curve = fitNurbsCurve(u.map((s) => shape(s, 2)), { parameters: u, controlCount: count });
    assertClose(curve.point(4.5), shape(4.5, 2), 1e-13);
    const options = { parameters: [u, v], degrees: [3, 2], controlCounts: [count, 4] };
    const surface = fitNurbsSurface(u.map((s) => v.map((t) => shape(s, t))), options);
    assertClose(surface.point([4.5, 2.5]), shape(4.5, 2.5), 1e-13);
    assert.deepEqual([curve.numBasis(0), surface.numBasis(0), surface.numBasis(1)], [count, count, 4]);
  }
});

Deno.test("the misses of a least-squares curve are orthogonal to its inner basis functions", () => {
  const parameters = range(40);
  const points = parameters.map((t) => [t, Math.sin(t * t)]);
  const curve = fitNurbsCurve(points, { parameters, controlCount: 9 });
  for (let i = 1; i < 8; i++) {
    assertClose(
      parameters.reduce((sum, t) => sum + curve.getBasis(t, i) * (curve.point(t)[1] - points[t][1]), 0),
      0,
      1e-14,
    );
  }
});

Deno.test("a tolerance is met with fewer control points, on a surface with poles too", () => {
  const angles = range(25).map((i) => i * Math.PI / 24);
  const grid = angles.map((a) =>
    angles.map((b) => [Math.sin(a) * Math.cos(b), Math.sin(a) * Math.sin(b), Math.cos(a)])
  );
  const surface = fitNurbsSurface(grid, { tolerance: 1e-3 });
  const curve = fitNurbsCurve(grid[7], { tolerance: 1e-3 });
  assert.ok(Math.max(surface.numBasis(0), surface.numBasis(1), curve.numBasis(0)) <= 10);
  for (const point of [...grid[1], ...grid[7]]) assert.ok(surface.closestPoint(point).distance <= 1e-3);
  for (const point of grid[7]) assert.ok(curve.closestPoint(point).distance <= 1e-3);
});

Deno.test("fits that cannot be made are refused", () => {
  const points = [[0, 0], [1, 1], [2, 0]];
  refuses(() => fitNurbsCurve([[1, 1], [1, 1]]), "ArgumentError", /all coincide/);
  refuses(() => fitNurbsCurve(points, { degree: 3 }), "ArgumentError", /degree for 3 control points/);
  refuses(() => fitNurbsCurve(points, { controlCount: 4 }), "ArgumentError", /for 3 distinct points/);
  refuses(() => fitNurbsCurve(points, { controlCount: 3, tolerance: 1 }), "ArgumentError", /not both/);
  refuses(() => fitNurbsCurve(points, { parameters: [0, 1, 1] }), "ArgumentError", /must ascend/);
  refuses(() => fitNurbsSurface([points, points.slice(1)]), "DimensionError", /points\[1\] has 2 points/);
});
