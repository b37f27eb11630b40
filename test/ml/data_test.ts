import { ArgumentError, DimensionError, Matrix, ParseError } from "@sauro/sci";
import { Data, ParamsReg, PolyDataMapper, Stat } from "@sauro/sci/ml";
import { columnStatistics } from "../../src/matrix/mod.ts";
import { assert } from "../support/assert.ts";

function counterOf(observable) {
  const counter = { calls: 0, update: () => counter.calls++ };
  observable.addObserver(counter);
  return counter;
}

Deno.test("Stat describes the data, and follows its changes", () => {
  const data = Data.fromRawXY([[1, 7, -2], [3, 7, 0], [5, 7, 8]]), { stat } = data, counter = counterOf(data);
  const describe = (suffix) => ["min", "max", "sum", "mean", "sig", "del"].map((name) => stat[name + suffix]);
  assert.deepEqual(describe("X").map((values) => [...values]), [[1, 7], [5, 7], [9, 21], [3, 7], [2, 0], [4, 0]]);
  assert.deepEqual(describe("Y"), [-2, 8, 6, 2, Math.sqrt(28), 10]);
  assert.deepEqual(stat.sumVars(), { s: Float64Array.of(9, 21), t: 6 });
  const copy = data.clone(), other = new Stat(Data.zeros(2, 2));
  stat.copyInto(other);
  data.x.set(0, 0, 4);
  data.notifyUpdate();
  assert.deepEqual([stat.meanX[0], copy.stat.meanX[0], other.meanX[0], counter.calls], [4, 3, 3, 1]);
  assert.throws(() => data.set([[1]], [1, 2]), DimensionError);
  data.set([[6]]);
  assert.deepEqual([data.nSamples, data.nFeatures, data.hasY, stat.sigX[0], stat.meanY, counter.calls], [
    1,
    1,
    false,
    0,
    NaN,
    2,
  ]);
  data.removeObserver(counter);
  data.notifyUpdate();
  assert.equal(counter.calls, 2);
});

Deno.test("Data refuses empty and non-finite tables", () => {
  assert.throws(() => new Data([[1, 2], [3, NaN]]), /NaN at row 1, column 1/);
  assert.throws(() => new Data([[1]], [Infinity]), /y\[0\]/);
  assert.throws(() => Data.fromRawXY([[1]]), DimensionError);
  for (
    const make of [
      () => new Data([]),
      () => Data.zeros(1e9, 1e9),
      () => new Stat([]),
      () => Data.zeros(1, 1).addObserver(null),
    ]
  ) {
    assert.throws(make, ArgumentError);
  }
  const data = Data.zeros(2, 1, { useY: false });
  data.x.data[1] = NaN;
  assert.throws(() => data.notifyUpdate(), /row 1, column 0/);
});

Deno.test("column statistics survive extreme scales, cancellation and NaN", () => {
  const huge = 2 ** 1022, tiny = 2 ** -1070;
  const x = Matrix.fromColumns([[huge, 2 * huge, 3 * huge], [tiny, 2 * tiny, 3 * tiny], [1e30, 3, -1e30], [1, NaN, 1]]);
  const { mean, deviation, count } = columnStatistics(x, { sample: true, ignoreNaN: true });
  assert.deepEqual([[...mean], [...deviation], [...count]], [[2 * huge, 2 * tiny, 1, 1], [huge, tiny, 1e30, 0], [
    3,
    3,
    3,
    2,
  ]]);
  assert.deepEqual(Object.values(columnStatistics(x)).map((values) => values[3]), [3, NaN, NaN, NaN, NaN, NaN]);
});

Deno.test("ParamsReg notifies, backs up and reads JSON", () => {
  const params = new ParamsReg(2), counter = counterOf(params), given = Float64Array.of(1, 2);
  const values = () => [...params.theta, params.bias, params.lambda, params.degree];
  assert.deepEqual([values(), params.assigned], [[0, 0, 0, 0, 0], false]);
  assert.throws(() => params.restore(), /no backup/);
  params.theta = given, params.bias = 3, params.lambda = 4, params.degree = 5;
  params.backup();
  params.setTheta(0, 6);
  params.setParam(-1, 7);
  assert.deepEqual([params.getTheta(0), params.getParam(1), params.getParam(-1), given[0], counter.calls], [
    6,
    2,
    7,
    1,
    6,
  ]);
  params.restore({ skipNotification: true });
  assert.deepEqual([values(), counter.calls], [[1, 2, 3, 4, 5], 6]);
  params.setJSON('{"Theta": [8, 9], "LAMBDA": 0.5}');
  for (const bad of ["{", '{"thetas": [1]}', '{"bias": "one"}', "[]"]) {
    assert.throws(() => params.setJSON(bad), ParseError);
  }
  assert.throws(() => params.setParams([1], 0), DimensionError);
  assert.throws(() => params.getTheta(2), ArgumentError);
  assert.deepEqual([values(), counter.calls], [[8, 9, 0, 0.5, 0], 7]);
});

Deno.test("PolyDataMapper appends the products in order", () => {
  const mapper = new PolyDataMapper(3, 2, 0, 4), products = [];
  for (let e = 2; e <= 4; e++) for (let d = 0; d <= e; d++) products.push(5 ** (e - d) * 2 ** d);
  assert.deepEqual([[...mapper.map([2, 3, 5, 99])], mapper.numExtraFeatures], [[2, 3, 5, ...products], 12]);
  const data = mapper.getMapped([[1, 1, 1, 7], [2, 3, 5, 8]]);
  assert.deepEqual([data.x.row(1), [...data.y], data.stat.maxX[3]], [mapper.map([2, 3, 5], new Float64Array(15)), [
    7,
    8,
  ], 25]);
  assert.ok(!mapper.getMapped([[1, 1, 1]]).hasY && !mapper.getMapped([[1, 1, 1, 7]], { useY: false }).hasY);
  assert.throws(() => mapper.getMapped([[1, 1, 1]], { useY: true }), DimensionError);
  assert.throws(() => mapper.getMapped([[1e100, 1, 1]]), /mapped table must be finite/);
  assert.throws(() => mapper.map([1, 2]), DimensionError);
  assert.throws(() => new PolyDataMapper(2, 0, 1, 1), /degree/);
});
