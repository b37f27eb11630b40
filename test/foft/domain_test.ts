import { Foft } from "@sauro/sci/foft";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const joined = () => new Foft({ range: [0, 1, 3], segmentDivisor: 2 });

Deno.test("range is copied and frozen, and takes only finite numbers", () => {
  const given = [0, 2], foft = new Foft(given);
  given[1] = 9;
  assert.ok(Object.isFrozen(foft.range));
  for (const bad of [3, "01", [0, NaN], [0, "1"], [-1e308, 1e308], null]) {
    assert.throws(() => foft.range = bad, /ArgumentError: Foft.range/);
  }
  assert.throws(() => foft.range = [1], /DimensionError: Foft.range/);
  assert.deepEqual(foft.range, [0, 2]);
  foft.range = new Set([3, 1]);
  assert.deepEqual(foft.range, [3, 1]);
});

Deno.test("segmentDivisor and numSegments", () => {
  const foft = new Foft();
  foft.segmentDivisor = [4, 9];
  for (const bad of [0, -1, 1.5, NaN, "3", []]) assert.throws(() => foft.segmentDivisor = bad, /ArgumentError/);
  assert.deepEqual([foft.segmentDivisor, foft.numSegments], [4, 5]);
});

Deno.test("t0, tt, drange, dabsrange and dt", () => {
  const { t0, tt, drange, dabsrange, dt } = new Foft({ range: [5, 9, 1], segmentDivisor: 8 });
  assert.deepEqual([t0, tt, drange, dabsrange, dt], [5, 1, -4, 4, -0.5]);
});

Deno.test("dSubrange wraps its indices", () => {
  const foft = joined();
  assert.deepEqual([[], [1], [2], [0, 2], [4, 3], [-1]].map((args) => foft.dSubrange(...args)), [1, 2, -3, 3, -1, -3]);
  for (const args of [["0"], [0, "1"], [0.5]]) assert.throws(() => foft.dSubrange(...args), /ArgumentError/);
});

Deno.test("T gives each sub-range its steps, and each joint once", () => {
  assert.deepEqual([...joined().T()], [0, 0.5, 1, 2, 3]);
  assert.deepEqual([...new Foft({ range: [0, 2 ** 1023], segmentDivisor: 4 }).T()][3], 3 * 2 ** 1021);
});

Deno.test("subT spans one sub-range, and wraps", () => {
  assert.deepEqual([undefined, 1, 2, 3].map((n) => [...joined().subT(n)]), [[0, 0.5, 1], [1, 2, 3], [3, 1.5, 0], [
    0,
    0.5,
    1,
  ]]);
  assert.throws(() => joined().subT(NaN), /ArgumentError: Foft.subT/);
});

Deno.test("isInRange uses the ends alone", () => {
  assert.deepEqual([1, 4, 5, 0, NaN].map((t) => new Foft([4, 9, 1]).isInRange(t)), [true, true, false, false, false]);
});

Deno.test("normalizeT, antinormalizeT and i", () => {
  const measures = (foft, t) => [foft.normalizeT(t), foft.antinormalizeT(t), foft.i(t)], foft = new Foft([0, 4]);
  assert.deepEqual(measures(foft, 1), [-0.5, 1.5, 2]);
  assert.deepEqual(measures(foft, -1), [-Infinity, Infinity, null]);
  assert.deepEqual(measures(foft, 5), [Infinity, -Infinity, null]);
  assert.deepEqual(measures(joined(), 2), [[Infinity, 0], [-Infinity, 1], [null, 1]]);
  assert.equal(foft.normalizeT(), -1);
});

Deno.test("the k-th t is in range and has i = k, whatever the rounding", () => {
  const end = fc.integer({ min: -999, max: 999 }).map((n) => n / 7);
  fc.assert(fc.property(end, end, fc.integer({ min: 1, max: 200 }), (first, last, segmentDivisor) => {
    fc.pre(first !== last);
    const foft = new Foft({ range: [first, last], segmentDivisor }), points = [...foft.T()];
    assert.deepEqual([points[0], points.at(-1), points.length], [first, last, segmentDivisor + 1]);
    assert.deepEqual(points.map((t) => foft.i(t)), [...points.keys()]);
  }));
});
