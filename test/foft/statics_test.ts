import { Foft } from "@sauro/sci/foft";
import { assert } from "../support/assert.ts";

/** Each row is a list of arguments, then the result. */
function testTable(name, fn, rows) {
  Deno.test(`Foft.${name}`, () => {
    for (const row of rows) assert.deepEqual(fn(...row.slice(0, -1)), row.at(-1), Deno.inspect(row));
  });
}
const testStatic = (name, rows) => testTable(name, Foft[name], rows);
const testOp = (code, rows) => testTable(`ops[${code}]`, Foft.ops[code], rows);

Deno.test("Foft.divisor, sweep, R, funcKeys, membKeys", () => {
  assert.deepEqual([Foft.divisor, Foft.sweep, Foft.R], [10, [-1, 1], ["x", "y", "z"]]);
  assert.deepEqual(Foft.funcKeys, ["normalizeT", "antinormalizeT", "i"]);
  assert.deepEqual(Foft.membKeys, ["range", "drange", "t0", "segmentDivisor"]);
});

Deno.test("Foft.opDict, and the code, base and desc of each op", () => {
  assert.deepEqual(Foft.opDict, [null, "+", "-", "*", "/", "**", "...", "magest", "magesti"]);
  const ops = Foft.opDict.map((code) => Foft.ops[code]);
  assert.deepEqual(ops.map((op) => op.code), Foft.opDict);
  assert.deepEqual(ops.map((op) => op.base), [null, 0, 0, 1, 1, 1, [], 0, 0]);
  assert.equal(new Set(ops.map((op) => op.desc)).size, 9);
});

Deno.test("Foft.precision and maxSafeDivisor", () => {
  const precision = Foft.precision(), { all, errors, excessive, deficient } = Foft.precision(13).inaccurateDivisors;
  assert.deepEqual([+precision, Foft.maxSafeDivisor, +Foft.precision(20)], [48, 48, 20]);
  assert.match(`${precision}`, /up to 48$/);
  assert.deepEqual([all, excessive, deficient], [[6, 7, 9, 10, 11, 13], [9, 11], [6, 7, 10, 13]]);
  assert.equal(errors[3], 0.9999999999999999 - 1);
});

testOp(null, [[[]], [1, [2], null, [1, [2], null]]]);
testOp("+", [[0], [1, 2, 3, 6], [1, null, 1], [1, "2", NaN], [1, [2], NaN], [1, undefined, NaN]]);
testOp("-", [[5, 5], [10, 1, 2, 7], [null, 2, -2]]);
testOp("*", [[1], [2, null, 3, 6]]);
testOp("/", [[12, 3, 2, 2], [null, 4, 0.25], [1, 0, Infinity]]);
testOp("**", [[2, 3, 2, 64], [2, null, 2], ["2", 0, NaN]]);
testOp("...", [[[]], [1, [[2], new Set([3])], null, Float64Array.of(4), [1, 2, 3, 4]]]);
testOp("magest", [[0], [1, -3, 2, 3], [[1, -3], 3], [[1, 2], [0, [-5]], [5], [0, [-5]]], [1, "a", NaN]]);
testOp("magesti", [[0], [1, -3, 3, 1], [[1, -3], 1], [[1, 2], [4], [-5], 2], [1, NaN, NaN]]);

testStatic("isOp", [["+", true], [null, true], ["null", false], ["constructor", false], [false]]);
testStatic("opParse", [["**", Foft.ops["**"]], ["%", Foft.ops.null], ["constructor", Foft.ops.null]]);
testStatic("isNum", [[1, true], [NaN, true], [1, 2, false], ["1", false], [[1], false], [false]]);
testStatic("isCalculable", [[1, true], [NaN, false], [-Infinity, false], [1, 2, false], ["1", false]]);
testStatic("areNums", [[1, NaN, true], [[1, [2]], 3, true], [[1, ["2"]], false], ["12", false], [false]]);
testStatic("areCalculables", [[1, [2, [3]], true], [1, [[Infinity]], false], [NaN, false], [null, false], [false]]);
testStatic("isArrayLike", [[[], true], [new Int8Array(), true], [new Set(), true], [{ length: 0 }, false], [
  null,
  false,
]]);
testStatic("mathTypeOf", [[1, Foft.mathTypes.numberlike], [new Set(), Foft.mathTypes.arraylike], ["1", null], [null]]);
testStatic("dimensions", [
  [7, [0]],
  [[], [0]],
  [[1, 2], [2]],
  [[[1], [2, 3, 4], 5], [3, 3]],
  [[[[1, 2], [3, 4], [5, 6]]], [1, 3, 2]],
]);
testStatic("equiv", [
  [1, 1, 1, true],
  [1, 1, 2, false],
  [1, "1", false],
  ["ab", "ab", true],
  [[1, [2]], [1, Float64Array.of(2)], true],
  [[1], [1, 2], false],
  [[1], 1, false],
  [[NaN], [NaN], false],
  [NaN, NaN, false],
  [{}, {}, false],
  [false],
]);
testStatic("inRange", [
  [-1, true],
  [1.1, false],
  [3, 3, true],
  [-1, 3, false],
  [-1, -3, true],
  [2, [3], true],
  [5, [1, 9, 4], false],
  [2, [4, 1], true],
  [2, 3, 4, false],
  [3, 3, 4, true],
  [NaN, false],
]);
testStatic("normToRange", [
  [0],
  [1, [0, 4], -0.5],
  [1, [0, 1, 4], -0.5],
  [1, [4, 0], 0.5],
  [1, [0, 4], [10, 30], 15],
  [-1, [0, 4], -Infinity],
  [5, [0, 4], Infinity],
  [5, [4, 0], -Infinity],
  [2, [2, 2], -1],
  [NaN, NaN],
]);
testStatic("antiNormToRange", [[1], [1, [0, 4], 1.5], [4, [0, 4], 0], [-1, [0, 4], Infinity], [5, [0, 4], -Infinity]]);
testStatic("iInRange", [[1, [0, 4], 10, 2], [4, [0, 4], 10, 10], [1, [4, 0], 4, 3], [5, [0, 4], 10, null], [
  NaN,
  null,
]]);

Deno.test("Foft.tThis", () => {
  const foft = new Foft([0, 4]),
    names = ["normalizeT", "antinormalizeT", "i", "range", "drange", "t0", "segmentDivisor"];
  assert.deepEqual(
    Foft.tThis(1, foft),
    { t: 1, normalizeT: -0.5, antinormalizeT: 1.5, i: 2, range: [0, 4], drange: 4, t0: 0, segmentDivisor: 10 },
  );
  for (const args of [[], [1], ["1", foft]]) assert.deepEqual(Foft.tThis(...args), names);
});

Deno.test("Foft's static members refuse what they cannot measure", () => {
  const loop = [];
  loop.push(loop);
  for (const name of ["areNums", "dimensions", "equiv"]) assert.throws(() => Foft[name](loop), /ArgumentError.*nested/);
  assert.throws(() => Foft.dimensions("abc"), /ArgumentError: Foft.dimensions: x/);
  assert.throws(() => Foft.inRange("1"), /ArgumentError: Foft.inRange: n/);
  assert.throws(() => Foft.normToRange(0, [1]), /DimensionError: Foft.normToRange: range/);
  assert.throws(() => Foft.iInRange(0, [0, 1], 0), /ArgumentError: Foft.iInRange: divisor/);
  assert.throws(() => Foft.precision(1e9), /ArgumentError: Foft.precision: max/);
});
