import { Matrix, norm } from "@sauro/sci/linalg";
import { assertClose } from "@sauro/sci/check";
import { MinMaxScaler } from "@sauro/sci/preprocessing";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";

// Odd and even, narrower than a vector, and taller and wider than a tile.
const SHAPES = [[1, 1], [5, 1], [3, 7], [4, 8], [9, 21], [4099, 1], [1400, 3], [70, 61], [3, 4096], [2, 8195]];

const row = (values) => new Matrix(1, values.length, values);
const integers = (rows, cols) => Matrix.random(rows, cols, { seed: rows }).map((u) => Math.floor(200 * u) - 100);
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const linesOf = (a, axis) => axis === undefined ? [[...a.data]] : (axis === 0 ? a.transpose() : a).toArray();
const placeOf = (line, wanted) => line.findIndex((x) => x === wanted || Number.isNaN(x));
const listOf = (result) => typeof result === "number" ? [result] : [...result];

const EXTREMES = {
  min: (line) => Math.min(...line),
  max: (line) => Math.max(...line),
  argMin: (line) => placeOf(line, Math.min(...line)),
  argMax: (line) => placeOf(line, Math.max(...line)),
};

function assertReduces(a, definitions) {
  for (const axis of [undefined, 0, 1]) {
    const lines = linesOf(a, axis);
    for (const [name, definition] of Object.entries(definitions)) {
      assert.deepEqual(listOf(a[name](axis)), lines.map(definition), `${name}(${axis}) of ${a.rows}×${a.cols}`);
    }
  }
}

testOnBackends("reductions and norms follow their definitions at every shape", () => {
  for (const [rows, cols] of SHAPES) {
    const a = integers(rows, cols);
    assertReduces(a, { ...EXTREMES, sum: total, mean: (line) => total(line) / line.length });
    const magnitudes = a.map(Math.abs);
    assert.deepEqual(["fro", 1, "inf", "max"].map((kind) => norm(a, kind)), [
      Math.sqrt(total(a.data.map((x) => x * x))),
      Math.max(...linesOf(magnitudes, 0).map(total)),
      Math.max(...linesOf(magnitudes, 1).map(total)),
      Math.max(...magnitudes.data),
    ]);
    const gappy = Matrix.vstack(a, a.mul(NaN));
    const { min, max } = new MinMaxScaler().fit(gappy);
    assert.deepEqual([min, max], [a.min(0), a.max(0)]);
  }
});

testOnBackends("NaN, infinities and the sign of zero count wherever they stand", () => {
  const special = fc.constantFrom(NaN, Infinity, -Infinity, 0, -0);
  const placed = fc.array(fc.tuple(fc.nat(3 * 19 - 1), special), { maxLength: 3 });
  fc.assert(
    fc.property(fc.constantFrom(1, -1, 0, -0), placed, (background, cells) => {
      const a = Matrix.generate(3, 19, () => background);
      for (const [p, value] of cells) a.data[p] = value;
      assertReduces(a, { ...EXTREMES, sum: total });
    }),
    { numRuns: 200 },
  );
});

testOnBackends("sums keep what plain addition loses, and overflow no sooner than it does", () => {
  for (const length of [3, 12, 9000]) {
    const values = Array.from({ length }, (_, p) => [1e100, 1, -1e100][p % 3]);
    const a = Matrix.from([values, values, values]);
    const third = length / 3;
    assert.deepEqual([a.sum(), ...a.sum(1), ...a.transpose().sum(0)], [length, ...Array(6).fill(third)]);
    assert.deepEqual([a.cumSum().at(-1), a.transpose().cumSum(0).data.at(-1)], [length, third]);
  }
  assert.equal(row(Array.from({ length: 64 }, (_, p) => p % 2 ? -1e308 : 1e308)).sum(), 0);
});

testOnBackends("the Euclidean norm neither overflows nor underflows", () => {
  for (const size of [3 * 2 ** -1070, 3 * 2 ** -530, 3 * 2 ** 600]) {
    assert.equal(norm(new Float64Array(10_000).fill(size)), 100 * size);
  }
  assert.deepEqual([norm([1, Infinity]), norm([NaN, Infinity]), norm([[NaN, 1]], 1), norm([0, 0])], [
    Infinity,
    NaN,
    NaN,
    0,
  ]);
});

Deno.test("std divides by n, in any units and beside any offset", () => {
  const deviation = (line) => Math.sqrt(total(line.map((x) => x * x)) * line.length - total(line) ** 2) / line.length;
  for (const [rows, cols] of [...SHAPES, [6000, 3], [2, 17_000]]) {
    const a = integers(rows, cols);
    for (const axis of [undefined, 0, 1]) {
      const expected = linesOf(a, axis).map(deviation);
      assertClose(listOf(a.add(1e15).std(axis)), expected, 0, { relative: 1e-14 });
      assertClose(listOf(a.mul(2 ** -900).std(axis)).map((x) => x * 2 ** 900), expected, 0, { relative: 1e-14 });
    }
  }
  assert.deepEqual([...Matrix.from([[0.1, NaN], [0.1, 1], [0.1, 2]]).std(0)], [0, NaN]);
});

Deno.test("cumSum runs along an axis, or through all the elements", () => {
  const a = Matrix.from([[1, 2, 3], [4, Infinity, 6]]);
  assert.deepEqual([...a.cumSum()], [1, 3, 6, 10, Infinity, Infinity]);
  assert.deepEqual(a.cumSum(0).toArray(), [[1, 2, 3], [5, Infinity, 9]]);
  assert.deepEqual(a.cumSum(1).toArray(), [[1, 3, 6], [4, Infinity, Infinity]]);
  assert.throws(() => a.cumSum(2), /axis must be one of 0, 1/);
});

testOnBackends("reductions of nothing", () => {
  const none = new Matrix(0, 2);
  assert.deepEqual([none.sum(), none.mean(), none.std(), none.min(), none.max()], [0, NaN, NaN, Infinity, -Infinity]);
  assert.deepEqual([none.sum(0), none.transpose().min(1), none.std(0), none.argMax(1)].map(listOf), [
    [0, 0],
    [Infinity, Infinity],
    [NaN, NaN],
    [],
  ]);
  for (const axis of [undefined, 0]) assert.throws(() => none.argMax(axis), /no element to choose.*0×2/);
});

testOnBackends("a mean is finite although the sum overflows", () => {
  const large = 2 ** 1023;
  const a = Matrix.generate(64, 4, (i, j) => [large, i < 48 ? large : -large, i, i > 0 ? large : -Infinity][j]);
  const means = [large, large / 2, 31.5, -Infinity];
  assert.deepEqual([[...a.mean(0)], [...a.transpose().mean(1)]], [means, means]);
  assert.equal(a.slice(0, 64, 0, 2).mean(), 0.75 * large);
  assert.equal(Matrix.from([[large, large, NaN]]).mean(), NaN);
});
