import { choose } from "@sauro/sci/special";
import * as stats from "@sauro/sci/stats";
import { oneSidedTail, twoSidedTail } from "../../src/stats/hypotheses/_kolmogorov.ts";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { assertNear, assertRefuses } from "./support.ts";

const { anova, chiSquaredIndependenceTest, chiSquaredTest, kolmogorovSmirnovTest, mannWhitneyTest } = stats;
const { pairedTTest, pearsonTest, spearmanTest, tTest, welchTTest } = stats;
const range = (count, from = 0) => Array.from({ length: count }, (_, i) => from + i);

/** Every way to deal the pooled values into samples of the same sizes. */
function* dealings(x, y) {
  const pooled = [...x, ...y];
  for (let mask = 0; mask < 1 << pooled.length; mask++) {
    const first = pooled.filter((_, i) => mask >> i & 1);
    if (first.length === x.length) yield [first, pooled.filter((_, i) => !(mask >> i & 1))];
  }
}

Deno.test("exact p-values count the dealings that are as extreme, whatever the ties", () => {
  const sample = fc.array(fc.nat(6), { minLength: 1, maxLength: 5 });
  const u = (x, y) => x.reduce((sum, a) => sum + y.reduce((wins, b) => wins + Math.sign(a - b), 0), 0);
  const upTo = (values, limit) => values.filter((value) => value <= limit).length;
  const gap = (x, y) => Math.max(...range(7).map((t) => Math.abs(upTo(x, t) * y.length - upTo(y, t) * x.length)));
  fc.assert(fc.property(sample, sample, (x, y) => {
    const all = [...dealings(x, y)];
    const shareAtLeast = (f) => all.filter((dealt) => f(...dealt) >= f(x, y)).length / all.length;
    assertNear(mannWhitneyTest(x, y, { alternative: "greater" }).pValue, shareAtLeast(u));
    assertNear(mannWhitneyTest(y, x, { alternative: "less" }).pValue, shareAtLeast(u));
    assertNear(kolmogorovSmirnovTest(x, y).pValue, shareAtLeast(gap));
  }));
});

Deno.test("tiny exact p-values keep their digits", () => {
  assertNear(mannWhitneyTest(range(50), range(50, 50)).pValue, 2 / choose(100, 50));
  assertNear(mannWhitneyTest(range(8, 5000), range(5000)).pValue, 2 / choose(5008, 8), 1e-12);
  assertNear(kolmogorovSmirnovTest(range(400), range(400, 400)).pValue, 2 / choose(800, 400), 1e-12);
  assertNear(kolmogorovSmirnovTest(new Array(100).fill(2 ** -8), (x) => x).pValue, 2 * 2 ** -800, 1e-12);
  assertNear(spearmanTest(range(9), range(9)).pValue, 2 / 362880);
});

Deno.test("Kolmogorov's distribution is continuous across its methods", () => {
  for (const n of [20, 150, 2000]) {
    assertNear(twoSidedTail(n, Math.sqrt(3.99 / n), true), 2 * oneSidedTail(n, Math.sqrt(3.99 / n)), 3e-9);
  }
  for (const z of [0.3, 0.6, 1, 1.36, 1.99]) {
    const d = z / Math.sqrt(2000);
    assert.ok(Math.abs(twoSidedTail(2000, d, false) - twoSidedTail(2000, d, true)) < 2e-6, `z = ${z}`);
  }
});

Deno.test("large samples are approximated, and say so", () => {
  const x = new stats.Normal().sample(12_000, { seed: 1 });
  const y = new stats.Normal().sample(12_000, { seed: 2 });
  const approximate = kolmogorovSmirnovTest(x, y);
  assert.equal(approximate.exact, false);
  assertNear(approximate.pValue, kolmogorovSmirnovTest(x, y, { exact: true }).pValue, 0.02);
  assert.equal(kolmogorovSmirnovTest(x, new stats.Normal()).exact, false);
  assertRefuses(() => mannWhitneyTest(x, y, { exact: true }), /samples of 12000 and 12000 would take too long/);
  assertRefuses(() => spearmanTest(x, y, { exact: true }), /12000 pairs would take too long/);
});

Deno.test("a shift or a scale of the data changes no statistic", () => {
  const x = [1, 2, 4, 4, 7];
  const y = [3, 5, 9, 8, 8];
  for (const change of [(v) => v + 2 ** 45, (v) => v * 1e-200, (v) => v * 1e200]) {
    for (const test of [welchTTest, pairedTTest, pearsonTest, (a, b) => anova([a, b])]) {
      assertNear(test(x.map(change), y.map(change)).statistic, test(x, y).statistic);
    }
  }
  assertNear(tTest(x.map((v) => v + 2 ** 45), { mean: 2 ** 45 }).statistic, tTest(x).statistic);
  assertNear(anova([[0, 0], [1e-200, 3e-200]]).statistic, 4);
});

Deno.test("an interval ends where the p-value crosses its level", () => {
  const x = [1, 2, 4, 4, 7];
  const y = [3, 5, 9, 8];
  for (const alternative of ["two-sided", "less", "greater"]) {
    const { low, high } = welchTTest(x, y, { alternative, confidence: 0.9 });
    assert.deepEqual([low === -Infinity, high === Infinity], [alternative === "less", alternative === "greater"]);
    for (const mean of [low, high].filter(Number.isFinite)) {
      assertNear(welchTTest(x, y, { alternative, mean }).pValue, 0.1);
    }
  }
  assertRefuses(() => tTest(x, { confidence: 95 }), /confidence must be a number between 0 and 1/);
  assertRefuses(() => tTest(x, { alternative: "two.sided" }), /alternative must be one of/);
});

Deno.test("constant data are refused where the statistic would be 0/0, and are no evidence elsewhere", () => {
  assertRefuses(() => tTest([0.3, 0.1 + 0.2, 0.3]), /the values are constant/);
  assertRefuses(() => pairedTTest([1.1, 20.1, 300.1], [1, 20, 300]), /the differences are constant/);
  assertRefuses(() => welchTTest([1, 1], [2, 2]), /x and y are both constant/);
  assertRefuses(() => anova([[1, 1], [2, 2]]), /every group is constant/);
  assertRefuses(() => anova([[1], [2]]), /every group has one value/);
  assertRefuses(() => spearmanTest([1, 2, 3], [5, 5, 5]), /y is constant/);
  assert.equal(welchTTest([1, 1], [2, 3, 4]).df, 2);
  assert.deepEqual(pearsonTest([1, 2, 3, 4], [2, 4, 6, 8]), { statistic: 1, pValue: 0, low: 1, high: 1 });
  for (const exact of [true, false]) {
    assert.equal(mannWhitneyTest([2, 2, 2], [2, 2], { exact }).pValue, 1);
    assert.equal(kolmogorovSmirnovTest([2, 2, 2], [2, 2], { exact }).pValue, 1);
  }
});

Deno.test("every test of data refuses NaN, or leaves it out when asked", () => {
  const x = [1, 2, 4, 7];
  const y = [3, 9, 5, 8];
  const tests = [pairedTTest, welchTTest, pearsonTest, spearmanTest, mannWhitneyTest, kolmogorovSmirnovTest];
  for (const test of [...tests, (a, _, options) => tTest(a, options), (a, b, options) => anova([a, b], options)]) {
    assertRefuses(() => test([...x, NaN], [...y, 1]), /\[4\] is NaN/);
    assert.deepEqual(test([...x, NaN], [...y, NaN], { ignoreNaN: true }), test(x, y));
  }
});

Deno.test("input for which a test means nothing is refused", () => {
  assertRefuses(() => chiSquaredTest([0.2, 0.8]), /observed\[0\] must be a count/);
  assertRefuses(() => chiSquaredTest([0, 0]), /every count in observed is 0/);
  assertRefuses(() => chiSquaredTest([2, 8], { expected: [0, 1] }), /expected\[0\] must be a positive number/);
  assertRefuses(() => chiSquaredTest([2, 8], { fittedParameters: 1 }), /fittedParameters/);
  assertRefuses(() => chiSquaredIndependenceTest([[1, 0], [4, 0]]), /column 1 of table is all 0/);
  assertRefuses(() => chiSquaredIndependenceTest([[1, 2, 3]]), /at least 2×2, but is 1×3/);
  assertRefuses(() => kolmogorovSmirnovTest([1, 2], new stats.Poisson(2)), /must be continuous/);
  assertRefuses(() => kolmogorovSmirnovTest([1, 2], (x) => Math.exp(-x)), /a cdf never falls/);
  assertRefuses(() => kolmogorovSmirnovTest([1, 2], "norm"), /a distribution, a cdf or an array/);
});
