import * as stats from "@sauro/sci/stats";
import { binomialHat, poissonHat } from "../../src/stats/distributions/_count_variates.ts";
import { distributionOf } from "../../tools/accuracy/distribution_errors.ts";
import seeded from "../fixtures/stats/seeded.json" with { type: "json" };
import { assert } from "../support/assert.ts";
import { assertRefuses } from "./support.ts";

const COUNT = Number(Deno.env.get("SAURO_SAMPLE_COUNT") ?? 30_000);
const LEVELS = [0.0002, 0.001, 0.01, ...Array.from({ length: 19 }, (_, i) => (i + 1) / 20), 0.99, 0.999, 0.9998];

/** The p-value of the counts between quantiles, which suits discrete distributions and values that underflow too. */
function fitOf(distribution, values) {
  const cuts = [...new Set(LEVELS.map((p) => distribution.quantile(p)))]
    .filter((x) => (x === 0 || Math.abs(x) > 1e-300) && distribution.cdf(x) > 0 && distribution.sf(x) > 1e-4)
    .filter((x) => !(distribution instanceof stats.Beta && x > 1 - 1e-9));
  const counts = new Float64Array(cuts.length + 1);
  for (const value of values) {
    let bin = 0;
    while (value > cuts[bin]) bin++;
    counts[bin]++;
  }
  const cumulative = [0, ...cuts.map((x) => distribution.cdf(x)), 1];
  return stats.chiSquaredTest(counts, { expected: counts.map((_, i) => cumulative[i + 1] - cumulative[i]) }).pValue;
}

for (const { name, parameters, first, thousandth } of seeded) {
  Deno.test(`${name}(${parameters}) samples fit its cdf, and keep their seeded values`, () => {
    const distribution = distributionOf(name, parameters);
    const values = distribution.sample(COUNT, { seed: 7 });
    assert.deepEqual([values[0], values[999]], [first, thousandth]);
    assert.ok(!values.includes(NaN));
    const pValue = fitOf(distribution, values);
    assert.ok(pValue > 1e-4, `p = ${pValue}`);
  });
}

Deno.test("the measure of fit sees a slightly wrong sampler", () => {
  assert.ok(fitOf(new stats.Normal(0, 1), new stats.Normal(0, 1.05).sample(COUNT)) < 1e-4);
});

/** Checks a hat at both ends of each count's step, where it is nearest to the probability and farthest from it. */
function assertCovers({ a, b, mean, shift, height, squeeze }, distribution, label) {
  const marginAt = (x) => {
    const sum = 2 * a + b / 2 + Math.abs(x);
    return 0.5 - Math.abs(x) / (sum + Math.sqrt(sum * sum - 2 * b * Math.abs(x)));
  };
  const stride = Math.ceil(Math.sqrt(mean) / 12);
  for (let k = Math.max(0, Math.floor(mean - 5 * Math.sqrt(mean))); k < mean + 6 * Math.sqrt(mean); k += stride) {
    const margins = [k, k + 1].map((end) => marginAt(end - mean - shift));
    if (k === Math.floor(mean + shift)) margins.push(0.5);
    const shareAt = (margin) => distribution.pdf(k) * (a / margin ** 2 + b) / height;
    assert.ok(shareAt(Math.min(...margins)) <= 1, `${label}: the hat is below count ${k}`);
    const widest = Math.max(...margins);
    assert.ok(widest < 0.07 || shareAt(widest) >= squeeze, `${label}: the squeeze is above count ${k}`);
  }
}

Deno.test("the hats of the count samplers cover the probabilities, and their squeezes stay below them", () => {
  const growth = Number(Deno.env.get("SAURO_HAT_GROWTH") ?? 1.02);
  for (let mean = 10; mean < 1e14; mean *= mean < 1000 ? growth : growth ** 100) {
    assertCovers(poissonHat(mean), new stats.Poisson(mean), `Poisson(${mean})`);
    for (const n of [2, 3.3, 10, 1e4].map((factor) => Math.min(1e15, Math.ceil(mean * factor)))) {
      const binomial = new stats.Binomial(n, mean / n);
      assertCovers(binomialHat(n, mean / n, (k) => binomial.logPdf(k)), binomial, `Binomial(${n}, ${mean / n})`);
    }
  }
});

Deno.test("a seed defaults to 0, and a longer sample extends a shorter one", () => {
  const gamma = new stats.Gamma(0.3, 2);
  assert.deepEqual(gamma.sample(5), gamma.sample(9, { seed: 0 }).slice(0, 5));
  assert.notDeepEqual(gamma.sample(5), gamma.sample(5, { seed: 1 }));
  assert.equal(gamma.sample(0).length, 0);
  assertRefuses(() => gamma.sample(2.5), /Gamma.sample: count/);
  assertRefuses(() => gamma.sample(2 ** 40), /limit/);
  assertRefuses(() => gamma.sample(2, { sead: 1 }), /unknown option "sead"/);
});

Deno.test("samples at the ends of the range of doubles hold no NaN", () => {
  for (
    const distribution of [new stats.Gamma(1e-10, 1.7e308), new stats.Beta(1e-100, 1e-100), new stats.StudentT(1e-9)]
  ) {
    assert.ok(!distribution.sample(500).includes(NaN));
  }
});
