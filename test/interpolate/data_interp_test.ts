import { assertClose } from "@sauro/sci/check";
import { DataInterp } from "@sauro/sci/interpolate";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

/** Lagrange's formula. */
const through = (xx, yy, x) =>
  yy.reduce((sum, y, i) => sum + xx.reduce((term, xj, j) => j === i ? term : term * (x - xj) / (xx[i] - xj), y), 0);

const tables = fc.tuple(fc.uniqueArray(fc.nat(60), { minLength: 6, maxLength: 40 }), fc.constantFrom(1, -1))
  .map(([knots, direction]) => knots.map((k) => k / 10).sort((a, b) => direction * (a - b)));
const orders = fc.integer({ min: 1, max: 5 }),
  queries = fc.array(fc.integer({ min: -20, max: 140 }).map((k) => k / 20));

Deno.test("locate and hunt give the start of the window, and p the polynomial through it", () => {
  fc.assert(fc.property(tables, orders, queries, (xx, order, points) => {
    const yy = xx.map(Math.sin), table = new DataInterp(xx, yy, { order }), m = order + 1;
    for (const x of points) {
      const j = xx.findLastIndex((knot) => xx[0] < xx[1] ? knot <= x : knot >= x);
      const start = Math.max(0, Math.min(j - Math.floor((m - 2) / 2), xx.length - m));
      assert.deepEqual([table.hunt(x), table.locate(x)], [start, start]);
      assertClose(table.p(x), through(xx.slice(start, start + m), yy.slice(start, start + m), x), 1e-9);
    }
  }));
});

Deno.test("the table is reproduced exactly, and neither hunting nor batching changes a value", () => {
  fc.assert(fc.property(tables, orders, queries, (xx, order, points) => {
    const yy = xx.map(Math.exp), table = new DataInterp(xx, yy, { order });
    const bisecting = new DataInterp(xx, yy, { order, disableHunt: true });
    assert.deepEqual([...table.p(xx)], yy);
    assert.deepEqual([...table.p(points)], points.map((x) => bisecting.p(x)));
  }));
});

Deno.test("dy is the change made by the last point", () => {
  const xx = [0, 1, 2, 4], yy = xx.map(Math.exp), table = new DataInterp(xx, yy, { order: 3 });
  for (const [x, from] of [[0.3, 0], [2.5, 0], [3.5, 1], [5, 1]]) {
    const value = table.p(x);
    assertClose(table.dy, value - through(xx.slice(from, from + 3), yy.slice(from, from + 3), x), 1e-13);
  }
});

Deno.test("scale does not matter", () => {
  for (const scale of [1e-200, 1e200]) {
    assertClose(new DataInterp([0, scale, 2 * scale], [0, 1, 4], { order: 2 }).p(1.5 * scale), 2.25, 1e-15);
  }
});

Deno.test("reset copies a new table, and a refused one changes nothing", () => {
  const xx = Float64Array.of(1, 0), table = new DataInterp([0, 1, 2, 3], [0, 1, 2, 3]);
  table.p([2.5, 2.6]);
  table.reset(xx, [10, 20]);
  xx[0] = 5;
  assert.throws(() => table.reset([0, 0], [1, 2]), /ArgumentError: DataInterp.reset/);
  assert.deepEqual([...table.p([0.5, NaN, Infinity])], [15, NaN, NaN]);
});

Deno.test("bad tables are refused, naming the place", () => {
  assert.throws(() => new DataInterp([0, 1, 1], [0, 0, 0]), /ArgumentError: .*xx\[2\] = 1 repeats xx\[1\]/);
  assert.throws(() => new DataInterp([0, 2, 1], [0, 0, 0]), /ArgumentError: .*xx\[2\] = 1 is out of order/);
  assert.throws(() => new DataInterp([0, 1], [0, NaN]), /ArgumentError: DataInterp: yy\[1\]/);
  assert.throws(() => new DataInterp([-1e308, 1e308], [0, 1]), /ArgumentError: .*span/);
  assert.throws(() => new DataInterp([0, 1], [0]), /DimensionError/);
  assert.throws(() => new DataInterp([0, 1], [0, 1], { order: 2 }), /DimensionError: .*needs 3/);
  assert.throws(() => new DataInterp([0, 1], [0, 1], { order: 0 }), /ArgumentError: DataInterp: order/);
  assert.throws(() => new DataInterp([0, 1], [0, 1]).hunt(NaN), /ArgumentError: DataInterp.hunt/);
});
