import { assertClose } from "@sauro/sci/check";
import { InterpCubic, InterpQuad } from "@sauro/sci/interpolate";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const small = fc.integer({ min: -9, max: 9 }), coefficients = fc.tuple(small, small, small, small);
const abscissae = fc.uniqueArray(small, { minLength: 4, maxLength: 4 });
const cubicOf = (a, b, c, d) => Object.assign(new InterpCubic(), { a, b, c, d });

Deno.test("every fit recovers the polynomial that made its data", () => {
  fc.assert(fc.property(coefficients, abscissae, ([a, b, c, d], xs) => {
    const cubicData = xs.flatMap((x) => [x, a * x ** 3 + b * x * x + c * x + d]), [x] = xs;
    const slope = 3 * a * x * x + 2 * b * x + c;
    for (
      const fit of [
        new InterpCubic().fit4points(...cubicData),
        new InterpCubic().fit3pointsD(...cubicData.slice(0, 6), x, slope),
      ]
    ) {
      assertClose([fit.a, fit.b, fit.c, fit.d, fit.f(x), fit.g(x)], [a, b, c, d, cubicData[1], slope], 1e-11);
    }
    const data = xs.slice(0, 3).flatMap((x) => [x, a * x * x + b * x + c]);
    for (
      const fit of [
        new InterpQuad().fit3points(...data),
        new InterpQuad().fit2pointsD(...data.slice(0, 4), 0.25, a / 2 + b),
      ]
    ) {
      assertClose([fit.a, fit.b, fit.c, fit.f(2), fit.g(2)], [a, b, c, 4 * a + 2 * b + c, 4 * a + b], 1e-11);
    }
  }));
});

Deno.test("fits keep their digits far from 0, and at any scale", () => {
  const far = new InterpQuad().fit3points(1e9, 5, 1e9 + 1, 2, 1e9 + 4, 5);
  assert.deepEqual([far.optimum(), far.f(1e9 + 3)], [{ x: 1e9 + 2, y: 1 }, 2]);
  const { x, y } = new InterpQuad().fit3points(0, 5, 1e-20, 2, 4e-20, 5).optimum();
  assertClose([x, y], [2e-20, 1], 0, { relative: 1e-14 });
  assert.throws(() => new InterpQuad().fit3points(0, 5, 1e200, 2, 4e200, 5), /ArgumentError: .*rescale/);
});

Deno.test("setting one coefficient keeps the others", () => {
  const quad = new InterpQuad().fit3points(1, 6, 2, 11, 3, 18);
  quad.b = 0;
  assert.deepEqual([quad.a, quad.b, quad.c], [1, 0, 3]);
  assert.deepEqual(Object.assign(quad, { a: -1, c: 4 }).optimum().y, 4);
  assert.throws(() => quad.a = NaN, /ArgumentError: InterpQuad.a/);
});

Deno.test("singular fits are errors, and change nothing", () => {
  const quad = new InterpQuad().fit3points(0, 0, 1, 1, 2, 4), cubic = new InterpCubic();
  assert.throws(() => quad.fit3points(0, 0, 1, 1, 0, 2), /ArgumentError: .*x2 = 0 repeats x0/);
  assert.throws(() => quad.fit2pointsD(100.1, 0, 100.3, 1, 100.2, 2), /ArgumentError: .*singular/);
  assert.throws(() => quad.fit2pointsD(0, 0, 1, 1, 0, NaN), /ArgumentError: InterpQuad.fit2pointsD: d2/);
  assert.throws(() => cubic.fit4points(0, 0, 0.3, 1, 2, 2, 0.1 + 0.2, 3), /ArgumentError: .*repeats x1/);
  assert.throws(() => cubic.fit3pointsD(-1, 0, 0, 1, 1, 0, Math.sqrt(1 / 3), 1), /ArgumentError: .*singular/);
  quad.tolDen = 0.01;
  assert.throws(() => quad.fit3points(0, 0, 1, 1, 1.001, 2), /singular/);
  assert.equal(quad.f(3), 9);
});

Deno.test("points on a line have no optimum, despite rounding", () => {
  const line = new InterpQuad().fit3points(...[0.1, 0.2, 0.7].flatMap((x) => [x, 3 * x + 0.1]));
  assert.throws(() => line.optimum(), /ArgumentError: .*straight line/);
});

Deno.test("critical points exist when they should, and have the right slope and curvature", () => {
  fc.assert(
    fc.property(coefficients, ([a, b, c, d]) => {
      const cubic = cubicOf(a, b, c, d), { minimum, maximum, inflection } = cubic.critical();
      const turns = b * b > 3 * a * c;
      assert.deepEqual([!!minimum, !!maximum, !!inflection], [a ? turns : b > 0, a ? turns : b < 0, a !== 0]);
      for (const [point, sign] of [[minimum, 1], [maximum, -1]].filter(([point]) => point)) {
        assertClose([cubic.g(point.x), cubic.f(point.x) - point.y], 0, 1e-12);
        assert.equal(Math.sign(3 * a * point.x + b), sign);
      }
      if (inflection) assertClose(inflection.x, -b / (3 * a), 1e-15);
    }),
    { examples: [[[0, 1, -4, 0]], [[0, -1, 0, 0]], [[0, 0, 1, 0]], [[1, 0, 0, 0]], [[1, 3, 3, 1]], [[0, 0, 0, 0]]] },
  );
});

Deno.test("critical points survive a tiny or a huge leading coefficient", () => {
  assertClose(cubicOf(1e-20, 1, -2, 0).critical().minimum.x, 1, 1e-15);
  assertClose(cubicOf(1e200, 0, -3e200, 0).critical().maximum.x, -1, 1e-15);
});
