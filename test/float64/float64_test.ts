import { ArgumentError, DimensionError } from "@sauro/sci";
import * as f from "@sauro/sci/float64";
import { assert } from "../support/assert.ts";

const of = (...values) => Float64Array.from(values);
const after = (array, change) => (change(array), [...array]);

Deno.test("comparisons", () => {
  assert.deepEqual([f.same(NaN, NaN), f.same(0, -0), f.same(1, 2), f.alike(NaN, NaN), f.alike(0, -0)], [
    true,
    true,
    false,
    true,
    false,
  ]);
  assert.deepEqual([f.tolerance(3, 4, 0.25), f.tolerance(3, 4, 0.26), f.soclose(0.1, 0, 0.2), f.soclose(1, NaN, 9)], [
    false,
    true,
    true,
    false,
  ]);
  assert.deepEqual(
    [f.close(1 + 5e-15, 1), f.close(1 + 2e-14, 1), f.veryclose(1 + 2e-16, 1), f.veryclose(1 + 5e-16, 1)],
    [true, false, true, false],
  );
  assert.deepEqual([f.close(Infinity, Infinity), f.close(1, Infinity)], [true, false]);
  assert.deepEqual([[1, 2.01], [1, 3], [1]].map((a) => f.arraysTolerance(a, [1, 2], 0.1)), [true, false, false]);
  assert.deepEqual([f.allNan([NaN, NaN]), f.allNan([NaN, 0])], [true, false]);
});

Deno.test("unitary loops", () => {
  const x = of(1, 2, 3), y = of(4, 6, 15);
  assert.deepEqual(after(y.slice(), (to) => f.axpyUnitary(2, x, to)), [6, 10, 21]);
  assert.deepEqual(after(of(0, 0, 0), (to) => f.axpyUnitaryTo(to, 2, x, y)), [6, 10, 21]);
  assert.deepEqual(after(x.slice(), (to) => f.scalUnitary(2, to)), [2, 4, 6]);
  assert.deepEqual(after(of(0, 0, 0), (to) => f.scalUnitaryTo(to, 2, x)), [2, 4, 6]);
  assert.deepEqual([f.dotUnitary(x, y), f.l2DistanceUnitary(x, y), f.l2NormUnitary(of(3, 4))], [61, 13, 5]);
  assert.throws(() => f.dotUnitary(x, of(1)), DimensionError);
});

Deno.test("strided loops start where they are told", () => {
  const x = of(1, 2, 3, 4, 5);
  assert.equal(f.dotInc(x, x, 2, 2, -1, 1, 4), 26);
  assert.deepEqual(after(of(0, 0, 0), (y) => f.axpyInc(10, x, y, 2, -3, 2, 4, 0)), [50, 0, 20]);
  assert.deepEqual(after(of(0, 0, 0), (dst) => f.axpyIncTo(dst, -1, 2, 10, x, x, 2, 1, 2, 0, 2)), [0, 25, 13]);
  assert.deepEqual(after(x.slice(), (to) => f.scalInc(0, to, 2, 3)), [0, 2, 3, 0, 5]);
  assert.deepEqual(after(of(0, 0, 0), (dst) => f.scalIncTo(dst, 2, 3, x, 2, 4)), [3, 0, 15]);
  assert.equal(f.l2NormInc(of(3, NaN, 4), 2, 2), 5);
  assert.throws(() => f.dotInc(x, x, 2, -2, 1, 1, 0), ArgumentError);
  assert.throws(() => f.dotInc(x, x, 2, 1, 1, 4, 0), DimensionError);
  assert.throws(() => f.scalInc(1, x, 2, -1), ArgumentError);
});

Deno.test("gemv and ger", () => {
  const a = of(1, 2, 3, 4, 5, 6);
  assert.deepEqual(after(of(NaN, NaN), (y) => f.gemvN(2, 3, 1, a, 3, of(1, 0, 2), -1, 0, y, 1)), [5, 14]);
  assert.deepEqual(after(of(1, 1, 1), (y) => f.gemvT(2, 3, 2, a, 3, of(1, 1), 1, 1, y, 1)), [11, 15, 19]);
  assert.deepEqual(after(a, () => f.ger(2, 3, 1, of(1, 2), 1, of(1, 0, -1), 1, a, 3)), [2, 2, 2, 6, 5, 4]);
});

Deno.test("guards reveal stray writes", () => {
  assert.deepEqual([[...f.guardVector([1, 2], 9, 1)], [...f.guardIncVector([1, 2], 9, -2, 1)]], [[9, 1, 2, 9], [
    9,
    1,
    9,
    2,
    9,
    9,
  ]]);
  assert.deepEqual([[9, 1, 9], [9, 1, 0], [9]].map((v) => f.isValidGuard(v, 9, 1)), [true, false, false]);
  assert.deepEqual([[9, 1, 9, 2, 9, 9], [9, 1, 0, 2, 9, 9]].map((v) => f.isValidIncGuard(v, 9, 2, 1)), [true, false]);
  const { vector, frontGuard, backGuard } = f.newGuardedVector([1, 2], 3);
  assert.deepEqual([[...vector], f.allNan(frontGuard), f.allNan(backGuard)], [[1, NaN, NaN, 2], true, true]);
  assert.equal(backGuard.byteOffset, vector.byteOffset + vector.byteLength);
  assert.deepEqual(
    [f.equalStrided([1, 2], vector, 3), f.equalStrided([1, 3], vector, 3), f.nonStridedWrite(vector, 3)],
    [true, false, false],
  );
  vector[1] = 0;
  assert.ok(f.nonStridedWrite(vector, 3));
});

Deno.test("increment sets and random slices", () => {
  assert.deepEqual(f.incSets(1, -2), [{ x: 1, y: 1 }, { x: 1, y: -2 }, { x: -2, y: 1 }, { x: -2, y: -2 }]);
  assert.deepEqual(f.incToSets(1, 2)[5], { dst: 2, x: 1, y: 2 });
  assert.deepEqual([f.randomSlice(3, -2).length, f.randomSlice(0, 2).length], [5, 0]);
  assert.notDeepEqual(f.randomSlice(3, 1, 1), f.randomSlice(3, 1, 2));
});
