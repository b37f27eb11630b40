import { ArgumentError, DimensionError } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { accuracy, confusionMatrix, Data, kFold, logLoss, mae, r2, rmse, trainTestSplit } from "@sauro/sci/ml";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

Deno.test("metrics hold at extreme scales and in degenerate cases", () => {
  for (const scale of [1, 2 ** 1021, 2 ** -1000]) {
    const actual = [-4, -4, 4, 4].map((value) => value * scale),
      predicted = [4, -4, 4, 4].map((value) => value * scale);
    assert.deepEqual([rmse(actual, predicted), mae(actual, predicted), r2(actual, predicted)], [
      4 * scale,
      2 * scale,
      0,
    ]);
  }
  assert.deepEqual([r2([2, 2], [2, 2]), r2([2, 2], [2, 3]), accuracy([-1, 1], [-1, -1])], [1, 0, 0.5]);
  assert.deepEqual(confusionMatrix([0, 0], [1, 1], { nClasses: 3 }).toArray(), [[0, 2, 0], [0, 0, 0], [0, 0, 0]]);
  assertClose(
    [logLoss([1], [0]), logLoss([0], [0.75]), logLoss([2], [[0.1, 0.1, 0.2]])],
    [52, 2, 1].map((k) => k * Math.LN2),
    1e-14,
  );
});

Deno.test("metrics refuse what they would misread", () => {
  for (const metric of [r2, rmse, mae, accuracy, confusionMatrix, logLoss]) {
    assert.throws(() => metric([], []), ArgumentError);
    assert.throws(() => metric([1], [NaN]), ArgumentError);
    assert.throws(() => metric([1], [1, 1]), DimensionError);
  }
  assert.throws(() => accuracy([1], [0.9]), /predicted\[0\] must be a class/);
  assert.throws(() => confusionMatrix([1e9], [0]), /class number/);
  assert.throws(() => logLoss([1], [1.5]), /from 0 to 1/);
  assert.throws(() => logLoss([2], [0.5]), /class number from 0 to 1/);
});

Deno.test("splits are partitions, and stratified ones share out every class", () => {
  fc.assert(
    fc.property(
      fc.array(fc.nat(3), { minLength: 5 }),
      fc.boolean(),
      fc.boolean(),
      fc.nat(),
      (labels, even, shuffle, seed) => {
        const m = labels.length,
          options = { seed, shuffle, stratify: even ? labels : undefined },
          all = [...labels.keys()];
        const sorted = (rows) => rows.sort((a, b) => a - b),
          folds = kFold(m, options),
          split = trainTestSplit(m, options);
        assert.deepEqual(sorted(folds.flatMap(({ test }) => [...test])), all);
        assert.equal(split.test.length, Math.ceil(m / 4));
        for (const { train, test } of [split, ...folds]) {
          assert.deepEqual(sorted([...train, ...test]), all);
          const share = test === split.test ? test.length / m : 1 / 5,
            count = (rows, c) => rows.filter((i) => labels[i] === c).length;
          assert.ok(Math.abs(test.length - share * m) < 1);
          for (let c = 0; even && c <= 3; c++) assert.ok(Math.abs(count(test, c) - share * count(all, c)) < 1);
        }
      },
    ),
  );
});

Deno.test("a split of Data keeps samples with their targets, and depends on the seed alone", () => {
  const data = Data.fromRawXY(Array.from({ length: 100 }, (_, i) => [i, 1000 + i]));
  const { test } = trainTestSplit(data, { testFraction: 0.07, seed: 3 });
  assert.deepEqual([test.nSamples, test.y], [7, test.x.data.map((i) => 1000 + i)]);
  assert.deepEqual([...test.x.data], [...trainTestSplit(100, { testFraction: 0.07, seed: 3 }).test]);
  assert.notDeepEqual(kFold(data, { seed: 1 })[0].test.y, kFold(data, { seed: 2 })[0].test.y);
  assert.deepEqual([...trainTestSplit(8, { shuffle: false }).test], [6, 7]);
  for (const testFraction of [0, 1, NaN, 0.9]) assert.throws(() => trainTestSplit(2, { testFraction }), ArgumentError);
  for (const [source, folds] of [[3, 4], [1e6, 1e6], [1e12, 2], [[1, 2], 2]]) {
    assert.throws(() => kFold(source, { folds }), ArgumentError);
  }
});
