import { readFileSync } from "node:fs";
import { DimensionError } from "@sauro/sci";
import * as stats from "@sauro/sci/stats";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { dataPath } from "../support/environment.ts";
import { fc } from "../support/property.ts";
import { assertNear, assertRefuses } from "./support.ts";

const { correlation, correlationMatrix, covariance, covarianceMatrix, histogram, mean, median, quantile } = stats;
const { ranks, standardDeviation, summary, variance } = stats;
const anyFinite = fc.double({ noNaN: true, noDefaultInfinity: true });

testOnBackends("NIST's univariate sets reach their certified values", () => {
  // The decimals of NumAcc2 and NumAcc4 are not doubles, and in NumAcc4 that leaves only 8 digits of the deviation.
  const tolerances = { Lew: 1e-14, Michelso: 2e-14, NumAcc1: 0, NumAcc2: 1e-15, NumAcc4: 1e-8 };
  for (const [name, tolerance] of Object.entries(tolerances)) {
    const { values, certified } = JSON.parse(readFileSync(dataPath(`nist/${name}.json`), "utf8"));
    assertNear(mean(values), certified.mean, 1e-15, name);
    assertNear(standardDeviation(values), certified.sd, tolerance, name);
  }
}, { data: true });

testOnBackends("moments hold at any offset and scale", () => {
  assert.equal(variance([1, 2, 3, 4, 5]), 2.5);
  assert.equal(mean([1e16, 3, -1e16]), 1);
  assert.equal(mean([1.5e308, 1.5e308, 0]), 1e308);
  assertNear(variance([0, 1, 1].map((x) => x + 2 ** 52)), 1 / 3);
  assertNear(covariance([0, 1, 1].map((x) => x + 2 ** 52), [0, 1, 1].map((x) => x - 2 ** 52)), 1 / 3);
  for (const scale of [1e-300, 1e300]) {
    const x = [1, 2, 3].map((value) => value * scale);
    const y = [1, 3, 2].map((value) => value / scale);
    const table = x.map((value, i) => [value, y[i]]);
    assertNear(standardDeviation(x), scale);
    assertNear(covariance(x, y), 0.5);
    assertNear(correlation(x, y), 0.5);
    assertNear(covarianceMatrix(table).get(1, 0), 0.5);
    assertNear(correlationMatrix(table).get(1, 0), 0.5);
    assert.deepEqual([...correlationMatrix(table).diagonal()], [1, 1]);
  }
});

Deno.test("constant data have no spread, and no correlation", () => {
  const constant = new Array(1000).fill(14.62);
  const { mean, sd, median, skewness, excessKurtosis } = summary(constant);
  assert.deepEqual([mean, sd, median, skewness, excessKurtosis], [14.62, 0, 14.62, NaN, NaN]);
  assert.equal(summary([3]).sd, NaN);
  assert.equal(variance([3], { population: true }), 0);
  assert.equal(covariance([0.1, 0.1, 0.1], [1, 2, 4]), 0);
  assertRefuses(() => correlation([1, 2, 3], [0.1, 0.1, 0.1]), /y is constant/);
  assertRefuses(() => correlationMatrix([[1, 5], [2, 5]]), /column 1 of table is constant/);
});

Deno.test("NaN is refused unless it is to be left out, and Infinity always is", () => {
  for (const f of [mean, median, variance, standardDeviation, summary, ranks, histogram]) {
    assertRefuses(() => f([1, NaN, 3]), /values\[1\] is NaN; pass \{ ignoreNaN: true \}/);
    assertRefuses(() => f([NaN, 1, Infinity], { ignoreNaN: true }), /values\[2\] must be a finite number/);
    assertRefuses(() => f([1, null, 3], { ignoreNaN: true }), /values\[1\] must be a number, but is null/);
  }
  const options = { ignoreNaN: true };
  assert.equal(variance([1, NaN, 3], options), 2);
  assert.deepEqual([...ranks([5, NaN, 2, 5], options)], [2.5, NaN, 1, 2.5]);
  assert.equal(covariance([1, NaN, 3, 9], [1, 7, 5, NaN], options), 4);
  assert.equal(covarianceMatrix([[1, 1], [NaN, 7], [3, 5]], options).get(0, 1), 4);
  assertRefuses(() => covarianceMatrix([[1, 1], [NaN, 7], [3, 5]]), /row 1, column 0 of table is NaN/);
  assertRefuses(() => mean([NaN], options), /at least 1, but is 0 without NaN/);
  assertRefuses(() => variance([1]), /at least 2, but is 1$/);
  assert.throws(() => correlation([1, 2], [1, 2, 3]), DimensionError);
});

Deno.test("quantiles and ranks agree with a sort, and leave the input alone", () => {
  const data = fc.array(fc.integer({ min: -300, max: 300 }), { minLength: 2, maxLength: 900, size: "max" });
  fc.assert(fc.property(data, fc.nat(), (list, pick) => {
    const values = Float64Array.from(list);
    const sorted = values.toSorted();
    const i = pick % list.length;
    assert.equal(quantile(values, i / (list.length - 1)), sorted[i]);
    assert.equal(median(values), (sorted[list.length >> 1] + sorted[(list.length - 1) >> 1]) / 2);
    assert.equal(ranks(values)[i], (sorted.indexOf(list[i]) + sorted.lastIndexOf(list[i])) / 2 + 1);
    assert.deepEqual([...values], list);
  }));
  assert.deepEqual([...ranks([0, -0, 1])], [1.5, 1.5, 3]);
  assert.equal(median([-1.5e308, 1.5e308]), 0);
  assertRefuses(() => quantile([1, 2], [0.5, 75]), /p\[1\] must be a probability from 0 to 1, but is 75/);
});

Deno.test("a histogram of any finite values has ascending edges, and each value in its bin", () => {
  const cluster = fc.tuple(anyFinite, fc.array(fc.nat(40), { minLength: 1 }))
    .map(([x, steps]) => steps.map((step) => x * (1 - step * Number.EPSILON)));
  const data = fc.oneof(fc.array(anyFinite, { minLength: 1 }), cluster);
  const property = fc.property(data, fc.constantFrom(undefined, 1, 7), (values, bins) => {
    const { edges, counts, below, above } = histogram(values, { bins });
    assert.deepEqual([below, above], [0, 0]);
    counts.forEach((count, i) => {
      assert.ok(Number.isFinite(edges[i]) && Number.isFinite(edges[i + 1]) && edges[i] < edges[i + 1]);
      assert.equal(count, values.filter((x) => x >= edges[i] && (x < edges[i + 1] || i === counts.length - 1)).length);
    });
  });
  fc.assert(property, { numRuns: 1500 });
});

Deno.test("default bins have round edges, and a number that outliers cannot inflate", () => {
  const tenths = histogram([0.1, 0.2, 0.3, 0.3, 0.4, 0.5, 0.6, 0.6, 0.7]);
  assert.deepEqual([...tenths.edges], [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]);
  assert.deepEqual([...tenths.counts], [1, 1, 2, 1, 1, 3]);
  assert.ok(histogram([...new stats.Normal().sample(999), 1e12]).counts.length <= 100);
  for (const [first, count, divisor] of [[0, 10, 10], [-3, 10, 10], [1234, 70, 100], [-7, 30, 1e9]]) {
    const decimals = Array.from({ length: count + 1 }, (_, i) => (first + i) / divisor);
    assert.deepEqual([...histogram(decimals, { bins: count }).edges], decimals);
  }
  assert.deepEqual([...histogram([3, 3, 3]).edges], [2.5, 3.5]);
  assert.deepEqual([...histogram([], { range: [0, 1] }).density], [0]);
  assertRefuses(() => histogram([]), /at least 1/);
  assertRefuses(() => histogram([1], { bins: [0, 2, 2] }), /each above the last, but is \[0, 2, 2\]/);
  assertRefuses(() => histogram([1], { bins: [0, 2], range: [0, 2] }), /not both/);
  assertRefuses(() => histogram([1], { bins: 9, range: [1, 1 + 1e-15] }), /too narrow/);
});
