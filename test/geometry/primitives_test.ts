import { assertClose } from "@sauro/sci/check";
import {
  BezierQuad,
  BoxN,
  distPointBoxN,
  distPointLine,
  distPointPoint,
  distPointPointN,
  isPointIn,
  isPointInLine,
  Point,
  PointN,
  pointsLims,
  Segment,
  vecAdd,
  vecDot,
  vecNorm,
  vecScale,
} from "@sauro/sci/geometry";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { arrayOf, decimal, lists, range, refuses } from "./support.ts";

Deno.test("points and segments", () => {
  const a = new Point(1, 2), b = a.disp(2, 3, 6), segment = new Segment(a, b);
  assert.deepEqual(a.clone(), new Point(1, 2, 0));
  assert.equal(`${segment}`, "(1, 2, 0) → (3, 5, 6)");
  assertClose([segment.len(), distPointPoint(a, b), segment.scaled(-2).len()], [7, 7, 14], 1e-14);
  assert.deepEqual([...segment.vector(2)], [4, 6, 12]);
  assert.deepEqual(segment.scaled(0.5).b, new Point(2, 3.5, 3));
  assert.deepEqual(lists(Object.values(pointsLims([b, [-1, 9], a]))), [[-1, 2, 0], [3, 9, 6]]);
  refuses(() => new Point(1, NaN), "ArgumentError", /y must be a finite number/);
  refuses(() => new Segment([1], [2]), "DimensionError", /length 2 or 3/);
  refuses(() => pointsLims([]), "ArgumentError", /number of points/);
});

Deno.test("vector helpers, at any scale", () => {
  assert.equal(vecDot([1, 2, 3, 4], [4, 3, 2, 1]), 20);
  assert.deepEqual(lists([vecScale(2, [1, 2]), vecAdd(2, [1, 2], -1, [5, 1])]), [[2, 4], [-3, 3]]);
  for (const scale of [1e-200, 1, 1e200]) assertClose(vecNorm([3 * scale, 4 * scale]) / scale, 5, 1e-15);
  refuses(() => vecDot([1], [1, 2]), "DimensionError", /v has length 2/);
});

Deno.test("distance to a line, and containment", () => {
  assertClose(distPointLine([5, 5, 3], [0, 0, 0], [1, 1, 0]), 3, 1e-15);
  assert.equal(distPointLine([3, 4], [0, 0], [0, 0]), 5);
  assert.equal(distPointLine([3, 4], [0, 0], [1e-9, 0], 1e-8), 5);
  assert.equal(distPointLine([3, 4], [0, 0], [1e-9, 0]), 4);
  assert.deepEqual([0, 0.2].map((tolerance) => isPointIn([1.1, 1, 0], [0, 0, 0], [1, 1, 1], tolerance)), [false, true]);
  assert.ok(isPointIn([1, 1, 9], [0, 0], [1, 1]));
  const onLine = (p, options) => isPointInLine(p, [2, 2], [0, 0], 0.01, options);
  assert.deepEqual([onLine([1, 1.001]), onLine([1, 1.1]), onLine([3, 3])], [true, false, false]);
  assert.deepEqual([onLine([3, 3], { margin: 1 }), onLine([1, 1], { zero: 5 })], [true, false]);
});

Deno.test("points and boxes in N dimensions", () => {
  const p = new PointN([1, 2, 3, 4], 7), copy = p.cloneX();
  assert.deepEqual([copy.id, copy.exactlyTheSameX(p)], [0, true]);
  copy.x[3] += 0.5;
  assert.deepEqual([p.exactlyTheSameX(copy), p.almostTheSameX(copy, 0.5), p.almostTheSameX(copy, 0.4)], [
    false,
    true,
    false,
  ]);
  assert.equal(distPointPointN(p, PointN.zeros(4)), Math.sqrt(30));
  const box = BoxN.fromLimits(0, 2, -1, 3, 5, 5);
  assert.deepEqual(lists([box.mid(), box.size()]), [[1, 1, 5], [2, 4, 0]]);
  assert.deepEqual([box.isInside([2, 3, 5]), box.isInside(new PointN([2, 3.1, 5]))], [true, false]);
  assert.deepEqual([distPointBoxN([1, 0, 5], box), distPointBoxN([-3, 7, 5], box)], [0, 5]);
  refuses(() => BoxN.fromLimits(0, 1, 2), "ArgumentError", /even/);
  refuses(() => new BoxN([0, 1], [1, 0]), "ArgumentError", /backwards along axis 1/);
  refuses(() => distPointPointN(p, [1, 2]), "DimensionError", /length 4/);
  refuses(() => distPointBoxN(p, {}), "ArgumentError", /a BoxN/);
});

Deno.test("BezierQuad evaluates, and finds the closest point of straight and collapsed curves", () => {
  const curve = new BezierQuad([[0, 0], [1, 2], [2, 0]]);
  assert.deepEqual(curve.points([0, 0.25, 1]).toArray(), [[0, 0], [0.5, 0.75], [2, 0]]);
  assert.deepEqual(curve.closestPoint([5, -4]), { t: 1, x: Float64Array.of(2, 0), distance: 5 });
  curve.setControl([[0, 0, 0], [1, 0, 0], [2, 0, 0]]);
  assertClose(Object.values(curve.closestPoint([0.5, 3, 4])).flatMap((v) => v.length ? [...v] : v), [
    0.25,
    0.5,
    0,
    0,
    5,
  ], 1e-15);
  assert.equal(curve.control.cols, 3);
  assert.equal(new BezierQuad([[1, 1], [1, 1], [1, 1]]).distPoint([4, 5]), 5);
  assertClose(new BezierQuad([[0, 0], [2, 0], [0, 0]]).distPoint([3, 0]), 2, 1e-15);
  refuses(() => curve.point(1.5), "ArgumentError", /domain \[0, 1\]/);
  refuses(() => new BezierQuad([[0, 0], [1, 1]]), "DimensionError", /3×2 or 3×3/);
});

Deno.test("no point of a BezierQuad is nearer than its closest point", () => {
  const ts = range(501).map((i) => i / 500), coordinate = fc.oneof(decimal(-3, 3), fc.constantFrom(0, 1));
  const anyPoints = fc.constantFrom(2, 3).chain((ndim) => arrayOf(arrayOf(coordinate, ndim), 4));
  fc.assert(
    fc.property(anyPoints, decimal(0, 1), ([target, ...control], t) => {
      const curve = new BezierQuad(control), closest = curve.closestPoint(target);
      const sampled = Math.min(...curve.points(ts).toArray().map((x) => distPointPoint(x, target)));
      assert.ok(closest.distance <= sampled + 1e-14);
      assert.equal(closest.distance, distPointPoint(curve.point(closest.t), target));
      assertClose(curve.distPoint(curve.point(t)), 0, 1e-14);
    }),
    { numRuns: 200 },
  );
});
